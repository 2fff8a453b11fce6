/** Everything that has been drawn since the last full clear. Nothing reaches the TA until the frame is sent. */
import type { DrawNote } from "../../../backend.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import type { PvrStream } from "../../../stream.ts";
import { flatBackground } from "../../format/background.ts";
import { pack } from "../../../common/bit_fields.ts";
import { BlockList } from "../../format/block_list.ts";
import {
  BLOCK_WORDS,
  CONTROL,
  DepthTest,
  List,
  ParameterType,
  VERTEX_EOL,
  Word,
} from "../../format/parameters.ts";
import { ISP_FEED_CFG, Register } from "../../format/registers.ts";
import { headerWords, isSortedByDepth, type PolygonState } from "../polygon_state.ts";
import type { TextureMemory } from "../texture/texture_memory.ts";
import { areaOf, Coverage } from "./coverage.ts";
import { DepthEpoch, FARTHEST_Z, type Rescaling, zAtDepth } from "./depth.ts";
import { FogUnits } from "./fog.ts";
import { Foreground, keepTexelAlpha, StrayDepth } from "./punch_through.ts";

type Note = Omit<DrawNote, "offset">;

/** One header's worth of the frame. */
export interface Batch {
  state: PolygonState;
  /** Its vertices in the frame's list, in words. */
  first: number;
  end: number;
  /** A clear's has no path. A batch that only continues a draw has none. */
  note?: Note;
  /** Asked when the frame is sent, since a later draw can change the answer. */
  rescaling(): Rescaling | undefined;
}

/** What a frame sends. */
export interface SentFrame extends Pick<PvrStream, "ta" | "vram" | "registers"> {
  draws: DrawNote[];
}

/** A note's details as one. */
export function joined(...details: (string | undefined)[]): string | undefined {
  return details.filter(Boolean).join("; ") || undefined;
}

/** A console starts with 1 here, and would cull triangles that are large enough to cover a pixel. */
const CULL_ONLY_EMPTY_TRIANGLES: [number, number] = [Register.FPU_CULL_VAL, 0];

export class Frame {
  readonly fog = new FogUnits();
  /** The draws since depth was last cleared. */
  epoch = new DepthEpoch();
  alphaReference?: number;

  readonly #firstEpoch = this.epoch;
  readonly #batches: Batch[] = [];
  readonly #skipped: Note[] = [];
  readonly #translucent = new Coverage();
  readonly #punchThrough = new Coverage();
  readonly #unsortedPunchThrough = new Coverage();
  readonly #foreground = new Foreground();
  readonly #strayDepth = new StrayDepth();

  /** `vertices` and `textures` are the driver's. The frame starts afresh with both. */
  constructor(
    readonly vertices: BlockList,
    readonly textures: TextureMemory,
    public clearColor: number,
    public clearDepth: number,
  ) {
    vertices.length = 0;
    textures.startFrame();
  }

  get isEmpty(): boolean {
    return this.#batches.length === 0;
  }

  /**
   * The hardware draws list by list, so an opaque draw would end up under the blended ones before it.
   * Where they overlap it joins the translucent list, which keeps its order. An alpha test cannot follow it there.
   */
  add(gl: DriverContext, batch: Batch): void {
    this.#batches.push(batch);
    const { state } = batch;
    if (state.list === List.OPAQUE && this.#translucent.isEmpty && this.#punchThrough.isEmpty) return;
    const area = areaOf(this.vertices, batch.first, batch.end);
    if (state.list === List.PUNCH_THROUGH) {
      if (this.#translucent.meets(area)) gl.uses("draw-order");
      keepTexelAlpha(batch, this.vertices);
      this.#punchThrough.add(area);
      if (!isSortedByDepth(state)) this.#unsortedPunchThrough.add(area);
      if (state.depthTest === DepthTest.ALWAYS && state.keepDepth) {
        const inFront = this.#foreground.next(gl, this.vertices, batch.first, batch.end);
        batch.rescaling = () => inFront;
      }
      return this.#strayDepth.add(gl, batch, area);
    }
    const punchThrough = isSortedByDepth(state) ? this.#unsortedPunchThrough : this.#punchThrough;
    if (state.list === List.OPAQUE && (this.#translucent.meets(area) || punchThrough.meets(area))) {
      state.list = List.TRANSLUCENT;
      const moved = "it joins the translucent list, to stay over an earlier blended or alpha-tested draw";
      if (batch.note) batch.note.detail = joined(batch.note.detail, moved);
    }
    if (state.list !== List.TRANSLUCENT) return;
    this.#translucent.add(area);
    this.#strayDepth.add(gl, batch, area);
  }

  /** Notes a draw that sends nothing. Its offset is the end of the stream. */
  skip(note: Note, cause: string): void {
    this.#skipped.push({ ...note, detail: joined(note.detail, `nothing is sent: ${cause}`) });
  }

  /** The frame so far. It can be added to afterwards. */
  send(gl: DriverContext): SentFrame {
    const ta = new BlockList(this.vertices.length / BLOCK_WORDS + 2 * this.#batches.length + 3);
    const offsets = new Map<Batch, number>();
    const backgroundZ = zAtDepth(this.#firstEpoch.scale, this.clearDepth);
    const all = [
      ...this.#strayDepth.repairs(gl, this.#batches, this.vertices, backgroundZ),
      ...this.#batches,
    ];
    for (const list of [List.OPAQUE, List.PUNCH_THROUGH, List.TRANSLUCENT]) {
      const batches = all.filter(({ state }) => state.list === list);
      for (const batch of batches) offsets.set(batch, this.#write(gl, ta, batch));
      if (batches.length > 0) ta.push([pack(CONTROL, { type: ParameterType.END_OF_LIST })]);
    }
    const background = flatBackground(this.clearColor, backgroundZ);
    return {
      ta: ta.bytes,
      vram: [...background.vram, ...this.textures.blocks],
      registers: [
        ...background.registers,
        [Register.ISP_FEED_CFG, pack(ISP_FEED_CFG, { presort: true })],
        ...this.isEmpty ? [] : [CULL_ONLY_EMPTY_TRIANGLES],
        [Register.PT_ALPHA_REF, this.alphaReference ?? 0],
        ...this.fog.registers,
        ...this.textures.registers,
      ],
      draws: [
        ...this.#batches.flatMap((batch) => batch.note ? { ...batch.note, offset: offsets.get(batch)! } : []),
        ...this.#skipped.map((note) => ({ ...note, offset: 4 * ta.length })),
      ].sort((a, b) => a.call - b.call),
    };
  }

  /** Returns the byte offset of the header. */
  #write(gl: DriverContext, ta: BlockList, batch: Batch): number {
    const { tiles, texture } = batch.state;
    if (tiles) ta.push([pack(CONTROL, { type: ParameterType.TILE_CLIP }), 0, 0, 0, ...tiles]);
    const offset = 4 * ta.length;
    ta.push(headerWords(batch.state));
    const first = ta.append(this.vertices, batch.first, batch.end), rescaling = batch.rescaling();
    if (rescaling && rescale(ta, first, rescaling) && texture && batch.note) {
      gl.report(
        "note",
        `call ${batch.note.call} shares depth with another projection or range, which bends its texture`,
      );
    }
    return offset;
  }
}

/** Returns whether that changes the perspective correction within a strip by a hundredth or more. */
function rescale({ words, floats, length }: BlockList, first: number, { factor, shift }: Rescaling): boolean {
  let least = Infinity, most = 0, bends = false;
  for (let at = first; at < length; at += BLOCK_WORDS) {
    const before = floats[at + Word.Z], after = Math.max(before * factor + shift, FARTHEST_Z);
    floats[at + Word.Z] = after;
    least = Math.min(least, after / before);
    most = Math.max(most, after / before);
    if (words[at] !== VERTEX_EOL) continue;
    bends ||= most > 1.01 * least;
    least = Infinity;
    most = 0;
  }
  return bends;
}
