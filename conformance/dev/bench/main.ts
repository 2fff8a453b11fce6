/** `deno task bench`: prints the figures of docs/speed.md. They are goals, so none of them fails a run. */
import { InputError } from "../../../backends/common/input_error.ts";
import { scratch } from "../testing/fixtures.ts";
import { benchBackends } from "./backends.ts";
import { benchComparison } from "./comparison.ts";
import { type Table, tableText } from "./measure.ts";
import { benchScaling } from "./scaling.ts";
import { benchSubmission } from "./submission.ts";
import { benchSuite } from "./suite.ts";

const USAGE =
  `Usage: deno task bench [SCENE...]    each backend beside Mesa, on the project's scenes or on these
       deno task bench suite         the suite's time and memory
       deno task bench scaling       ten times the pixels, and ten times the calls
       deno task bench submission    GLdc's five submission paths
       deno task bench comparison    picture comparison beside pixelmatch`;

const PARTS = new Map<string, (scratch: string) => Table | Promise<Table>>([
  ["suite", benchSuite],
  ["scaling", benchScaling],
  ["comparison", benchComparison],
  ["submission", benchSubmission],
]);

async function main(args: string[]): Promise<number> {
  if (args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  using folder = scratch();
  try {
    console.log(tableText(await PARTS.get(args[0])?.(folder.path) ?? benchBackends(folder.path, args)));
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    return 2;
  }
}

Deno.exit(await main(Deno.args));
