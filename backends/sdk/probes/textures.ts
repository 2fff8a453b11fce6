/** Probes for textures. */
import type { Numeric, SceneBuilder } from "../../scene/builder.ts";
import {
  arrayTriangle,
  clear,
  type Color,
  drawn,
  GREEN,
  image,
  parameter,
  quad,
  RED,
  texels,
  texture,
  texturedQuad,
  TEXTURING,
  uploaded,
  WHITE,
} from "./drawing.ts";
import { between, contentProbe, type Probe, resultProbe, type Step, switchProbe, type Way } from "./probe.ts";

/** Far more texels than pixels. */
export const MINIFIED = { repeats: 16 };

const textured = (change: Step, draw: Step = texturedQuad): Way => between((gl) => texture(gl), change, draw);

const generated = (mode: Numeric): Way =>
  textured((gl) => {
    for (const axis of ["S", "T"] as const) {
      gl.glTexGeni(`GL_${axis}`, "GL_TEXTURE_GEN_MODE", mode);
      gl.glEnable(`GL_TEXTURE_GEN_${axis}`);
    }
  }, drawn({ repeats: 1, normal: 1 }));

const transformed = (transform: Step): Way =>
  textured((gl) => {
    gl.glMatrixMode("GL_TEXTURE");
    transform(gl);
    gl.glMatrixMode("GL_MODELVIEW");
  });

/** Uploads a whole chain: level 0 in white, and the others in `color`. */
export function chain(gl: SceneBuilder, width: number, height: number, color: Color, filter: Numeric): void {
  for (let level = 0; Math.max(width, height) >> level; level++) {
    image(gl, Math.max(1, width >> level), Math.max(1, height >> level), level ? color : WHITE, level);
  }
  parameter(gl, "GL_TEXTURE_MIN_FILTER", filter);
}

const smallerLevels = (width: number, height: number, filter: Numeric): Way =>
  uploaded((gl, on) => chain(gl, width, height, on ? RED : GREEN, filter), MINIFIED);

const mipmapFilter = (upload: Step): Way =>
  uploaded((gl, on) => {
    upload(gl);
    parameter(gl, "GL_TEXTURE_MIN_FILTER", on ? "GL_NEAREST_MIPMAP_NEAREST" : "GL_NEAREST");
  }, MINIFIED);

const environment = (mode: Numeric): Way => (gl, on) => {
  texture(gl, () => image(gl, 8, 8, [0.2, 0.8, 0.6, 0.5]));
  gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_MODULATE");
  if (on) gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", mode);
  quad(gl, { color: [1, 0.5, 0.25, 1], repeats: 1 });
};

/** A way that uploads bytes that are all 0x40 in one scene and all 0xe0 in the other. */
export const ofBytes = (count: number, upload: (gl: SceneBuilder, bytes: number[]) => void): Way =>
  uploaded((gl, on) => upload(gl, Array(count).fill(on ? 0x40 : 0xe0)));

/** A way that shows whether an 8 by 8 image of a format and a type is read. */
export const pixelsAs = (internal: Numeric, format: Numeric, type: Numeric): Way =>
  ofBytes(256, (gl, bytes) => gl.glTexImage2D("GL_TEXTURE_2D", 0, internal, 8, 8, 0, format, type, bytes));

/** A driver that takes every type for bytes would seem to read packed pixels. */
export const heedsType = (type: Numeric): Way =>
  uploaded((gl, on) =>
    gl.glTexImage2D(
      "GL_TEXTURE_2D",
      0,
      "GL_RGBA",
      8,
      8,
      0,
      "GL_RGBA",
      on ? type : "GL_UNSIGNED_BYTE",
      gl.data({ u8: texels(64) }),
    )
  );

/** One triangle of the draw is magnified and the other minified, so no single filter serves both. */
const filterChanged = (changed: "MIN" | "MAG", kept: "MIN" | "MAG"): Way => (gl, on) => {
  texture(gl, () => {
    image(gl, 8, 8);
    parameter(gl, `GL_TEXTURE_${kept}_FILTER`, "GL_NEAREST");
    parameter(gl, `GL_TEXTURE_${changed}_FILTER`, on ? "GL_LINEAR" : "GL_NEAREST");
  });
  quad(gl, { atCorner: (s, t) => gl.glTexCoord2f(s, t > s ? 23 : t) });
};

const withQ =
  (coordinates: (s: number, t: number, on: boolean) => [number, number, number]): Way => (gl, on) => {
    texture(gl);
    quad(gl, {
      atCorner(across, up) {
        const [s, t, q] = coordinates(across, up, on);
        gl.glTexCoord4f(s, t, 0, q);
      },
    });
  };

/** The first rectangle is drawn with texels that are gone by the end of the frame. */
const outlived = (replace: Step): Way => (gl, on) => {
  texture(gl, () => image(gl, 8, 8, on ? RED : GREEN));
  quad(gl, { right: 0, repeats: 1 });
  replace(gl);
  quad(gl, { left: 0, repeats: 1 });
};

const copied = (copy: Step): Way => (gl, on) => {
  quad(gl, { color: on ? RED : GREEN });
  texture(gl, () => {
    image(gl, 16, 16);
    copy(gl);
  });
  clear(gl);
  texturedQuad(gl);
};

const bgraColors = (stride: number): Way => (gl, on) => {
  gl.glEnableClientState("GL_COLOR_ARRAY");
  const colors = gl.data({ u8: texels(3, on ? RED : GREEN) });
  gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", stride, colors);
  arrayTriangle(gl);
};

/** By capability. */
export const TEXTURE_PROBES = {
  "texgen": switchProbe(
    (["GL_OBJECT_LINEAR", "GL_EYE_LINEAR", "GL_SPHERE_MAP"] as const).map(generated),
    TEXTURING,
  ),
  "texture-matrix": switchProbe([
    transformed((gl) => gl.glTranslatef(0.5, 0.25, 0)),
    transformed((gl) => gl.glScalef(2, 2, 1)),
  ], TEXTURING),
  "projective-textures": {
    ...resultProbe([
      withQ((s, t, on) => [s, t, on ? 2 : 1]),
      transformed((gl) => gl.glLoadMatrixf([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2])),
    ], TEXTURING),
    // Dividing at the vertices alone gives these the same picture.
    harder: [withQ((s, t, on) => on && s ? [3, 3 * t, 3] : [s, t, 1])],
  },
  "texture-1d": switchProbe([(gl, on) => {
    if (on) {
      gl.glTexParameteri("GL_TEXTURE_1D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST");
      gl.glTexImage1D("GL_TEXTURE_1D", 0, "GL_RGBA", 8, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", texels(8));
      gl.glEnable("GL_TEXTURE_1D");
    }
    texturedQuad(gl);
  }], TEXTURING),
  "texture-borders": resultProbe([uploaded((gl, on) => {
    image(gl, 8, 8);
    parameter(gl, "GL_TEXTURE_WRAP_S", "GL_CLAMP");
    parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
    parameter(gl, "GL_TEXTURE_MAG_FILTER", "GL_LINEAR");
    gl.glTexParameterfv("GL_TEXTURE_2D", "GL_TEXTURE_BORDER_COLOR", on ? RED : GREEN);
  }, { repeats: 2 })], TEXTURING),
  "small-textures": resultProbe(
    [[4, 4], [1, 1], [8, 2]].map(([width, height]) =>
      uploaded((gl, on) => image(gl, width, height, on ? RED : GREEN))
    ),
    TEXTURING,
  ),
  "mipmaps": switchProbe([
    smallerLevels(32, 32, "GL_NEAREST_MIPMAP_NEAREST"),
    smallerLevels(16, 16, "GL_LINEAR_MIPMAP_LINEAR"),
    mipmapFilter((gl) => chain(gl, 32, 32, RED, "GL_NEAREST")),
    mipmapFilter((gl) => {
      image(gl, 32, 32);
      gl.glGenerateMipmap("GL_TEXTURE_2D");
    }),
  ], TEXTURING),
  "oblong-mipmaps": resultProbe([
    smallerLevels(32, 16, "GL_NEAREST_MIPMAP_NEAREST"),
    smallerLevels(16, 32, "GL_LINEAR_MIPMAP_NEAREST"),
  ], TEXTURING),
  "trilinear": resultProbe(
    // At these scales the level of detail lies between 0 and 1.
    [2, 2.5].map((repeats) =>
      uploaded((gl, on) => {
        parameter(gl, "GL_TEXTURE_MAG_FILTER", "GL_LINEAR");
        chain(gl, 32, 32, RED, on ? "GL_LINEAR_MIPMAP_LINEAR" : "GL_LINEAR_MIPMAP_NEAREST");
      }, { repeats })
    ),
    smallerLevels(32, 32, "GL_LINEAR_MIPMAP_NEAREST"),
  ),
  "separate-filters": resultProbe([filterChanged("MIN", "MAG"), filterChanged("MAG", "MIN")], TEXTURING),
  "texture-completeness": resultProbe([uploaded((gl, on) => {
    image(gl, 8, 8, RED);
    if (on) parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_NEAREST_MIPMAP_NEAREST");
  })], TEXTURING),
  "texture-env-decal": switchProbe([environment("GL_DECAL")], TEXTURING),
  "texture-env-blend": switchProbe([environment("GL_BLEND")], TEXTURING),
  "texture-history": resultProbe([
    outlived((gl) => image(gl, 8, 8, WHITE)),
    outlived((gl) =>
      gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 0, 0, 8, 8, "GL_RGBA", "GL_UNSIGNED_BYTE", texels(64))
    ),
  ], TEXTURING),
  "copy-texture": resultProbe([
    copied((gl) => gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 24, 24, 16, 16, 0)),
    copied((gl) => gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, 0, 0, 24, 24, 16, 16)),
  ], TEXTURING),
  "clamp-to-edge": switchProbe(
    (["GL_TEXTURE_WRAP_S", "GL_TEXTURE_WRAP_T"] as const).map((axis) =>
      uploaded((gl, on) => {
        image(gl, 8, 8);
        parameter(gl, axis, on ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT");
      }, { repeats: 2 })
    ),
    TEXTURING,
  ),
  "bgra-pixels": contentProbe([
    pixelsAs("GL_RGBA", "GL_BGRA", "GL_UNSIGNED_BYTE"),
    pixelsAs("GL_RGB", "GL_BGR", "GL_UNSIGNED_BYTE"),
    pixelsAs("GL_RGBA", "GL_BGRA", "GL_UNSIGNED_SHORT_4_4_4_4_REV"),
  ], TEXTURING),
  "bgra-colors": contentProbe([bgraColors(0), bgraColors(4)]),
  "packed-pixels": contentProbe([
    pixelsAs("GL_RGB", "GL_RGB", "GL_UNSIGNED_SHORT_5_6_5"),
    pixelsAs("GL_RGBA", "GL_RGBA", "GL_UNSIGNED_SHORT_4_4_4_4"),
    pixelsAs("GL_RGBA", "GL_BGRA", "GL_UNSIGNED_SHORT_1_5_5_5_REV"),
  ], heedsType("GL_UNSIGNED_SHORT_4_4_4_4")),
  "generate-mipmap": switchProbe([
    uploaded((gl, on) => {
      chain(gl, 32, 32, RED, "GL_LINEAR_MIPMAP_NEAREST");
      if (on) gl.glGenerateMipmap("GL_TEXTURE_2D");
    }, MINIFIED),
    uploaded((gl, on) => {
      image(gl, 32, 32);
      parameter(gl, "GL_TEXTURE_MIN_FILTER", "GL_LINEAR_MIPMAP_NEAREST");
      if (on) gl.glGenerateMipmap("GL_TEXTURE_2D");
    }, MINIFIED),
  ], TEXTURING),
  "compressed-textures": switchProbe([uploaded((gl, on) => {
    const internal = on ? "GL_COMPRESSED_RGB_ARB" : "GL_RGB";
    gl.glTexImage2D("GL_TEXTURE_2D", 0, internal, 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", texels(48));
  })], TEXTURING),
} satisfies Record<string, Probe>;
