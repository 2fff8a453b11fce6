/** A scene's calls as a report shows them. */
import type { Argument, Call, Scene } from "../../backends/scene/scene.ts";
import type { SceneExcerpt } from "./results.ts";

const MOST_CALLS = 300;
const MOST_ELEMENTS = 16;

/** The whole of a short scene, or of a long one the calls around `focus`. */
export function excerptOf({ size, calls }: Scene, focus = 0): SceneExcerpt {
  const first = Math.max(0, Math.min(focus - MOST_CALLS / 2, calls.length - MOST_CALLS));
  return { size, first, calls: calls.slice(first, first + MOST_CALLS).map(callText), total: calls.length };
}

function callText([name, ...args]: Call): string {
  return `${name}(${args.map(argumentText).join(", ")})`;
}

function argumentText(argument: Argument): string {
  if (typeof argument === "number") {
    return String(Number.isInteger(argument) ? argument : +argument.toPrecision(6));
  }
  if (argument === null || typeof argument !== "object") return String(argument);
  if ("data" in argument) return `&${argument.data}${argument.offset ? ` + ${argument.offset}` : ""}`;
  if ("returns" in argument) return `→ ${argument.returns}`;
  const more = argument.length > MOST_ELEMENTS ? `, … ${argument.length - MOST_ELEMENTS} more` : "";
  return `[${argument.slice(0, MOST_ELEMENTS).map(argumentText).join(", ")}${more}]`;
}
