/** From a run's failures to their causes. Load it with `import()`, and only when something has failed. */
export { firstDifference } from "./difference.ts";
export { type Ask, findCauses, mergeCauses, type SearchOptions } from "./search.ts";
export { type Bench, performTrial, type TrialReply, type TrialRequest } from "./trial.ts";
