import type { Reporter } from "../faults.ts";
import type { GpuState } from "../state.ts";
import { decodeLevels, type Level, type TextureSource, textureSource } from "./source.ts";

interface Entry {
  source: TextureSource;
  levels: Level[];
  /** The number of invalidations before its last use. */
  usedAt: number;
}

/** Decoded texels take up to eight times their source's room, so a console's worth of RAM needs a limit. */
const MAX_SOURCE_BYTES = 16 << 20;

function overlaps(source: TextureSource, address: number, bytes: number): boolean {
  return address < source.address + source.bytes && source.address < address + bytes;
}

/**
 * Keeps decoded textures until their RAM changes, so the model always draws what RAM holds. A console's
 * cache has to be told of a change, and a stream that does not tell it gets a note.
 */
export class TextureCache {
  readonly #entries = new Map<string, Entry>();
  #sourceBytes = 0;
  #invalidations = 0;
  /** Textures whose RAM has changed while a console could still have them cached. */
  #stale: TextureSource[] = [];
  readonly #state: GpuState;
  readonly #reporter: Reporter;

  constructor(state: GpuState, reporter: Reporter) {
    this.#state = state;
    this.#reporter = reporter;
  }

  levels(map: number): Level[] {
    const source = textureSource(this.#state.registers, map);
    const { address, format, width, height, levels, palette } = source;
    if (this.#stale.some((old) => overlaps(old, address, source.bytes))) {
      this.#reporter.report(
        "note",
        `texture ${map} has changed in RAM since it was drawn, with no cache invalidate`,
      );
    }
    const colors = palette ? `${palette.slot} ${palette.format} ${this.#state.versions.palettes}` : "";
    const key = `${address} ${format} ${width} ${height} ${levels} ${colors}`;
    const entry = this.#entries.get(key) ?? this.#add(key, source);
    entry.usedAt = this.#invalidations;
    return entry.levels;
  }

  /** The stream has told the console's cache to forget what it holds. */
  invalidate(): void {
    this.#invalidations++;
    this.#stale = [];
  }

  /** Drops what a write to RAM has changed, and returns whether there was any. */
  forget(address: number, bytes: number): boolean {
    const before = this.#entries.size;
    for (const [key, { source, usedAt }] of this.#entries) {
      if (!overlaps(source, address, bytes)) continue;
      if (usedAt === this.#invalidations) this.#stale.push(source);
      this.#entries.delete(key);
      this.#sourceBytes -= source.bytes;
    }
    return this.#entries.size < before;
  }

  #add(key: string, source: TextureSource): Entry {
    const entry = { source, levels: decodeLevels(source, this.#state), usedAt: 0 };
    this.#sourceBytes += source.bytes;
    if (this.#sourceBytes > MAX_SOURCE_BYTES) {
      this.#entries.clear();
      this.#sourceBytes = source.bytes;
    }
    this.#entries.set(key, entry);
    return entry;
  }
}
