/** A failure in about ten labelled lines. The terminal and JUnit show the same ones. None is escaped. */
import { join } from "node:path";
import { shellWord } from "../../backends/common/escape.ts";
import type { Cause } from "../results/causes.ts";
import type {
  CaseResult,
  DrawDetail,
  FailedCheck,
  RunResults,
  SceneExcerpt,
  StreamDifference,
} from "../results/results.ts";
import { byteAt, comesBefore, counted, diagnosticText } from "../results/words.ts";

/** A label and its text, which may have several lines. */
export type Line = readonly [label: string, text: string];

const LABEL_WIDTH = 10;
const MOST_CULPRITS = 3;
const MOST_FUNCTIONS = 5;
const STDERR_LINES = 4;

/** The rule, what went wrong, where, and how to see it again. `folder` holds the cause's small scene. */
export function failureLines(run: RunResults, result: CaseResult, cause?: Cause, folder = ""): Line[] {
  const { stderr = "", drift, before } = result;
  const lines: [string, string | undefined][] = [
    ["rule", ruleText(run, result.clauses[0])],
    [drift?.kind ?? "", drift?.text],
    ...symptomLines(result),
    ["order", result.dependsOnOrder ? "it fails only after the scenes that came before it" : undefined],
    [
      "difference",
      differenceText(cause?.difference, cause?.calls, Boolean(cause?.scene)),
    ],
    // Only results of the first release have this, and no trial confirmed it.
    ["first diff", run.causes ? undefined : differenceText(result.failure?.difference, result.scene)],
    ["vs before", differenceText(before?.difference, result.scene)],
    ["it said", cause?.said?.join("\n")],
    ["source", sourceText(cause) ?? result.crashedAt],
    ["workaround", cause?.workaround],
    ["scene", cause && smallSceneText(cause, folder)],
    ["stderr", stderr.trimEnd().split("\n").slice(-STDERR_LINES).join("\n")],
    ["rerun", `${run.rerun} ${shellWord(result.id)}`],
  ];
  return lines.filter((line): line is [string, string] => Boolean(line[1]));
}

/** Labelled lines as plain text. */
export function linesAsText(lines: readonly Line[], styleLabel = (label: string): string => label): string {
  const nextLine = `\n${" ".repeat(LABEL_WIDTH + 3)}`;
  return lines
    .map(([label, text]) => `  ${styleLabel(label.padEnd(LABEL_WIDTH))} ${text.replaceAll("\n", nextLine)}`)
    .join("\n");
}

/** The first few of some names, and how many more there are. */
export function firstOf(names: readonly string[], most: number, separator = ", "): string {
  const more = names.length > most ? [`and ${names.length - most} more`] : [];
  return [...names.slice(0, most), ...more].join(separator);
}

/** Where to look in a C driver: the line if it is known, or else the functions. */
export function sourceText(cause: Cause | undefined): string | undefined {
  return cause?.source && (cause.source.place ?? firstOf(cause.source.functions, MOST_FUNCTIONS));
}

function ruleText({ clauses }: RunResults, id = ""): string {
  return Object.hasOwn(clauses, id) ? `${clauses[id].rule} (${id})` : id;
}

function symptomLines(result: CaseResult): [string, string | undefined][] {
  const { failure, reason, crashedIn, scene, drift } = result;
  if (!failure) {
    return [
      ["reason", reason === drift?.text ? undefined : reason],
      ["in", crashedIn === undefined ? undefined : callText(scene, crashedIn)],
    ];
  }
  const { checks, diagnostics, draw } = failure;
  const [{ expected, actual, tolerance, pixel }] = checks;
  // Notes say how a draw could be faster, which is not why a check failed.
  const said = diagnostics.filter(({ kind }) => kind !== "note").map(diagnosticText);
  return [
    ["check", checkText(checks[0], (failure.totalChecks ?? checks.length) - 1)],
    ["expected", tolerance ? `${expected} (tolerance: ${tolerance})` : expected],
    ["actual", actual],
    [
      pixel ? "drawn by" : draw && comesBefore(draw, checks[0]) ? "last draw" : "used by",
      draw && drawText(draw.index, draw, scene),
    ],
    ["diagnostic", said.includes(actual) ? undefined : said[0]],
  ];
}

function checkText({ what, pixel, offset }: FailedCheck, others: number): string {
  return what +
    (pixel ? `, at pixel (${pixel.x}, ${pixel.y}) from the top left` : "") +
    (offset === undefined ? "" : `, at ${byteAt(offset)} of the stream`) +
    (others ? ` (${counted(others, "more check")} failed)` : "");
}

function drawText(
  index: number,
  { summary, offset, call }: DrawDetail | StreamDifference,
  scene: SceneExcerpt | undefined,
): string {
  const origin = call === undefined ? "" : `, from ${callText(scene, call)}`;
  return `draw ${index} (${summary})${offset === undefined ? "" : ` at ${byteAt(offset)}`}${origin}`;
}

function differenceText(
  difference: StreamDifference | undefined,
  scene: SceneExcerpt | undefined,
  isSmall = false,
): string | undefined {
  return difference &&
    `${difference.text}\nin ${drawText(difference.draw, difference, scene)}${
      isSmall ? ", in the small scene" : ""
    }`;
}

function callText(scene: SceneExcerpt | undefined, index: number): string {
  const text = scene?.calls[index - scene.first];
  return `call ${index}${text ? `: ${text}` : ""}`;
}

function smallSceneText({ scene, calls, culprits = [] }: Cause, folder: string): string | undefined {
  if (!scene) return undefined;
  if (!calls) return join(folder, scene);
  const named = culprits.map((index) => calls.calls[index - calls.first]).filter(Boolean);
  const turnsOn = named.length ? `; it turns on ${firstOf(named, MOST_CULPRITS)}` : "";
  return `${join(folder, scene)} (${counted(calls.total, "call")})${turnsOn}`;
}
