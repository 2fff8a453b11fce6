/** Bugs that OpenGX has had. Each port's own cases have to catch its variant, even one in shared code. */
import { type Fault, known } from "./fault.ts";

const BUFFERS = "gl/commands/buffers.ts";
const DRAW = "gl/draw.ts";
const FRAGMENTS = "gl/commands/fragments.ts";
const GX_FRAGMENTS = "gx/driver/state/fragments.ts";
const GX_LIGHTING = "gx/driver/state/lighting.ts";
const LIGHTING = "gl/geometry/lighting.ts";
const PVR_SCISSOR = "pvr/driver/scissor.ts";
const TEXTURES = "gl/commands/texture_images.ts";
const VERTICES = "gl/commands/vertices.ts";

export const OPENGX_HISTORY: readonly Fault[] = [
  known("lighting/alpha-summed", "OpenGX 470b027", "The ambient and the diffuse alpha are added", {
    gx: [[
      "gx/driver/state/tev.ts",
      "GX.CC_RASC] }, alpha: { inputs: passAlpha(GX.CA_RASA)",
      "GX.CC_RASC] }, alpha: { inputs: [GX.CA_APREV, GX.CA_ZERO, GX.CA_ZERO, GX.CA_RASA]",
    ], [GX_LIGHTING, "toBytes([1, 1, 1, alpha])", "toBytes([1, 1, 1, channel ? alpha : 1])"]],
    rest: [[
      LIGHTING,
      "clamp(reflectance[DIFFUSE + 3],",
      "clamp(reflectance[DIFFUSE + 3] + reflectance[AMBIENT + 3],",
    ]],
  }),
  known(
    "lighting/current-color-tints",
    "OpenGX 1b12779",
    "The current colour tints lit geometry without GL_COLOR_MATERIAL",
    {
      gx: [[
        GX_LIGHTING,
        "toBytes([1, 1, 1, alpha])",
        "toBytes([...trackedByColor(state).length ? [1, 1, 1] : state.current.color.slice(0, 3), alpha])",
      ]],
      rest: [[
        LIGHTING,
        "clamp(color, 0, 1)",
        "clamp(color * (tracked.length ? 1 : vertices[at + COLOR + i]), 0, 1)",
      ]],
    },
  ),
  known("lighting/normal-all-in-x", "OpenGX ad1f117", "glNormal stores all three arguments in x", {
    rest: [[
      VERTICES,
      '"normal", x, y, z, 0)',
      '"normal", z, gl.state.current.normal[1], gl.state.current.normal[2], 0)',
    ]],
  }),
  known("lighting/default-light-black", "OpenGX 2b46e7e", "Light 0 starts out black", {
    rest: [["gl/state/lighting.ts", "diffuse: i === 0 ? WHITE : BLACK", "diffuse: BLACK"]],
  }),
  known("lighting/default-ambient-zero", "OpenGX da74579", "The scene's ambient light starts out as zero", {
    rest: [["gl/state/lighting.ts", "sceneAmbient: [0.2, 0.2, 0.2, 1]", "sceneAmbient: BLACK"]],
  }),
  known("texture/mipmap-offset", "OpenGX 21ffc1f", "A level's offset is that of the level before it", {
    gx: [[
      "gx/driver/texture/store.ts",
      "stored.address + bytesBefore(level)",
      "stored.address + bytesBefore(level > 1 ? level - 1 : level)",
    ]],
    rest: [[
      TEXTURES,
      "setLevel(gl, texture, level, image);",
      "setLevel(gl, texture, level, image); if (level > 1) texture.levels[level - 1]?.rgba.set(image.rgba);",
    ]],
  }),
  known(
    "texture/mipmap-growth-repeats",
    "OpenGX 398adff",
    "Each upload grows the chain again, and keeps level 0 alone",
    {
      rest: [[
        TEXTURES,
        "setLevel(gl, texture, level, image);",
        "if (level > 1) texture.levels[level - 1]?.rgba.fill(0); setLevel(gl, texture, level, image);",
      ]],
    },
  ),
  known("arrays/stride-in-floats", "OpenGX b41d6ad", "A stride in bytes is used as a count of floats", {
    rest: [[
      DRAW,
      "const step = attribute.stride / width;",
      'const step = attribute.stride === size * width || (draw as Draw).source === "immediate" ? attribute.stride / width : attribute.stride;',
    ]],
  }),
  known("arrays/indices-always-16-bit", "OpenGX fcd3bf3", "Indices are always read as 16 bits", {
    rest: [[
      "gl/array_draw.ts",
      "viewAs(GL_TYPE_ARRAYS[type]!, bytes, count)",
      "viewAs(Uint16Array, Uint8Array.from({ length: 2 * count }, (_, i) => bytes[i]))",
    ]],
  }),
  known(
    "arrays/double-steps-twice",
    "OpenGX acbce22",
    "The reader of doubles steps twice for each component",
    {
      rest: [[DRAW, "* step + from]", "* step + from * (width === 8 ? 2 : 1)]"]],
    },
  ),
  known("immediate/64-vertices", "OpenGX 7e0c6f2", "Immediate mode drops every vertex after the 64th", {
    rest: [[
      "gl/immediate.ts",
      "const at = this.#count * FLOATS;",
      "if (this.#count === 64) return; const at = this.#count * FLOATS;",
    ]],
  }),
  known(
    "clip/near-plane-of-1",
    "OpenGX c0e8766",
    "Depth is remapped in a way that suits a near plane of 1 only",
    {
      gx: [[
        "gx/driver/state/transform.ts",
        "lib.GX_LoadProjectionMtx(",
        "if (!isAffine(projection)) rows[11] = rows[10] - 1; lib.GX_LoadProjectionMtx(",
      ]],
      rest: [["gl/matrix.ts", "-2 * far * near / depth", "-2 * far / depth"]],
    },
  ),
  known("scissor/not-flipped", "OpenGX c94e159", "The scissor box is measured from the top", {
    gx: [[GX_FRAGMENTS, "frame.height - box.y - box.height", "box.y"]],
    pvr: [[
      PVR_SCISSOR,
      "height - clamp(scissor.y + scissor.height, 0, height)",
      "clamp(scissor.y, 0, height)",
    ], [PVR_SCISSOR, "height - clamp(scissor.y, 0, height)", "clamp(scissor.y + scissor.height, 0, height)"]],
    pgl: [[
      FRAGMENTS,
      "{ x, y, width, height };",
      "{ x, y: gl.state.viewport.height - y - height, width, height };",
    ]],
  }),
  known("scissor/enable-ignored", "OpenGX c94e159", "The scissor box applies with the test off", {
    gx: [[GX_FRAGMENTS, "if (state.enabled.has(GL.SCISSOR_TEST)) box", "box"]],
    rest: [[
      FRAGMENTS,
      "gl.dirty |= Dirty.Scissor;",
      "gl.state.enabled.add(GL.SCISSOR_TEST); gl.dirty |= Dirty.Scissor;",
    ]],
  }),
  known("clear/depth-stale", "OpenGX 83434cf", "A second depth clear uses the first one's value", {
    gx: [[
      "gx/driver/clear.ts",
      "state.depth.clear,",
      "mask & GL.DEPTH_BUFFER_BIT ? ((sender as { depth?: number }).depth ??= state.depth.clear) : 1,",
    ]],
    rest: [[
      BUFFERS,
      "state.depth.clear = clamp(depth)",
      "state.depth.clear = (state as { first?: number }).first ??= clamp(depth)",
    ]],
  }),
  known("arrays/end-leaks-enables", "OpenGX 8e736da", "glEnd leaves its own colour array enabled", {
    rest: [[
      VERTICES,
      "gl.immediate.mode = null;",
      "gl.immediate.mode = null; gl.state.arrays.color = { enabled: true, size: 4, type: GL.UNSIGNED_BYTE, stride: 0, pointer: new Uint8Array(4096).fill(255) };",
    ]],
  }),
  known("texture/upload-resets-wrap", "OpenGX ee85f5d", "Uploading an image resets the wrap modes", {
    rest: [[
      TEXTURES,
      "setLevel(gl, texture, level, image);",
      "setLevel(gl, texture, level, image); texture.parameters = { ...texture.parameters, wrapS: GL.REPEAT, wrapT: GL.REPEAT };",
    ]],
  }),
].flat();
