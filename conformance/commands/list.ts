import { LEVELS } from "../results/results.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { choiceOption, defineCommand } from "./support/command.ts";
import { FILTER_HELP, PORT_OPTION, portsOf } from "./support/shared_options.ts";

export default defineCommand({
  summary: "Print the ids of cases",
  operands: "[FILTER...]",
  details: FILTER_HELP,
  options: {
    ...PORT_OPTION,
    level: { value: "LEVEL", help: `only the cases of one level: ${LEVELS.join(", ")}` },
    long: { help: "add each case's level, clauses and declared needs, separated by tabs" },
    json: { help: "print the same as one JSON array" },
  },
  async run(filters, flags) {
    const wanted = flags.level ? choiceOption("level", flags.level, LEVELS) : undefined;
    const rows = (await selectCases(filters, portsOf(flags))).filter(({ level }) =>
      !wanted || level === wanted
    )
      .map(({ id, level, clauses, needs }) => ({ id, level, clauses, needs }));
    const lines = rows.map((row) => flags.long ? Object.values(row).join("\t").trimEnd() : row.id);
    if (flags.json || lines.length) console.log(flags.json ? JSON.stringify(rows) : lines.join("\n"));
    return 0;
  },
});
