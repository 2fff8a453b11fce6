/** Probes for what textures gained after OpenGL 1.1. */
import type { Numeric, SceneBuilder } from "../../scene/builder.ts";
import {
  arrayTriangle,
  BLACK,
  blend,
  type Color,
  GREEN,
  image,
  parameter,
  quad,
  RED,
  texture,
  TEXTURING,
  uploaded,
  WHITE,
} from "./drawing.ts";
import { contentProbe, type Probe, resultProbe, type Step, switchProbe, type Way } from "./probe.ts";
import { chain, heedsType, MINIFIED, ofBytes, pixelsAs } from "./textures.ts";

const GREY: Color = [0.5, 0.5, 0.5, 1];

const unitNamed = (index: number): Numeric => `GL_TEXTURE${index}` as Numeric;

function setEnvironment(gl: SceneBuilder, settings: Record<string, Numeric>): void {
  for (const [name, value] of Object.entries(settings)) {
    gl.glTexEnvi("GL_TEXTURE_ENV", name as Numeric, value);
  }
}

const mode = (name: Numeric): Step => (gl) => setEnvironment(gl, { GL_TEXTURE_ENV_MODE: name });

const combine = (operation: Numeric, first: Numeric, second: Numeric = "GL_PRIMARY_COLOR"): Step => (gl) =>
  setEnvironment(gl, {
    GL_TEXTURE_ENV_MODE: "GL_COMBINE",
    GL_COMBINE_RGB: operation,
    GL_SOURCE0_RGB: first,
    GL_SOURCE1_RGB: second,
  });

/** Draws with a texture of one colour on each unit. `last` sets the last unit up. */
function layers(gl: SceneBuilder, colors: readonly Color[], last: Step = () => {}, fromArrays = false): void {
  // The first unit comes last, so that a driver with one unit shows the first texture alone.
  for (const [unit, color] of [...colors.entries()].reverse()) {
    gl.glActiveTexture(unitNamed(unit));
    texture(gl, () => image(gl, 8, 8, color), unit + 1);
  }
  gl.glActiveTexture(unitNamed(colors.length - 1));
  last(gl);
  if (!fromArrays) {
    quad(gl, {
      atCorner: (s, t) => colors.forEach((_, unit) => gl.glMultiTexCoord2f(unitNamed(unit), s, t)),
    });
    return;
  }
  for (const unit of colors.keys()) {
    gl.glClientActiveTexture(unitNamed(unit));
    gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
    gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: [0, 0, 1, 0, 0, 1] }));
  }
  arrayTriangle(gl);
}

const secondUnit = (fromArrays: boolean): Way => (gl, on) =>
  layers(gl, [WHITE, on ? RED : GREEN], undefined, fromArrays);

/** A black texture hides the fragment's colour from every environment that does not add it or pass it on. */
const fragmentShows = (environment: Step): Way => (gl, on) => {
  texture(gl, () => image(gl, 8, 8, BLACK));
  environment(gl);
  quad(gl, { color: on ? RED : GREEN, repeats: 1 });
};

const textureShows = (environment: Step, color: Color): Way => (gl, on) => {
  texture(gl, () => image(gl, 8, 8, on ? RED : GREEN));
  environment(gl);
  quad(gl, { color, repeats: 1 });
};

const setOnChain = (name: Numeric, value: number, shape = MINIFIED): Way =>
  uploaded((gl, on) => {
    chain(gl, 32, 32, RED, "GL_LINEAR_MIPMAP_NEAREST");
    if (on) gl.glTexParameterf("GL_TEXTURE_2D", name, value);
  }, shape);

const biased = (upload: Step): Way =>
  uploaded((gl, on) => {
    upload(gl);
    if (on) gl.glTexEnvi("GL_TEXTURE_FILTER_CONTROL", "GL_TEXTURE_LOD_BIAS", 2);
  }, { repeats: 1.5 });

const wrapped = (wrap: Numeric, against: Numeric): Way =>
  uploaded((gl, on) => {
    image(gl, 8, 8);
    parameter(gl, "GL_TEXTURE_WRAP_S", on ? wrap : against);
  }, { repeats: 2 });

/** A way that shows whether a clamped texture of some size is drawn. */
export const clampedImage = (width: number, height: number): Way =>
  uploaded((gl, on) => {
    parameter(gl, "GL_TEXTURE_WRAP_S", "GL_CLAMP");
    parameter(gl, "GL_TEXTURE_WRAP_T", "GL_CLAMP");
    image(gl, width, height, on ? RED : GREEN);
  });

/** A way that shows whether an 8 by 8 compressed image of so many bytes is read. */
export const compressedAs = (format: Numeric, count: number): Way =>
  ofBytes(count, (gl, bytes) => gl.glCompressedTexImage2D("GL_TEXTURE_2D", 0, format, 8, 8, 0, count, bytes));

/** By capability. */
export const TEXTURE_EXTENSION_PROBES = {
  "multitexture": contentProbe([secondUnit(false), secondUnit(true)], TEXTURING),
  "multitexture-environments": resultProbe([
    (gl, on) => layers(gl, [BLACK, on ? RED : GREEN], mode("GL_REPLACE")),
    (gl, on) => layers(gl, [WHITE, [1, 1, 1, on ? 0.25 : 1]], blend),
  ], TEXTURING),
  "four-texture-units": resultProbe([
    (gl, on) => layers(gl, [WHITE, WHITE, on ? RED : GREEN]),
    (gl, on) => layers(gl, [WHITE, on ? RED : GREEN, WHITE, WHITE]),
  ], TEXTURING),
  "texture-env-add": resultProbe(
    [fragmentShows(mode("GL_ADD")), textureShows(mode("GL_ADD"), BLACK)],
    TEXTURING,
  ),
  "texture-env-combine": resultProbe([
    fragmentShows(combine("GL_REPLACE", "GL_PRIMARY_COLOR")),
    textureShows(combine("GL_ADD", "GL_TEXTURE"), BLACK),
  ], TEXTURING),
  "texture-env-crossbar": resultProbe([(gl, on) =>
    layers(gl, [on ? RED : GREEN, WHITE], () => {
      combine("GL_REPLACE", "GL_TEXTURE0")(gl);
      // The first unit passes nothing of its texture on.
      gl.glActiveTexture("GL_TEXTURE0");
      combine("GL_REPLACE", "GL_PRIMARY_COLOR")(gl);
    })], fragmentShows(combine("GL_REPLACE", "GL_PRIMARY_COLOR"))),
  // Only a dot product carries a change in red over to green. The second rectangle keeps green alone.
  "texture-env-dot3": resultProbe([(gl, on) => {
    texture(gl, () => image(gl, 8, 8, on ? [1, 0.5, 0.5, 1] : GREY));
    combine("GL_DOT3_RGB", "GL_TEXTURE")(gl);
    quad(gl, { color: [1, 0.5, 0.5, 1], repeats: 1 });
    gl.glDisable("GL_TEXTURE_2D");
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_DST_COLOR", "GL_ZERO");
    quad(gl, { color: GREEN });
  }], TEXTURING),

  "mirrored-repeat": resultProbe([
    wrapped("GL_MIRRORED_REPEAT", "GL_REPEAT"),
    wrapped("GL_MIRRORED_REPEAT", "GL_CLAMP"),
  ], TEXTURING),
  "clamp-to-border": resultProbe([uploaded((gl, on) => {
    image(gl, 8, 8);
    parameter(gl, "GL_TEXTURE_WRAP_S", "GL_CLAMP_TO_BORDER");
    gl.glTexParameterfv("GL_TEXTURE_2D", "GL_TEXTURE_BORDER_COLOR", on ? RED : GREEN);
  }, { repeats: 2 })], TEXTURING),
  "automatic-mipmaps": switchProbe([uploaded((gl, on) => {
    parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_LINEAR_MIPMAP_NEAREST");
    if (on) parameter(gl, "GL_GENERATE_MIPMAP", 1);
    image(gl, 32, 32);
  }, MINIFIED)], TEXTURING),
  "level-range": switchProbe([
    setOnChain("GL_TEXTURE_MAX_LEVEL", 0),
    setOnChain("GL_TEXTURE_BASE_LEVEL", 1, { repeats: 1 }),
  ], TEXTURING),
  "lod-range": switchProbe([
    setOnChain("GL_TEXTURE_MAX_LOD", 0),
    setOnChain("GL_TEXTURE_MIN_LOD", 2, { repeats: 1 }),
  ], TEXTURING),
  "lod-bias": switchProbe([
    setOnChain("GL_TEXTURE_LOD_BIAS", 2, { repeats: 1.5 }),
    biased((gl) => chain(gl, 32, 32, RED, "GL_LINEAR_MIPMAP_NEAREST")),
    biased((gl) => {
      image(gl, 32, 32);
      gl.glGenerateMipmap("GL_TEXTURE_2D");
      parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_LINEAR_MIPMAP_NEAREST");
    }),
  ], TEXTURING),
  "npot-textures": contentProbe([clampedImage(96, 8), clampedImage(96, 32)], TEXTURING),
  "npot-any-size": contentProbe([clampedImage(12, 20), clampedImage(9, 11)], TEXTURING),
  "npot-repeat": resultProbe([
    uploaded((gl, on) => image(gl, 12, 12, on ? RED : GREEN), { repeats: 2 }),
    uploaded((gl, on) => chain(gl, 24, 24, on ? RED : GREEN, "GL_LINEAR_MIPMAP_NEAREST"), MINIFIED),
  ], TEXTURING),
  "all-packed-pixels": contentProbe([
    pixelsAs("GL_RGBA", "GL_RGBA", "GL_UNSIGNED_INT_8_8_8_8"),
    pixelsAs("GL_RGB", "GL_RGB", "GL_UNSIGNED_BYTE_3_3_2"),
  ], heedsType("GL_UNSIGNED_INT_10_10_10_2")),
  "s3tc-images": contentProbe([
    compressedAs("GL_COMPRESSED_RGB_S3TC_DXT1_EXT", 32),
    compressedAs("GL_COMPRESSED_RGBA_S3TC_DXT5_EXT", 64),
  ], TEXTURING),
} satisfies Record<string, Probe>;
