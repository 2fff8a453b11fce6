/** Turns a file of SH4 assembly into C, with a function for each global label. */
import { linesOf, LOCAL_REGISTERS, refusal, translateLines, Untranslatable } from "./instructions.ts";

const GLOBAL = /^\.globa?l\s+(\w+)/;
/** Directives that say where code goes, and change nothing of what it does. */
const PLACEMENT = /^(?:#|\.(?:globa?l|text|section|type|size|file|little|end|cfi_\w+)\b(?!:))/;
const STACK_CELLS = 256;

/** The functions may take up to four integers or pointers. One that cannot be translated is a compile error. */
export function translateFile(source: string): string {
  const all = linesOf(source.replace(/^#.*$/gm, ""));
  const globals = new Set(all.map((line) => `${GLOBAL.exec(line)?.[1]}:`));
  const lines = all.filter((line) => !PLACEMENT.test(line));
  const starts = lines.flatMap((line, index) => globals.has(line) ? [index] : []);
  return starts.map((start, i) => translateFunction(lines.slice(start, starts[i + 1]), i)).join("\n");
}

function translateFunction(lines: string[], id: number): string {
  // The SH4's compiler puts an underscore before each C name.
  const name = lines[0].replace(/^_|:$/g, "");
  const heading = `unsigned ${name}(unsigned r4, unsigned r5, unsigned r6, unsigned r7)`;
  try {
    refuseFloatArguments(lines);
    const { code } = translateLines(lines, [], "sh4_exit");
    // A caller on the PC finds a float result on the x87's stack. Emptying it first keeps unused results from piling up.
    const floatResult = lines.some((line) => /,\s*r0$/i.test(line))
      ? ""
      : `__asm__ volatile("emms; flds %0" : : "m"(sh4_fr[0].f));`;
    return `${heading} {
  ${LOCAL_REGISTERS} sh4_cell stack[${STACK_CELLS}] __attribute__((aligned(32)));
  sh4_r[0].u = 0, sh4_r[4].u = r4, sh4_r[5].u = r5, sh4_r[6].u = r6, sh4_r[7].u = r7;
  sh4_r[15].u = (unsigned)(stack + ${STACK_CELLS - 8});
  ${code}
  sh4_exit: ${floatResult} return sh4_r[0].u;
}`;
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return `${heading} { ${refusal(error, id)}; }`;
  }
}

/** On the PC nothing tells a float argument from an integer. A function takes one if it reads FR4 to FR11 first. */
function refuseFloatArguments(lines: string[]): void {
  const written = new Set<number>();
  for (const line of lines) {
    const [, source] = /^\S+\s+fr([4-9]|1[01])\s*,/i.exec(line) ?? [];
    if (source && !written.has(Number(source))) throw new Untranslatable(`float argument in fr${source}`);
    const [, bank, target] = /\b(fr|dr)(\d+)$/i.exec(line) ?? [];
    written.add(Number(target));
    if (bank?.toLowerCase() === "dr") written.add(Number(target) + 1);
  }
}
