/** A TEV stage as data. */
import { GX } from "../../../api/gx_enums.ts";

/** A stage gives d + a (1 - c) + b c. */
export type Inputs = readonly [a: number, b: number, c: number, d: number];

/** What a stage does to colour or to alpha. Unless told otherwise it adds, with no bias or scale, into PREV. */
export interface Half {
  inputs: Inputs;
  operation?: number;
  bias?: number;
  scale?: number;
  output?: number;
}

export interface Stage {
  /** What RAS reads. */
  channel: number;
  /** The number of the map and the coordinate that TEX reads, and of the konst colour. */
  slot?: number;
  /** Whether the colour half reads the konst's alpha in the place of its colour. */
  konstIsAlpha?: boolean;
  color: Half;
  alpha: Half;
}

/** The inputs that read one value: its colour, its alpha as a colour, and its alpha. */
export interface Source {
  color: number;
  alphaAsColor: number;
  alpha: number;
}

export const RASTER: Source = { color: GX.CC_RASC, alphaAsColor: GX.CC_RASA, alpha: GX.CA_RASA };
export const PREVIOUS: Source = { color: GX.CC_CPREV, alphaAsColor: GX.CC_APREV, alpha: GX.CA_APREV };

export function passColor(input: number): Inputs {
  return [GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, input];
}

export function passAlpha(input: number): Inputs {
  return [GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, input];
}
