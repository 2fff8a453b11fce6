import { join } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { writeAtomically } from "../files.ts";
import { type DiffEntry, diffPaths, type DiffResults } from "../pictures/folder_diff.ts";
import { pruneStore } from "../pictures/store.ts";
import { oneLine } from "../../backends/common/escape.ts";
import { diffReport } from "../report/html/mod.ts";
import { refuseForeignFiles } from "../report/out_folder.ts";
import { counted } from "../results/words.ts";
import { defineCommand, integerOption, numberOption } from "./support/command.ts";

const COUNTED: DiffEntry["status"][] = ["same", "changed", "new", "missing"];

export default defineCommand({
  summary: "Compare two pictures, or two folders of pictures",
  operands: "EXPECTED ACTUAL",
  details:
    "Pictures are PNG, BMP or PPM, and are compared as 8-bit RGB. The comparison is exact unless a tolerance is\n" +
    "given. In folders, pictures are paired by their path without its extension.",
  options: {
    tolerance: { value: "LEVELS", help: "let each channel differ by this many levels of 255" },
    percent: { value: "P", help: "let this percentage of the pixels be outside the tolerance" },
    out: { value: "DIR", help: "write a viewer of the differences to DIR/index.html" },
  },
  async run(operands, flags) {
    if (operands.length !== 2) {
      throw new InputError(`diff takes two paths, EXPECTED and ACTUAL, and was given ${operands.length}`);
    }
    if (flags.out) refuseForeignFiles(flags.out, ["index.html"]);
    const diff = await diffPaths(operands[0], operands[1], {
      levels: integerOption("tolerance", flags.tolerance ?? "0", 0, 255),
      percent: numberOption("percent", flags.percent ?? "0", 0, 100),
    }, flags.out);
    if (flags.out) writeViewer(diff, flags.out);
    for (const { status, name, detail } of diff.entries) {
      if (status !== "same" || detail) {
        console.log(oneLine(`${status} ${name}${detail ? `: ${detail}` : ""}`));
      }
    }
    const count = (wanted: string): number => diff.entries.filter(({ status }) => status === wanted).length;
    console.log(COUNTED.map((status) => `${count(status)} ${status}`).join(", "));
    const unreadable = diff.entries.filter(({ status }) => status === "unreadable");
    if (unreadable.length) {
      throw new InputError(
        `${counted(unreadable.length, "picture")} could not be compared: ${unreadable[0].detail}`,
      );
    }
    return count("same") < diff.entries.length ? 1 : 0;
  },
});

function writeViewer(diff: DiffResults, out: string): void {
  writeAtomically(join(out, "index.html"), diffReport(diff, out));
  pruneStore(out, new Set(diff.entries.flatMap(({ pictures }) => Object.values(pictures ?? {}))));
}
