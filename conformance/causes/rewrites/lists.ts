/** Rewrites a scene without its display lists. */
import { EXTENSION_UNLISTED_CALLS } from "../../../backends/api/extension_calls.ts";
import { UNLISTED_CALLS } from "../../../backends/api/gl_calls.ts";
import { bareName } from "../../../backends/api/spellings.ts";
import type { Call } from "../../../backends/scene/scene.ts";
import { replaceCalls, type Rewrite } from "./rewrite.ts";

/** Lists that nest deeper, or call themselves, are left alone. */
const DEEPEST = 4;

function isCompiled([name]: Call): boolean {
  return name.startsWith("gl") && !(name in UNLISTED_CALLS) && !(bareName(name) in EXTENSION_UNLISTED_CALLS);
}

/** Puts each list's calls in the place of its glCallList. */
export const INLINED_LISTS: Rewrite = {
  workaround: "make the calls directly, without a display list",
  isBroad: true,
  apply(scene) {
    const lists = new Map<unknown, Call[]>();
    const expand = (call: Call, depth: number): Call[] =>
      call[0] === "glCallList" && depth < DEEPEST
        ? (lists.get(call[1]) ?? []).flatMap((each) => expand(each, depth + 1))
        : [call];
    let open: { name: unknown; calls: Call[]; executes: boolean } | undefined;
    return replaceCalls(scene, (call) => {
      if (call[0] === "glNewList") open = { name: call[1], calls: [], executes: call[2] !== "GL_COMPILE" };
      else if (call[0] === "glEndList" && open) {
        lists.set(open.name, open.calls);
        open = undefined;
      } else if (open && isCompiled(call)) {
        open.calls.push(call);
        if (open.executes) return expand(call, 0);
      } else return call[0] === "glCallList" ? expand(call, 0) : undefined;
      return [];
    });
  },
};
