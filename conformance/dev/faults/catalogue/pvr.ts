/** Faults in the GLdc driver, its texture converters and the PVR model. */
import { type Fault, fault } from "./fault.ts";

const STAGING = "pvr/driver/submission/staging.ts";
const PATHS = "pvr/driver/submission/paths.ts";
const STATE = "pvr/driver/polygon_state.ts";
const BINDING = "pvr/driver/texture/binding.ts";
const MEMORY = "pvr/driver/texture/texture_memory.ts";
const ISP = "pvr/gpu/core/isp.ts";
const TSP = "pvr/gpu/core/tsp.ts";

export const PVR_FAULTS: readonly Fault[] = [
  fault("pvr/fastpath/flags-triangles-as-strip", "Only the last vertex of GL_TRIANGLES ends a strip", [
    STAGING,
    "(mode === GL.TRIANGLES ? n % 3 === 2 : n === count - 1)",
    "n === count - 1",
  ]),
  fault("pvr/fastpath/flags-from-the-array", "The flags in the program's array are passed through", [
    STAGING,
    "for (let n = 0; n < count; n++) words[first + n * BLOCK_WORDS] =",
    'for (let n = 0; n < count; n++) if (path !== "fast" || n === 0) words[first + n * BLOCK_WORDS] =',
  ]),
  fault("pvr/fastpath/leftover-vertices", "Vertices past the last whole triangle are sent", [
    STAGING,
    "count - count % 3",
    "count",
  ]),
  fault("pvr/fastpath/any-stride", "The fast path takes any stride", [
    PATHS,
    "stride === BLOCK_BYTES",
    "stride > 0",
  ]),
  fault("pvr/fastpath/never-taken", "Strips never take the fast path", [
    PATHS,
    "return isHardwareMode(mode) ?",
    "return mode === GL.TRIANGLES ?",
  ]),
  fault(
    "pvr/fastpath/texture-matrix-ignored",
    "Vertices that are transformed in place skip the texture matrix",
    ["pvr/driver/geometry/in_place.ts", "state.matrices.texture !== IDENTITY", "false"],
  ),
  fault("pvr/fastpath/lighting-skipped", "Vertices that are transformed in place are not lit", [
    "pvr/driver/geometry/in_place.ts",
    "isOn(GL.LIGHTING)",
    "false",
  ]),
  fault("pvr/color/red-and-blue", "Colours are packed as ABGR", [
    "pvr/driver/color.ts",
    "(red << 16) | (green << 8) | blue",
    "(blue << 16) | (green << 8) | red",
  ]),
  fault("pvr/cull/front-face-ignored", "Culling ignores glFrontFace", [
    STATE,
    "(polygon.cullFace === GL.BACK) === (polygon.frontFace === GL.CCW)",
    "polygon.cullFace === GL.BACK",
  ]),
  fault("pvr/depth/mask-ignored", "glDepthMask does nothing", [
    STATE,
    "state.keepDepth = !depth.mask",
    "state.keepDepth = false",
  ]),
  fault("pvr/alpha-test/greater-as-gequal", "GL_GREATER passes an alpha that equals the reference", [
    STATE,
    "+ Number(alphaFunc === GL.GREATER)",
    "",
  ]),
  fault(
    "pvr/alpha-test/rejected-pixels-painted",
    "Punch-through is sent with the blend factors ONE and ZERO",
    [
      STATE,
      "state.sourceFactor = BlendFactor.SOURCE_ALPHA; state.destinationFactor = BlendFactor.INVERSE_SOURCE_ALPHA;",
      "",
    ],
  ),
  fault(
    "pvr/alpha-test/stray-depth",
    "The depth that punch-through always writes is left for later draws to fail against",
    [
      "pvr/driver/frame/punch_through.ts",
      "if (!this.#isInTheWay) return [];",
      "return [];",
    ],
  ),
  fault("pvr/gpu/opaque-ignores-factors", "The model does not weigh opaque polygons by their blend factors", [
    "pvr/gpu/core/accumulator.ts",
    "if (replaces(tsp))",
    "if (tsp)",
  ]),
  fault("pvr/texture/wrap-axes", "The wrap mode of s is used for t", [
    BINDING,
    "clampV: isClamped(wrapT)",
    "clampV: isClamped(wrapS)",
  ]),
  fault("pvr/texture/stale-copy", "A texture that is changed between draws keeps its copy in VRAM", [
    MEMORY,
    "this.release(texture); if (compressed)",
    "if (this.#copies.get(texture)?.contents) return; this.release(texture); if (compressed)",
  ]),
  fault("pvr/texture/palette-stale", "A new palette does not reach a texture that has been drawn", [
    "pvr/driver/texture/palettes.ts",
    "this.#tables.set(owner, palette);",
    "if (!this.#tables.has(owner)) this.#tables.set(owner, palette);",
  ]),
  fault("pvr/kos/vq-chain-without-padding", "A VQ chain's length leaves out its smaller levels", [
    "pvr/driver/texture/vq.ts",
    "(mipmapped ? texelsBeforeLevel(width) : 0)) / TEXELS_IN_A_CODE",
    "0) / TEXELS_IN_A_CODE",
  ]),
  fault("pvr/kos/vq-stays-compressed", "A plain image over a VQ one keeps the old bytes", [
    MEMORY,
    "else this.#compressed.delete(texture);",
    "",
  ]),
  fault("pvr/kos/twiddled-twice", "Pixels that arrive twiddled are twiddled again", [
    "pvr/driver/texture/uploads.ts",
    "data && untwiddled(data, width, height, 2)",
    "data",
  ]),
  fault("pvr/kos/twiddle-switch-ignored", "GL_TEXTURE_TWIDDLE_KOS cannot be turned off", [
    "pvr/driver/driver.ts",
    "gl.state.enabled.has(KOS.TEXTURE_TWIDDLE_KOS)",
    "true",
  ]),
  fault("pvr/kos/oes-nibble-order", "The low half of a byte of indices comes first", [
    "pvr/driver/texture/compressed.ts",
    "return n % 2 ?",
    "return n % 2 === 0 ?",
  ]),
  fault("pvr/kos/bank-ignored", "Every texture gets the first shared palette", [
    "pvr/driver/texture/palettes.ts",
    "this.#banks.get(texture) ?? 0",
    "0",
  ]),
  fault("pvr/kos/second-stride", "A second width is read with the first one's stride", [
    "pvr/driver/texture/frame_tables.ts",
    "(this.#stride ??= width) === width",
    "(this.#stride ??= width) > 0",
  ]),
  fault("pvr/kos/stride-past-the-edge", "A strided texture is sampled past its last column", [
    MEMORY,
    "&& staysInside",
    "",
  ]),
  fault("pvr/kos/deleted-memory-kept", "A deleted texture keeps its VRAM", [
    "pvr/driver/driver.ts",
    "this.memory.release(texture);",
    "",
  ]),
  fault("pvr/kos/frames-leak", "What a frame has drawn and deleted is never given back", [
    MEMORY,
    "for (const { block } of this.#retired) this.heap.free(block);",
    "",
  ]),
  fault("pvr/kos/compaction-overlaps", "Compacting leaves each block half over the one before", [
    "pvr/driver/texture/heap.ts",
    "block.address = this.#endOf(n - 1)",
    "block.address = this.#endOf(n - 1) - (n > 0 ? block.size / 2 : 0)",
  ]),
  fault("pvr/texture/mirror-axes", "Mirrored repeat in s mirrors t", [
    BINDING,
    "mirrorV: wrapT",
    "mirrorV: wrapS",
  ]),
  fault("pvr/texture/rgb565-green-bits", "Green is cut to five bits", [
    "pvr/driver/texture/encoder.ts",
    "green = rgba[at + 1] >> 2",
    "green = (rgba[at + 1] >> 3) << 1",
  ]),
  fault("pvr/texture/twiddle-in-both", "The driver and the model agree on a wrong twiddling", [
    "pvr/format/texture_layout.ts",
    "along(width, 1), rows: along(height, 0)",
    "along(width, 0), rows: along(height, 1)",
  ]),
  fault(
    "pvr/gpu/cull-strip-parity",
    "The model forgets that every second triangle of a strip is turned over",
    [ISP, "inStrip & 1", "0"],
  ),
  fault("pvr/gpu/end-of-strip-ignored", "The model joins strips that have ended", [
    ISP,
    "words[c] & Mark.END_OF_STRIP ? 0 : inStrip + 1",
    "inStrip + 1",
  ]),
  fault("pvr/gpu/flat-first-vertex", "The model takes a flat colour from the first vertex", [
    TSP,
    "this.#constant = words[c + word]",
    "this.#constant = words[a + word]",
  ]),
  fault("pvr/gpu/scissor-last-tile", "The model's tile clip leaves out its last column", [
    ISP,
    "(right + 1) * TILE_PIXELS",
    "right * TILE_PIXELS",
  ]),
  fault("pvr/gpu/decal-ignores-alpha", "The model's decal mode replaces, whatever the texel's alpha", [
    TSP,
    "texels[n], factorOf(alphaOf(texels[n])))",
    "texels[n], 256)",
  ]),
  fault("pvr/gpu/palette-nibble-order", "The model reads the high nibble of 4-bit indices first", [
    "pvr/gpu/texture/decoder.ts",
    "4 * (texel & 1)",
    "4 * (~texel & 1)",
  ]),
];
