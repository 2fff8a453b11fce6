/** Faults in PGL's software renderer. */
import { type Fault, fault } from "./fault.ts";

const SHADING = "pgl/renderer/shading.ts";
const BLENDING = "pgl/renderer/blending.ts";
const FRAMEBUFFER = "pgl/renderer/framebuffer.ts";

export const RENDERER_FAULTS: readonly Fault[] = [
  fault("pgl/fog/exp2-as-exp", "GL_EXP2 fog is not squared", [
    SHADING,
    "-thickness * thickness",
    "-thickness",
  ]),
  fault("pgl/texture/env-decal-alpha", "GL_DECAL multiplies alpha by the texel's", [
    SHADING,
    "!hasAlpha || envMode === GL.DECAL",
    "!hasAlpha",
  ]),
  fault("pgl/texture/env-intensity-blend", "GL_BLEND treats intensity like luminance with alpha", [
    SHADING,
    "baseFormat !== GL.INTENSITY",
    "true",
  ]),
  fault("pgl/blend/saturate-alpha", "GL_SRC_ALPHA_SATURATE ignores the destination", [
    BLENDING,
    "Math.min(alpha, 1 - storedAlpha)",
    "alpha",
  ]),
  fault("pgl/blend/sum-not-clamped", "A blended sum wraps round", [
    BLENDING,
    "sum < 1 ? sum : 1",
    "sum > 1 ? sum - 1 : sum",
  ]),
  fault("pgl/configs/color-depth-all-8", "3,3,2 configs keep eight bits a channel", [
    FRAMEBUFFER,
    "const top = (1 << bits) - 1;",
    "const top = bits ? 255 : 0;",
  ]),
  fault("pgl/clip/viewport-depth-range", "glDepthRange's near value is ignored", [
    "gl/geometry/clip_volume.ts",
    "viewport.near + halfDepth",
    "halfDepth",
  ]),
  fault("pgl/polygon/offset-factor-ignored", "Polygon offset ignores the slope", [
    "gl/geometry/pipeline.ts",
    "offsetFactor * depthSlope(v, end, area) +",
    "",
  ]),
];
