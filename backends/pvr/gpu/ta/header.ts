/** A polygon or sprite header, decoded. */
import { type Fields, unpack } from "../../../common/bit_fields.ts";
import { CONTROL, ISP, TEXTURE, TSP } from "../../format/parameters.ts";

/** The four control words. */
export interface Header {
  control: Fields<typeof CONTROL>;
  isp: Fields<typeof ISP>;
  tsp: Fields<typeof TSP>;
  texture: Fields<typeof TEXTURE>;
}

/** Decodes the four control words. */
export function unpackHeader(control: number, isp: number, tsp: number, texture: number): Header {
  return {
    control: unpack(CONTROL, control),
    isp: unpack(ISP, isp),
    tsp: unpack(TSP, tsp),
    texture: unpack(TEXTURE, texture),
  };
}

/** Tiles from the first to the last, both included, counted from the top left. */
export interface TileClip {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A header and the vertices that follow it. */
export interface Draw extends Header {
  /** Byte offset of the header. */
  offset: number;
  /** The list that was open, whichever the header names. */
  list: number;
  /** Every header sets this mode, with or without group enable. */
  userClip: number;
  tileClip: TileClip;
  /** Where its vertices start and end in the frame's vertex list, in words. */
  first: number;
  end: number;
}

/**
 * A decoded vertex has the layout of the packed one. Its first word is the byte offset of the parameter
 * that it came from, a multiple of 32, with these marks in the low bits.
 */
export const Mark = { END_OF_STRIP: 1, UNUSABLE: 2 } as const;

/** The byte offset in a decoded vertex's first word. */
export function streamOffset(firstWord: number): number {
  return firstWord & ~31;
}
