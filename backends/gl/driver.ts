/**
 * What a port implements. The front end has already checked every argument, raised the errors, run the
 * display lists and evaluators, and unpacked the pixels; a driver only has to make the picture.
 */
import type { Diagnostic } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Draw } from "./draw.ts";
import type { Box, GLState } from "./state/state.ts";
import type { Texture, TextureImage } from "./state/texture.ts";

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
  /** Of what is bound for drawing. A depth or stencil test passes where there are no bits for it. */
  readonly visual: Visual;
  /** What `OffscreenOperations.begin` was last given, or null while the window is drawn to. */
  readonly renderTarget: RenderTarget | null;
  /** How many texture units the driver's capabilities promise. */
  readonly unitCount: number;
  /** Bits of `Dirty`. All are set at first; the driver clears those that it has acted on. */
  dirty: number;
  /** Index of the scene's call being played. */
  readonly call: number;
  /** The texture bound to GL_TEXTURE_1D or GL_TEXTURE_2D, on the active unit unless one is given. */
  boundTexture(target: number, unit?: number): Texture;
  /** The texture bound to a unit's enabled target, complete or not; 2D wins over 1D. Unit 0 unless given. */
  enabledTexture(unit?: number): Texture | null;
  /** Whether the driver declares a capability. */
  has(capability: Capability): boolean;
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

/** The images of a complete framebuffer object. Row 0 of each is the window's bottom row. */
export interface RenderTarget {
  readonly width: number;
  readonly height: number;
  /** GL_RGB or GL_RGBA, without a border. Null only on a port with renderbuffers, or with nothing to draw. */
  readonly color: TextureImage | null;
  /** Whose level `color` is. Null for a renderbuffer. */
  readonly texture: Texture | null;
  readonly level: number;
  /** They hold no values: a driver keeps those itself, by the image. Null where the test is to pass. */
  readonly depth: TextureImage | null;
  readonly stencil: TextureImage | null;
  /** False after glDrawBuffer(GL_NONE). The state's own draw and read buffers are the window's. */
  readonly writesColor: boolean;
}

/** Drawing into a framebuffer object. Every dirty bit is set around both calls. */
export interface OffscreenOperations {
  /** Until `end`, clears, draws and pixel operations go to the target, which starts as `color.rgba` has it. */
  begin(gl: DriverContext, target: RenderTarget): void;
  /** Leaves what was drawn in `color.rgba`, and the window as it was. `textureChanged` follows. */
  end(gl: DriverContext, target: RenderTarget): void;
}

/** What a driver adds to the front end's enums. Its own functions go beside the context's entry points. */
export interface DriverExtensions {
  /** Further enums that glEnable takes. */
  enables?: readonly number[];
  /** Further internal formats, each with its base format. GL_COLOR_INDEX stands for a paletted one. */
  internalFormats?: Readonly<Record<number, number | undefined>>;
  /** Whether a level may have sides that are no powers of two. Without it, `npot-textures` admits any. */
  takesSize?(width: number, height: number, level: number): boolean;
  /** Answers glGet for an enum that the front end does not know. */
  query?(gl: DriverContext, pname: number): number[] | undefined;
}

export interface Driver {
  /** The front end reports the use of others that it sees in the calls, or that features.ts has a test for. */
  readonly capabilities: readonly Capability[];
  readonly visual: Visual;
  readonly limits: Limits;
  /** For glGetString. `extensions` holds names such as GL_EXT_bgra, beside those that extensions.ts derives. */
  readonly identity: { renderer: string; extensions: readonly string[] };
  readonly extensions?: DriverExtensions;
  readonly pixels?: PixelOperations;
  /** For `framebuffer-objects`. */
  readonly offscreen?: OffscreenOperations;
  clear(gl: DriverContext, mask: number): void;
  /** `draw` and its arrays are only valid during the call. */
  draw(gl: DriverContext, draw: Draw): void;
  /** A level was defined anew, or just the texels in `region` (counted from the border's corner) changed. */
  textureChanged?(gl: DriverContext, texture: Texture, level: number, region: Box | null): void;
  textureDeleted?(gl: DriverContext, texture: Texture): void;
  /** glFlush and glFinish. */
  flush?(gl: DriverContext): void;
  /** For `frames`: ends a frame and starts the next, whose buffers are undefined until they are cleared. */
  swap?(gl: DriverContext): void;
}
