import { InputError } from "../../backends/common/input_error.ts";
import { inside, writeAtomically } from "../files.ts";
import { encodePng } from "../pictures/png_encoder.ts";
import { askOracle } from "../references/oracles.ts";
import { ReferenceShelf } from "../references/shelf.ts";
import { type Proposal, proposeFor } from "../references/update.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { idsMatching } from "../results/filter.ts";
import { openSubject } from "../judge/subject.ts";
import { defineCommand } from "./support/command.ts";
import { DEFAULT_OUT, FILTER_HELP, portsOf } from "./support/shared_options.ts";
import { secondsOf, singleSourceOf, SOURCE_OPTIONS } from "./support/source_options.ts";
import { updateOwnPictures } from "./support/update_own.ts";

const DONE: Record<Proposal["action"], string> = {
  add: "added",
  change: "changed",
  remove: "removed",
  keep: "unchanged",
  refuse: "refused",
};

export default defineCommand({
  summary: "Bring the stored pictures up to date: those in references/, or a fork's own",
  operands: "[FILTER...]",
  details:
    "A new or changed picture is stored only if Mesa agrees with it (Dolphin, for raw GX), or the case gives\n" +
    "the hardware's reason for the difference. While any picture is refused, no stored one is changed or removed.\n\n" +
    FILTER_HELP,
  options: {
    ...SOURCE_OPTIONS,
    backend: {
      value: "NAME",
      help: "only the cases of gx, pvr or pgl; with --cases, the backend that draws",
    },
    cases: {
      value: "DIR",
      help: "write the pictures of a fork's own cases, as the fork or backend draws them",
    },
    "dry-run": { help: "list what would change and change nothing; exit with 1 if there is anything" },
    recheck: { help: "ask the independent renderers about unchanged pictures too" },
    out: { value: "DIR", help: `gets both sides of each refused picture (default ${DEFAULT_OUT})` },
  },
  async run(filters, flags) {
    if (flags.cases) {
      const job = { folder: flags.cases, filters, dryRun: flags["dry-run"] ?? false };
      return await updateOwnPictures(job, singleSourceOf(flags), secondsOf(flags));
    }
    if (flags.against || flags.exec) {
      throw new InputError("a fork draws only its own cases: name them with --cases");
    }
    const shelf = new ReferenceShelf();
    const proposals = await propose(shelf, filters, flags);
    const count = (wanted: string): number => proposals.filter(({ action }) => action === wanted).length;
    for (const proposal of proposals) show(proposal, flags.out ?? DEFAULT_OUT);
    // A backend that is wrong in one picture may be wrong, within the tolerance, in the others.
    const allowed = flags["dry-run"] ? [] : count("refuse") ? ["add"] : ["add", "change", "remove"];
    shelf.apply(proposals.filter(({ action }) => allowed.includes(action)));
    const held = ["add", "change", "remove"].filter((action) => count(action) && !allowed.includes(action));
    const totals = Object.entries(DONE).map(([action, done]) =>
      `${count(action)} ${held.includes(action) ? `would be ${done}` : done}`
    );
    console.log(totals.join(", "));
    return count("refuse") || held.length ? 1 : 0;
  },
});

async function propose(
  shelf: ReferenceShelf,
  filters: string[],
  flags: { backend?: string; recheck?: boolean },
): Promise<Proposal[]> {
  const ports = portsOf(flags);
  const cases = await selectCases(filters, ports);
  const proposals = new Map<string, Proposal>();
  for (const testCase of cases) {
    const subject = await openSubject({ kind: "reference", port: testCase.port }, Infinity);
    const proposal = await proposeFor(testCase, {
      shelf,
      subject,
      ask: askOracle,
      recheck: flags.recheck ?? false,
    });
    if (proposal) proposals.set(testCase.id, proposal);
  }
  const stored = shelf.ids().filter((id) => ports.some((port) => id.startsWith(`${port}/`)));
  const known = [...stored, ...cases.map(({ id }) => id)];
  const selected = new Set(filters.length ? filters.flatMap((filter) => idsMatching(filter, known)) : stored);
  const orphans = stored.filter((id) => selected.has(id) && !proposals.has(id));
  return [
    ...proposals.values(),
    ...orphans.map((id) => ({ id, action: "remove", detail: "no case uses it" } as const)),
  ];
}

function show({ id, action, detail, pictures = {} }: Proposal, out: string): void {
  if (action !== "keep") console.log(`${action} ${id}: ${detail}`);
  for (const [side, picture] of Object.entries(pictures)) {
    const path = inside(out, `refused/${id}.${side}.png`);
    writeAtomically(path, encodePng(picture));
    console.log(`  see ${path}`);
  }
}
