/** The tile accelerator: reads the stream into lists of draws, and names each break in its grammar. */
import { read, spell, unpack } from "../../../common/bit_fields.ts";
import { BlockList } from "../../format/block_list.ts";
import {
  BLOCK_BYTES,
  BLOCK_WORDS,
  CONTROL,
  LAST_TILE,
  List,
  ParameterType,
} from "../../format/parameters.ts";
import type { Findings } from "../findings.ts";
import { type Draw, type TileClip, unpackHeader } from "./header.ts";
import { headerBlocks, vertexBlocks, VertexReader } from "./vertex_reader.ts";

/** A stream, read. */
export interface DisplayLists {
  /** The headers that have vertices, in the stream's order. */
  draws: Draw[];
  vertices: BlockList;
}

/** Told of each parameter that is read whole: its byte offset and its words. */
export type ParameterListener = (offset: number, words: Uint32Array) => void;

/** Reads any bytes. What breaks a rule is reported and then read as charitably as it can be. */
export function readStream(ta: Uint8Array, findings: Findings, listener?: ParameterListener): DisplayLists {
  const whole = ta.length - ta.length % BLOCK_BYTES;
  const aligned = ta.byteOffset % 4 === 0 ? ta : new Uint8Array(ta);
  const words = new Uint32Array(aligned.buffer, aligned.byteOffset, whole / 4);
  const lists = new TileAccelerator(words, findings).read(listener);
  if (whole < ta.length) findings.fault(`the stream ends ${ta.length - whole} bytes into a parameter`, whole);
  return lists;
}

function listName(list: number): string {
  return spell(CONTROL.list, list);
}

class TileAccelerator {
  readonly #words: Uint32Array;
  readonly #findings: Findings;
  readonly #vertices: BlockList;
  readonly #reader: VertexReader;
  readonly #draws: Draw[] = [];
  readonly #endedLists = new Set<number>();
  #open?: { list: number; offset: number };
  /** What the last header started, until its list ends. */
  #draw?: Draw;
  #vertexBlocks = 1;
  /** Byte offset of the last vertex while its strip goes on, and -1 between strips. */
  #unfinished = -1;
  #tileClip: TileClip = { left: 0, top: 0, right: 0, bottom: 0 };

  constructor(words: Uint32Array, findings: Findings) {
    this.#words = words;
    this.#findings = findings;
    this.#vertices = new BlockList(words.length / BLOCK_WORDS);
    this.#reader = new VertexReader(words, this.#vertices);
  }

  read(listener?: ParameterListener): DisplayLists {
    const words = this.#words;
    for (let at = 0, end = 0; at < words.length; at = end) {
      const type = read(CONTROL.type, words[at]);
      end = at + BLOCK_WORDS * this.#blocks(type, words[at]);
      if (end > words.length) {
        this.#findings.fault("the stream ends halfway through a 64-byte parameter", 4 * at);
        break;
      }
      listener?.(4 * at, words.subarray(at, end));
      if (type === ParameterType.VERTEX) this.#vertex(at);
      else this.#command(type, at);
    }
    this.#breakStrip("the stream ends");
    if (this.#open) {
      const { list, offset } = this.#open;
      this.#findings.fault(`the ${listName(list)} list is never ended, so rendering would not start`, offset);
    }
    return { draws: this.#draws.filter(({ first, end }) => end > first), vertices: this.#vertices };
  }

  #blocks(type: number, word: number): number {
    if (type === ParameterType.VERTEX) return this.#vertexBlocks;
    if (type !== ParameterType.POLYGON) return 1;
    return isModifier(this.#open?.list ?? read(CONTROL.list, word)) ? 1 : headerBlocks(unpack(CONTROL, word));
  }

  #command(type: number, at: number): void {
    const words = this.#words;
    this.#breakStrip(`a parameter of type ${spell(CONTROL.type, type)} follows`);
    switch (type) {
      case ParameterType.POLYGON:
      case ParameterType.SPRITE:
        return this.#header(at);
      case ParameterType.END_OF_LIST:
        if (this.#open) this.#endedLists.add(this.#open.list);
        this.#open = this.#draw = undefined;
        this.#vertexBlocks = 1;
        return;
      case ParameterType.TILE_CLIP: {
        const [left, top, right, bottom] = words.subarray(at + 4, at + 8).map((tile) => tile & LAST_TILE);
        this.#tileClip = { left, top, right, bottom };
        return;
      }
      case ParameterType.OBJECT_LIST_SET:
        return this.#findings.unsupported("object list sets are not modelled", 4 * at);
      default:
        return this.#findings.fault(`parameter type ${type} is reserved`, 4 * at);
    }
  }

  #header(at: number): void {
    const words = this.#words, offset = 4 * at, first = this.#vertices.length;
    const { control, isp, tsp, texture } = unpackHeader(
      words[at],
      words[at + 1],
      words[at + 2],
      words[at + 3],
    );
    const list = this.#enterList(control.list, offset);
    const userClip = control.userClip, tileClip = this.#tileClip;
    this.#draw = { control, isp, tsp, texture, offset, list, userClip, tileClip, first, end: first };
    this.#draws.push(this.#draw);
    this.#vertexBlocks = isModifier(list) ? 2 : vertexBlocks(control);
    if (!isModifier(list)) this.#reader.header(control, at);
  }

  /** The first header opens a list, and the rest go to it whatever they name. */
  #enterList(list: number, offset: number): number {
    if (!this.#open) {
      if (list > List.PUNCH_THROUGH) this.#findings.fault(`list type ${list} is reserved`, offset);
      if (this.#endedLists.has(list)) {
        this.#findings.fault(`the ${listName(list)} list is reopened after its end`, offset);
      }
      this.#open = { list, offset };
    } else if (list !== this.#open.list) {
      const names = `the ${listName(list)} list while the ${listName(this.#open.list)} list is open`;
      this.#findings.fault(`a header names ${names}`, offset);
    }
    return this.#open.list;
  }

  #vertex(at: number): void {
    const draw = this.#draw;
    if (!draw) return this.#findings.fault("a vertex comes before any header of its list", 4 * at);
    if (isModifier(draw.list)) {
      const firstOfVolume = 4 * at === draw.offset + BLOCK_BYTES;
      if (firstOfVolume) this.#findings.unsupported("modifier volumes are not modelled", draw.offset);
      return;
    }
    if (draw.control.type === ParameterType.SPRITE) {
      this.#reader.sprite(draw.control, at);
    } else {
      const endOfStrip = read(CONTROL.endOfStrip, this.#words[at]) === 1;
      this.#reader.vertex(draw.control, at, endOfStrip);
      this.#unfinished = endOfStrip ? -1 : 4 * at;
    }
    draw.end = this.#vertices.length;
  }

  #breakStrip(cause: string): void {
    if (this.#unfinished < 0) return;
    this.#findings.fault(`a strip has no end-of-strip flag on its last vertex: ${cause}`, this.#unfinished);
    this.#unfinished = -1;
  }
}

function isModifier(list: number): boolean {
  return list === List.OPAQUE_MODIFIER || list === List.TRANSLUCENT_MODIFIER;
}
