/** The listing's lines for headers and registers: each word, then what its fields say. */
import type { PvrStream } from "../../stream.ts";
import { type Field, hex, type Layout, read, spell, wordToFloat } from "../../common/bit_fields.ts";
import { CONTROL, ISP, TexelFormat, TEXTURE, TSP } from "../format/parameters.ts";
import * as registers from "../format/registers.ts";
import { argbText } from "../../common/abridge.ts";

const { Register } = registers;

const TEXTURING_FIELDS = [TSP.ignoreTextureAlpha, TSP.filter, TSP.shading, TSP.width, TSP.height];

/** Fields that are plainly off are left out, which keeps a word to one line. */
function fieldsText(layout: Layout, word: number, unused: readonly Field[] = []): string {
  return Object.values(layout)
    .filter((field) => !unused.includes(field) && (read(field, word) !== 0 || spell(field, 0) !== "off"))
    .map((field) => `${field.label} ${spell(field, read(field, word))}`)
    .join(", ");
}

/** A header's control words, without the fields that the hardware would not look at. */
export function headerLines([control, isp, tsp, texture]: Uint32Array): string[] {
  const textured = read(CONTROL.textured, control), format = read(TEXTURE.format, texture);
  const paletted = format === TexelFormat.PALETTE_4 || format === TexelFormat.PALETTE_8;
  const unused = [
    CONTROL.type,
    TEXTURE.address,
    ...textured ? [] : TEXTURING_FIELDS,
    ...textured && read(TEXTURE.mipmapped, texture) ? [] : [TSP.mipBias],
    ...paletted ? [TEXTURE.linear, TEXTURE.strided] : [TEXTURE.paletteBank],
  ];
  const line = (layout: Layout, word: number): string => `${hex(word)}  ${fieldsText(layout, word, unused)}`;
  const lines = [line(CONTROL, control), line(ISP, isp), line(TSP, tsp)];
  const address = hex(8 * read(TEXTURE.address, texture), 6);
  return textured ? [...lines, `${line(TEXTURE, texture)}, at VRAM ${address}`] : lines;
}

const floatText = (word: number): string => wordToFloat(word).toPrecision(8);

/** How each register's value reads, where its number does not say it all. */
const MEANINGS: Readonly<Record<number, Layout | ((word: number) => string) | undefined>> = {
  [Register.FB_W_CTRL]: registers.FB_W_CTRL,
  [Register.FPU_CULL_VAL]: floatText,
  [Register.ISP_BACKGND_D]: floatText,
  [Register.ISP_BACKGND_T]: registers.ISP_BACKGND_T,
  [Register.ISP_FEED_CFG]: registers.ISP_FEED_CFG,
  [Register.FOG_COL_RAM]: argbText,
  [Register.FOG_COL_VERT]: argbText,
  [Register.FOG_DENSITY]: registers.FOG_DENSITY,
  [Register.FOG_CLAMP_MAX]: argbText,
  [Register.FOG_CLAMP_MIN]: argbText,
  [Register.TEXT_CONTROL]: registers.TEXT_CONTROL,
  [Register.PAL_RAM_CTRL]: registers.PAL_RAM_CTRL,
  [Register.PT_ALPHA_REF]: registers.PT_ALPHA_REF,
};

const TABLES = [["FOG_TABLE", registers.FOG_ENTRIES], ["PALETTE_RAM", registers.PALETTE_ENTRIES]] as const;

/** Entries of a table that are written one after another share a line, up to this many. */
const ENTRIES_IN_A_LINE = 8;

function tableEntry(offset: number): string | undefined {
  const table = TABLES.find(([name, entries]) =>
    offset >= Register[name] && offset < Register[name] + 4 * entries
  );
  return table && `${table[0]}[${(offset - Register[table[0]]) / 4}]`;
}

function registerText(offset: number, word: number): string {
  const name = Object.entries(Register).find(([, known]) => known === offset)?.[0] ?? "(not modelled)";
  const meaning = MEANINGS[offset];
  if (!meaning) return name;
  return `${name}: ${typeof meaning === "function" ? meaning(word) : fieldsText(meaning, word)}`;
}

/** The register writes in their order, then the blocks of VRAM. */
export function memoryLines({ registers, vram }: PvrStream): string[] {
  const runs: { offset: number; words: number[] }[] = [];
  for (const [offset, word] of registers) {
    const run = runs.at(-1);
    const follows = run && tableEntry(run.offset) && offset === run.offset + 4 * run.words.length;
    if (follows && tableEntry(offset) && run.words.length < ENTRIES_IN_A_LINE) run.words.push(word);
    else runs.push({ offset, words: [word] });
  }
  return [
    ...runs.map(({ offset, words }) => {
      const values = words.map((word) => hex(word)).join(" ");
      return `register ${hex(offset, 4)} = ${values}  ${
        tableEntry(offset) ?? registerText(offset, words[0])
      }`;
    }),
    ...vram.map(({ address, bytes }) => `VRAM ${hex(address, 6)}  ${bytes.length} bytes`),
  ];
}
