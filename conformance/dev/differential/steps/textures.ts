/** Steps that define textures and set how they apply. */
import { enums } from "../random.ts";
import { REAL, type Script, type Step } from "../script.ts";
import { primitive } from "./drawing.ts";
import { changeMatrix } from "./geometry.ts";
import { COLOR_FORMATS, frameCorner, image, readImage, stopTransfer, unpackPlainly } from "./pixels.ts";

/** Only the sizes that both keep in 8 bits or more. */
const INTERNAL_FORMATS =
  `ALPHA LUMINANCE LUMINANCE_ALPHA INTENSITY RGB RGB RGBA RGBA ALPHA8 LUMINANCE8 LUMINANCE16
  LUMINANCE8_ALPHA8 INTENSITY8 RGB8 RGB16 RGBA8 RGBA12`;
const MIN_FILTERS = `NEAREST LINEAR NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR
  LINEAR_MIPMAP_LINEAR`;

function pickDimensions(s: Script): number {
  return s.pick([1, 2, 2, 2]);
}

/** Odd names are one-dimensional. */
function bind(s: Script, dimensions: number): void {
  s.call("glBindTexture", `GL_TEXTURE_${dimensions}D`, s.pick([0, dimensions, dimensions + 2]));
}

function setParameters(s: Script, target: string): void {
  const set = (pname: string, names: string): void =>
    s.property("glTexParameter", [target, pname], [s.pickEnum(names)]);
  set("GL_TEXTURE_MIN_FILTER", MIN_FILTERS);
  set("GL_TEXTURE_MAG_FILTER", "NEAREST LINEAR");
  set(s.pickEnum("TEXTURE_WRAP_S TEXTURE_WRAP_T"), "REPEAT CLAMP CLAMP_TO_EDGE");
  s.colorProperty("glTexParameter", [target, "GL_TEXTURE_BORDER_COLOR"]);
}

function define(s: Script): void {
  const dimensions = pickDimensions(s), target = `GL_TEXTURE_${dimensions}D`;
  const base = s.integers(dimensions, 1, 4).map((power) => 2 ** power);
  const internal = s.chance(0.8) ? s.pickEnum(INTERNAL_FORMATS) : s.integer(1, 4);
  const pixels = image(s, `${COLOR_FORMATS} RGBA RGBA RGBA RGBA COLOR_INDEX`);
  s.pick([stopTransfer, unpackPlainly])(s);
  bind(s, dimensions);
  const levels = s.chance(0.85) ? Math.log2(Math.max(...base)) + 1 : 1;
  for (let level = 0; level < levels; level++) {
    const sides = base.map((side) => Math.max(side >> level, 1));
    s.call(`glTexImage${dimensions}D`, target, level, internal, ...sides, 0, ...pixels);
  }
  const offsets = base.map((side) => s.integer(0, side - 1));
  const sides = base.map((side, axis) => s.integer(1, side - offsets[axis]));
  if (s.chance(0.3)) s.call(`glTexSubImage${dimensions}D`, target, 0, ...offsets, ...sides, ...image(s));
  if (s.chance(0.3)) {
    readImage(
      s,
      s.pickEnum("RGBA RGB BGRA RED ALPHA"),
      (...args) => s.call("glGetTexImage", target, 0, ...args),
    );
  }
  // Under a transfer, Mesa copies other pixels of the frame than those asked for.
  stopTransfer(s);
  if (s.chance(0.15) && typeof internal === "string") {
    s.call(`glCopyTexImage${dimensions}D`, target, 0, internal, ...frameCorner(s), ...base, 0);
  }
  if (s.chance(0.15)) {
    s.call(`glCopyTexSubImage${dimensions}D`, target, 0, ...offsets, ...frameCorner(s), ...sides);
  }
  setParameters(s, target);
  // With both on and the 2D texture incomplete, Mesa uses the 1D one where OpenGL uses none.
  s.call("glDisable", `GL_TEXTURE_${3 - dimensions}D`);
  s.call("glEnable", target);
}

/** Mesa drops a border, so this one stays out of the filter's reach. */
function bordered(s: Script): void {
  const [target, side] = ["GL_TEXTURE_2D", s.pick([2, 4, 8]) + 2];
  s.call("glPushAttrib", "GL_TEXTURE_BIT");
  s.call("glBindTexture", target, 6);
  const pixels = image(s, "RGBA RGB LUMINANCE_ALPHA");
  stopTransfer(s);
  s.call("glPixelStorei", "GL_UNPACK_SWAP_BYTES", false);
  s.call("glTexImage2D", target, 0, s.pickEnum(INTERNAL_FORMATS), side, side, 1, ...pixels);
  const filter = s.pickEnum("NEAREST LINEAR");
  const wraps = filter === "GL_NEAREST" ? "REPEAT CLAMP CLAMP_TO_EDGE" : "REPEAT CLAMP_TO_EDGE";
  for (const pname of enums("TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER")) {
    s.call("glTexParameteri", target, pname, filter);
  }
  for (const pname of enums("TEXTURE_WRAP_S TEXTURE_WRAP_T")) {
    s.call("glTexParameteri", target, pname, s.pickEnum(wraps));
  }
  s.call("glEnable", target);
  primitive(s, "TRIANGLES TRIANGLE_STRIP");
  s.call("glPopAttrib");
}

function manage(s: Script): void {
  const name = s.integer(1, 4);
  s.call("glPrioritizeTextures", 1, [name], [s.real()]);
  s.ask("glIsTexture", name);
  if (s.chance()) return s.call("glDeleteTextures", 1, [name]);
  s.call("glGenTextures", 1, [100]);
  s.call("glBindTexture", "GL_TEXTURE_2D", 100);
  s.call("glAreTexturesResident", 1, [100], s.block("u8", [0]), s.probe("glAreTexturesResident", REAL));
  s.call("glDeleteTextures", 1, [100]);
}

function proxy(s: Script): void {
  const side = s.pick([8, 1 << 16]);
  s.call(
    "glTexImage2D",
    "GL_PROXY_TEXTURE_2D",
    0,
    "GL_RGBA8",
    side,
    4,
    0,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    null,
  );
  s.query("glGetTexLevelParameteriv", ["GL_PROXY_TEXTURE_2D", 0, "GL_TEXTURE_WIDTH"], REAL, 1);
}

export const TEXTURES: readonly Step[] = [
  define,
  define,
  define,
  (s) => s.pick([manage, proxy, bordered])(s),
  (s) => bind(s, pickDimensions(s)),
  (s) => setParameters(s, `GL_TEXTURE_${pickDimensions(s)}D`),
  (s) => {
    s.property("glTexEnv", ["GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE"], [
      s.pickEnum("MODULATE REPLACE DECAL BLEND"),
    ]);
    s.colorProperty("glTexEnv", ["GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR"]);
  },
];

function generate(s: Script): void {
  const coordinate = s.pick(["S", "S", "T", "T", "R", "Q"]);
  const mode = s.pickEnum(`OBJECT_LINEAR EYE_LINEAR ${coordinate > "R" ? "SPHERE_MAP" : ""}`);
  s.typed("glTexGen", s.pickType("i f d"), [`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE"], [mode]);
  for (const pname of ["GL_OBJECT_PLANE", "GL_EYE_PLANE"]) {
    // q stays well away from 0.
    const plane = coordinate === "Q" ? [...s.reals(3, -0.05, 0.05), 1] : s.reals(4, -1, 1);
    s.typed("glTexGen", s.pickType("f d"), [`GL_${coordinate}`, pname], plane);
  }
  s.toggle(`TEXTURE_GEN_${coordinate}`);
}

export const TEXTURE_COORDINATES: readonly Step[] = [generate, generate, (s) => {
  s.call("glMatrixMode", "GL_TEXTURE");
  changeMatrix(s);
  s.call("glMatrixMode", "GL_MODELVIEW");
}];
