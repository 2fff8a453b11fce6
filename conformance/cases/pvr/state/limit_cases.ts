/** What the PVR cannot do: the reference driver says so, and draws the nearest thing that it can. */
import {
  type Box,
  diagnosed,
  type Formula,
  inBox,
  notDiagnosed,
  pictureIs,
  roundings,
} from "../../../expect/mod.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha, canvas, corners, type Draw, fillWith, toClip, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, RED, SKY, WHITE, withAlpha } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { noise, solid } from "../../support/images.ts";
import {
  cornerCoordinates,
  type Extent,
  fillTextured,
  mapped,
  sampler,
  setFilters,
  TEXTURED,
  useTexture,
} from "../../support/textures.ts";
import { headerIs } from "../support/sent.ts";

const OPTIONS = { clauses: ["gldc/driver/limits"], level: "documented", needs: ["limit-reports"] } as const;

const LEFT: Box = [0, 0, 16, 32], RIGHT: Box = [16, 0, 16, 32];
const FAINT = withAlpha(RED, 0.4);

const alphaTest = (func: "GL_GREATER" | "GL_LESS", reference: number): Draw => (gl) => {
  gl.glEnable("GL_ALPHA_TEST");
  gl.glAlphaFunc(func, reference);
};

interface Limit extends Row {
  draw: Draw;
  says: RegExp;
  shows: Formula;
}

const LIMITS: Limit[] = [
  {
    id: "alpha-test-while-blending",
    draw(gl) {
      alphaTest("GL_GREATER", 0.5)(gl);
      blendByAlpha(gl);
      fillWith(gl, FAINT, WHOLE);
    },
    says: /cannot test alpha while it blends/,
    shows: () => over(FAINT, BACKGROUND),
  },
  {
    id: "alpha-test-function",
    draw(gl) {
      alphaTest("GL_LESS", 0.2)(gl);
      fillWith(gl, FAINT, WHOLE);
    },
    says: /alpha-test-functions/,
    shows: () => RED,
  },
  {
    id: "second-alpha-reference",
    draw(gl) {
      alphaTest("GL_GREATER", 0.2)(gl);
      fillWith(gl, FAINT, LEFT);
      alphaTest("GL_GREATER", 0.8)(gl);
      fillWith(gl, withAlpha(GREEN, 0.4), RIGHT);
    },
    says: /alpha-test-functions/,
    shows: (x, y) => inBox(LEFT, x, y) ? RED : GREEN,
  },
  {
    id: "alpha-tested-depth-function",
    draw(gl) {
      alphaTest("GL_GREATER", 0.2)(gl);
      gl.glEnable("GL_DEPTH_TEST");
      gl.glDepthFunc("GL_GREATER");
      fillWith(gl, FAINT, WHOLE);
    },
    says: /as GL_LEQUAL does/,
    shows: () => RED,
  },
  {
    id: "alpha-tested-over-blended",
    draw(gl) {
      blendByAlpha(gl);
      fillWith(gl, FAINT, WHOLE);
      gl.glDisable("GL_BLEND");
      alphaTest("GL_GREATER", 0.2)(gl);
      fillWith(gl, GREEN, WHOLE);
    },
    says: /draw-order/,
    shows: () => over(FAINT, GREEN),
  },
  {
    id: "alpha-tested-behind-one-that-wrote-no-depth",
    draw(gl) {
      alphaTest("GL_GREATER", 0.2)(gl);
      fillWith(gl, RED, LEFT);
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, GREEN, WHOLE);
    },
    says: /writes the depth of every alpha-tested draw/,
    shows: (x, y) => inBox(LEFT, x, y) ? RED : GREEN,
  },
  {
    id: "second-vertex-fog-colour",
    draw(gl) {
      gl.glEnable("GL_FOG");
      gl.glFogf("GL_FOG_DENSITY", 100);
      gl.glFogfv("GL_FOG_COLOR", SKY);
      fillWith(gl, RED, LEFT, -0.5);
      gl.glFogfv("GL_FOG_COLOR", AMBER);
      fillWith(gl, RED, RIGHT, -0.5);
    },
    says: /one vertex-fog colour/,
    shows: () => SKY,
  },
  {
    id: "reading-depth",
    draw: (gl) => gl.glReadPixels(0, 0, 1, 1, "GL_DEPTH_COMPONENT", "GL_FLOAT", record("depth", 4)),
    says: /keeps depth on the chip/,
    shows: () => BACKGROUND,
  },
  {
    id: "clearing-some-channels",
    draw(gl) {
      gl.glColorMask(true, false, true, true);
      gl.glClearColor(...AMBER);
      gl.glClear("GL_COLOR_BUFFER_BIT");
    },
    says: /channel-mask/,
    shows: () => AMBER,
  },
  {
    id: "clearing-no-buffer",
    draw(gl) {
      gl.glDrawBuffer("GL_NONE");
      gl.glClearColor(...AMBER);
      gl.glClear("GL_COLOR_BUFFER_BIT");
    },
    says: /draw-buffer/,
    shows: () => BACKGROUND,
  },
  {
    id: "full-vram",
    // An oblong's mipmaps are stored as a square's, so a thin chain takes 2.7 MiB, and a third does not fit.
    draw(gl) {
      for (const [n, box] of [RIGHT, LEFT, RIGHT].entries()) {
        useTexture(gl, solid(1024, 1, GREEN), "GL_RGB", n + 1);
        gl.glGenerateMipmapEXT("GL_TEXTURE_2D");
        setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
        fillTextured(gl, box);
      }
    },
    says: /8 MiB of VRAM/,
    shows: (x, y) => inBox(LEFT, x, y) ? GREEN : WHITE,
  },
];

const limits = table("pvr/state/limit", OPTIONS, LIMITS, ({ draw, says, shows }) => ({
  scene: canvas(draw),
  expect: [
    diagnosed("the driver names the limit", "unsupported", says),
    pictureIs("the rest goes ahead", shows, { tolerance: [...BLENDED, ...TEXTURED.slice(1)] }),
  ],
}));

const IMAGE = noise(16, 8);

/** Texels to a pixel, along s and t. Neither filter's samples lie on a texel's centre or its edge. */
const SCALES = { "magnified": [0.5, 0.5], "minified-along-s": [2.5, 0.5], "minified-along-t": [0.5, 1.5] };

const filters = table(
  "pvr/state/limit/filter",
  OPTIONS,
  Object.entries(SCALES).flatMap(([name, scale]) =>
    ([["GL_LINEAR", "GL_NEAREST"], ["GL_NEAREST", "GL_LINEAR"]] as const).map(([min, mag]) => {
      const filter = name === "magnified" ? mag : min;
      return { id: `${name}-${filter === "GL_LINEAR" ? "linear" : "nearest"}`, scale, min, mag, filter };
    })
  ),
  ({ scale: [s, t], min, mag, filter }) => {
    const extent: Extent = [0, 0, 32 * s / IMAGE.width, 32 * t / IMAGE.height];
    return {
      scene: canvas((gl) => {
        useTexture(gl, IMAGE);
        setFilters(gl, min, mag);
        fillTextured(gl, WHOLE, extent);
      }),
      expect: [
        diagnosed("the driver names the limit", "unsupported", /separate-filters/),
        pictureIs(
          "a draw of one scale gets the filter for that scale",
          mapped(WHOLE, sampler(IMAGE, { filter }), extent),
          {
            tolerance: [...TEXTURED, roundings(3, "filtering")],
          },
        ),
      ],
    };
  },
);

/** A triangle with no edge along an axis, whose texture is turned against it, and its texels to a pixel along x and y. */
function skewed(gl: SceneBuilder, side: number, [alongX, alongY]: readonly number[]): void {
  const points = [[0.1, 0.2], [0.9, 0.05], [0.6, 0.95]].map(([x, y]) => [3 + side * x, 1 + side * y]);
  const coordinates = points.map((
    [x, y],
  ) => [0.6 * alongX * x - 0.8 * alongY * y, 0.8 * alongX * x + 0.6 * alongY * y]);
  points.forEach((point, n) => {
    gl.glTexCoord2f(coordinates[n][0] / IMAGE.width, coordinates[n][1] / IMAGE.height);
    gl.glVertex3f(...toClip(point));
  });
}

const MINIFIED = [3, 3], MAGNIFIED = [0.2, 0.2];

const votes = table(
  "pvr/state/limit/filter",
  OPTIONS,
  [
    { id: "just-magnified", triangles: [[28, [0.95, 0.95]]], minified: false },
    { id: "just-minified-along-x", triangles: [[28, [1.05, 0.5]]], minified: true },
    { id: "just-minified-along-y", triangles: [[28, [0.5, 1.05]]], minified: true },
    { id: "mostly-minified", triangles: [[9, MAGNIFIED], [15, MINIFIED], [9, MAGNIFIED]], minified: true },
    { id: "mostly-magnified", triangles: [[9, MINIFIED], [15, MAGNIFIED], [9, MINIFIED]], minified: false },
  ] as const,
  ({ triangles, minified }) => ({
    scene: canvas((gl) => {
      useTexture(gl, IMAGE);
      setFilters(gl, "GL_LINEAR", "GL_NEAREST");
      gl.glBegin("GL_TRIANGLES");
      for (const [side, scale] of triangles) skewed(gl, side, scale);
      gl.glEnd();
    }),
    expect: [
      diagnosed("the driver names the limit", "unsupported", /separate-filters/),
      headerIs("the header has the filter that most pixels would get", { filter: Number(minified) }),
    ],
  }),
);

const borders = table("pvr/state/limit/border", OPTIONS, [
  { id: "clamped-in-s", wrap: "GL_TEXTURE_WRAP_S", mode: "GL_CLAMP", filter: "GL_LINEAR", noted: true },
  { id: "clamped-in-t", wrap: "GL_TEXTURE_WRAP_T", mode: "GL_CLAMP", filter: "GL_LINEAR", noted: true },
  {
    id: "clamped-to-the-edge",
    wrap: "GL_TEXTURE_WRAP_S",
    mode: "GL_CLAMP_TO_EDGE",
    filter: "GL_LINEAR",
    noted: false,
  },
  { id: "nearest", wrap: "GL_TEXTURE_WRAP_S", mode: "GL_CLAMP", filter: "GL_NEAREST", noted: false },
], ({ wrap, mode, filter, noted }) => ({
  scene: canvas((gl) => {
    useTexture(gl, solid(8, 8, GREEN));
    setFilters(gl, filter);
    gl.glTexParameteri("GL_TEXTURE_2D", wrap, mode);
    fillTextured(gl, WHOLE, [-1, -1, 2, 2]);
  }),
  expect: [
    noted
      ? diagnosed("the driver names the limit", "note", /no border colour/)
      : notDiagnosed("OpenGL would show no border either", "note"),
    pictureIs("the edge texels go on", GREEN, { tolerance: TEXTURED }),
  ],
}));

const PROJECTIVE = cornerCoordinates().map(([s, t]) => [2 * s, 4 * t, 0, 2]);

const divided = table("pvr/state/limit/q", OPTIONS, [
  { id: "from-an-array", array: true, shows: mapped(WHOLE, sampler(IMAGE), [0, 0, 1, 2]) },
  { id: "from-the-current-value", array: false, shows: () => IMAGE.at(2, 5) },
], ({ array, shows }) => ({
  scene: canvas((gl) => {
    useTexture(gl, IMAGE);
    gl.glTexCoord4f(2 * 2.5 / IMAGE.width, 2 * 5.5 / IMAGE.height, 0, 2);
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    if (array) gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
    gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: corners(WHOLE).flatMap(toClip) }));
    gl.glTexCoordPointer(4, "GL_FLOAT", 0, gl.data({ f32: PROJECTIVE.flat() }));
    gl.glDrawElements("GL_TRIANGLE_STRIP", 4, "GL_UNSIGNED_BYTE", gl.data({ u8: [0, 1, 3, 2] }));
  }),
  expect: [
    diagnosed("the driver names the limit", "unsupported", /projective-textures/),
    pictureIs("each vertex's coordinates are divided by q", shows, { tolerance: TEXTURED }),
  ],
}));

export default [...limits, ...filters, ...votes, ...borders, ...divided];
