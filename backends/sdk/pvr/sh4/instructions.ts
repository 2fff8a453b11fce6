/** SH4 instructions as C statements over the cells and helpers of include/sh4.h. */

/** What `%0` or `%[name]` stands for. */
export interface Operand {
  name?: string;
  /** A C lvalue of type `sh4_cell`. */
  cell: string;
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
  "fipr": (a, b) => `sh4_fipr(&${a}, &${b});`,
  "ftrv": (_, b) => `sh4_ftrv(&${b});`,
  "fsca": (a, b) => `sh4_fsca(${a}.u, &${b});`,
  "ftrc": (a, b) => `${b}.i = sh4_ftrc(${a}.f);`,
  "float": (a, b) => `${b}.f = ${a}.i;`,
  "fcmp/eq": compare("f", "=="),
  "fcmp/gt": compare("f", ">"),
  "fmov": copy,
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
  "fmov": "int",
  "fmov.s": "int",
  "fmov.d": "long long",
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

/** Translates one statement's template, and lists the labels that its C defines. */
export function translateTemplate(
  template: string,
  operands: readonly Operand[],
): { labels: string[]; code: string } {
  const lines = template.replace(/!.*/g, "").replaceAll("%=", "").replaceAll(":", ":\n").split(/[\n;]/)
    .map((line) => line.trim()).filter((line) => line && !/^\.(?:p2|b)?align/.test(line));
  const code: string[] = [];
  const labels: string[] = [];
  let afterDelaySlot = "";
  let movesPairs = false;
  lines.forEach((line, index) => {
    if (line.endsWith(":")) {
      labels.push(`sh4_line_${index}`);
      return code.push(`sh4_line_${index}:;`);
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
    } else if (mnemonic === "fschg") movesPairs = !movesPairs;
    else code.push(translateLine(movesPairs && mnemonic === "fmov" ? "fmov.d" : mnemonic, rest, operands));
    code.push(pending);
  });
  return { labels, code: code.join(" ") };
}

/** `1b` is the nearest label 1 before the branch, and `1f` the nearest after it. */
function labelLine(lines: string[], branch: number, target: string): number {
  const label = `${target.replace(/^(\d+)[bf]$/, "$1")}:`;
  const line = /^\d+b$/.test(target)
    ? lines.lastIndexOf(label, branch)
    : lines.indexOf(label, /^\d+f$/.test(target) ? branch : 0);
  if (line < 0) throw new Untranslatable(`branch to ${target}`);
  return line;
}

function translateLine(mnemonic: string, rest: string, operands: readonly Operand[]): string {
  const texts = rest.replace(/\s/g, "").match(/(?:\([^)]*\)|[^,])+/g) ?? [];
  const cell = (text: string): string => cellNamed(text, operands, mnemonic);
  if (CACHE_CONTROL.includes(mnemonic)) return "";
  if (mnemonic === "pref") return `sh4_pref(${cell(rest.trim().slice(1))}.u);`;
  if (mnemonic in MOVES && rest.includes("@")) return translateMove(MOVES[mnemonic], texts, cell);
  if (!(mnemonic in BETWEEN_REGISTERS)) throw new Untranslatable(`instruction ${mnemonic}`);
  const [a, b, c] = texts.map(cell);
  return BETWEEN_REGISTERS[mnemonic](a, b, c);
}

function translateMove(type: string, [from, to]: string[], cell: (text: string) => string): string {
  const isLoad = from.startsWith("@");
  const place = (isLoad ? from : to).slice(1);
  const value = `${cell(isLoad ? to : from)}.${type === "long long" ? "pair" : "i"}`;
  const terms = place.replace(/^[-(]|[+)]$/g, "").split(",");
  const address = terms.map((term) => /^\d/.test(term) ? term : `${cell(term)}.u`).join(" + ");
  return [
    `{ ${type} sh4_moved${isLoad ? "" : ` = ${value}`};`,
    place.startsWith("-") ? `${address} -= sizeof sh4_moved;` : "",
    isLoad
      ? `__builtin_memcpy(&sh4_moved, (void *)(${address}), sizeof sh4_moved);`
      : `__builtin_memcpy((void *)(${address}), &sh4_moved, sizeof sh4_moved);`,
    place.endsWith("+") ? `${address} += sizeof sh4_moved;` : "",
    isLoad ? `${value} = sh4_moved; }` : "}",
  ].join(" ");
}

function cellNamed(text: string, operands: readonly Operand[], mnemonic: string): string {
  const [, index, name] = /^%(?:(\d+)|\[(\w+)\])$/.exec(text) ?? [];
  const operand = index ? operands[Number(index)] : name && operands.find((each) => each.name === name);
  if (operand) return operand.cell;
  if (/^#-?\d\w*$/.test(text)) return `sh4_constant(${text.slice(1)})`;

  const register = text.toLowerCase();
  const [, bank, number] = /^(r|fr|fv|dr)(\d+)$/.exec(register) ?? [];
  if (register === "fpul" || register === "xmtrx") return `sh4_${register}`;
  if (bank === "r") return `sh4_r[${number}]`;
  // A pair of registers is a double everywhere but in fsca, which fills it with two floats.
  if (bank && (bank !== "dr" || mnemonic === "fsca")) return `sh4_fr[${number}]`;
  throw new Untranslatable(`operand ${text} of ${mnemonic}`);
}
