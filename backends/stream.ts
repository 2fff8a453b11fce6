/** The bytes that pass from a driver to its hardware, and what a GPU model can say about them. */
import type { Diagnostic, DrawNote, Picture } from "./backend.ts";

/** Bytes at an address. */
export interface MemoryBlock {
  /** Physical address in main RAM (GX), or offset into VRAM (PVR). */
  address: number;
  /** The contents, in the console's byte order. */
  bytes: Uint8Array;
}

/** A write to main RAM while a FIFO is being read. */
export interface MemoryUpdate extends MemoryBlock {
  /** The write happens before the command at this byte offset of the FIFO. */
  position: number;
}

/** One frame for the GameCube's and Wii's GPU, from all-zero registers. */
export interface GxStream {
  /** Tells the two streams apart. */
  port: "gx";
  /** Width and height of the picture, which is the EFB's top left corner. */
  size: [number, number];
  /** Big-endian FIFO commands. */
  fifo: Uint8Array;
  /** Textures, palettes, arrays and display lists, in order of position. */
  memory: MemoryUpdate[];
}

/** One frame for the Dreamcast's GPU. */
export interface PvrStream {
  /** Tells the two streams apart. */
  port: "pvr";
  /** Width and height of the picture, which is the frame's top left corner. */
  size: [number, number];
  /** Little-endian parameters, as the tile accelerator receives them. */
  ta: Uint8Array;
  /** Texture memory when rendering starts. The rest of it is zero. */
  vram: MemoryBlock[];
  /** Register writes as offset and value, the fog table and the palette among them. */
  registers: [number, number][];
}

/** A hardware stream of either console. */
export type Stream = GxStream | PvrStream;

/** One draw of a stream, decoded into words that two streams can be compared by. */
export interface DescribedDraw {
  /** Byte offset of the draw's command or header. */
  offset: number;
  /** Such as "triangle strip, 4 vertices". */
  summary: string;
  /** Everything that bears on the draw's pixels, causes before effects. */
  facts: DrawFact[];
}

/** One piece of a draw's state or data. */
export interface DrawFact {
  /** Unique within the draw, such as "TEV stage 1, colour input D". */
  name: string;
  /** Such as "RASC". Never an address or anything else that two correct drivers would differ in by chance. */
  value: string;
  /** Byte offset of the command that set it, where one did. */
  offset?: number;
  /**
   * A `setting` is one of a few choices. A `color` is in levels of 255, and a `measure` is a position, a matrix
   * or the like; correct drivers round both differently. `data` is texels or many vertices.
   */
  kind?: "setting" | "color" | "measure" | "data";
  /** The numbers in `value`, unrounded, for a colour or a measure. */
  numbers?: readonly number[];
  /** The name that it shares with its like in the draw, such as "vertex colours". */
  series?: string;
  /** The bits that hold it, where `Hardware.graft` can put them into another stream. */
  held?: readonly HeldBits[];
}

/** Words or bytes at one place in a GPU. */
export interface HeldBits {
  /** A register, GX's memory for matrices and lights, the stream's own bytes, or the memory for textures. */
  space: "register" | "transform" | "stream" | "memory";
  /** The register's index or offset, or an address. */
  at: number;
  /** What is there, a word for each register or address. */
  words?: readonly number[];
  /** The bits of each word that count, if not all. */
  mask?: number;
  /** In the place of `words`, for `memory`. */
  bytes?: Uint8Array;
}

/** A fact of another stream's draw, and the one that it is to replace, if the draw has that. */
export interface Graft {
  /** The fact whose bits are put in. */
  donor: DrawFact;
  /** The fact of the same name in the stream that is changed. */
  replaced?: DrawFact;
}

/** The donor's bits at the places of the replaced fact's, since two drivers choose their own slots and addresses. */
export function placesOf({ donor: { held = [] }, replaced }: Graft): readonly HeldBits[] {
  if (!replaced) return held.filter(({ space }) => space !== "memory");
  const places = replaced.held?.length === held.length ? replaced.held : [];
  return places.flatMap(({ at, bytes }, i) =>
    bytes?.length === held[i].bytes?.length ? [{ ...held[i], at }] : []
  );
}

/** A GPU model with its decoder. It sees the stream and nothing else. */
export interface Hardware<S extends Stream> {
  /** Draws the frame. A broken stream gives diagnostics and whatever was drawn, never an exception. */
  draw(stream: S): { picture: Picture; diagnostics: Diagnostic[] };
  /** Decodes each draw. */
  describe(stream: S): DescribedDraw[];
  /** One draw as a pixel sees it, for a GPU on which drivers group their vertices into draws as they like. */
  describeAt?(stream: S, draw: number, x: number, y: number): DescribedDraw;
  /** The stream with some facts of one draw, counted as in `describe`, replaced by another stream's. */
  graft?(stream: S, draw: number, grafts: readonly Graft[]): S;
  /** Index into `describe` of the last draw that changed a pixel, counted from the top left. */
  lastDrawAt(stream: S, x: number, y: number): number | undefined;
  /** The stream as text for a person. */
  listing(stream: S, notes?: readonly DrawNote[]): string;
  /** The stream as a file for other tools. */
  dump(stream: S): { extension: string; bytes: Uint8Array };
}

/** The words by which a fork's note says that a stream's memory was still in the processor's cache. */
export const NOT_FLUSHED = "was not flushed from the data cache";
