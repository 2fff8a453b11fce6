import { inside, makeFolder, writeAtomically } from "../files.ts";
import { counted } from "../results/words.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { prepare, sceneName, scenesOf } from "../catalogue/needs.ts";
import { referenceBackend } from "../judge/subject.ts";
import { defineCommand } from "./support/command.ts";
import { FILTER_HELP, PORT_OPTION, portsOf } from "./support/shared_options.ts";

const DEFAULT_FOLDER = "triptych-out/scenes";

export default defineCommand({
  summary: "Write the cases' scenes as files, to play on a console or an emulator",
  operands: "[FILTER...]",
  details:
    "A case's scene is ID.json, and those that it is compared with are ID@1.json and on. Save each picture under\n" +
    "the same name as .png or .ppm, and give that folder to run --captures.\n\n" + FILTER_HELP,
  options: {
    ...PORT_OPTION,
    out: { value: "DIR", help: `where the scenes go (default ${DEFAULT_FOLDER})` },
    "pictures-only": { help: "leave out the cases in which a capture could settle no check" },
  },
  async run(filters, flags) {
    const out = flags.out ?? DEFAULT_FOLDER;
    const cases = await selectCases(filters, portsOf(flags));
    makeFolder(out);
    let [exported, files] = [0, 0];
    for (const testCase of cases) {
      const body = prepare(testCase, (await referenceBackend(testCase.port)).capabilities);
      if ("lacks" in body) continue;
      const visible = body.expect.some(({ reads }) => reads.every((part) => part === "picture"));
      if (flags["pictures-only"] && !visible) continue;
      for (const [index, scene] of scenesOf(body).entries()) {
        writeAtomically(inside(out, `${sceneName(testCase.id, index)}.json`), `${JSON.stringify(scene)}\n`);
        files++;
      }
      exported++;
    }
    const why = `need what their port cannot do${flags["pictures-only"] ? ", or more than a picture" : ""}`;
    if (exported < cases.length) {
      console.log(`Left out ${cases.length - exported} of ${cases.length}, which ${why}`);
    }
    console.log(`Wrote ${counted(files, "scene")} of ${counted(exported, "case")} to ${out}`);
    return 0;
  },
});
