/** Bugs that GLdc has had. Each port's own cases have to catch its variant, even one in shared code. */
import { type Edit, type Fault, known } from "./fault.ts";

const BUFFERS = "gl/commands/buffers.ts";
const DRAW = "gl/draw.ts";
const FRAGMENTS = "gl/commands/fragments.ts";
const PIPELINE = "gl/geometry/pipeline.ts";
const PVR_ENCODER = "pvr/driver/texture/encoder.ts";
const PVR_STATE = "pvr/driver/polygon_state.ts";
const TEXELS = "gl/pixels/texels.ts";
const TEXTURES = "gl/commands/texture_images.ts";

/** Makes each texel of a new image that of the upload at `index`, a formula in x, y, width and height. */
function texelsFrom(index: string): Edit {
  const store = "setLevel(gl, texture, level, image);";
  const shuffle =
    `const given = new Uint32Array(image.rgba.slice().buffer), stored = new Uint32Array(image.rgba.buffer);
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) stored[y * width + x] = given[${index}];`;
  return [TEXTURES, store, shuffle + store];
}

export const GLDC_HISTORY: readonly Fault[] = [
  known("lighting/dot-product-with-w", "GLdc 8e854dd", "N.L is a four-element product, which adds 1 to it", {
    gx: [["gx/gpu/geometry/lighting.ts", "distance ? (x * nx", "distance ? 1 + (x * nx"]],
    rest: [[
      "gl/geometry/light_source.ts",
      "const facing = side * (",
      "const facing = side * (1 + ",
    ]],
  }),
  known("texture/channels-misplaced", "GLdc 9a50917", "RGBA bytes go to the wrong places in a texel", {
    pvr: [[
      PVR_ENCODER,
      "(alpha << 12) | (red << 8)",
      "(red << 12) | (alpha << 8)",
    ]],
    rest: [[TEXELS, "[GL.RGBA]: [0, 1, 2, 3]", "[GL.RGBA]: [3, 1, 2, 0]"]],
  }),
  known("texture/axes-exchanged", "GLdc 957ebfa", "The stored image has x and y exchanged", {
    pvr: [[
      PVR_ENCODER,
      "order.columns[x] + order.rows[y]",
      "order.rows[x % height] + order.columns[y % width]",
    ]],
    rest: [texelsFrom("x * height + y")],
  }),
  known("texture/oblong-as-square", "GLdc 957ebfa", "The storage order has no rule for oblong images", {
    pvr: [[
      PVR_ENCODER,
      "twiddling(width, height)",
      "twiddling(Math.max(width, height), Math.max(width, height))",
    ]],
    rest: [texelsFrom("y * Math.min(width, height) + x")],
  }),
  known(
    "texture/sub-image-offset",
    "GLdc 4adf115",
    "A sub-image lands in the first rows, whatever its y offset",
    {
      rest: [[TEXTURES, "source.store(image, region)", "source.store(image, { ...region, y: 0 })"]],
    },
  ),
  known(
    "texture/env-drops-vertex-alpha",
    "GLdc af82f76",
    "The default environment drops the vertex's alpha",
    {
      pvr: [[
        "pvr/driver/texture/binding.ts",
        "!== GL.REPLACE) return Shading.MODULATE_ALPHA",
        "!== GL.REPLACE) return Shading.MODULATE",
      ]],
      gx: [[
        "gx/driver/state/tev.ts",
        "return [GX.CA_ZERO, fragment, GX.CA_TEXA, GX.CA_ZERO];",
        "return passAlpha(GX.CA_TEXA);",
      ]],
      pgl: [["pgl/renderer/shading.ts", "*= (word >>> 24)", "= (word >>> 24)"]],
    },
  ),
  known(
    "texture/generate-mipmap-as-1555",
    "GLdc 2e1e28c",
    "RGB565 texels are averaged as ARGB1555, whose top bit is set if any is",
    {
      pvr: [[
        "gl/texture_levels.ts",
        "const source = image.rgba,",
        "const source = image.rgba.map((byte, n) => n % 4 ? byte : byte | image.rgba[n ^ 4] & 128),",
      ]],
    },
  ),
  known("texture/few-names", "GLdc 920fc2b", "There is room for only 256 textures", {
    pvr: [[
      "pvr/driver/texture/texture_memory.ts",
      "const recipe = this.#recipeFor(use, staysInside);",
      "if (this.#inFrame.size >= 256) return undefined; const recipe = this.#recipeFor(use, staysInside);",
    ]],
  }),
  known(
    "texture/compaction-frees-twice",
    "GLdc c4786a6",
    "After compacting, memory that a texture still has is handed out again",
    {
      pvr: [[
        "pvr/driver/texture/heap.ts",
        "block.address = this.#endOf(n - 1));",
        "block.address = this.#endOf(n - 1)); if (this.#blocks.length > 0) this.free(this.#blocks.at(-1)!);",
      ]],
    },
  ),
  known("arrays/first-ignored", "GLdc df2d7a2", "glDrawArrays ignores `first`", {
    pvr: [["pvr/driver/submission/staging.ts", "draw.first * BLOCK_BYTES", "0"]],
    rest: [[
      DRAW,
      "(elements ? elements[i] : first + i) * step",
      '(elements ? elements[i] : ((draw as Draw).source === "arrays" ? 0 : first) + i) * step',
    ]],
  }),
  known("arrays/color-layout-misread", "GLdc b0ef8ed", "A colour array is read as if it had another layout", {
    pvr: [["pvr/driver/submission/paths.ts", "if (!color.bgra)", "if (color.size !== 4)"]],
    rest: [[DRAW, "attribute.bgra && component < 3 ? 2 - component : component", "component"]],
  }),
  known(
    "arrays/bgra-stride",
    "GLdc 1f42838",
    "With stride 0, the value of GL_BGRA is taken for the component count",
    {
      rest: [[
        "gl/array_draw.ts",
        "return { size: componentCount(array), bgra: array.size === GL.BGRA, type, stride, bytes };",
        "return { size: componentCount(array), bgra: array.size === GL.BGRA, type, stride: array.size === GL.BGRA ? array.stride || array.size : stride, bytes };",
      ]],
    },
  ),
  known("arrays/three-component-alpha", "GLdc 60773e9", "Three-component colours get an alpha byte of 1", {
    rest: [[
      DRAW,
      "const value = constant[component];",
      'const value = constant[component] / (attribute && name === "color" ? 255 : 1);',
    ]],
  }),
  known(
    "clip/near-winding",
    "GLdc cf3a29e",
    "With only its third vertex inside, a clipped triangle is wound backwards",
    {
      gx: [[
        "gx/gpu/geometry/primitives.ts",
        "clipSpaceArea(data, a, b, c) *",
        'clipSpaceArea(data, a, b, c) * ([a, b, c].map((at) => Number(data[at + CLIP + 2] < -data[at + CLIP + 3])).join("") === "110" ? -1 : 1) *',
      ]],
      rest: [[
        PIPELINE,
        "clipper.begin(); this.#addCorner(c,",
        "if (outcodes[a / STRIDE] && outcodes[b / STRIDE] && !outcodes[c / STRIDE]) [a, b] = [b, a]; clipper.begin(); this.#addCorner(c,",
      ]],
    },
  ),
  known(
    "clip/strip-not-ended",
    "GLdc b353151",
    "A strip that goes through the clipper can end without its flag",
    {
      pvr: [[
        "pvr/driver/geometry/strip_writer.ts",
        "this.#add(words, c, VERTEX_EOL); this.#count++;",
        "this.#add(words, c, VERTEX); this.#count++;",
      ]],
    },
  ),
  known("cull/points-and-lines", "GLdc c30b16b", "Points and lines become quads that culling removes", {
    pvr: [[PVR_STATE, "filled && enabled.has(GL.CULL_FACE)", "enabled.has(GL.CULL_FACE)"]],
    gx: [[
      "gx/driver/driver.ts",
      "const lit = gl.state.enabled.has(GL.LIGHTING);",
      "if (draw.mode < GL.TRIANGLES && gl.state.enabled.has(GL.CULL_FACE)) return; const lit = gl.state.enabled.has(GL.LIGHTING);",
    ]],
    pgl: [[
      PIPELINE,
      "if (outcodes[a] === 0) this.#sink.point",
      "if (outcodes[a] === 0 && !this.#clockwise.culled) this.#sink.point",
    ]],
  }),
  known(
    "blend/src-color-destination",
    "GLdc d570030",
    "GL_SRC_COLOR as a destination factor falls back to GL_ONE",
    {
      pvr: [[PVR_STATE, "[GL.SRC_COLOR]: BlendFactor.OTHER_COLOR", "[GL.SRC_COLOR]: BlendFactor.ONE"]],
      rest: [[
        "gl/commands/blending.ts",
        'check("destination factor", destination,',
        'check("destination factor", destination === GL.SRC_COLOR ? GL.ONE : destination,',
      ]],
    },
  ),
  known(
    "depth/strict-and-inclusive",
    "GLdc 5c980d2",
    "Reversing depth also exchanges strict and inclusive comparisons",
    {
      pvr: [[PVR_STATE, "[GL.LESS]: DepthTest.GREATER", "[GL.LESS]: DepthTest.GEQUAL"], [
        PVR_STATE,
        "[GL.LEQUAL]: DepthTest.GEQUAL",
        "[GL.LEQUAL]: DepthTest.GREATER",
      ]],
      rest: [[
        FRAGMENTS,
        "depth.func = checkComparison(func)",
        "depth.func = func === GL.LESS ? GL.LEQUAL : func === GL.LEQUAL ? GL.LESS : checkComparison(func)",
      ]],
    },
  ),
  known("color-mask/stub", "ClassiCube 46278881f", "glColorMask does nothing", {
    pvr: [[PVR_STATE, "if (!writesColor(gl.state)) keepColor(state); else if", "if"]],
    rest: [[BUFFERS, "channels.map(Boolean)", "channels.map(() => true)"]],
  }),
  known(
    "arrays/disabled-gives-constants",
    "GLdc 21a66c8",
    "A disabled array supplies a constant, not the current value",
    {
      pvr: [[
        "pvr/driver/submission/staging.ts",
        '"color", current,',
        '"color", draw.source === "immediate" ? current : { ...current, color: [1, 1, 1, 1] },',
      ]],
      rest: [[
        "gl/commands/arrays.ts",
        "gl.submit(rangeDraw(arrays, mode, first, count));",
        "{ const { color } = gl.state.current, kept = [...color]; color.fill(1); gl.dirty = -1; gl.submit(rangeDraw(arrays, mode, first, count)); Object.assign(color, kept); gl.dirty = -1; }",
      ]],
    },
  ),
  known(
    "cull/enable-overwrites-mode",
    "GLdc 452cda5",
    "Enabling culling overwrites the mode and leaves culling off",
    {
      rest: [[
        "gl/commands/modes.ts",
        "if (enabled.has(cap) === on) return;",
        "if (cap === GL.CULL_FACE) return void (gl.state.polygon.cullFace = Number(on)); if (enabled.has(cap) === on) return;",
      ]],
    },
  ),
].flat();
