/** SH4 instructions as C statements over the cells and helpers of include/sh4.h. */

/** What `%0` or `%[name]` stands for. */
export interface Operand {
  name?: string;
  /** A C lvalue of type `sh4_cell`, with room for another behind it. */
  cell: string;
  /** The operand is in memory, and the cell holds its address. */
  inMemory?: boolean;
}

/** Its message names the instruction or operand. */
export class Untranslatable extends Error {}

/** Takes C for the operands, in the assembler's order: source first. */
type Translation = (a: string, b: string, c: string) => string;

const nothing: Translation = () => "";
const copy: Translation = (a, b) => `${b} = ${a};`;
const float = (operator: string): Translation => (a, b) => `${b}.f ${operator}= ${a}.f;`;
const integer = (operator: string): Translation => (a, b) => `${b}.u ${operator}= ${a}.u;`;
const shift = (operator: string, count: number): Translation => (a) => `${a}.u ${operator}= ${count};`;
const compare = (field: string, operator: string): Translation => (a, b) =>
  `sh4_t = ${b}.${field} ${operator} ${a}.${field};`;

const BETWEEN_REGISTERS: Readonly<Record<string, Translation>> = {
  "fabs": (a) => `${a}.f = __builtin_fabsf(${a}.f);`,
  "fneg": (a) => `${a}.f = -${a}.f;`,
  "fsqrt": (a) => `${a}.f = __builtin_sqrtf(${a}.f);`,
  "fsrra": (a) => `${a}.f = 1 / __builtin_sqrtf(${a}.f);`,
  "fldi0": (a) => `${a}.f = 0;`,
  "fldi1": (a) => `${a}.f = 1;`,
  "fadd": float("+"),
  "fsub": float("-"),
  "fmul": float("*"),
  "fdiv": float("/"),
  "fmac": (a, b, c) => `${c}.f += ${a}.f * ${b}.f;`,
  "fipr": (a, b) => `sh4_dot(&${a}, &${b});`,
  "ftrv": (_, b) => `sh4_transform(&${b});`,
  "fsca": (a, b) => `sh4_sine_and_cosine(${a}.u, &${b});`,
  "ftrc": (a, b) => `${b}.i = sh4_truncate(${a}.f);`,
  "float": (a, b) => `${b}.f = ${a}.i;`,
  "fcmp/eq": compare("f", "=="),
  "fcmp/gt": compare("f", ">"),
  "frchg": () => "sh4_swap_banks();",
  "fschg": () => "sh4_moves_pairs ^= 1;",
  "flds": copy,
  "fsts": copy,
  "lds": copy,
  "sts": copy,
  "mov": copy,
  "add": integer("+"),
  "sub": integer("-"),
  "and": integer("&"),
  "or": integer("|"),
  "xor": integer("^"),
  "neg": (a, b) => `${b}.u = -${a}.u;`,
  "not": (a, b) => `${b}.u = ~${a}.u;`,
  "extu.b": (a, b) => `${b}.u = (unsigned char)${a}.u;`,
  "extu.w": (a, b) => `${b}.u = (unsigned short)${a}.u;`,
  "exts.b": (a, b) => `${b}.i = (signed char)${a}.u;`,
  "exts.w": (a, b) => `${b}.i = (short)${a}.u;`,
  "swap.b": (a, b) => `${b}.u = (${a}.u & 0xffff0000) | __builtin_bswap16(${a}.u);`,
  "swap.w": (a, b) => `${b}.u = ${a}.u << 16 | ${a}.u >> 16;`,
  "xtrct": (a, b) => `${b}.u = ${a}.u << 16 | ${b}.u >> 16;`,
  "shld": (a, b) => `${b}.u = ${a}.i >= 0 ? ${b}.u << (${a}.u & 31) : ${b}.u >> (~${a}.u & 31) >> 1;`,
  "shad": (a, b) => `${b}.i = ${a}.i >= 0 ? (int)(${b}.u << (${a}.u & 31)) : ${b}.i >> (~${a}.u & 31) >> 1;`,
  "shar": (a) => `sh4_t = ${a}.u & 1; ${a}.i >>= 1;`,
  "movt": (a) => `${a}.i = sh4_t;`,
  "cmp/pl": (a) => `sh4_t = ${a}.i > 0;`,
  "cmp/pz": (a) => `sh4_t = ${a}.i >= 0;`,
  "sett": () => "sh4_t = 1;",
  "clrt": () => "sh4_t = 0;",
  "shll": (a) => `sh4_t = ${a}.u >> 31; ${a}.u <<= 1;`,
  "shlr": (a) => `sh4_t = ${a}.u & 1; ${a}.u >>= 1;`,
  "shll2": shift("<<", 2),
  "shll8": shift("<<", 8),
  "shll16": shift("<<", 16),
  "shlr2": shift(">>", 2),
  "shlr8": shift(">>", 8),
  "shlr16": shift(">>", 16),
  "cmp/eq": compare("u", "=="),
  "cmp/hi": compare("u", ">"),
  "cmp/hs": compare("u", ">="),
  "cmp/gt": compare("i", ">"),
  "cmp/ge": compare("i", ">="),
  "tst": (a, b) => `sh4_t = !(${a}.u & ${b}.u);`,
  "dt": (a) => `sh4_t = !--${a}.u;`,
  "nop": nothing,
  "clrs": nothing,
};

/** The C type that each move carries. A narrow load extends the sign. */
const MOVES: Readonly<Record<string, string>> = {
  "mov.b": "signed char",
  "mov.w": "short",
  "mov.l": "int",
  "movca.l": "int",
};

const CACHE_CONTROL = ["ocbi", "ocbp", "ocbwb"];

/** When each branch is taken, and whether the instruction after it runs first. */
const BRANCHES: Readonly<Record<string, { condition: string; delayed: boolean }>> = {
  "bt": { condition: "sh4_t", delayed: false },
  "bf": { condition: "!sh4_t", delayed: false },
  "bt.s": { condition: "sh4_t", delayed: true },
  "bf.s": { condition: "!sh4_t", delayed: true },
  "bra": { condition: "1", delayed: true },
};

/** A template's labels and instructions, each on a line, without comments and alignment. */
export function linesOf(template: string): string[] {
  return template.replace(/\/\*[^]*?\*\/|(?:!|\/\/).*/g, "").replaceAll("%=", "").replaceAll(":", ":\n")
    .split(/[\n;]/)
    .map((line) => line.trim()).filter((line) => line && !/^\.(?:p2|b)?align/.test(line));
}

/** Translates lines of assembly, and lists the labels that its C defines. `rts` jumps to `exit`, if there is one. */
export function translateLines(
  lines: readonly string[],
  operands: readonly Operand[],
  exit?: string,
): { labels: string[]; code: string } {
  const code: string[] = [];
  const labels: string[] = [];
  let afterDelaySlot = "";
  lines.forEach((line, index) => {
    if (line.endsWith(":")) {
      labels.push(`sh4_line_${index}`);
      return code.push(`sh4_line_${index}: __attribute__((unused));`);
    }
    const [, word, rest] = /^(\S+)\s*(.*)$/.exec(line) ?? [];
    const mnemonic = word.toLowerCase().replace("/s", ".s");
    const pending = afterDelaySlot;
    afterDelaySlot = "";
    if (mnemonic in BRANCHES) {
      const jump = `if (sh4_taken) goto sh4_line_${labelLine(lines, index, rest)};`;
      code.push(`sh4_taken = ${BRANCHES[mnemonic].condition};`);
      if (BRANCHES[mnemonic].delayed) afterDelaySlot = jump;
      else code.push(jump);
    } else if (mnemonic === "rts" && exit) afterDelaySlot = `goto ${exit};`;
    else code.push(translateLine(mnemonic, rest, operands));
    code.push(pending);
  });
  return { labels, code: code.join(" ") };
}

/** `1b` is the nearest label 1 before the branch, and `1f` the nearest after it. */
function labelLine(lines: readonly string[], branch: number, written: string): number {
  const target = written.replace(/:$/, "");
  const label = `${target.replace(/^(\d+)[bf]$/, "$1")}:`;
  const line = /^\d+b$/.test(target)
    ? lines.lastIndexOf(label, branch)
    : lines.indexOf(label, /^\d+f$/.test(target) ? branch : 0);
  if (line < 0) throw new Untranslatable(`branch to ${target}`);
  return line;
}

function translateLine(mnemonic: string, rest: string, operands: readonly Operand[]): string {
  const written = rest.replace(/\s/g, "").match(/(?:\([^)]*\)|[^,])+/g) ?? [];
  const texts = written.map((text) => operandNamed(text, operands)?.inMemory ? `@${text}` : text);
  const cell = (text: string): string => cellNamed(text, operands, mnemonic);
  if (CACHE_CONTROL.includes(mnemonic)) return "";
  if (mnemonic === "pref") return `sh4_pref(${cell(texts[0].slice(1))}.u);`;
  if (/^fmov(?:\.[sd])?$/.test(mnemonic)) return translateFloatMove(mnemonic, texts, cell);
  if (mnemonic in MOVES && texts.some(isMemory)) return translateMove(MOVES[mnemonic], texts, cell);
  if (!(mnemonic in BETWEEN_REGISTERS)) throw new Untranslatable(`instruction ${mnemonic}`);
  const [a, b, c] = texts.map(cell);
  return BETWEEN_REGISTERS[mnemonic](a, b, c);
}

function isMemory(text: string): boolean {
  return text.startsWith("@");
}

/** Where neither the mnemonic nor a register's name gives the size, it depends on the last `fschg`. */
function translateFloatMove(mnemonic: string, texts: string[], cell: (text: string) => string): string {
  const [single, pair] = ["int", "long long"].map((type) => translateMove(type, texts, cell));
  if (mnemonic === "fmov.d" || texts.some((text) => /^(?:dr|xd)\d/i.test(text))) return pair;
  return texts.some((text) => /^fr\d/i.test(text)) ? single : `if (sh4_moves_pairs) ${pair} else ${single}`;
}

function translateMove(type: string, [from, to]: string[], cell: (text: string) => string): string {
  const size = "sizeof sh4_moved";
  const addressOf = (text: string): string =>
    text.replace(/^@[-(]?|[+)]$/g, "").split(",").map((term) => /^\d/.test(term) ? term : `${cell(term)}.u`)
      .join(" + ");
  const pointerTo = (text: string): string =>
    isMemory(text) ? `sh4_memory(${addressOf(text)}, ${size})` : `&${cell(text)}`;
  const isNarrowLoad = !isMemory(to) && !["int", "long long"].includes(type);
  return [
    `{ ${type} sh4_moved; __builtin_memcpy(&sh4_moved, ${pointerTo(from)}, ${size});`,
    from.endsWith("+") ? `${addressOf(from)} += ${size};` : "",
    to.startsWith("@-") ? `${addressOf(to)} -= ${size};` : "",
    isNarrowLoad
      ? `${cell(to)}.i = sh4_moved; }`
      : `__builtin_memcpy(${pointerTo(to)}, &sh4_moved, ${size}); }`,
  ].join(" ");
}

function operandNamed(text: string, operands: readonly Operand[]): Operand | undefined {
  const [, index, name] = /^%(?:(\d+)|\[(\w+)\])$/.exec(text) ?? [];
  return index ? operands[Number(index)] : name ? operands.find((each) => each.name === name) : undefined;
}

function cellNamed(text: string, operands: readonly Operand[], mnemonic: string): string {
  const operand = operandNamed(text, operands);
  if (operand) return operand.cell;
  if (/^#[-+*()\d][-+*()\dxa-f]*$/i.test(text)) return `sh4_constant(${text.slice(1)})`;

  const register = text.toLowerCase();
  const [, bank, number] = /^(r|fr|fv|dr|xd)(\d|1[0-5])$/.exec(register) ?? [];
  if (register === "fpul") return "sh4_fpul";
  if (register === "xmtrx") return "sh4_xf[0]";
  if (bank === "r") return `sh4_r[${number}]`;
  // A pair of registers is a double everywhere but in fsca and fmov, where it is two floats.
  const takesPairs = mnemonic === "fsca" || mnemonic.startsWith("fmov");
  if (bank === "fr" || bank === "fv" || bank === "dr" && takesPairs) return `sh4_fr[${number}]`;
  if (bank === "xd" && takesPairs) return `sh4_xf[${number}]`;
  throw new Untranslatable(`operand ${text} of ${mnemonic}`);
}

/** C that declares the registers which do not outlast a statement or a function. */
export const LOCAL_REGISTERS: string = "sh4_cell sh4_r[16], sh4_fpul; int sh4_t, sh4_taken; " +
  "(void)sh4_r; (void)sh4_fpul; (void)sh4_t; (void)sh4_taken;";

/** A C statement that stops the compiler, but only if it can be reached. `id` is unique in the file. */
export function refusal({ message }: Untranslatable, id: number): string {
  const text = JSON.stringify(`the PVR kit cannot translate the SH4 ${message}`);
  return `do { extern void sh4_refused_${id}(void) __attribute__((error(${text}))); sh4_refused_${id}(); } while (0)`;
}
