/** `deno task bench`: prints the figures of docs/speed.md. They are goals, so none of them fails a run. */
import { InputError } from "../../../backends/common/input_error.ts";
import { scratch } from "../testing/fixtures.ts";
import { benchBackends } from "./backends.ts";
import { benchComparison } from "./comparison.ts";
import { benchDriver } from "./driver.ts";
import { type Table, tableText } from "./measure.ts";
import { benchScaling } from "./scaling.ts";
import { benchSubmission } from "./submission.ts";
import { benchSuite } from "./suite.ts";

const USAGE = `Usage:
  deno task bench [SCENE...] [CLONE]  each backend beside Mesa, on the project's scenes or on these
  deno task bench suite [CLONE]       the suite's time and memory
  deno task bench driver [FORK]       the gate on a C fork's folder, beside the reference backend
  deno task bench scaling             ten times the pixels, the calls and the frames
  deno task bench submission          GLdc's five submission paths
  deno task bench comparison          picture comparison beside pixelmatch

CLONE is a clone of another commit, to measure side by side with this one.`;

const PARTS = new Map<string, (scratch: string, operands: string[]) => Table | Promise<Table>>([
  ["suite", benchSuite],
  ["driver", benchDriver],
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
    console.log(
      tableText(await PARTS.get(args[0])?.(folder.path, args.slice(1)) ?? benchBackends(folder.path, args)),
    );
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    return 2;
  }
}

Deno.exit(await main(Deno.args));
