/** Bugs that OpenGX has had. Each has to be caught by the GX cases, even where the edit is in shared code. */
import { type Fault, known } from "./fault.ts";

const TEV = "gx/driver/state/tev.ts";
const LIGHTING = "gx/driver/state/lighting.ts";
const FRAGMENTS = "gx/driver/state/fragments.ts";
const STORE = "gx/driver/texture/store.ts";
const VERTICES = "gl/commands/vertices.ts";

export const OPENGX_HISTORY: readonly Fault[] = [
  known(
    "gx/render/lit-alpha-summed",
    "OpenGX 470b027",
    "The alphas of the ambient and the diffuse channel are added",
    [
      TEV,
      "GX.CC_RASC], alpha: passAlpha(GX.CA_RASA)",
      "GX.CC_RASC], alpha: [GX.CA_APREV, GX.CA_ZERO, GX.CA_ZERO, GX.CA_RASA]",
    ],
    [LIGHTING, "toBytes([1, 1, 1, alpha])", "toBytes([1, 1, 1, channel ? alpha : 1])"],
  ),
  known(
    "gx/lighting/current-color-tints",
    "OpenGX 1b12779",
    "The current colour tints lit geometry without GL_COLOR_MATERIAL",
    [
      LIGHTING,
      "toBytes([1, 1, 1, alpha])",
      "toBytes([...trackedByColor(state).length ? [1, 1, 1] : state.current.color.slice(0, 3), alpha])",
    ],
  ),
  known("gx/lighting/normal-all-in-x", "OpenGX ad1f117", "glNormal stores all three arguments in x", [
    VERTICES,
    '"normal", x, y, z, 0)',
    '"normal", z, gl.state.current.normal[1], gl.state.current.normal[2], 0)',
  ]),
  known("gx/lighting/default-light-black", "OpenGX 2b46e7e", "Light 0 starts out black", [
    "gl/state/lighting.ts",
    "diffuse: i === 0 ? WHITE : BLACK",
    "diffuse: BLACK",
  ]),
  known(
    "gx/lighting/default-ambient-zero",
    "OpenGX da74579",
    "The scene's ambient light starts out as zero",
    ["gl/state/lighting.ts", "sceneAmbient: [0.2, 0.2, 0.2, 1]", "sceneAmbient: BLACK"],
  ),
  known("gx/texture/mipmap-offset", "OpenGX 21ffc1f", "A level's offset is that of the level before it", [
    STORE,
    "stored.address + bytesBefore(level)",
    "stored.address + bytesBefore(level > 1 ? level - 1 : level)",
  ]),
  known(
    "gx/texture/mipmap-growth-repeats",
    "OpenGX 398adff",
    "Each upload grows the chain again, and keeps level 0 alone",
    [
      "gl/commands/texture_images.ts",
      "texture.levels[level] = image;",
      "if (level > 1) texture.levels[level - 1]?.rgba.fill(0); texture.levels[level] = image;",
    ],
  ),
  known("gx/arrays/stride-in-floats", "OpenGX b41d6ad", "A stride in bytes is used as a count of floats", [
    "gl/draw.ts",
    "const step = attribute.stride / width;",
    'const step = attribute.stride === size * width || (draw as Draw).source === "immediate" ? attribute.stride / width : attribute.stride;',
  ]),
  known("gx/arrays/indices-always-16-bit", "OpenGX fcd3bf3", "Indices are always read as 16 bits", [
    "gl/array_draw.ts",
    "viewAs(GL_TYPE_ARRAYS[type]!, bytes, count)",
    "viewAs(Uint16Array, Uint8Array.from({ length: 2 * count }, (_, i) => bytes[i]))",
  ]),
  known(
    "gx/arrays/double-steps-twice",
    "OpenGX acbce22",
    "The reader of doubles steps twice for each component",
    ["gl/draw.ts", "* step + from]", "* step + from * (width === 8 ? 2 : 1)]"],
  ),
  known("gx/immediate/64-vertices", "OpenGX 7e0c6f2", "Immediate mode drops every vertex after the 64th", [
    "gl/immediate.ts",
    "const at = this.#count * FLOATS;",
    "if (this.#count === 64) return; const at = this.#count * FLOATS;",
  ]),
  known(
    "gx/clip/near-plane-of-1",
    "OpenGX c0e8766",
    "Depth is remapped in a way that suits a near plane of 1 only",
    [
      "gx/driver/state/transform.ts",
      "lib.GX_LoadProjectionMtx(",
      "if (!isAffine(projection)) rows[11] = rows[10] - 1; lib.GX_LoadProjectionMtx(",
    ],
  ),
  known("gx/scissor/not-flipped", "OpenGX c94e159", "The scissor box is measured from the top", [
    FRAGMENTS,
    "gx.size[1] - box.y - box.height",
    "box.y",
  ]),
  known("gx/scissor/enable-ignored", "OpenGX c94e159", "The scissor box applies with the test off", [
    FRAGMENTS,
    "if (state.enabled.has(GL.SCISSOR_TEST)) box",
    "box",
  ]),
  known("gx/clear/depth-stale", "OpenGX 83434cf", "A second depth clear uses the first one's value", [
    "gx/driver/clear.ts",
    "state.depth.clear,",
    "mask & GL.DEPTH_BUFFER_BIT ? ((sender as { depth?: number }).depth ??= state.depth.clear) : 1,",
  ]),
  known("gx/arrays/end-leaks-enables", "OpenGX 8e736da", "glEnd leaves its own colour array enabled", [
    VERTICES,
    "gl.immediate.mode = null;",
    "gl.immediate.mode = null; gl.state.arrays.color = { enabled: true, size: 4, type: GL.UNSIGNED_BYTE, stride: 0, pointer: new Uint8Array(4096).fill(255) };",
  ]),
  known("gx/texture/upload-resets-wrap", "OpenGX ee85f5d", "Uploading an image resets the wrap modes", [
    "gl/commands/texture_images.ts",
    "texture.levels[level] = image;",
    "texture.levels[level] = image; texture.parameters = { ...texture.parameters, wrapS: GL.REPEAT, wrapT: GL.REPEAT };",
  ]),
];
