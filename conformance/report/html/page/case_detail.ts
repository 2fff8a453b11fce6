/** One case in full: the rule that broke, the hardware command, the pixel, and how to run it again. */
import type {
  CaseResult,
  DrawDetail,
  FailedCheck,
  SceneExcerpt,
  StreamDifference,
} from "../../../results/results.ts";
import type { Clause } from "../../../spec/clause.ts";
import { byteAt, counted, diagnosticText } from "../../../results/words.ts";
import type { RunPage } from "./data.ts";
import { badge, type Child, copyable, element, fields, grid, linkTo, section } from "./dom.ts";
import { pictureViewer } from "./viewer.ts";

export function caseDetail(page: RunPage, result: CaseResult): HTMLElement {
  const { id, status, level, failure, scene, stderr } = result;
  const culprit = failure?.difference?.call ?? failure?.draw?.call;
  const clauses = result.clauses.map((clause) => page.run.clauses[clause]).filter(Boolean);
  return element(
    "article",
    {},
    element(
      "h2",
      {},
      badge(status),
      " ",
      element("a", { href: linkTo({ case: id }) }, id),
      " ",
      element("small", {}, level),
    ),
    clauses.map((clause) => ruleQuote(page, clause)),
    fields([
      ["Reason", !failure && result.reason],
      ["Baseline", result.baselineReason],
      ["Without the baseline", result.outcome],
      ["Flaky", result.flaky && "It passed when it was run again."],
      ...(result.skippedChecks ?? []).map((
        { what, reason },
      ): [string, Child] => ["Not checked", `${what}: ${reason}`]),
    ]),
    failure?.difference && differenceSection(failure.difference),
    failure?.checks.map((check) => checkSection(page, check)),
    failure?.picture &&
      section("The picture that was drawn", pictureViewer({ actual: failure.picture }, page.pictures)),
    failure?.draw && drawSection(failure.draw, failure.checks[0]),
    !!failure?.diagnostics.length &&
      section(
        "Diagnostics",
        element("ul", {}, failure.diagnostics.map((said) => element("li", {}, diagnosticText(said)))),
      ),
    stderr && section("The end of the fork's standard error", element("pre", {}, stderr)),
    section("Run it again", copyable(`${page.run.rerun} ${id}`)),
    scene && sceneSection(scene, culprit),
  );
}

export function citation(page: RunPage, { document, section }: Clause): string {
  return `${page.documents[document] ?? document}, ${/^\d/.test(section) ? "section " : ""}${section}`;
}

function ruleQuote(page: RunPage, clause: Clause): HTMLElement {
  return element(
    "blockquote",
    {},
    element("p", {}, clause.rule),
    element(
      "cite",
      {},
      citation(page, clause),
      " \u00b7 ",
      element("a", { href: linkTo({ search: `clause:${clause.id}` }) }, clause.id),
    ),
    clause.ruling && element("details", {}, element("summary", {}, "The suite's ruling"), clause.ruling),
  );
}

function placeOf(index: number, summary: string, offset?: number, call?: number): string {
  const parts = [offset !== undefined && byteAt(offset), call !== undefined && `from call ${call}`].filter(
    Boolean,
  );
  return [`Draw ${index}: ${summary}`, ...parts].join(" \u00b7 ");
}

function differenceSection({ text, draw, summary, offset, call, facts }: StreamDifference): HTMLElement {
  const rows = facts.map((
    { name, expected, actual },
  ) => [name, element("code", {}, expected), element("code", { class: "wrong" }, actual)]);
  const table = grid(["", "Reference", "This backend"], rows);
  return section(
    "First difference from the reference backend's stream",
    element("p", { class: "headline" }, text),
    element("p", { class: "muted" }, placeOf(draw, summary, offset, call)),
    rows.length > 1 &&
      element(
        "details",
        { open: rows.length <= 4 },
        element("summary", {}, `${rows.length} differences in this draw`),
        table,
      ),
  );
}

function checkSection(
  page: RunPage,
  { what, expected, actual, tolerance, pixel, offset, pictures }: FailedCheck,
): HTMLElement {
  return section(
    `Failed: ${what}`,
    fields([
      ["Expected", expected],
      ["Actual", element("span", { class: "wrong" }, actual)],
      ["Pixel", pixel && `(${pixel.x}, ${pixel.y}) from the top left`],
      ["Command", offset !== undefined && byteAt(offset)],
      ["Tolerance", tolerance],
    ]),
    pictures && pictureViewer(pictures, page.pictures, pixel),
  );
}

function drawSection(
  { index, summary, offset, call, facts }: DrawDetail,
  { pixel }: FailedCheck,
): HTMLElement {
  const rows = facts.map((
    fact,
  ) => [fact.name, element("code", {}, fact.value), fact.offset !== undefined && byteAt(fact.offset)]);
  return section(
    pixel ? "The draw that wrote the pixel" : "The draw at fault",
    element(
      "details",
      {},
      element("summary", {}, placeOf(index, summary, offset, call)),
      grid(["State", "Value", "Set at"], rows),
    ),
  );
}

function sceneSection({ size, first, calls, total }: SceneExcerpt, culprit: number | undefined): HTMLElement {
  const shown = calls.length < total ? `, of which ${calls.length} are shown` : "";
  return section(
    `The scene: ${size.join("\u00d7")} pixels, ${counted(total, "call")}${shown}`,
    element(
      "ol",
      { class: "calls", start: first },
      calls.map((call, i) => element("li", { class: first + i === culprit && "culprit" }, call)),
    ),
  );
}
