/** What can be wrong with a run as a whole, though no single case fails it. */
import { type CaseResult, hasDied, outcomeOf } from "./results.ts";
import { counted } from "./words.ts";

/** A run may have this share of flakes among the cases that ran, but no fewer than 2 and no more than 20. */
const FLAKES = { share: 0.02, least: 2, most: 20 };

const NOTHING_CHECKED = "The run checked nothing";

/** The problems that show in the results alone. `before` says that they were held against an earlier build. */
export function problemsOf(results: readonly CaseResult[], before = false): string[] {
  const ran = results.filter((result) => outcomeOf(result) !== "skip");
  if (results.length && !ran.length) {
    const example = `${results[0].id}: ${results[0].reason}`;
    return [`${NOTHING_CHECKED}: it skipped all of its ${counted(results.length, "case")} (${example}).`];
  }
  if (
    before && ran.length > 1 && ran.every((one) => one.status === "expected-fail" && hasDied(outcomeOf(one)))
  ) {
    return [`${NOTHING_CHECKED}: both builds crashed or hung in every case (${ran[0].reason}).`];
  }
  // A flake that the baseline lists has its `outcome` noted.
  const flakes = ran.filter(({ flaky, outcome }) => flaky && !outcome).length;
  const allowed = Math.min(Math.max(Math.floor(ran.length * FLAKES.share), FLAKES.least), FLAKES.most);
  if (flakes <= allowed) return [];
  return [
    `${flakes} of ${ran.length} cases failed and then passed. A run of this size may have ${allowed} flakes.`,
  ];
}
