/** Rewrites a frame's calls without buffer objects, for a port that has none. Each buffer becomes client memory. */
import { prototypeOf } from "../api/api.ts";
import { GL } from "../api/gl_enums.ts";
import type { GlCall } from "./gl_call.ts";

/** The buffer that is bound to each target. */
type Bindings = Readonly<Record<number, number | undefined>>;

/** The same frame with client arrays. Later writes to a buffer become copies into its memory. */
export function withClientArrays(calls: readonly GlCall[]): GlCall[] {
  // An array may be given before its buffer has its final size, so the sizes are found first.
  const sizes = new Map<number, number>();
  for (const [[name, target, size], bound] of withBindings(calls)) {
    const buffer = bound[Number(target)];
    if (name === "glBufferData" && buffer) sizes.set(buffer, Math.max(sizes.get(buffer) ?? 0, Number(size)));
  }
  const memory = new Map([...sizes].map(([buffer, size]) => [buffer, new Uint8Array(size)]));
  const filled = new Set<Uint8Array>();

  return [...withBindings(calls)].flatMap(([call, bound]): GlCall[] => {
    const [name, ...args] = call;
    const memoryAt = (target: number): Uint8Array | undefined => memory.get(bound[target] ?? 0);
    if (name === "glBufferData" || name === "glBufferSubData") {
      const [offset, bytes] = name === "glBufferData" ? [0, args[2]] : [Number(args[1]), args[3]];
      const block = memoryAt(Number(args[0]));
      if (!block || !(bytes instanceof Uint8Array)) return [];
      const written = bytes.subarray(0, Number(args[name === "glBufferData" ? 1 : 2]));
      if (filled.has(block)) return [["memcpy", block.subarray(offset), written, written.length]];
      block.set(written, offset);
      filled.add(block);
      return [];
    }
    if (/^gl(Gen|Delete|Bind)Buffers?$/.test(name)) return [];
    if (!prototypeOf(name)!.parameters.at(-1)?.mayBeOffset) return [call];
    const block = memoryAt(name.endsWith("Elements") ? GL.ELEMENT_ARRAY_BUFFER : GL.ARRAY_BUFFER);
    return [block ? [name, ...args.with(-1, block.subarray(Number(args.at(-1))))] : call];
  });
}

/** Each call, with the bindings that it finds. */
function* withBindings(calls: readonly GlCall[]): Generator<[GlCall, Bindings]> {
  let bound: Bindings = {};
  const pushed: (Bindings | undefined)[] = [];
  for (const call of calls) {
    yield [call, bound];
    const [name, first, second] = call;
    if (name === "glBindBuffer") bound = { ...bound, [Number(first)]: Number(second) };
    else if (name === "glPushClientAttrib") {
      pushed.push(Number(first) & GL.CLIENT_VERTEX_ARRAY_BIT ? bound : undefined);
    } else if (name === "glPopClientAttrib") bound = pushed.pop() ?? bound;
    else if (name === "glDeleteBuffers") {
      bound = Object.fromEntries(
        Object.entries(bound).filter(([, buffer]) => !(second as number[]).includes(buffer!)),
      );
    }
  }
}
