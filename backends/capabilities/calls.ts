/** The capability that a call past OpenGL 1.1 implies. */
import { ENUMS } from "../api/api.ts";
import { EXTENSION_CALLS } from "../api/extension_calls.ts";
import { GL } from "../api/gl_enums.ts";
import { allSpellings, bareName } from "../api/spellings.ts";
import type { Capability } from "./capabilities.ts";

/**
 * The first pattern that matches counts. glBlendEquation and the compressed images are absent, because what
 * they need depends on their enums. Any port can hand out and take back the names of framebuffers.
 */
const PATTERNS: readonly [RegExp, Capability][] = [
  [/ActiveTexture|MultiTexCoord/, "multitexture"],
  [/SecondaryColor/, "secondary-color"],
  [/Buffer/, "buffer-objects"],
  [/Renderbuffer/, "renderbuffers"],
  [/BindFramebuffer|FramebufferTexture|FramebufferAttachment/, "framebuffer-objects"],
  [/GenerateMipmap/, "generate-mipmap"],
  [/DrawRangeElements/, "range-elements"],
  [/PointParameter/, "point-parameters"],
  [/BlendColor/, "blend-color"],
  [/Blend\w+Separate/, "blend-separate"],
  [/TransposeMatrix/, "transposed-matrices"],
  [/ClearDepthf|DepthRangef/, "float-depth-calls"],
  [/GetStringi/, "indexed-strings"],
];

/** By the function's name, in each of its spellings. */
export const CAPABILITY_OF_CALL: ReadonlyMap<string, Capability> = new Map([
  ["swapBuffers", "frames"],
  ...Object.keys(EXTENSION_CALLS).flatMap((name) => {
    const capability = PATTERNS.find(([pattern]) => pattern.test(name))?.[1];
    return capability ? allSpellings(name).map((spelling) => [spelling, capability] as const) : [];
  }),
]);

/** As `CAPABILITY_OF_CALL`, but a call that only chooses the first unit or the window needs nothing. */
export function capabilityOfCall(name: string, args: readonly unknown[]): Capability | undefined {
  const capability = CAPABILITY_OF_CALL.get(name);
  const [first, second] = args;
  if (capability === "multitexture" && (ENUMS.get(first as string) ?? first) === GL.TEXTURE0) {
    return undefined;
  }
  return capability && bareName(name) === "glBindFramebuffer" && second === 0 ? undefined : capability;
}
