/** Bugs that GLdc has had. Each has to be caught by the PVR cases, even where the edit is in shared code. */
import { type Fault, known } from "./fault.ts";

const STATE = "pvr/driver/polygon_state.ts";
const ENCODER = "pvr/driver/texture/encoder.ts";

export const GLDC_HISTORY: readonly Fault[] = [
  known(
    "pvr/lighting/dot-product-with-w",
    "GLdc 8e854dd",
    "N.L is a four-element product, which adds 1 to it",
    ["gl/geometry/light_source.ts", "const facing = side * (", "const facing = side * (1 + "],
  ),
  known("pvr/texture/argb4444-nibbles", "GLdc 9a50917", "RGBA bytes go to the wrong ARGB4444 nibbles", [
    ENCODER,
    "rgba[at + 3] >> 4 << 12 | rgba[at] >> 4 << 8",
    "rgba[at] >> 4 << 12 | rgba[at + 3] >> 4 << 8",
  ]),
  known("pvr/texture/twiddle-lanes", "GLdc 957ebfa", "Twiddling has x and y in each other's bits", [
    ENCODER,
    "{ columns, rows } = twiddling(width, height)",
    "{ columns: rows, rows: columns } = twiddling(height, width)",
  ]),
  known("pvr/texture/twiddle-oblong", "GLdc 957ebfa", "Twiddling has no rule for oblong images", [
    ENCODER,
    "twiddling(width, height)",
    "twiddling(Math.max(width, height), Math.max(width, height))",
  ]),
  known(
    "pvr/texture/sub-image-offset",
    "GLdc 4adf115",
    "A sub-image lands in the first rows, whatever its y offset",
    [
      "gl/commands/texture_images.ts",
      "source.store(image, region)",
      "source.store(image, { ...region, y: 0 })",
    ],
  ),
  known(
    "pvr/texture/env-drops-vertex-alpha",
    "GLdc af82f76",
    "The default environment drops the vertex's alpha",
    [
      "pvr/driver/texture/binding.ts",
      "!== GL.REPLACE) return Shading.MODULATE_ALPHA",
      "!== GL.REPLACE) return Shading.MODULATE",
    ],
  ),
  known(
    "pvr/texture/generate-mipmap-as-1555",
    "GLdc 2e1e28c",
    "RGB565 texels are averaged as ARGB1555, whose top bit is set if any is",
    [
      "pvr/driver/texture/mipmaps.ts",
      "const source = image.rgba;",
      "const source = image.rgba.map((byte, n) => n % 4 ? byte : byte | image.rgba[n ^ 4] & 128);",
    ],
  ),
  known("pvr/fastpath/first-ignored", "GLdc df2d7a2", "The fast path ignores `first`", [
    "pvr/driver/submission/staging.ts",
    "draw.first * BLOCK_BYTES",
    "0",
  ]),
  known(
    "pvr/fastpath/wrong-colour-type",
    "GLdc b0ef8ed",
    "Colours of another type qualify for the fast path, and are misread",
    ["pvr/driver/submission/paths.ts", "if (!color.bgra)", "if (color.size !== 4)"],
  ),
  known(
    "pvr/arrays/bgra-stride",
    "GLdc 1f42838",
    "With stride 0, the value of GL_BGRA is taken for the component count",
    [
      "gl/array_draw.ts",
      "return { size: componentCount(array), bgra: array.size === GL.BGRA, type, stride, bytes };",
      "return { size: componentCount(array), bgra: array.size === GL.BGRA, type, stride: array.size === GL.BGRA ? array.stride || array.size : stride, bytes };",
    ],
  ),
  known(
    "pvr/arrays/three-component-alpha",
    "GLdc 60773e9",
    "Three-component colours get an alpha byte of 1",
    [
      "gl/draw.ts",
      "const value = constant[component];",
      'const value = constant[component] / (attribute && name === "color" ? 255 : 1);',
    ],
  ),
  known(
    "pvr/clip/near-winding",
    "GLdc cf3a29e",
    "With only its third vertex inside, a clipped triangle is wound backwards",
    [
      "gl/geometry/pipeline.ts",
      "clipper.begin(); this.#addCorner(c,",
      "if (outcodes[a / STRIDE] && outcodes[b / STRIDE] && !outcodes[c / STRIDE]) [a, b] = [b, a]; clipper.begin(); this.#addCorner(c,",
    ],
  ),
  known(
    "pvr/clip/strip-not-ended",
    "GLdc b353151",
    "A strip that goes through the clipper can end without its flag",
    [
      "pvr/driver/geometry/strip_writer.ts",
      "this.#add(words, c, VERTEX_EOL); this.#count++;",
      "this.#add(words, c, VERTEX); this.#count++;",
    ],
  ),
  known("pvr/cull/points-and-lines", "GLdc c30b16b", "Points and lines become quads that culling removes", [
    STATE,
    "filled && enabled.has(GL.CULL_FACE)",
    "enabled.has(GL.CULL_FACE)",
  ]),
  known(
    "pvr/blend/src-color-destination",
    "GLdc d570030",
    "GL_SRC_COLOR as a destination factor falls back to GL_ONE",
    [STATE, "[GL.SRC_COLOR]: BlendFactor.OTHER_COLOR", "[GL.SRC_COLOR]: BlendFactor.ONE"],
  ),
  known(
    "pvr/depth/strict-and-inclusive",
    "GLdc 5c980d2",
    "Reversing depth also exchanges strict and inclusive comparisons",
    [STATE, "[GL.LESS]: DepthTest.GREATER", "[GL.LESS]: DepthTest.GEQUAL"],
    [STATE, "[GL.LEQUAL]: DepthTest.GEQUAL", "[GL.LEQUAL]: DepthTest.GREATER"],
  ),
  known("pvr/color-mask/stub", "ClassiCube 46278881f", "glColorMask does nothing", [
    STATE,
    "if (!writesColor(gl.state)) keepColor(state); else if",
    "if",
  ]),
  known(
    "pvr/arrays/disabled-gives-constants",
    "GLdc 21a66c8",
    "A disabled array supplies a constant, not the current value",
    [
      "pvr/driver/submission/staging.ts",
      '"color", current,',
      '"color", draw.source === "immediate" ? current : { ...current, color: [1, 1, 1, 1] },',
    ],
  ),
  known(
    "pvr/cull/enable-overwrites-mode",
    "GLdc 452cda5",
    "Enabling culling overwrites the mode and leaves culling off",
    [
      "gl/commands/modes.ts",
      "if (enabled.has(cap) === on) return;",
      "if (cap === GL.CULL_FACE) return void (gl.state.polygon.cullFace = Number(on)); if (enabled.has(cap) === on) return;",
    ],
  ),
];
