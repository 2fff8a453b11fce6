import { PORTS } from "../../backends/backend.ts";
import { rulingsPage } from "../report/rulings_page.ts";
import { list } from "../report/terminal.ts";
import { counted } from "../results/words.ts";
import { loadClauses, selectCases } from "../catalogue/catalogue.ts";
import { type ClauseCoverage, type Coverage, coverageOf, isChecked } from "../catalogue/coverage.ts";
import { referenceBackend } from "../judge/subject.ts";
import { DOCUMENTS } from "../spec/clause.ts";
import { defineCommand } from "./support/command.ts";

export default defineCommand({
  summary: "Print each clause with the number of cases that check it",
  details:
    "A case counts where its port's reference backend runs it. The exit code is 1 if a clause has neither a case\n" +
    "nor a reason why it cannot be tested, or if a case names a clause that does not exist.",
  options: {
    json: { help: "print the clauses, their counts and the problems as JSON" },
    rulings: { help: "print only what the suite decided where a document is wrong or silent, as Markdown" },
  },
  async run(_operands, flags) {
    if (flags.rulings) {
      console.log(rulingsPage(await loadClauses()));
      return 0;
    }
    const [gx, pvr, pgl] = await Promise.all(
      PORTS.map(async (port) => (await referenceBackend(port)).capabilities),
    );
    const coverage = coverageOf(await loadClauses(), await selectCases([]), { gx, pvr, pgl });
    console.log(flags.json ? JSON.stringify(coverage) : coverageText(coverage));
    return coverage.problems.length ? 1 : 0;
  },
});

function coverageText({ rows, problems }: Coverage): string {
  const tables = [...Map.groupBy(rows, ({ clause }) => clause.document)].map(([document, some]) =>
    [DOCUMENTS[document], tableLine(PORTS, "clause"), ...some.map(rowLine)].join("\n")
  );
  const checked = rows.filter(isChecked).length;
  const untestable = rows.filter((row) => !isChecked(row) && row.clause.untestable).length;
  const totals = `${counted(rows.length, "clause")}: ${checked} checked, ${untestable} untestable, ` +
    `${rows.length - checked - untestable} without a case`;
  return [...tables, list("Problems", problems), totals].filter(Boolean).join("\n\n");
}

function rowLine({ clause: { id, untestable }, cases }: ClauseCoverage): string {
  return tableLine(
    PORTS.map((port) => String(cases[port] || "-")),
    untestable ? `${id} (untestable: ${untestable})` : id,
  );
}

function tableLine(counts: readonly string[], text: string): string {
  return `${counts.map((count) => count.padStart(5)).join("")}  ${text}`;
}
