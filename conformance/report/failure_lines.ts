/** A failure in words, as labelled lines. The terminal and JUnit show the same ones. None is escaped. */
import type { CaseResult, FailedCheck, Failure, RunResults } from "../results/results.ts";
import { DOCUMENTS } from "../spec/clause.ts";
import { shellWord } from "../../backends/common/escape.ts";
import { byteAt, diagnosticText } from "../results/words.ts";

/** A label and its text, which may have several lines. */
export type Line = readonly [label: string, text: string];

const MOST_CHECKS = 3;
const MOST_DIAGNOSTICS = 3;
const STDERR_LINES = 12;

/** The command that runs one case again. */
export function rerunCommand(run: RunResults, { id }: CaseResult): string {
  return `${run.rerun} ${shellWord(id)}`;
}

/** The rule, what went wrong, where, and how to see it again. */
export function failureLines(run: RunResults, result: CaseResult): Line[] {
  const { failure, reason = "", stderr = "" } = result;
  const lastWords = stderr.trimEnd().split("\n").slice(-STDERR_LINES).join("\n");
  return [
    ...clauseLines(run, result.clauses[0]),
    ...failure ? causeLines(failure, result) : [["reason", reason] as const],
    ...lastWords ? [["stderr", lastWords] as const] : [],
    ["rerun", rerunCommand(run, result)],
  ];
}

/** Labelled lines as plain text. */
export function linesAsText(lines: readonly Line[], styleLabel = (label: string): string => label): string {
  return lines.map(([label, text]) =>
    `  ${styleLabel(label.padEnd(10))} ${text.replaceAll("\n", `\n${" ".repeat(13)}`)}`
  )
    .join("\n");
}

function clauseLines({ clauses }: RunResults, id = ""): Line[] {
  if (!Object.hasOwn(clauses, id)) return [["clause", id]];
  const { document, section, rule, ruling } = clauses[id];
  return [
    ["clause", `${id} (${DOCUMENTS[document]}, ${section})`],
    ["rule", rule],
    ...ruling ? [["ruling", ruling] as const] : [],
  ];
}

function causeLines({ checks, diagnostics, draw, difference }: Failure, { scene }: CaseResult): Line[] {
  const place = (
    index: number,
    { summary, offset, call }: { summary: string; offset?: number; call?: number },
  ) => {
    const text = call === undefined ? undefined : scene?.calls[call - scene.first];
    return `draw ${index} (${summary})${offset === undefined ? "" : ` at ${byteAt(offset)}`}` +
      (call === undefined ? "" : `, from call ${call}${text ? `: ${text}` : ""}`);
  };
  const lines = checks.slice(0, MOST_CHECKS).flatMap(checkLines);
  if (checks.length > MOST_CHECKS) lines.push(["", "and further checks, which the report shows"]);
  if (draw) lines.push([checks.some(({ pixel }) => pixel) ? "drawn by" : "used by", place(draw.index, draw)]);
  if (difference) lines.push(["difference", `${difference.text}\nin ${place(difference.draw, difference)}`]);
  const unsaid = diagnostics.map(diagnosticText).filter((text) =>
    !checks.some(({ actual }) => actual === text)
  );
  return [...lines, ...unsaid.slice(0, MOST_DIAGNOSTICS).map((text) => ["diagnostic", text] as const)];
}

function checkLines({ what, expected, actual, tolerance, pixel, offset }: FailedCheck): Line[] {
  const lines: Line[] = [["check", what], ["expected", expected], ["actual", actual]];
  if (tolerance) lines.push(["tolerance", tolerance]);
  if (pixel) lines.push(["pixel", `(${pixel.x}, ${pixel.y}) from the top left`]);
  if (offset !== undefined) lines.push(["command", `at ${byteAt(offset)} of the stream`]);
  return lines;
}
