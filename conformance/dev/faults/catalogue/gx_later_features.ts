/** Faults in what the GX driver draws past OpenGL 1.1. */
import { type Fault, fault } from "./fault.ts";

const TEV = "gx/driver/state/tev.ts";
const COMBINE = "gx/driver/state/combine.ts";
const TEXGEN = "gx/driver/state/texgen.ts";
const STORE = "gx/driver/texture/store.ts";
const OFFSCREEN = "gx/driver/offscreen.ts";
const CONSOLE = "gx/console.ts";

export const GX_LATER_FAULTS: readonly Fault[] = [
  fault("gx/units/one-coordinate", "Every unit samples at the first unit's coordinates", [
    TEV,
    "GX.TEXCOORD0 + slot",
    "GX.TEXCOORD0",
  ]),
  fault("gx/units/one-constant", "The units share one environment colour", [
    TEV,
    "GX.KCOLOR0 + slot",
    "GX.KCOLOR0",
  ], [TEV, "GX.TEV_KCSEL_K0) + slot", "GX.TEV_KCSEL_K0)"]),
  fault("gx/units/matrices-overlap", "The texture matrices lie one row apart, not three", [
    TEXGEN,
    "3 * slot",
    "slot",
  ]),
  fault(
    "gx/units/gap-shifts-the-matrix",
    "After a disabled unit, a unit takes the matrix of the one before",
    [TEXGEN, "MATRIX_NAMES[number]", "MATRIX_NAMES[slot]"],
  ),
  fault("gx/units/tangents-exchanged", "With geometry on the CPU, two units' coordinates are exchanged", [
    TEXGEN,
    "GX.TG_BINRM, GX.TG_TANGENT",
    "GX.TG_TANGENT, GX.TG_BINRM",
  ]),
  fault("gx/units/add-sums-alpha", "GL_ADD sums alpha for every format", [
    TEV,
    "mode === GL.ADD && baseFormat === GL.INTENSITY",
    "mode === GL.ADD",
  ]),
  fault(
    "gx/combine/lit-primary-is-one-channel",
    "Under lighting, the primary colour is the diffuse light alone",
    [TEV, "{ ...RASTER, color: GX.CC_C0 }", "RASTER"],
  ),
  fault("gx/combine/no-one-for-alpha", "One minus an alpha is taken from 0", [
    TEV,
    "[0, 0, 0, 255]",
    "[0, 0, 0, 0]",
  ]),
  fault("gx/combine/constant-alpha-as-color", "The constant's colour is read in the place of its alpha", [
    TEV,
    "konstIsAlpha ?",
    "false ?",
  ]),
  fault("gx/combine/third-complement-ignored", "GL_INTERPOLATE ignores a complement of its weight", [
    COMBINE,
    "args[2].isComplement ?",
    "false ?",
  ]),
  fault("gx/combine/signed-bias", "GL_ADD_SIGNED adds a half", [COMBINE, "GX.TB_SUBHALF", "GX.TB_ADDHALF"]),
  fault("gx/texture/mirror-repeats", "Mirrored repeat is plain repeat", [STORE, "GX.MIRROR", "GX.REPEAT"]),
  fault("gx/texture/old-limit", "Textures past OpenGX's old limit of 192 are not drawn", [
    "gx/driver/texture/units.ts",
    "units.push({ number, texture });",
    "if (texture.name < 192) units.push({ number, texture });",
  ]),
  fault("gx/sprites/no-offset", "A sprite shows one texel", [
    "gx/driver/state/fragments.ts",
    "GX.TO_ONE",
    "GX.TO_ZERO",
  ]),
  fault("gx/sprites/start-at-the-vertex", "A sprite's coordinates start from the vertex's", [
    TEXGEN,
    "isSprite ? TO_ORIGIN",
    "false ? TO_ORIGIN",
  ]),
  fault("gx/framebuffer/upside-down", "What is drawn into a texture is upside down", [
    OFFSCREEN,
    "4 * row * target.width",
    "4 * (height - 1 - row) * target.width",
  ]),
  fault("gx/framebuffer/window-lost", "The window is not restored", [
    OFFSCREEN,
    "this.#paint(gl, this.#savedWindow!, this.#coveredPart(target));",
    "",
  ]),
  fault("gx/framebuffer/starts-as-the-window", "A target does not start with its own texels", [
    OFFSCREEN,
    "if (target.color) {",
    "if (false) {",
  ]),
  fault("gx/framebuffer/no-alpha", "A target keeps no alpha", [
    "gx/driver/frame.ts",
    "renderTarget.color?.baseFormat === GL.RGBA",
    "false",
  ]),
  fault("gx/framebuffer/uses-the-windows-depth", "A target tests and writes the window's depths", [
    "gx/driver/frame.ts",
    "hasDepth: false",
    "hasDepth: true",
  ]),
  fault("gx/frames/textures-lost", "A swap loses the texels in RAM", [
    CONSOLE,
    "gx.store(start, bytes);",
    "gx.store(start, bytes.map(() => 0));",
  ]),
  fault("gx/frames/state-reset", "A swap resets GX behind the driver's back", [
    CONSOLE,
    "gx.fifo.append(fifo);",
    "gx.fifo.append(GX_Init(gx.size).fifo.bytes());",
  ]),
];
