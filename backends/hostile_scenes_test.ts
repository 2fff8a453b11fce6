import assert from "node:assert/strict";
import fc from "fast-check";
import { gx, pgl, pvr } from "../mod.ts";
import { CALLS, ENUMS, prototypeOf } from "./api/api.ts";
import { ENABLES } from "./gl/enables.ts";

// Set TRIPTYCH_RUNS and TRIPTYCH_SEED for a longer search.
const options = {
  numRuns: Number(Deno.env.get("TRIPTYCH_RUNS") ?? 150),
  seed: Number(Deno.env.get("TRIPTYCH_SEED") ?? 1),
};

const real = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -12, max: 12 }).map((n) => n / 8) },
  fc.constantFrom("NaN", "Infinity", "-Infinity", 3e38, -3e38, 1e9, -1e9, 1e-38, 1e-45, 65536),
);
const whole = fc.oneof(
  fc.integer({ min: -1, max: 9 }),
  fc.constantFrom(2 ** 31 - 1, -(2 ** 31), 65536, 4096),
);

/** A call with well-formed arguments of any value. `fixed` replaces the first ones. */
function callOf(name, ...fixed) {
  const argument = ({ type, passing }) => {
    if (type === "variable" || passing === "out" || (passing === "in" && type === "void")) {
      return type === "variable" && passing === "out" ? fc.constant(null) : fc.constant({ data: "memory" });
    }
    const scalar = type === "float" || type === "double"
      ? real
      : type === "enum" || type === "bitfield"
      ? fc.oneof(whole, fc.constantFrom(...ENUMS.keys()))
      : type === "string"
      ? fc.constantFrom("a", "b", null)
      : whole;
    return passing === "in" ? fc.array(scalar, { minLength: 16, maxLength: 16 }) : scalar;
  };
  const rest = prototypeOf(name).parameters.slice(fixed.length).map(argument);
  return fc.tuple(...fixed.map((value) => fc.constantFrom(...[value].flat())), ...rest).map((
    args,
  ) => [[name, ...args]]);
}

const vertex = fc.tuple(
  ...["glColor4f", "glNormal3f", "glTexCoord4f"].map((name) => callOf(name)),
  fc.oneof(callOf("glVertex3f"), callOf("glVertex4f")),
);
const primitive = fc.tuple(fc.nat(9), fc.array(vertex, { minLength: 1, maxLength: 5 }))
  .map(([mode, vertices]) => [["glBegin", mode], ...vertices.flat(2), ["glEnd"]]);

const stateChange = fc.oneof(
  { weight: 8, arbitrary: callOf("glEnable", [...ENABLES.keys()]) },
  {
    weight: 3,
    arbitrary: callOf("glEnable", [
      "GL_TEXTURE_2D",
      "GL_LIGHTING",
      "GL_LIGHT0",
      "GL_FOG",
      "GL_BLEND",
      "GL_DEPTH_TEST",
    ]),
  },
  callOf("glMatrixMode", ["GL_MODELVIEW", "GL_PROJECTION", "GL_TEXTURE"]),
  callOf("glLightfv", "GL_LIGHT0", [
    "GL_POSITION",
    "GL_DIFFUSE",
    "GL_LINEAR_ATTENUATION",
    "GL_SPOT_DIRECTION",
  ]),
  callOf("glFogfv", ["GL_FOG_DENSITY", "GL_FOG_START", "GL_FOG_END"]),
  callOf("glFogi", "GL_FOG_MODE", ["GL_LINEAR", "GL_EXP2"]),
  callOf("glPolygonMode", "GL_FRONT_AND_BACK", ["GL_LINE", "GL_POINT"]),
  callOf("glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", [
    "GL_NEAREST",
    "GL_LINEAR",
    "GL_LINEAR_MIPMAP_LINEAR",
  ]),
  callOf("glDrawPixels", 4, 4, "GL_RGBA", "GL_FLOAT"),
  callOf("glDrawArrays", [0, 3, 4, 5, 7]),
  ...[
    "glScalef",
    "glRotatef",
    "glFrustum",
    "glOrtho",
    "glMultMatrixf",
    "glViewport",
    "glScissor",
    "glPointSize",
    "glLineWidth",
    "glPixelZoom",
    "glRasterPos4f",
    "glBitmap",
    "glPolygonOffset",
  ].map((name) => callOf(name)),
);

const anyCall = fc.constantFrom(...Object.keys(CALLS)).chain((name) => callOf(name));

const SET_UP = [
  ...[8, 4, 2, 1].map((
    side,
    level,
  ) => ["glTexImage2D", "GL_TEXTURE_2D", level, "GL_RGBA", side, side, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", {
    data: "memory",
  }]),
  ...["GL_VERTEX_ARRAY", "GL_TEXTURE_COORD_ARRAY", "GL_COLOR_ARRAY"].map((
    array,
  ) => ["glEnableClientState", array]),
  ["glVertexPointer", 3, "GL_FLOAT", 32, { data: "memory", offset: 4 }],
  ["glTexCoordPointer", 2, "GL_FLOAT", 32, { data: "memory", offset: 16 }],
  ["glColorPointer", "GL_BGRA", "GL_UNSIGNED_BYTE", 32, { data: "memory", offset: 24 }],
];

function sceneOf(step) {
  return fc.tuple(
    fc.array(real, { minLength: 96, maxLength: 96 }),
    fc.array(step, { maxLength: 30, size: "max" }),
  )
    .map(([f32, steps]) => ({
      format: 1,
      size: [24, 16],
      data: { memory: { f32 } },
      calls: [...SET_UP, ...steps.flat()],
    }));
}

for (const backend of [gx, pvr, pgl]) {
  Deno.test(`${backend.name} draws a picture from NaN, infinite and huge values`, () => {
    fc.assert(
      fc.property(sceneOf(fc.oneof(primitive, stateChange, stateChange)), (scene) => {
        const { picture, diagnostics } = backend.play(scene);
        assert.equal(picture.pixels.length, 24 * 16 * 3);
        // The program's own NaN may reach the stream and be named there, but the stream's structure must hold.
        assert.deepEqual(
          diagnostics.filter(({ kind, message }) => kind === "stream" && !/NaN|Infinity/.test(message)),
          [],
        );
      }),
      options,
    );
  });

  Deno.test(`${backend.name} answers any calls with a picture or an InputError`, () => {
    fc.assert(
      fc.property(sceneOf(fc.oneof(primitive, anyCall, anyCall, anyCall)), (scene) => {
        try {
          return backend.play(scene).picture.pixels.length > 0;
        } catch (error) {
          if (error.name !== "InputError") throw error;
          return /^call \d+ /.test(error.message);
        }
      }),
      options,
    );
  });
}
