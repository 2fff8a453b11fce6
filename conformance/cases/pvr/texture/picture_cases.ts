/** Textures that the PVR cannot take as they are, and textures that change before the frame is drawn. */
import {
  alphaTexelStep,
  type Box,
  frameStep,
  inBox,
  opaqueTexelStep,
  pictureIs,
  roundings,
  sampleOffset,
} from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { canvas, type Draw, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, BLACK, mix, nthColor, type Rgba } from "../../support/colors.ts";
import { type Image, noise, solid } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import {
  type Extent,
  fillTextured,
  mapped,
  newTexture,
  sampler,
  setFilters,
  TEXTURED,
  upload,
  useTexture,
  type Wrap,
} from "../../support/textures.ts";

const PICTURES = { clauses: ["gldc/driver/texture-pictures"] };
const EXTENT: Extent = [-0.7, -0.4, 1.8, 1.6];

const wrapping = (wrapS: Wrap, wrapT: Wrap): Draw => (gl) => {
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", wrapS);
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", wrapT);
};

const small = table("pvr/texture/small", { ...PICTURES, needs: ["small-textures", "clamp-to-edge"] }, [
  { id: "4x2-repeated-in-s", width: 4, height: 2, wrapS: "GL_REPEAT", wrapT: "GL_CLAMP_TO_EDGE" },
  { id: "2x4-repeated-in-t", width: 2, height: 4, wrapS: "GL_CLAMP_TO_EDGE", wrapT: "GL_REPEAT" },
  { id: "8x1", width: 8, height: 1, wrapS: "GL_REPEAT", wrapT: "GL_REPEAT" },
], ({ width, height, wrapS, wrapT }) => ({
  scene: canvas((gl) => {
    useTexture(gl, noise(width, height));
    setFilters(gl, "GL_LINEAR");
    // A draw under the first wrap modes, whose copy of the texture must not serve the second.
    fillTextured(gl, WHOLE);
    wrapping(wrapS, wrapT)(gl);
    fillTextured(gl, WHOLE, EXTENT);
  }),
  expect: [pictureIs(
    "it filters and wraps as a texture of its own size",
    mapped(WHOLE, sampler(noise(width, height), { filter: "GL_LINEAR", wrapS, wrapT }), EXTENT),
    { tolerance: [...TEXTURED, roundings(2, "filtering"), sampleOffset(width / 16)] },
  )],
}));

function chain(width: number, height: number): Image[] {
  const length = Math.log2(Math.max(width, height)) + 1;
  return Array.from(
    { length },
    (_, level) => noise(Math.max(width >> level, 1), Math.max(height >> level, 1), level),
  );
}

/** Side by side, so that level n is drawn texel for pixel. */
const levelBox = (level: number): Box => [0, 4 * level, 32, 4];
const levelExtent = (
  level: number,
  { width, height }: Image,
): Extent => [0, 0, 32 * 2 ** level / width, 4 * 2 ** level / height];

const mipmaps = table("pvr/texture/mipmaps/drawn", { ...PICTURES, needs: ["mipmaps"] }, [
  { id: "wide", width: 32, height: 8, needs: ["oblong-mipmaps"] },
  { id: "tall", width: 8, height: 16, needs: ["oblong-mipmaps"] },
  { id: "small", width: 4, height: 4, needs: ["small-textures"] },
], ({ width, height }) => {
  const levels = chain(width, height);
  return {
    scene: canvas((gl) => {
      newTexture(gl);
      levels.forEach((image, level) => upload(gl, image, "GL_RGB", level));
      fillTextured(gl, WHOLE);
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      for (let level = 0; level < 8; level++) {
        fillTextured(gl, levelBox(level), levelExtent(level, levels[0]));
      }
    }),
    expect: [pictureIs("each row of the picture shows the next level, and the last level stays", (x, y) => {
      const { width, height, at } = levels[Math.min(y >> 2, levels.length - 1)];
      return at(x % width, y % 4 % height);
    }, { tolerance: TEXTURED })],
  };
});

/** One console rounds the level of detail down, so a driver needs a bias to round it as OpenGL does. */
const rounded = table(
  "pvr/texture/mipmaps/nearest-level",
  { ...PICTURES, needs: ["mipmaps"], level: "advisory" },
  [0.75, 1.75, 2.75].map((detail) => ({ id: String(detail), detail })),
  ({ detail }) => ({
    scene: canvas((gl) => {
      newTexture(gl);
      for (const level of range(6)) {
        upload(gl, solid(32 >> level, 32 >> level, nthColor(level)), "GL_RGB", level);
      }
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      fillTextured(gl, WHOLE, [0, 0, 2 ** detail, 0]);
    }),
    expect: [
      pictureIs("the nearer of the two levels shows", nthColor(Math.ceil(detail)), { tolerance: TEXTURED }),
    ],
  }),
);

const generated = table("pvr/texture/mipmaps/drawn", {
  clauses: ["gldc/driver/generate-mipmap"],
  needs: ["generate-mipmap", "oblong-mipmaps"],
}, [
  { id: "generated-wide", width: 32, height: 8 },
  { id: "generated-tall", width: 8, height: 32 },
], ({ width, height }) => {
  const image: Image = { width, height, at: (x, y) => nthColor(width > height ? x >> 3 : y >> 3) };
  return {
    scene: canvas((gl) => {
      useTexture(gl, image);
      gl.glGenerateMipmapEXT("GL_TEXTURE_2D");
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      fillTextured(gl, WHOLE, [0, 0, 512 / width, 512 / height]);
    }),
    expect: [pictureIs("the level of two texels has the mean of each half", (x, y) => {
      const half = (width > height ? x : y) % 2;
      return mix(nthColor(2 * half), nthColor(2 * half + 1), 0.5);
    }, { tolerance: [...TEXTURED, roundings(1, "averaging")] })],
  };
});

const CHECKS: Record<string, [Rgba, Rgba]> = {
  "red": [[1, 0, 0, 1], BLACK],
  "green": [[0, 1, 0, 1], BLACK],
  "blue": [[0, 0, 1, 1], BLACK],
  "mixed": [[1, 0, 0.4, 1], [0.2, 1, 1, 1]],
};

/** One channel at a time too, so that a case names the channel whose mask or shift is wrong. */
const averaged = table(
  "pvr/texture/mipmaps/averaged",
  {
    clauses: ["gldc/driver/generate-mipmap"],
    needs: ["generate-mipmap"],
  },
  (["GL_RGB", "GL_RGBA"] as const).flatMap((format) =>
    Object.entries(CHECKS).map(([name, colors]) => ({ id: slug(name, format), colors, format }))
  ),
  ({ colors, format }) => ({
    scene: canvas((gl) => {
      useTexture(gl, { width: 16, height: 16, at: (x, y) => colors[(x + y) % 2] }, format);
      gl.glGenerateMipmapEXT("GL_TEXTURE_2D");
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      fillTextured(gl, WHOLE, [0, 0, 4, 4]);
    }),
    expect: [
      pictureIs(
        "level 1 of a chequered image has the mean of its two colours",
        mix(colors[0], colors[1], 0.5),
        {
          tolerance: [frameStep, format === "GL_RGB" ? opaqueTexelStep : alphaTexelStep],
        },
      ),
    ],
  }),
);

const LEFT: Box = [0, 0, 16, 32], RIGHT: Box = [16, 0, 16, 32];
const FIRST = noise(8, 8), SECOND = noise(16, 8, 3);

const changes = table(
  "pvr/texture/after-a-draw",
  { ...PICTURES, needs: ["texture-history"] },
  [
    { id: "redefined", change: (gl) => upload(gl, SECOND), cleared: false },
    {
      id: "deleted",
      change(gl) {
        gl.glDeleteTextures(1, [1]);
        useTexture(gl, SECOND, "GL_RGB", 2);
      },
      cleared: false,
    },
    {
      id: "kept-over-a-clear",
      change(gl) {
        useTexture(gl, SECOND, "GL_RGB", 2);
        fillTextured(gl, RIGHT);
        gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
      },
      cleared: true,
    },
  ] satisfies { id: string; change: Draw; cleared: boolean }[],
  ({ change, cleared }) => ({
    scene: canvas((gl) => {
      useTexture(gl, FIRST);
      fillTextured(gl, LEFT);
      change(gl);
      fillTextured(gl, RIGHT);
    }),
    expect: [pictureIs("each draw shows the texture that it had", (x, y) => {
      if (inBox(RIGHT, x, y)) return mapped(RIGHT, sampler(SECOND))(x, y);
      return cleared ? BACKGROUND : mapped(LEFT, sampler(FIRST))(x, y);
    }, { tolerance: TEXTURED })],
  }),
);

export default [...small, ...mipmaps, ...rounded, ...generated, ...averaged, ...changes];
