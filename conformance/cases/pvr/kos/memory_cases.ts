/** Texture memory at a game's size: many textures, many frames, and VRAM that is filled, freed and compacted. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import type { Expectation } from "../../../case.ts";
import type { Box } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { SIDE, WHOLE } from "../../support/canvas.ts";
import { range } from "../../support/names.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import { STORED } from "../../support/texels.ts";
import { fillTextured, newTexture } from "../../support/textures.ts";
import { colorOfTexel } from "../support/words.ts";

/** Words far apart in every channel. A prime number of them, so that no two neighbours in memory are alike. */
const WORDS = [0xf800, 0x07e0, 0x001f, 0xffe0, 0x07ff, 0xf81f, 0x8410];

/** Textures of one colour each, by name. All those of one size and colour share a block of the scene's data. */
class Textures {
  readonly #words = new Map<number, number>();
  readonly #blocks = new Map<string, DataPointer>();
  #uploads = 0;

  constructor(readonly gl: SceneBuilder) {}

  /** Makes each texture, or redefines it. */
  upload(names: readonly number[], width: number, height = width): void {
    const { gl } = this;
    for (const name of names) {
      const word = WORDS[this.#uploads++ % WORDS.length], key = `${width * height} ${word}`;
      if (!this.#blocks.has(key)) this.#blocks.set(key, gl.data(new Uint16Array(width * height).fill(word)));
      if (this.#words.has(name)) gl.glBindTexture("GL_TEXTURE_2D", name);
      else newTexture(gl, name);
      gl.glTexImage2D(
        "GL_TEXTURE_2D",
        0,
        "GL_RGB",
        width,
        height,
        0,
        "GL_RGB",
        "GL_UNSIGNED_SHORT_5_6_5",
        this.#blocks.get(key)!,
      );
      this.#words.set(name, word);
    }
  }

  delete(names: readonly number[]): void {
    this.gl.glDeleteTextures(names.length, [...names]);
    for (const name of names) this.#words.delete(name);
  }

  /** Draws each texture in a square of its own, as large as their number allows. */
  show(sheet: Sheet): void {
    const alive = [...this.#words],
      side = 2 ** Math.floor(Math.log2(SIDE / Math.sqrt(alive.length))),
      perRow = SIDE / side;
    const square = (n: number): Box => [side * (n % perRow), side * Math.floor(n / perRow), side, side];
    alive.forEach(([name], n) => {
      this.gl.glBindTexture("GL_TEXTURE_2D", name);
      fillTextured(this.gl, square(n));
    });
    sheet.picture(`each of ${alive.length} textures has its own texels`, (x, y) => {
      const texture = alive[Math.floor(y / side) * perRow + Math.floor(x / side)];
      return texture && colorOfTexel("RGB565", texture[1]);
    }, STORED);
  }
}

/** `count` names from `first` on, every `step`th. */
const names = (first: number, count: number, step = 1): number[] => range(count).map((n) => first + n * step);

function nextFrame(gl: SceneBuilder): void {
  gl.swapBuffers();
  gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
}

interface Story extends Row {
  tell(textures: Textures, gl: SceneBuilder): void;
}

const COMPACTION = { clauses: ["glkos/memory/compaction"], needs: ["texture-memory"] } as const;

const STORIES: Story[] = [
  { id: "a-thousand-textures", tell: (textures) => textures.upload(names(1, 1000), 8) },
  {
    id: "names-used-again",
    tell(textures) {
      for (const round of range(6)) {
        textures.upload(names(1 + 200 * round, 200), 8);
        if (round < 5) textures.delete(names(1 + 200 * round, 200));
      }
    },
  },
  {
    // 3.75 MiB, of which every other texture goes. Then twice more, each time with textures too large for the gaps.
    id: "filled-freed-and-filled-again",
    tell(textures) {
      textures.upload(names(1, 120), 128);
      textures.delete(names(1, 60, 2));
      textures.upload(names(201, 30), 256, 128);
      textures.delete([...names(2, 30, 4), ...names(201, 15, 2)]);
      textures.upload(names(301, 15), 256);
    },
  },
  {
    // 12 MiB in all, with one texture alive at a time.
    id: "redefined-past-all-of-vram",
    tell(textures) {
      for (const round of range(128)) textures.upload([1], 256, round % 2 ? 128 : 256);
    },
  },
  {
    id: "given-back-over-frames",
    tell(textures, gl) {
      textures.upload([1], 8);
      for (const name of names(2, 300)) {
        textures.upload([name], 128);
        fillTextured(gl, [0, 0, 2, 2]);
        nextFrame(gl);
        textures.delete([name]);
      }
      textures.upload([2], 128);
    },
  },
  {
    id: "deleted-before-each-swap",
    needs: ["texture-history"],
    tell(textures, gl) {
      for (const name of names(1, 300)) {
        textures.upload([name], 128);
        fillTextured(gl, [0, 0, 2, 2]);
        textures.delete([name]);
        nextFrame(gl);
      }
      textures.upload([1], 128);
    },
  },
  ...([["small", 8], ["large", 64]] as const).map(([size, side]): Story => ({
    id: `compacted-${size}`,
    ...COMPACTION,
    tell(textures, gl) {
      textures.upload(names(1, 12), side);
      textures.delete(names(1, 6, 2));
      gl.glDefragmentTextureMemory_KOS();
      // These take the memory that the others were moved out of.
      textures.upload(names(21, 8), side);
    },
  })),
  {
    id: "compacted-again-and-again",
    ...COMPACTION,
    tell(textures, gl) {
      textures.upload(names(1, 24), 32);
      for (const round of range(3)) {
        textures.delete(names(1 + round, 6, 4));
        gl.glDefragmentTextureMemory_KOS();
        textures.upload(names(31 + 10 * round, 5), 32, round === 1 ? 64 : 32);
      }
      textures.delete(names(31, 3));
      gl.glDefragmentTextureMemory_KOS();
      textures.upload(names(61, 8), 32);
    },
  },
  {
    // The first texture takes 2 MiB, which is more than a console has left.
    id: "compacted-with-no-room-to-move",
    ...COMPACTION,
    tell(textures, gl) {
      textures.upload([1], 1024);
      textures.upload(names(2, 14), 256);
      textures.delete([3]);
      gl.glDefragmentTextureMemory_KOS();
      textures.upload([21], 256);
    },
  },
  {
    id: "compacted-between-frames",
    ...COMPACTION,
    tell(textures, gl) {
      textures.upload(names(1, 4), 32);
      fillTextured(gl, WHOLE);
      nextFrame(gl);
      textures.delete([1, 2]);
      gl.glDefragmentTextureMemory_KOS();
      textures.upload(names(5, 3), 32);
    },
  },
];

const stories = table(
  "pvr/kos/memory",
  { clauses: ["gldc/driver/many-textures"], needs: ["packed-pixels"] },
  STORIES,
  ({ tell }) =>
    onSheet((gl, sheet) => {
      const textures = new Textures(gl);
      tell(textures, gl);
      textures.show(sheet);
    }),
);

/** The three figures at one moment, in bytes. */
type Figures = Record<"free" | "used" | "run", number>;

const QUERIES = {
  free: "GL_FREE_TEXTURE_MEMORY_KOS",
  used: "GL_USED_TEXTURE_MEMORY_KOS",
  run: "GL_FREE_CONTIGUOUS_TEXTURE_MEMORY_KOS",
} as const;

function measure(gl: SceneBuilder, moment: "before" | "after"): void {
  for (const [name, query] of Object.entries(QUERIES)) {
    gl.glGetIntegerv(query, record(`${name} ${moment}`, 1));
  }
}

function figuresHold(what: string, holds: (before: Figures, after: Figures) => boolean): Expectation {
  return {
    what,
    reads: ["returns"],
    check({ returns = {} }) {
      const [before, after] = ["before", "after"].map((moment) =>
        Object.fromEntries(
          Object.keys(QUERIES).map((name) => [name, Number(returns[`${name} ${moment}`])]),
        ) as Figures
      );
      const text = ({ free, used, run }: Figures): string =>
        `${free} free, ${used} used and a largest run of ${run}`;
      return holds(before, after)
        ? undefined
        : { expected: what, actual: `${text(before)}; then ${text(after)}` };
    },
  };
}

/** Of a texture of 64x64 words. */
const BYTES = 8192;

const queries = table(
  "pvr/kos/memory/query",
  { clauses: ["glkos/memory/queries"], needs: ["texture-memory", "packed-pixels"] },
  [
    {
      id: "taken-by-an-upload",
      change: (textures) => textures.upload([9], 64),
      what: "the texture's bytes move from the free memory to the used",
      holds: (before, after) =>
        before.free - after.free >= BYTES && before.free + before.used === after.free + after.used,
    },
    {
      id: "given-back-by-a-deletion",
      change: (textures) => textures.delete([2]),
      what: "the texture's bytes are free again",
      holds: (before, after) => after.free - before.free >= BYTES,
    },
    {
      id: "same-after-a-round-trip",
      change(textures) {
        textures.upload([9, 10], 8);
        textures.upload([9], 128, 32);
        textures.delete([9, 10]);
      },
      what: "as much is free as before",
      holds: (before, after) => after.free === before.free && after.free > 0,
    },
    {
      id: "largest-run-is-most-of-the-free",
      change: () => {},
      what: "with no gaps, the largest run is over half of the free memory and no more than all",
      holds: (_, { free, run }) => run > free / 2 && run <= free,
    },
    {
      id: "gap-is-no-part-of-the-run",
      change: (textures) => textures.delete([2]),
      what: "a gap between two textures is free, but leaves the largest run as it was",
      holds: (before, after) => after.run === before.run && after.free > before.free,
    },
    {
      id: "largest-run-lies-between-textures",
      change(textures) {
        textures.upload(names(11, 30), 256);
        textures.delete(names(11, 29));
      },
      what: "a gap of 29 textures of 128 KiB counts as a run of over 3.5 MiB",
      holds: (_, { free, run }) => run > 3.5 * 2 ** 20 && run <= free,
    },
    {
      id: "compaction-joins-the-gaps",
      clauses: ["glkos/memory/compaction"],
      change(textures) {
        textures.delete([1, 3]);
        textures.gl.glDefragmentTextureMemory_KOS();
      },
      what: "the largest run grows by the two textures that went",
      holds: (before, after) => after.run - before.run >= 2 * BYTES && after.run <= after.free,
    },
  ] satisfies (Row & {
    change(textures: Textures): void;
    what: string;
    holds(before: Figures, after: Figures): boolean;
  })[],
  ({ change, what, holds }) =>
    onSheet((gl, sheet) => {
      const textures = new Textures(gl);
      textures.upload(names(1, 4), 64);
      measure(gl, "before");
      change(textures);
      measure(gl, "after");
      sheet.expect(figuresHold(what, holds));
    }),
);

export default [...stories, ...queries];
