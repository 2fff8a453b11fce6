/** Faults in the features past OpenGL 1.1, in the front end and in PGL's renderer. */
import { type Fault, fault } from "./fault.ts";

export const EXTENSION_FAULTS: readonly Fault[] = [
  fault("gl/multitexture/units-enable-shared", "glEnable always reaches unit 0", [
    "gl/commands/modes.ts",
    "onUnit(cap, gl.state.activeUnit)",
    "cap",
  ]),
  fault("gl/multitexture/arrays-by-server-unit", "glTexCoordPointer follows glActiveTexture", [
    "gl/commands/arrays.ts",
    "COORDINATE_NAMES[gl.state.clientUnit], ...args",
    "COORDINATE_NAMES[gl.state.activeUnit], ...args",
  ]),
  fault("gl/multitexture/matrices-shared", "All units have one texture matrix", [
    "gl/commands/transform.ts",
    "MATRIX_NAMES[state.activeUnit]",
    "MATRIX_NAMES[0]",
  ]),
  fault(
    "gl/multitexture/coordinates-changed-late",
    "A unit's new coordinates also reach the vertices before them",
    ["gl/immediate.ts", "Array(this.#count).fill(value).flat()", "Array(this.#count * value.length).fill(0)"],
  ),
  fault("gl/multitexture/units-clipped", "Clipping loses the coordinates of later units", [
    "gl/geometry/pipeline.ts",
    "laterUnits.length > 0 || sumsColors",
    "sumsColors",
  ]),
  fault("pgl/multitexture/add-alpha", "GL_ADD adds alpha too", [
    "pgl/renderer/shading.ts",
    "baseFormat !== GL.INTENSITY",
    "baseFormat !== GL.INTENSITY && envMode !== GL.ADD",
  ]),
  fault(
    "pgl/multitexture/combine-subtract-backwards",
    "GL_SUBTRACT takes the first argument from the second",
    ["pgl/renderer/combiner.ts", "return a - b;", "return b - a;"],
  ),
  fault("pgl/multitexture/combine-scale-ignored", "GL_RGB_SCALE is ignored", [
    "pgl/renderer/combiner.ts",
    "scale * evaluate(",
    "evaluate(",
  ]),
  fault(
    "pgl/multitexture/arguments-previous-as-primary",
    "GL_PREVIOUS is the untextured colour on every unit",
    ["pgl/renderer/combiner.ts", "readColors(count, colors, from", "readColors(count, primaryColors, from"],
  ),
  fault("gl/buffer-objects/arrays-offset-ignored", "An array starts at its buffer's first byte", [
    "gl/array_draw.ts",
    "buffer.bytes.subarray(offset)",
    "buffer.bytes",
  ]),
  fault("gl/buffer-objects/indices-offset-ignored", "Indices start at their buffer's first byte", [
    "gl/array_draw.ts",
    "subarray(pointer ?? 0)",
    "subarray(0)",
  ]),
  fault("gl/buffer-objects/data-by-reference", "glBufferData keeps the program's memory", [
    "gl/commands/buffer_objects.ts",
    ".slice(0, size)",
    ".subarray(0, size)",
  ]),
  fault("gl/buffer-objects/data-mapped-copy", "glMapBuffer lends a copy", [
    "gl/commands/buffer_objects.ts",
    "return buffer.bytes;",
    "return buffer.bytes.slice();",
  ]),
  fault("gl/buffer-objects/range-ends-early", "glDrawRangeElements takes its range for the count", [
    "gl/commands/arrays.ts",
    "drawElements(gl, mode, ...rest);",
    "drawElements(gl, mode, Math.min(rest[0], end - start + 1), rest[1], rest[2]);",
  ]),
  fault(
    "gl/framebuffer-objects/attachments-stale-texture",
    "The driver is not told that a texture was drawn into",
    ["gl/framebuffers.ts", "if (target.texture) gl.driver", "if (false) gl.driver"],
  ),
  fault("gl/framebuffer-objects/attachments-level-ignored", "Level 0 is attached whatever is asked for", [
    "gl/commands/framebuffer_objects.ts",
    "{ texture: texture!, level }",
    "{ texture: texture!, level: 0 }",
  ]),
  fault(
    "pgl/framebuffer-objects/drawing-no-depth-buffer",
    "A framebuffer object without depth still tests it",
    ["pgl/renderer/fragment_pipeline.ts", " && visual.depthBits > 0", ""],
  ),
  fault("pgl/point-extensions/sprites-upside-down", "A sprite has t = 0 at the bottom", [
    "pgl/renderer/points.ts",
    "=== GL.LOWER_LEFT",
    "!== GL.LOWER_LEFT",
  ]),
  fault(
    "gl/point-extensions/size-without-root",
    "A point's size is divided by the attenuation, not by its root",
    ["gl/geometry/points.ts", "Math.sqrt(divisor)", "divisor"],
  ),
  fault("pgl/texture-extensions/mirror-as-repeat", "GL_MIRRORED_REPEAT repeats", [
    "pgl/renderer/texture_level.ts",
    "Math.abs(values[i] - 2 * Math.round(values[i] / 2))",
    "values[i] - Math.floor(values[i])",
  ]),
  fault("pgl/texture-extensions/border-as-clamp", "GL_CLAMP_TO_BORDER stops at the image's edge", [
    "pgl/renderer/texture_level.ts",
    "0.5 / this.size",
    "0",
  ]),
  fault("pgl/texture-extensions/odd-size-masked", "Repeating takes every side for a power of two", [
    "pgl/renderer/texture_level.ts",
    " && isPowerOfTwo(size)",
    "",
  ]),
  fault("gl/texture-extensions/generate-one-row", "Generated mipmaps skip every other row", [
    "gl/texture_levels.ts",
    "high = 4 * highRow * image.width",
    "high = low",
  ]),
  fault("gl/texture-extensions/automatic-after-sub-image", "A sub-image generates no mipmaps", [
    "gl/texture_levels.ts",
    "generatesMipmaps && level",
    "generatesMipmaps && !region && level",
  ]),
  fault("gl/texture-extensions/levels-max-ignored", "GL_TEXTURE_MAX_LEVEL does not end the chain", [
    "gl/state/texture.ts",
    "level <= maxLevel ?",
    "true ?",
  ]),
  fault("pgl/texture-extensions/lod-bias-halved", "The bias is applied to the squared scale", [
    "pgl/renderer/sampler.ts",
    "4 ** bias",
    "2 ** bias",
  ]),
  fault("gl/texture-extensions/packed-rev-ignored", "GL_UNSIGNED_INT_8_8_8_8_REV is not reversed", [
    "gl/pixels/layout.ts",
    "[[0, 8], [8, 8], [16, 8], [24, 8]]",
    "[[24, 8], [16, 8], [8, 8], [0, 8]]",
  ]),
  fault("gl/texture-extensions/s3tc-always-four", "DXT1 has no clear texels", [
    "gl/pixels/s3tc.ts",
    "alwaysFour || words[0] > words[1]",
    "true",
  ]),
  fault("pgl/blend-equations/equation-subtract-backwards", "The two subtractions are exchanged", [
    "pgl/renderer/blend_equations.ts",
    "return incoming - kept;",
    "return kept - incoming;",
  ]),
  fault("gl/blend-equations/separate-alpha-ignored", "Alpha takes the colour's equation", [
    "gl/commands/blending.ts",
    "blendEquationAlpha: forAlpha",
    "blendEquationAlpha: forColor",
  ]),
  fault("gl/color-sum/specular-twice", "Separate specular light stays in the primary colour too", [
    "gl/geometry/lighting.ts",
    "sums[sum + i] = 0;",
    "",
  ]),
  fault("gl/color-sum/array-not-scaled", "Bytes in the secondary colour array are not scaled", [
    "gl/draw.ts",
    ' || name === "secondaryColor"',
    "",
  ]),
  fault("gl/extension-state/transposed-as-plain", "glMultTransposeMatrix does not transpose", [
    "gl/commands/transform.ts",
    "apply(gl, transpose([...m]))",
    "apply(gl, [...m])",
  ]),
  fault("gl/frames/kept-lists-lost", "A swap deletes the display lists", [
    "gl/display_lists.ts",
    "startFrame(): void {",
    "startFrame(): void { this.store.clear();",
  ]),
  fault("gl/frames/state-changed-forgotten", "A swap forgets the state that changed since the last draw", [
    "gl/commands/buffers.ts",
    "gl.lists.startFrame();",
    "gl.lists.startFrame(); gl.dirty = 0;",
  ]),
];
