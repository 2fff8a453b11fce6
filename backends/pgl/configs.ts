/** Visual configs: which buffers a context and its window have. */

/** The fields of PGL's VISUALCONFIG. Sizes are in bits. */
export interface VisualConfig {
  /** The config's number. */
  vid: number;
  /** True for RGBA, false for colour index. */
  rgba: boolean;
  /** Red in the colour buffer. */
  redSize: number;
  /** Green in the colour buffer. */
  greenSize: number;
  /** Blue in the colour buffer. */
  blueSize: number;
  /** Alpha in the colour buffer. */
  alphaSize: number;
  /** Red in the accumulation buffer. */
  accumRedSize: number;
  /** Green in the accumulation buffer. */
  accumGreenSize: number;
  /** Blue in the accumulation buffer. */
  accumBlueSize: number;
  /** Alpha in the accumulation buffer. */
  accumAlphaSize: number;
  /** Whether there is a back buffer. */
  doubleBuffer: boolean;
  /** Whether there are right-eye buffers. */
  stereo: boolean;
  /** A colour index, or the four colour channels together. */
  bufferSize: number;
  /** The depth buffer. */
  depthSize: number;
  /** The stencil buffer. */
  stencilSize: number;
  /** How many auxiliary colour buffers there are. */
  auxBuffers: number;
  /** 0 is the main plane, overlays count up from it and underlays down. */
  level: number;
}

type ChannelSizes = [red: number, green: number, blue: number, alpha: number];

function rgbaConfig(vid: number, sizes: ChannelSizes, accumSize: number): VisualConfig {
  const [redSize, greenSize, blueSize, alphaSize] = sizes;
  return {
    vid,
    rgba: true,
    redSize,
    greenSize,
    blueSize,
    alphaSize,
    accumRedSize: accumSize,
    accumGreenSize: accumSize,
    accumBlueSize: accumSize,
    accumAlphaSize: accumSize,
    doubleBuffer: true,
    stereo: false,
    bufferSize: redSize + greenSize + blueSize + alphaSize,
    depthSize: 24,
    stencilSize: 8,
    auxBuffers: 0,
    level: 0,
  };
}

/** The config that a scene starts on. */
export const STARTING_CONFIG: Readonly<VisualConfig> = rgbaConfig(5, [8, 8, 8, 8], 16);

/** The five configs of the specification's Table 1, in its order. */
export const BETA_CONFIGS: readonly Readonly<VisualConfig>[] = Object.freeze([
  rgbaConfig(1, [3, 3, 2, 8], 16),
  { ...rgbaConfig(2, [0, 0, 0, 0], 0), rgba: false, bufferSize: 8 },
  rgbaConfig(3, [3, 3, 2, 0], 0),
  rgbaConfig(4, [3, 3, 2, 8], 0),
  STARTING_CONFIG,
].map((config) => Object.freeze(config)));

/** The fields in the order of VISUALCONFIG, which is how a scene reads and writes them. */
export const CONFIG_FIELDS: readonly (keyof VisualConfig)[] = Object.keys(
  STARTING_CONFIG,
) as (keyof VisualConfig)[];
