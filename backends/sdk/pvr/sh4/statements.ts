/** Finds GCC's inline assembly in preprocessed C, and puts plain C in its place. */
import {
  linesOf,
  LOCAL_REGISTERS,
  type Operand,
  refusal,
  translateLines,
  Untranslatable,
} from "./instructions.ts";

/** An operand with the C expression that it stands for. */
interface Binding extends Operand {
  constraint: string;
  expression: string;
}

/** The registers that variables are declared to live in, by the variables' names. */
type Pins = Record<string, string | undefined>;

const STRING = String.raw`\bR"(?<mark>\w*)\([^]*?\)\k<mark>"|"(?:[^"\\\n]|\\.)*"`;
const LITERAL = String.raw`${STRING}|'(?:[^'\\\n]|\\.)*'`;
const QUALIFIERS = String.raw`(?:\s|^#.*$|\b_*(?:volatile|inline|goto)_*\b)*`;
const TOKENS = new RegExp(
  String.raw`${LITERAL}|^#.*$|[{}]|\b(?:__asm__|__asm|asm)\b(?<qualifiers>${QUALIFIERS})\(`,
  "gm",
);
const LINE_MARKER = /^# \d+ .*$/gm;
const REGISTER = /^(?:[fd]?r\d+|fpul)$/i;

/**
 * Translates every SH4 `asm` statement. One that cannot be translated becomes a compile error that names
 * the instruction, but only where it is used: headers are full of inline functions that nothing calls.
 */
export function translateAssembly(source: string): string {
  const scopes: Pins[] = [{}];
  const pattern = new RegExp(TOKENS);
  let result = "";
  let copied = 0;
  for (let match; (match = pattern.exec(source));) {
    if (match[0] === "{") scopes.push({});
    if (match[0] === "}" && scopes.length > 1) scopes.pop();
    const { qualifiers } = match.groups!;
    if (qualifiers === undefined) continue;
    const { parts: sections, end } = split(source, pattern.lastIndex, ":");
    const template = joinStrings(sections[0]);
    const before = source.slice(copied, match.index);
    const isLabel = sections.length === 1 && !qualifiers.trim() && followsDeclarator(before);
    pattern.lastIndex = end;
    if (!template.trim() || isLabel && !REGISTER.test(template)) continue;

    if (isLabel) scopes.at(-1)![/(\w+)\s*$/.exec(before.slice(-200))?.[1] ?? ""] = template.toLowerCase();
    const pinned: Pins = Object.assign(Object.create(null), ...scopes);
    result += before + (isLabel ? "" : translateStatement(template, sections, pinned, end));
    result += lineBreaksOf(source.slice(match.index, end));
    copied = end;
  }
  return result + source.slice(copied);
}

/** Tells `int f(void) asm("name")` and `float x asm("fr0")` from a statement, such as `if (a) asm("nop")`. */
function followsDeclarator(before: string): boolean {
  const statement = before.slice(-2000).replace(LINE_MARKER, "").split(/[;{}:]/).at(-1) ?? "";
  return /[\w)\]]\s*$/.test(statement) && !/^\s*(?:if|else|while|for|do)\b/.test(statement);
}

/** Splits at the separators outside brackets and literals, up to the bracket that closes the list. */
function split(text: string, start: number, separator: string): { parts: string[]; end: number } {
  const tokens = new RegExp(`${LITERAL}|^#.*$|[()${separator}]`, "gm");
  const parts: string[] = [];
  tokens.lastIndex = start;
  for (let depth = 0, match; (match = tokens.exec(text));) {
    if (match[0] === "(") depth++;
    if (match[0] === ")") depth--;
    if (depth < 0 || depth === 0 && match[0] === separator) {
      parts.push(text.slice(start, match.index).replace(LINE_MARKER, ""));
      start = tokens.lastIndex;
      if (depth < 0) return { parts, end: start };
    }
  }
  return { parts: [""], end: text.length };
}

function joinStrings(text: string): string {
  const strings = text.match(new RegExp(STRING, "g")) ?? [];
  return strings.map((string) =>
    string.startsWith("R")
      ? string.slice(string.indexOf("(") + 1, string.lastIndexOf(")"))
      : string.slice(1, -1).replaceAll("\\n", "\n").replaceAll("\\t", " ")
  ).join("");
}

/** Keeps the compiler's line numbers right. */
function lineBreaksOf(text: string): string {
  return text.split("\n").map((line) => line.startsWith("#") ? line : "").join("\n");
}

function translateStatement(
  template: string,
  sections: string[],
  pinned: Pins,
  id: number,
): string {
  try {
    const outputs = parseBindings(sections[1]);
    const bindings = [...outputs, ...parseBindings(sections[2])];
    bindings.forEach((binding, index) => binding.cell = cellOf(binding, index, bindings, pinned));
    const { labels, code } = translateLines(linesOf(template), bindings);
    return [
      "do {",
      ...labels.map((label) => `__label__ ${label};`),
      `${LOCAL_REGISTERS} sh4_cell sh4_operand[${2 * bindings.length + 1}]; (void)sh4_operand;`,
      ...bindings.filter((binding, index) => isRead(binding, index, template)).map(load),
      code,
      ...outputs.filter(({ inMemory }) => !inMemory).map(store),
      ...clear(sections[3]),
      "} while (0)",
    ].join(" ").replaceAll("\n", " ");
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return refusal(error, id);
  }
}

function parseBindings(section = ""): Binding[] {
  if (!section.trim()) return [];
  return split(`${section})`, 0, ",").parts.map((text) => {
    const match = /^\s*(?:\[\s*(\w+)\s*\])?\s*"([^"]*)"\s*\(([^]*)\)\s*$/.exec(text);
    if (!match || /[<>]/.test(match[2])) throw new Untranslatable(`operand ${text.trim()}`);
    const [, name, constraint, expression] = match;
    return {
      name,
      constraint,
      expression: expression.trim(),
      cell: "",
      inMemory: /^[=+&]*[mo]$/.test(constraint),
    };
  });
}

/** Where an operand lives: in the register that its variable or its constraint names, or in a cell of its own. */
function cellOf(
  { constraint, expression, inMemory }: Binding,
  index: number,
  all: Binding[],
  pinned: Pins,
): string {
  if (inMemory) return `sh4_operand[${2 * index}]`;
  if (/^\d+$/.test(constraint)) return all[Number(constraint)].cell;
  const register = constraint.includes("w") ? "fr0" : constraint.includes("z") ? "r0" : pinned[expression];
  if (register?.startsWith("d")) throw new Untranslatable(`register pair ${register}`);
  return register ? `sh4_${register.replace(/\d+/, "[$&]")}` : `sh4_operand[${2 * index}]`;
}

/** Most operands in memory only tell the compiler what is touched, and need not even have an address. */
function isRead({ name, constraint, inMemory }: Binding, index: number, template: string): boolean {
  return inMemory ? new RegExp(`%(?:${index}\\b|\\[${name}\\])`).test(template) : !constraint.includes("=");
}

/** On a console other code reuses a clobbered register, so a NaN that was moved through it does not stay there. */
function clear(clobbers = ""): string[] {
  return Array.from(clobbers.matchAll(/"fr(\d+)"/gi), ([, number]) => `sh4_fr[${number}].u = 0;`);
}

function load({ cell, expression, inMemory }: Binding): string {
  if (inMemory) return `${cell}.u = (unsigned)&(${expression});`;
  return `{ __typeof__(1 ? (${expression}) : 0) sh4_in = (${expression}); __builtin_memcpy(&${cell}, &sh4_in, sizeof sh4_in); }`;
}

function store({ cell, expression }: Binding): string {
  // GCC lets an output be written as a cast of a variable, which plain C cannot assign to.
  const target = expression.replace(/^\([\w\s*]+\)\s*(?=\w)/, "");
  return `{ __typeof__(${target}) sh4_out; __builtin_memcpy((void *)&sh4_out, &${cell}, sizeof sh4_out); ${target} = sh4_out; }`;
}
