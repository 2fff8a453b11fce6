/** One cause in full: what is wrong, the smallest scene that shows it, where to look, and what it costs. */
import type { Cause } from "../../../results/causes.ts";
import { counted } from "../../../results/words.ts";
import { aside, badge, type Child, copyButton, element, fields, folded, prose, section } from "./dom.ts";
import {
  callList,
  caseLinks,
  checkEvidence,
  differenceSection,
  rerunCommand,
  ruleQuote,
  sceneSize,
} from "./evidence.ts";
import type { NamedCause, Report } from "./run_index.ts";

/** The pane of a cause. */
export function causeDetail(report: Report, { cause, rank }: NamedCause): HTMLElement {
  const { title, harm, port, cases, tried, check, difference, workaround, source, moreFollow = [] } = cause;
  const first = report.resultOf.get(cases[0]);
  const shown = check ?? (cause.scene ? undefined : first?.failure?.checks[0]);
  const followed = new Set(moreFollow);
  return element(
    "article",
    {},
    element("h2", {}, prose(title)),
    element(
      "p",
      { class: "facts" },
      badge(harm, report.harmNames[harm]),
      [rank && `cause ${rank} of ${report.bugs.length}`, counted(cases.length, "case"), port].filter(Boolean)
        .join(" · "),
    ),
    !tried && cases.length > 1 &&
      aside(
        "These cases only look alike: no trial has shown that they have one cause. What follows is from the first.",
      ),
    ruleQuote(report, cause.clause ?? first?.clauses[0]),
    fields([
      ["Source", source?.place && element("code", { class: "place" }, source.place)],
      ["It said", cause.said && element("code", {}, cause.said.join("; "))],
      ["To skip it", cause.lacks && element("code", {}, `--without ${cause.lacks}`)],
      ["Workaround", workaround && prose(workaround)],
      ["What happened", !shown && first?.reason !== title && first?.reason],
    ]),
    difference &&
      differenceSection("In the hardware stream, confirmed by trial", difference, [
        "Reference",
        "This backend",
      ]),
    element(
      "div",
      { class: "columns" },
      shown &&
        section(
          cause.scene ? "What the small scene gives" : `Failed: ${shown.what}`,
          checkEvidence(report, shown),
        ),
      smallScene(report, cause),
    ),
    !!source?.functions.length &&
      section("The driver's functions that it enters", element("code", {}, source.functions.join(", "))),
    !shown && first?.stderr &&
      section("The end of the fork's standard error", element("pre", {}, first.stderr)),
    section(
      `It accounts for ${counted(cases.length, "case")}`,
      caseLinks(cases, (id) => followed.has(id) && element("small", {}, " also fails for another cause")),
    ),
    section("Run the first again", rerunCommand(report, cases[0])),
  );
}

function smallScene(report: Report, { scene, calls, culprits = [], c, harm, difference }: Cause): Child {
  if (!scene && !calls && !c) return undefined;
  const url = scene && report.files[scene];
  const code = element("pre", { class: "code" }, c);
  const marks = new Map<number | undefined, string>([[difference?.call, "draws"]]);
  // A scene that crashes ends with the call that it crashes in.
  const stop = harm === "crash" && calls ? calls.total - 1 : undefined;
  for (const index of culprits) marks.set(index, index === stop ? "stops here" : "matters");
  return section(
    ["The small scene", calls && element("small", {}, ` ${sceneSize(calls)}`)],
    element(
      "div",
      { class: "tools" },
      c && copyButton("Copy as C", c, code),
      url &&
        element("a", { class: "button", href: url, download: scene.split("/").at(-1) }, "Save the scene"),
    ),
    calls && callList(calls, marks),
    scene &&
      aside(element("code", {}, scene), url ? " plays with render." : " is not in the report's folder."),
    c && folded("As C, for a bug report", code),
  );
}
