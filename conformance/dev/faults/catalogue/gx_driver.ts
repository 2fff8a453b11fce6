/** Faults in the OpenGX driver and its texture converters. */
import { type Fault, fault } from "./fault.ts";
import { GX_LATER_FAULTS } from "./gx_later_features.ts";

const TEV = "gx/driver/state/tev.ts";
const LIGHTING = "gx/driver/state/lighting.ts";
const SENDER = "gx/driver/state/sender.ts";
const FRAGMENTS = "gx/driver/state/fragments.ts";
const TILING = "gx/driver/texture/tiling.ts";
const STORE = "gx/driver/texture/store.ts";

export const GX_DRIVER_FAULTS: readonly Fault[] = [
  fault("gx/render/tev-input", "The lit texture stage reads the rasterized colour, not the sum", [
    TEV,
    "combines ? KEPT_SUM : PREVIOUS",
    "combines ? KEPT_SUM : { ...PREVIOUS, color: GX.CC_RASC }",
  ]),
  fault("gx/render/second-channel-twice", "The second stage adds channel 0 again", [
    TEV,
    "channel: GX.COLOR1A1",
    "channel: GX.COLOR0A0",
  ]),
  fault("gx/render/light-sum-not-clamped", "The light sum is not clamped before the texture", [
    TEV,
    "scale, GX.TRUE",
    "scale, GX.FALSE",
  ]),
  fault("gx/render/needless-stage", "Unlit textured geometry takes two stages", [
    TEV,
    "units.length ? [] : [PASS_CHANNEL_0]",
    "[PASS_CHANNEL_0]",
  ]),
  fault("gx/render/ambient-with-n-dot-l", "A light's ambient term depends on the normal", [
    LIGHTING,
    "channel === 0 ? GX.DF_NONE : GX.DF_CLAMP",
    "GX.DF_CLAMP",
  ]),
  fault("gx/render/light-slots-shared", "Ambient and diffuse lights share slots", [
    LIGHTING,
    "LIMITS.maxLights * channel + index",
    "index",
  ]),
  fault("gx/render/constant-color-stale", "A new current colour does not reach the register", [
    SENDER,
    "| this.#colorChange(state, setup)",
    "",
  ]),
  fault("gx/lighting/normal-matrix-stale", "Turning lighting on does not load the normal matrix", [
    SENDER,
    "dirty |= Dirty.Modelview | Dirty.Lighting",
    "dirty |= Dirty.Lighting",
  ]),
  fault("gx/lighting/directional-attenuated", "A directional light is attenuated", [
    LIGHTING,
    "if (light.position[3] === 0) return [1, 0, 0];",
    "",
  ]),
  fault("gx/cull/front-face", "Culling takes GX's clockwise front for OpenGL's", [
    FRAGMENTS,
    "frontFace === GL.CW",
    "frontFace === GL.CCW",
  ]),
  fault("gx/alpha-test/early-depth", "Fragments that fail the alpha test write depth", [
    FRAGMENTS,
    "Number(!testing)",
    "1",
  ]),
  fault("gx/clear/depth-writes-color", "A depth clear also writes colour", [
    "gx/driver/clear.ts",
    "[false, false, false, false]",
    "[true, true, true, true]",
  ]),
  fault("gx/primitives/quad-strip-order", "A quad strip's corners cross", [
    "gx/driver/vertices/primitives.ts",
    "[0, 1, 3, 2]",
    "[0, 1, 2, 3]",
  ]),
  fault("gx/texture/rgb565-channels", "RGB565 has red and blue exchanged", [
    TILING,
    "block[i] >> 3, block[i + 1] >> 2, block[i + 2] >> 3",
    "block[i + 2] >> 3, block[i + 1] >> 2, block[i] >> 3",
  ]),
  fault("gx/texture/rgba8-halves", "RGBA8 has green and blue exchanged", [
    TILING,
    "out[offset + 32] = block[i + 1]; out[offset + 33] = block[i + 2];",
    "out[offset + 33] = block[i + 1]; out[offset + 32] = block[i + 2];",
  ]),
  fault("gx/texture/ia8-byte-order", "IA8 has intensity before alpha", [
    TILING,
    "32, write: writeIa8",
    "32, write: (block, out, at) => { writeIa8(block, out, at); for (let i = at; i < at + 32; i += 2) out.subarray(i, i + 2).reverse(); }",
  ]),
  fault("gx/texture/cmpr-block-order", "The four blocks of a CMPR tile go down before they go across", [
    TILING,
    "gatherBlock(image, x, y, block)",
    "gatherBlock(image, left + y - top, top + x - left, block)",
  ]),
  fault("gx/texture/compressed-with-alpha", "A texture with alpha is compressed on request", [
    "gx/driver/texture/format_choice.ts",
    "if (!levels.every(isOpaque))",
    "if (!levels.every(isOpaque) && !(internalFormat in COMPRESSED_FORMATS))",
  ]),
  fault("gx/texture/cache-not-invalidated", "The texture cache is not invalidated after an upload", [
    STORE,
    "lib.GX_InvalidateTexAll(this.#gx);",
    "",
  ]),
  fault("gx/texture/mipmap-last-level", "The 1x1 level is never used", [
    STORE,
    "images.length - 1;",
    "Math.max(images.length - 2, 0);",
  ]),
  ...GX_LATER_FAULTS,
];
