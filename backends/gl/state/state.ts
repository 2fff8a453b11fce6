/** The state of one OpenGL context, as plain data, grouped as glPushAttrib groups it. */
import { GL } from "../../api/gl_enums.ts";
import { IDENTITY, type Matrix } from "../matrix.ts";
import {
  type BufferObject,
  type ClientArrays,
  initialArrays,
  initialPixelStore,
  type PixelStore,
} from "./client.ts";
import { initialLighting, type LightingState } from "./lighting.ts";
import { initialTexturing, type TexturingState } from "./texture.ts";
import type { MATRIX_NAMES } from "./units.ts";

export const CLIP_PLANE_COUNT = 6;

/** Pixels on a side of the polygon stipple. */
export const STIPPLE_SIDE = 32;

/** A rectangle in window coordinates, from its bottom left corner. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What a vertex gets for each attribute that no array supplies. Changed in place, and has no dirty bit. */
export interface CurrentValues {
  color: number[];
  index: number[];
  normal: number[];
  texCoord: number[];
  edgeFlag: number[];
  /** Red, green and blue. */
  secondaryColor: number[];
  texCoord1: number[];
  texCoord2: number[];
  texCoord3: number[];
}

export interface RasterPosition {
  /** Window x, y and z, and clip w. */
  position: readonly number[];
  /** From the eye, for fog. */
  distance: number;
  color: readonly number[];
  index: number;
  texCoord: readonly number[];
  /** For units 1 and on. */
  laterTexCoords: readonly (readonly number[])[];
  secondaryColor: readonly number[];
  valid: boolean;
}

export interface PixelMode {
  mapColor: boolean;
  mapStencil: boolean;
  indexShift: number;
  indexOffset: number;
  /** Red, green, blue, alpha and depth. */
  scale: number[];
  bias: number[];
  zoomX: number;
  zoomY: number;
  readBuffer: number;
}

export interface ColorBufferState {
  alphaFunc: number;
  alphaRef: number;
  blendSource: number;
  blendDestination: number;
  blendEquation: number;
  /** The same as for colour, unless the port has `blend-separate`. */
  blendSourceAlpha: number;
  blendDestinationAlpha: number;
  blendEquationAlpha: number;
  blendColor: readonly number[];
  logicOp: number;
  drawBuffer: number;
  colorMask: readonly boolean[];
  indexMask: number;
  clearColor: readonly number[];
  clearIndex: number;
}

export interface PointState {
  size: number;
  minSize: number;
  /** Null until it is set, which stands for the driver's largest. */
  maxSize: number | null;
  /** Only kept: points fade under multisampling alone. */
  fadeThreshold: number;
  /** Constant, linear and quadratic. */
  attenuation: readonly number[];
  /** GL_UPPER_LEFT or GL_LOWER_LEFT. */
  spriteOrigin: number;
}

export interface StencilState {
  func: number;
  /** Already clamped to what the buffer holds. */
  ref: number;
  valueMask: number;
  fail: number;
  depthFail: number;
  depthPass: number;
  writeMask: number;
  clear: number;
}

/** The grid along one axis of an evaluator's domain. */
export interface Grid {
  segments: number;
  from: number;
  to: number;
}

export interface GLState {
  /** The enums that glEnable has turned on. units.ts says where those of later texture units are. */
  enabled: Set<number>;
  current: CurrentValues;
  raster: RasterPosition;
  /** The top of each stack. */
  matrices: Record<"modelview" | "projection" | (typeof MATRIX_NAMES)[number], Matrix>;
  /** Clip planes are in eye coordinates. */
  transform: { matrixMode: number; clipPlanes: (readonly number[])[] };
  viewport: Box & { near: number; far: number };
  lighting: LightingState;
  /** Of unit 0, and of the units after it. */
  texturing: TexturingState;
  laterTexturing: TexturingState[];
  activeUnit: number;
  fog: { mode: number; density: number; start: number; end: number; color: readonly number[]; index: number };
  point: PointState;
  line: { width: number; stipplePattern: number; stippleRepeat: number };
  polygon: {
    cullFace: number;
    frontFace: number;
    frontMode: number;
    backMode: number;
    offsetFactor: number;
    offsetUnits: number;
  };
  /** 32 rows from the bottom. Bit `x` of a row, counted from the lowest, is the pixel in column `x`. */
  polygonStipple: readonly number[];
  scissor: Box;
  colorBuffer: ColorBufferState;
  depth: { func: number; mask: boolean; clear: number };
  stencil: StencilState;
  accum: { clear: readonly number[] };
  /** By target. One that is absent is GL_DONT_CARE. */
  hints: Record<number, number | undefined>;
  pixelMode: PixelMode;
  /** By map. One that is absent holds a single 0. */
  pixelMaps: Record<number, readonly number[] | undefined>;
  grids: { curve: Grid; u: Grid; v: Grid };
  list: { base: number };
  arrays: ClientArrays;
  clientUnit: number;
  buffers: { array: BufferObject | null; elements: BufferObject | null };
  pixelStore: { pack: PixelStore; unpack: PixelStore };
}

/** The stipple is replaced as a whole when it changes, so every context can start with this one. */
const SOLID_STIPPLE: readonly number[] = Array(STIPPLE_SIDE).fill(0xffffffff);

/** The initial values of OpenGL 1.1's state tables. The viewport and scissor box are empty until a window is bound. */
export function initialState(doubleBuffer: boolean): GLState {
  const buffer = doubleBuffer ? GL.BACK : GL.FRONT;
  const allBits = 0xffffffff;
  const zero = [0, 0, 0, 0];
  const unitGrid = (): Grid => ({ segments: 1, from: 0, to: 1 });
  return {
    enabled: new Set([GL.DITHER]),
    current: {
      color: [1, 1, 1, 1],
      index: [1],
      normal: [0, 0, 1],
      texCoord: [0, 0, 0, 1],
      edgeFlag: [1],
      secondaryColor: [0, 0, 0],
      texCoord1: [0, 0, 0, 1],
      texCoord2: [0, 0, 0, 1],
      texCoord3: [0, 0, 0, 1],
    },
    raster: {
      position: [0, 0, 0, 1],
      distance: 0,
      color: [1, 1, 1, 1],
      index: 1,
      texCoord: [0, 0, 0, 1],
      laterTexCoords: [[0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 1]],
      secondaryColor: [0, 0, 0],
      valid: true,
    },
    matrices: {
      modelview: IDENTITY,
      projection: IDENTITY,
      texture: IDENTITY,
      texture1: IDENTITY,
      texture2: IDENTITY,
      texture3: IDENTITY,
    },
    transform: { matrixMode: GL.MODELVIEW, clipPlanes: Array(CLIP_PLANE_COUNT).fill(zero) },
    viewport: { x: 0, y: 0, width: 0, height: 0, near: 0, far: 1 },
    lighting: initialLighting(),
    texturing: initialTexturing(),
    laterTexturing: [initialTexturing(), initialTexturing(), initialTexturing()],
    activeUnit: 0,
    fog: { mode: GL.EXP, density: 1, start: 0, end: 1, color: zero, index: 0 },
    point: {
      size: 1,
      minSize: 0,
      maxSize: null,
      fadeThreshold: 1,
      attenuation: [1, 0, 0],
      spriteOrigin: GL.UPPER_LEFT,
    },
    line: { width: 1, stipplePattern: 0xffff, stippleRepeat: 1 },
    polygon: {
      cullFace: GL.BACK,
      frontFace: GL.CCW,
      frontMode: GL.FILL,
      backMode: GL.FILL,
      offsetFactor: 0,
      offsetUnits: 0,
    },
    polygonStipple: SOLID_STIPPLE,
    scissor: { x: 0, y: 0, width: 0, height: 0 },
    colorBuffer: {
      alphaFunc: GL.ALWAYS,
      alphaRef: 0,
      blendSource: GL.ONE,
      blendDestination: GL.ZERO,
      blendEquation: GL.FUNC_ADD,
      blendSourceAlpha: GL.ONE,
      blendDestinationAlpha: GL.ZERO,
      blendEquationAlpha: GL.FUNC_ADD,
      blendColor: zero,
      logicOp: GL.COPY,
      drawBuffer: buffer,
      colorMask: [true, true, true, true],
      indexMask: allBits,
      clearColor: zero,
      clearIndex: 0,
    },
    depth: { func: GL.LESS, mask: true, clear: 1 },
    stencil: {
      func: GL.ALWAYS,
      ref: 0,
      valueMask: allBits,
      fail: GL.KEEP,
      depthFail: GL.KEEP,
      depthPass: GL.KEEP,
      writeMask: allBits,
      clear: 0,
    },
    accum: { clear: zero },
    hints: {},
    pixelMode: {
      mapColor: false,
      mapStencil: false,
      indexShift: 0,
      indexOffset: 0,
      scale: [1, 1, 1, 1, 1],
      bias: [0, 0, 0, 0, 0],
      zoomX: 1,
      zoomY: 1,
      readBuffer: buffer,
    },
    pixelMaps: {},
    grids: { curve: unitGrid(), u: unitGrid(), v: unitGrid() },
    list: { base: 0 },
    arrays: initialArrays(),
    clientUnit: 0,
    buffers: { array: null, elements: null },
    pixelStore: { pack: initialPixelStore(), unpack: initialPixelStore() },
  };
}

/** Whether a secondary colour is added after texturing. Under lighting it is the specular light, if that is separate. */
export function sumsColors({ enabled, lighting }: GLState): boolean {
  return enabled.has(GL.LIGHTING) ? lighting.separateSpecular : enabled.has(GL.COLOR_SUM);
}
