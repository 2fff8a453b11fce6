/** Probes for GLdc's own extensions. */
import { type Numeric, offsetBy, record, type SceneBuilder } from "../../scene/builder.ts";
import {
  type Color,
  GREEN,
  parameter,
  perspective,
  primitive,
  RED,
  texels,
  texture,
  TEXTURING,
  TRIANGLE,
  uploaded,
} from "./drawing.ts";
import { ahead, between, contentProbe, type Probe, type Step, switchProbe, type Way } from "./probe.ts";
import { clampedImage, compressedAs } from "./texture_extensions.ts";
import { pixelsAs } from "./textures.ts";

const VERTEX_BYTES = 32;
const VQ_CODEBOOK_BYTES = 2048;

function palette(gl: SceneBuilder, target: Numeric, color: Color): void {
  gl.glColorTableEXT(target, "GL_RGBA8", 16, "GL_RGBA", "GL_UNSIGNED_BYTE", texels(16, color));
}

function indices(gl: SceneBuilder, internal: Numeric = "GL_COLOR_INDEX8_EXT"): void {
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    internal,
    8,
    8,
    0,
    "GL_COLOR_INDEX",
    "GL_UNSIGNED_BYTE",
    Array(64).fill(1),
  );
}

const paletted = (target: Numeric, choose: Step = () => {}): Way =>
  uploaded((gl, on) => {
    if (target !== "GL_TEXTURE_2D") gl.glEnable("GL_SHARED_TEXTURE_PALETTE_EXT");
    palette(gl, target, on ? RED : GREEN);
    indices(gl);
    choose(gl);
  });

const paletteQuery = (query: Step): Way =>
  between((gl) => texture(gl, () => indices(gl)), (gl) => palette(gl, "GL_TEXTURE_2D", RED), query);

const memoryQuery = (name: Numeric): Way =>
  ahead((gl) => texture(gl), (gl) => gl.glGetIntegerv(name, record("bytes", 4)));

const directTriangle: Step = (gl) => {
  const vertices = new Float32Array(3 * VERTEX_BYTES / 4);
  for (let i = 0; i < 3; i++) vertices.set(TRIANGLE.slice(3 * i, 3 * i + 3), i * VERTEX_BYTES / 4 + 1);
  const buffer = gl.data(new Uint8Array(vertices.byteLength));
  gl.glEnable("GL_DIRECT_BUFFER_KOS");
  gl.glDirectBufferReserve_INTERNAL_KOS(3, buffer, "GL_TRIANGLES");
  gl.call("memcpy", buffer, gl.data(vertices), vertices.byteLength);
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", VERTEX_BYTES, offsetBy(buffer, 4));
  gl.glDrawArrays("GL_TRIANGLES", 0, 3);
};

/** By capability. */
export const DREAMCAST_PROBES = {
  "direct-buffer": switchProbe([ahead(directTriangle, () => {})]),
  "paletted-textures": switchProbe(
    [paletted("GL_TEXTURE_2D"), paletted("GL_SHARED_TEXTURE_PALETTE_EXT")],
    TEXTURING,
  ),
  "palette-queries": contentProbe([
    paletteQuery((gl) =>
      gl.glGetColorTableEXT("GL_TEXTURE_2D", "GL_RGBA", "GL_UNSIGNED_BYTE", record("table", 1024))
    ),
    paletteQuery((gl) =>
      gl.glGetColorTableParameterivEXT("GL_TEXTURE_2D", "GL_COLOR_TABLE_WIDTH_EXT", record("width", 1))
    ),
  ]),
  "palette-banks": switchProbe([
    paletted("GL_SHARED_TEXTURE_PALETTE_1_KOS", (gl) => parameter(gl, "GL_SHARED_TEXTURE_BANK_KOS", 1)),
    paletted("GL_SHARED_TEXTURE_PALETTE_2_KOS", (gl) => parameter(gl, "GL_SHARED_TEXTURE_BANK_KOS", 2)),
  ], TEXTURING),
  "compressed-palettes": contentProbe([
    compressedAs("GL_PALETTE8_RGBA8_OES", 256 * 4 + 64),
    compressedAs("GL_PALETTE4_RGB8_OES", 16 * 3 + 32),
  ], TEXTURING),
  "vq-textures": contentProbe([
    compressedAs("GL_COMPRESSED_RGB_565_VQ_TWID_KOS", VQ_CODEBOOK_BYTES + 16),
    compressedAs("GL_COMPRESSED_ARGB_4444_VQ_TWID_KOS", VQ_CODEBOOK_BYTES + 16),
  ], TEXTURING),
  "twiddled-textures": contentProbe([
    pixelsAs("GL_RGB", "GL_RGB", "GL_UNSIGNED_SHORT_5_6_5_TWID_KOS"),
    pixelsAs("GL_RGB565_TWID_KOS", "GL_RGB", "GL_UNSIGNED_BYTE"),
  ], TEXTURING),
  "strided-textures": contentProbe([clampedImage(96, 8), clampedImage(32, 24)], TEXTURING),
  "texture-memory": contentProbe([
    memoryQuery("GL_FREE_TEXTURE_MEMORY_KOS"),
    memoryQuery("GL_USED_TEXTURE_MEMORY_KOS"),
  ]),
  "near-clip-switch": switchProbe([
    ahead(
      (gl) => gl.glDisable("GL_NEARZ_CLIPPING_KOS"),
      (gl) => gl.glIsEnabled("GL_NEARZ_CLIPPING_KOS", record("is")),
    ),
    between(
      perspective,
      (gl) => gl.glDisable("GL_NEARZ_CLIPPING_KOS"),
      (gl) => primitive(gl, "GL_TRIANGLES", [[-1, -1, -1], [1, -1, -1], [0, 0.1, -0.1]]),
    ),
  ]),
} satisfies Record<string, Probe>;
