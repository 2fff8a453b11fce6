/** One case in full: the rule that broke, the hardware command, the pixel, and how to run it again. */
import type { CaseResult, DrawDetail, Failure } from "../../../results/results.ts";
import { byteAt, comesBefore, counted, diagnosticText } from "../../../results/words.ts";
import { linkTo } from "./address.ts";
import { aside, badge, breakable, type Child, element, fields, folded, grid, prose, section } from "./dom.ts";
import {
  callList,
  checkEvidence,
  differenceSection,
  rerunCommand,
  ruleQuote,
  sceneSize,
} from "./evidence.ts";
import type { Report } from "./run_index.ts";
import { pictureViewer } from "./viewer.ts";

/** The pane of a case. */
export function caseDetail(report: Report, result: CaseResult): HTMLElement {
  const { id, status, level, clauses, failure, scene, stderr, drift, before, crashedIn } = result;
  const cause = report.causeOf.get(id);
  const marks = new Map([
    [failure?.draw?.call, failure ? drawRole(failure).mark : ""],
    [before?.difference?.call, "differs from before"],
    [crashedIn, status === "timeout" || result.outcome === "timeout" ? "hung here" : "crashed here"],
  ]);
  return element(
    "article",
    {},
    element("h2", { class: "id" }, breakable(id)),
    element("p", { class: "facts" }, badge(status), drift && badge(drift.kind), level),
    fields([
      ["Cause", cause && element("a", { href: linkTo({ item: cause.item }) }, prose(cause.cause.title))],
      ["Change", drift?.text],
      ["Before", before && [badge(before.status), before.reason]],
      ["Reason", !failure && result.reason],
      ["Baseline", result.baselineReason],
      ["Without the baseline", result.outcome],
      [
        result.status === "timeout" ? "Hung at" : "Crashed at",
        result.crashedAt && element("code", {}, result.crashedAt),
      ],
      ["Order", result.dependsOnOrder && "It fails only after the scenes that came before it."],
      ["Flaky", result.flaky && "It passed when it was run again."],
      ...(result.skippedChecks ?? []).map((
        { what, reason },
      ): [string, Child] => ["Not checked", `${what}: ${reason}`]),
    ]),
    clauses.map((clause) => ruleQuote(report, clause)),
    result.failure?.difference &&
      differenceSection(
        "The first difference from the reference's stream, not confirmed by trial",
        result.failure.difference,
        ["expected", "actual"],
      ),
    before?.difference &&
      differenceSection("The first difference between the two builds' streams", before.difference, [
        "Before",
        "After",
      ]),
    failure && checkSections(report, failure, before?.picture),
    lonePictures(report, result),
    failure?.draw && drawSection(failure.draw, drawRole(failure).heading),
    failure && diagnosticsSection(failure),
    stderr && section("The end of the fork's standard error", element("pre", {}, stderr)),
    scene && section(["The scene", element("small", {}, ` ${sceneSize(scene)}`)], callList(scene, marks)),
    section("Run it again", rerunCommand(report, id)),
  );
}

/** The first failed check is open, and the others open on request. */
function checkSections(
  report: Report,
  { checks, totalChecks = checks.length }: Failure,
  before: string | undefined,
): Child {
  const [first, ...others] = checks;
  const later = others.map((check) => {
    const details = folded(check.what);
    const fill = (): void => details.append(element("div", {}, checkEvidence(report, check, before)));
    details.addEventListener("toggle", fill, { once: true });
    return details;
  });
  return [
    section(`Failed: ${first.what}`, checkEvidence(report, first, before)),
    totalChecks > 1 && section(
      `${counted(totalChecks - 1, "more check")} failed`,
      later,
      totalChecks > checks.length && aside(`The results keep only these ${others.length}.`),
    ),
  ];
}

/** The pictures of a case whose first failed check, if it has one, compared none. */
function lonePictures(report: Report, { status, failure, before, picture, scene }: CaseResult): Child {
  if (failure?.checks[0].pictures) return undefined;
  const actual = failure?.picture ?? picture;
  if (actual || before?.picture) {
    return section("What was drawn", pictureViewer({ actual, before: before?.picture }, report.files));
  }
  if (scene || status === "skip") return undefined;
  const what = status === "expected-fail" ? "a known failure" : "a pass";
  return section(
    "What was drawn",
    aside(`A large run keeps no picture of ${what}. Run it alone, as below, to see it.`),
  );
}

function drawRole({ draw, checks: [check] }: Failure): { mark: string; heading: string } {
  if (check.pixel) return { mark: "drew the pixel", heading: "The draw that wrote the pixel" };
  return draw && comesBefore(draw, check)
    ? { mark: "the last draw begun", heading: "The last draw that was begun before the fault" }
    : { mark: "the draw at fault", heading: "The draw at fault" };
}

function drawSection({ index, summary, offset, call, facts }: DrawDetail, heading: string): HTMLElement {
  const rows = facts.map((fact) => [
    fact.name,
    element("code", {}, fact.value),
    fact.offset !== undefined && byteAt(fact.offset),
  ]);
  const origin = call === undefined ? "" : `, from call ${call}`;
  return section(
    heading,
    folded(
      `Draw ${index} (${summary})${origin}. Its draw command is at ${byteAt(offset)} of the stream.`,
      grid(["State", "Value", "Set by the command at"], rows),
    ),
  );
}

function diagnosticsSection({ diagnostics }: Failure): Child {
  const lines = diagnostics.map((said) => element("li", {}, diagnosticText(said)));
  return lines.length > 0 && section("Diagnostics", element("ul", {}, lines));
}
