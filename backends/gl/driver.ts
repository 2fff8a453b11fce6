/**
 * What a port implements. The front end has already checked every argument, raised the errors, run the
 * display lists and evaluators, and unpacked the pixels; a driver only has to make the picture.
 */
import type { Diagnostic } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Draw } from "./draw.ts";
import type { Box, GLState } from "./state/state.ts";
import type { Texture } from "./state/texture.ts";

/** The buffers that a context draws to, as glGet reports them. */
export interface Visual {
  rgba: boolean;
  doubleBuffer: boolean;
  /** Red, green, blue and alpha. */
  colorBits: readonly number[];
  indexBits: number;
  depthBits: number;
  stencilBits: number;
  /** Red, green, blue and alpha. */
  accumBits: readonly number[];
}

/** The implementation's own figures, as glGet reports them. */
export interface Limits {
  maxLights: number;
  maxTextureSize: number;
  subpixelBits: number;
  /** The largest point size and line width, and the step between sizes. */
  maxPointSize: number;
  maxLineWidth: number;
  sizeGranularity: number;
}

/** The part of a context that a driver works with. */
export interface DriverContext {
  readonly state: GLState;
  readonly visual: Visual;
  /** Bits of `Dirty`. All are set at first; the driver clears those that it has acted on. */
  dirty: number;
  /** Index of the scene's call being played. */
  readonly call: number;
  /** The texture bound to GL_TEXTURE_1D or GL_TEXTURE_2D. */
  boundTexture(target: number): Texture;
  /** The texture bound to the enabled target, complete or not; 2D wins over 1D. */
  enabledTexture(): Texture | null;
  /** Reports a diagnostic for the current call. The same message is given once. */
  report(kind: Diagnostic["kind"], message: string): void;
  /** Reports that the scene uses a capability, unless the driver declares it. */
  uses(capability: Capability): void;
}

/** What the values of a rectangle of pixels are. */
export type PixelKind = "rgba" | "index" | "depth" | "stencil";

/** Pixels on their way to or from the frame, bottom row first. */
export interface PixelRectangle {
  kind: PixelKind;
  width: number;
  height: number;
  /** Four a pixel for `rgba`, otherwise one. Colours and depths are in the unit range, indices are whole. */
  values: Float64Array;
}

/** Operations on rectangles of the frame. Pixel transfer is the front end's; zoom and fragment tests are not. */
export interface PixelOperations {
  /** Colours come from the read buffer. Pixels outside the frame are 0. */
  read(gl: DriverContext, kind: PixelKind, box: Box): PixelRectangle;
  /** Draws at the raster position, which is valid. */
  draw?(gl: DriverContext, pixels: PixelRectangle): void;
  /** `bits` has a byte for each pixel of `box`, bottom row first, and takes the raster position's colour. */
  bitmap?(gl: DriverContext, box: Box, bits: Uint8Array): void;
  accumulate?(gl: DriverContext, operation: number, value: number): void;
}

/** What a driver adds to the front end's enums. Its own functions go beside the context's entry points. */
export interface DriverExtensions {
  /** Further enums that glEnable takes. */
  enables?: readonly number[];
  /** Further internal formats, each with its base format. GL_COLOR_INDEX stands for a paletted one. */
  internalFormats?: Readonly<Record<number, number | undefined>>;
  /** Answers glGet for an enum that the front end does not know. */
  query?(gl: DriverContext, pname: number): number[] | undefined;
}

export interface Driver {
  /** The front end reports the use of others that it sees in the calls, or that features.ts has a test for. */
  readonly capabilities: readonly Capability[];
  readonly visual: Visual;
  readonly limits: Limits;
  /** For glGetString. `extensions` holds names such as GL_EXT_bgra. */
  readonly identity: { renderer: string; extensions: readonly string[] };
  readonly extensions?: DriverExtensions;
  readonly pixels?: PixelOperations;
  clear(gl: DriverContext, mask: number): void;
  /** `draw` and its arrays are only valid during the call. */
  draw(gl: DriverContext, draw: Draw): void;
  /** A level was defined anew, or just the texels in `region` (counted from the border's corner) changed. */
  textureChanged?(gl: DriverContext, texture: Texture, level: number, region: Box | null): void;
  textureDeleted?(gl: DriverContext, texture: Texture): void;
  /** glFlush and glFinish. */
  flush?(gl: DriverContext): void;
}
