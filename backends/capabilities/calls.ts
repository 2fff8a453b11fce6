/** The capability that a call past OpenGL 1.1 implies, whatever its arguments. */
import { EXTENSION_CALLS } from "../api/extension_calls.ts";
import { allSpellings } from "../api/spellings.ts";
import type { Capability } from "./capabilities.ts";

/**
 * The first pattern that matches counts. glBlendEquation and the compressed images are absent, because what
 * they need depends on their arguments.
 */
const PATTERNS: readonly [RegExp, Capability][] = [
  [/ActiveTexture|MultiTexCoord/, "multitexture"],
  [/SecondaryColor/, "secondary-color"],
  [/Buffer/, "buffer-objects"],
  [/Renderbuffer/, "renderbuffers"],
  [/Framebuffer/, "framebuffer-objects"],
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
