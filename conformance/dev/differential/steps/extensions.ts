/** Steps for the features past OpenGL 1.1. */
import { enums } from "../random.ts";
import { type Script, SIDE, type Step } from "../script.ts";
import { normal, position } from "./drawing.ts";

const UNITS = [0, 1, 2];
const TRIANGLES = "TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN";

/** Runs `body` with a unit active, and goes back to the first, which the other steps expect. */
function onUnit(s: Script, body: (unit: number) => void): void {
  const unit = s.pick(UNITS);
  s.call("glActiveTexture", `GL_TEXTURE${unit}`);
  body(unit);
  s.call("glActiveTexture", "GL_TEXTURE0");
}

/** Linear filters and a small range of values keep a sample that is a little off from showing. */
function defineTexture(s: Script): void {
  onUnit(s, (unit) => {
    const [width, height] = s.chance() ? [s.pick([4, 8]), s.pick([2, 8])] : s.integers(2, 3, 7);
    const internal = s.pickEnum("RGBA RGBA RGB LUMINANCE_ALPHA ALPHA INTENSITY");
    const texels = s.block("u8", s.integers(4 * width * height, 90, 230));
    s.call("glBindTexture", "GL_TEXTURE_2D", unit + 1);
    s.call(
      "glTexImage2D",
      "GL_TEXTURE_2D",
      0,
      internal,
      width,
      height,
      0,
      "GL_RGBA",
      "GL_UNSIGNED_BYTE",
      texels,
    );
    s.call("glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
    for (const axis of enums("TEXTURE_WRAP_S TEXTURE_WRAP_T")) {
      s.call(
        "glTexParameteri",
        "GL_TEXTURE_2D",
        axis,
        s.pickEnum("REPEAT MIRRORED_REPEAT CLAMP_TO_EDGE CLAMP_TO_BORDER"),
      );
    }
    s.call("glTexParameterfv", "GL_TEXTURE_2D", "GL_TEXTURE_BORDER_COLOR", s.reals(4, 0.3, 0.9));
    s.call("glEnable", "GL_TEXTURE_2D");
    if (s.chance()) unitMatrix(s);
  });
}

function environment(s: Script): void {
  onUnit(s, () => {
    const set = (pname: string, names: string): void =>
      s.call("glTexEnvi", "GL_TEXTURE_ENV", pname, s.pickEnum(names));
    set("GL_TEXTURE_ENV_MODE", "COMBINE COMBINE COMBINE ADD MODULATE REPLACE BLEND");
    s.call("glTexEnvfv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", s.reals(4));
    for (const part of ["RGB", "ALPHA"]) {
      set(`GL_COMBINE_${part}`, "REPLACE MODULATE ADD ADD_SIGNED INTERPOLATE SUBTRACT");
      for (const n of [0, 1, 2]) {
        set(`GL_SRC${n}_${part}`, "TEXTURE TEXTURE PREVIOUS CONSTANT PRIMARY_COLOR");
        set(
          `GL_OPERAND${n}_${part}`,
          `SRC_ALPHA ONE_MINUS_SRC_ALPHA ${part === "RGB" ? "SRC_COLOR ONE_MINUS_SRC_COLOR" : ""}`,
        );
      }
    }
    s.call("glTexEnvf", "GL_TEXTURE_ENV", "GL_RGB_SCALE", s.pick([1, 1, 2]));
  });
}

/** Mesa's picture can change with the matrix of a unit that is off, so only a unit that is on gets one. */
function unitMatrix(s: Script): void {
  s.call("glMatrixMode", "GL_TEXTURE");
  s.call("glLoadTransposeMatrixf", [
    ...s.reals(2, -1, 1),
    0,
    s.real(),
    ...s.reals(2, -1, 1),
    0,
    s.real(),
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
  ]);
  s.call("glMatrixMode", "GL_MODELVIEW");
}

function blending(s: Script): void {
  const factor = (): string =>
    s.pickEnum(
      "ONE SRC_ALPHA ONE_MINUS_SRC_ALPHA SRC_COLOR ONE_MINUS_DST_COLOR DST_ALPHA CONSTANT_COLOR ONE_MINUS_CONSTANT_ALPHA",
    );
  const equation = (): string => s.pickEnum("FUNC_ADD FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX");
  s.call("glBlendFuncSeparate", factor(), factor(), factor(), factor());
  s.call("glBlendEquationSeparate", equation(), equation());
  s.call("glBlendColor", ...s.reals(4));
  s.toggle("BLEND");
}

function colorSum(s: Script): void {
  s.toggle("COLOR_SUM RESCALE_NORMAL");
  s.call(
    "glLightModeli",
    "GL_LIGHT_MODEL_COLOR_CONTROL",
    s.pickEnum("SEPARATE_SPECULAR_COLOR SEPARATE_SPECULAR_COLOR SINGLE_COLOR"),
  );
  s.call("glShadeModel", s.pickEnum("SMOOTH SMOOTH FLAT"));
}

const coordinates = (s: Script): number[] => s.reals(2, -0.4, 1.4);

function immediate(s: Script): void {
  s.call("glBegin", s.pickEnum(TRIANGLES));
  for (let n = s.integer(3, 6); n > 0; n--) {
    s.call("glColor4f", ...s.reals(4));
    s.call("glSecondaryColor3f", ...s.reals(3, 0, 0.5));
    s.call("glNormal3f", ...normal(s));
    for (const unit of UNITS) s.call("glMultiTexCoord2f", `GL_TEXTURE${unit}`, ...coordinates(s));
    s.call("glVertex3f", ...position(s));
  }
  s.call("glEnd");
}

/** Every attribute comes from one buffer, so no current value is left that a draw from arrays might have changed. */
function fromBuffers(s: Script): void {
  const vertex = (): number[] => [
    ...position(s),
    ...normal(s),
    ...s.reals(4),
    ...s.reals(3, 0, 0.5),
    ...UNITS.flatMap(() => coordinates(s)),
  ];
  const floats = Array.from({ length: 6 }, vertex).flat(), stride = 4 * floats.length / 6;
  s.call("glPushClientAttrib", "GL_CLIENT_VERTEX_ARRAY_BIT");
  s.call("glBindBuffer", "GL_ARRAY_BUFFER", 1);
  s.call("glBufferData", "GL_ARRAY_BUFFER", 4 * floats.length, s.block("f32", floats), "GL_STREAM_DRAW");
  s.call("glBindBuffer", "GL_ELEMENT_ARRAY_BUFFER", 2);
  s.call("glBufferData", "GL_ELEMENT_ARRAY_BUFFER", 8, s.block("u8", s.integers(8, 0, 5)), "GL_STREAM_DRAW");
  for (const array of enums("VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY SECONDARY_COLOR_ARRAY")) {
    s.call("glEnableClientState", array);
  }
  s.call("glVertexPointer", 3, "GL_FLOAT", stride, 0);
  s.call("glNormalPointer", "GL_FLOAT", stride, 12);
  s.call("glColorPointer", 4, "GL_FLOAT", stride, 24);
  s.call("glSecondaryColorPointer", 3, "GL_FLOAT", stride, 40);
  for (const unit of UNITS) {
    s.call("glClientActiveTexture", `GL_TEXTURE${unit}`);
    s.call("glEnableClientState", "GL_TEXTURE_COORD_ARRAY");
    s.call("glTexCoordPointer", 2, "GL_FLOAT", stride, 52 + 8 * unit);
  }
  s.call("glDrawRangeElements", "GL_TRIANGLES", 0, 5, 6, "GL_UNSIGNED_BYTE", s.integer(0, 2));
  s.call("glPopClientAttrib");
}

/** Draws into a texture that no unit samples, and compares what it then holds. */
function offscreen(s: Script): void {
  s.call("glPushAttrib", "GL_TEXTURE_BIT");
  s.call("glBindTexture", "GL_TEXTURE_2D", 9);
  s.call(
    "glTexImage2D",
    "GL_TEXTURE_2D",
    0,
    s.pickEnum("RGBA8 RGB8"),
    SIDE,
    SIDE,
    0,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    null,
  );
  s.call("glPopAttrib");
  s.call("glBindFramebuffer", "GL_FRAMEBUFFER", 1);
  s.call("glFramebufferTexture2D", "GL_FRAMEBUFFER", "GL_COLOR_ATTACHMENT0", "GL_TEXTURE_2D", 9, 0);
  s.call("glClear", "GL_COLOR_BUFFER_BIT");
  immediate(s);
  s.query(
    "glReadPixels",
    [0, 0, SIDE, SIDE, "GL_RGBA", "GL_UNSIGNED_BYTE"],
    { absolute: 8, outliers: 0.005 },
    4 * SIDE ** 2,
  );
  s.call("glBindFramebuffer", "GL_FRAMEBUFFER", 0);
}

export const EXTENDED_DRAWING: readonly Step[] = [immediate, immediate, fromBuffers, offscreen];
export const TEXTURE_UNITS: readonly Step[] = [
  defineTexture,
  defineTexture,
  environment,
  environment,
];
export const LATER_COLORS: readonly Step[] = [blending, colorSum];
