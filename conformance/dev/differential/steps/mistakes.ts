/** Steps that spoil one call of a valid step, to compare the errors and to see that nothing else changes. */
import { prototypeOf } from "../../../../backends/api/api.ts";
import { VERTEX_CALLS } from "../../../../backends/api/gl_calls.ts";
import type { Call } from "../../../../backends/scene/scene.ts";
import type { Script, Step } from "../script.ts";

/** No version of OpenGL or extension gives this value a meaning. */
const NO_ENUM = 0x7777;

/** Calls that the rest of their step relies on, or that Mesa checks by a later version's rules. */
const SPARED =
  /^(record|gl(Push|Pop|Begin|End|Gen|.*List|Get.*Image|RenderMode|.*Pointer|Interleaved|.*ClientState))/;

/** Copies one of a step's calls to the step's end, with an invalid argument or between glBegin and glEnd. */
export function mistake(s: Script, inner: Step): void {
  const from = s.calls.length;
  inner(s);
  const candidates = s.calls.slice(from).filter((call) => !SPARED.test(call[0]) && !isRecorded(call));
  if (candidates.length === 0) return;
  const [name, ...args] = s.pick(candidates);
  const spoilable = prototypeOf(name)!.parameters
    .flatMap(({ type, passing }, at) =>
      passing === "value" && (type === "enum" || type === "sizei") ? [at] : []
    );
  if (spoilable.length > 0 && s.chance(0.7)) {
    const at = s.pick(spoilable);
    s.call(name, ...args.with(at, prototypeOf(name)!.parameters[at].type === "enum" ? NO_ENUM : -1));
  } else if (!(name in VERTEX_CALLS)) {
    s.call("glBegin", "GL_POINTS");
    s.call(name, ...args);
    s.call("glEnd");
  }
}

function isRecorded(call: Call): boolean {
  return call.some((argument) => typeof argument === "object" && argument !== null && "returns" in argument);
}
