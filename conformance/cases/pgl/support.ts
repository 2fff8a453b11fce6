/** What the PGL cases share: Table 1 as the document prints it, and the openings of their scenes. */
import type { EnumName } from "../../../backends/api/api.ts";
import { buildScene, type Numeric, record, type SceneBuilder } from "../../../backends/scene/builder.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import type { Expectation } from "../../case.ts";
import { type Box, type Color, fromBytes, returned, returnedSatisfies } from "../../expect/mod.ts";

/** The numbers that stand for a config in a scene, in their order, with a plain RGBA config's values. */
const PLAIN_CONFIG = {
  vid: 0,
  rgba: 1,
  redSize: 8,
  greenSize: 8,
  blueSize: 8,
  alphaSize: 0,
  accumRedSize: 0,
  accumGreenSize: 0,
  accumBlueSize: 0,
  accumAlphaSize: 0,
  doubleBuffer: 1,
  stereo: 0,
  bufferSize: 24,
  depthSize: 0,
  stencilSize: 0,
  auxBuffers: 0,
  level: 0,
};

/** A config, as its differences from double-buffered RGB 8,8,8 with no other buffer. */
export type MadeUpConfig = Partial<typeof PLAIN_CONFIG>;

/** How many numbers `hostConfigFields` writes. */
export const FIELD_COUNT = Object.keys(PLAIN_CONFIG).length;

/** A config's numbers. */
export function fieldsOf(config: MadeUpConfig): number[] {
  return Object.values({ ...PLAIN_CONFIG, ...config });
}

/** One row of Table 1. `color` is the bits of red, green, blue and alpha. */
export interface Table1Row {
  id: string;
  vid: number;
  color: readonly [number, number, number, number];
  accum: number;
}

/** Table 1. All five configs are double-buffered, with 24 bits of depth and 8 of stencil. */
export const TABLE_1: readonly Table1Row[] = [
  { id: "config-1", vid: 1, color: [3, 3, 2, 8], accum: 16 },
  { id: "config-2", vid: 2, color: [0, 0, 0, 0], accum: 0 },
  { id: "config-3", vid: 3, color: [3, 3, 2, 0], accum: 0 },
  { id: "config-4", vid: 4, color: [3, 3, 2, 8], accum: 0 },
  { id: "config-5", vid: 5, color: [8, 8, 8, 8], accum: 16 },
];

/** The row of Table 1 that is colour index. */
export const INDEX_CONFIG = 2;

/** An attribute list, without the None at its end. */
export type Attributes = readonly (string | number)[];

/** An attribute list as pglChooseConfig takes it. */
export function terminated(list: Attributes): Numeric[] {
  return [...list, 0] as Numeric[];
}

/** For each row of Table 1, a list that leaves no other answer. */
const ATTRIBUTES_FOR: Readonly<Record<number, Attributes>> = {
  1: ["PGL_RGBA", "PGL_ACCUM_RED_SIZE", 1],
  2: [],
  3: ["PGL_RGBA"],
  4: ["PGL_RGBA", "PGL_ALPHA_SIZE", 1],
  5: ["PGL_RGBA", "PGL_RED_SIZE", 8],
};

/** The class styles that PGL asks of a window. */
export const WINDOW_STYLE = "CS_SIZEREDRAW|CS_MOVENOTIFY";

/** Oblong, so that width and height cannot be mixed up. */
export const SIZE: [number, number] = [8, 6];

/** A handle that nothing ever returned. */
export const MADE_UP_HANDLE = 0x7654321;

/** A scene that has the anchor block "hab" and no current context. */
export function pglScene(body: (gl: SceneBuilder) => void, size: [number, number] = SIZE): Scene {
  return buildScene(size, (gl) => {
    gl.WinInitialize(0, record("hab"));
    gl.pglMakeCurrent("hab", null, null);
    body(gl);
  });
}

/** What kind of context to create: an indirect one of config 5 that shares nothing, unless given. */
export interface ContextOptions {
  vid?: number;
  direct?: boolean;
  share?: string;
}

/** Creates a context under a name. */
export function createContext(gl: SceneBuilder, name: string, options: ContextOptions = {}): void {
  const { vid = 5, direct = false, share = null } = options;
  gl.pglChooseConfig("hab", terminated(ATTRIBUTES_FOR[vid]), record(`config of ${name}`));
  gl.pglCreateContext("hab", `config of ${name}`, share, direct, record(name));
}

/** Creates a window under a name. */
export function createWindow(
  gl: SceneBuilder,
  name: string,
  [width, height]: readonly number[] = SIZE,
): void {
  gl.WinCreateWindow("hab", WINDOW_STYLE, width, height, record(name));
}

/** A scene that starts with the context "context" bound to the window "window", and both buffers cleared. */
export function boundScene(
  options: ContextOptions & { size?: [number, number] },
  body: (gl: SceneBuilder) => void,
): Scene {
  return pglScene((gl) => {
    createContext(gl, "context", options);
    createWindow(gl, "window", options.size);
    gl.pglMakeCurrent("hab", "context", "window");
    gl.glDrawBuffer("GL_FRONT_AND_BACK");
    gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT");
    gl.glDrawBuffer("GL_BACK");
    body(gl);
  }, options.size);
}

/** Replaces the table of configs. Each gets its place in `configs`, from 1, as its id unless it has one. */
export function setConfigs(gl: SceneBuilder, configs: readonly MadeUpConfig[]): void {
  gl.hostSetConfigs(configs.length, configs.flatMap((config, i) => fieldsOf({ vid: i + 1, ...config })));
}

/** Clears the buffers being drawn in to 0xRRGGBB. */
export function clearTo(gl: SceneBuilder, rgb: number): void {
  const [red, green, blue] = bytesOf(rgb);
  gl.glClearColor(red / 255, green / 255, blue / 255, 1);
  gl.glClear("GL_COLOR_BUFFER_BIT");
}

/** The red, green and blue of 0xRRGGBB. */
export function bytesOf(rgb: number): number[] {
  return [rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff];
}

/** Records the three bytes of a pixel of the front or the back buffer. */
export function readPixel(
  gl: SceneBuilder,
  buffer: EnumName,
  label: string,
  [x, y]: readonly number[] = [2, 1],
): void {
  gl.glReadBuffer(buffer);
  gl.glReadPixels(x, y, 1, 1, "GL_RGB", "GL_UNSIGNED_BYTE", record(label, 3));
}

/** The pixel that `readPixel` recorded is 0xRRGGBB. */
export function pixelRead(what: string, label: string, rgb: number): Expectation {
  return returned(what, label, bytesOf(rgb));
}

/** A BOOL was true, which in C is any value but 0. */
export function succeeded(what: string, label: string): Expectation {
  return returnedSatisfies(what, label, "not 0", (value) => typeof value === "number" && value !== 0);
}

/** A BOOL was false. */
export function failed(what: string, label: string): Expectation {
  return returned(what, label, 0);
}

/** Colours whose channels all differ, as 0xRRGGBB. */
export const TEAL = 0x1190a3;
export const ORANGE = 0xf07c1e;
export const PURPLE = 0x6a2bc4;

/** 0xRRGGBB as a colour to expect in a picture. */
export function colorOf(rgb: number): Color {
  return fromBytes(bytesOf(rgb));
}

/** Fills a box of pixels with 0xRRGGBB, in a viewport of `SIZE` with identity matrices. */
export function fillBox(gl: SceneBuilder, [x, y, width, height]: Box, rgb?: number): void {
  if (rgb !== undefined) gl.glColor3ubv(bytesOf(rgb));
  const [w, h] = SIZE;
  gl.glRectf(2 * x / w - 1, 2 * y / h - 1, 2 * (x + width) / w - 1, 2 * (y + height) / h - 1);
}

/** The whole of a window of `SIZE`. */
export const WINDOW: Box = [0, 0, ...SIZE];
