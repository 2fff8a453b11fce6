/** Every function and enum that a scene can name, on any port. */
import { EXTENSION_CALLS } from "./extension_calls.ts";
import { GL_CALLS } from "./gl_calls.ts";
import { GL } from "./gl_enums.ts";
import { GX_CALLS } from "./gx_calls.ts";
import { GX } from "./gx_enums.ts";
import { KOS_CALLS } from "./kos_calls.ts";
import { KOS } from "./kos_enums.ts";
import { PGL_CALLS } from "./pgl_calls.ts";
import { PGL, PM } from "./pgl_enums.ts";
import { parsePrototype, type Prototype } from "./prototype.ts";
import { allSpellings, bareName, withSpellings } from "./spellings.ts";

/** What a program does with its own memory between calls. The player carries these out itself. */
export const MEMORY_CALLS = {
  memcpy: "void* destination, void[] source, sizei bytes",
  record: "void[] source, string type, sizei count -> double",
} as const;

/** What stands for the window system's own call on any port. */
export const FRAME_CALLS = { swapBuffers: "" } as const;

/** The rows of the Dreamcast's table that come from a Khronos extension. */
const SUFFIXED_KOS_CALLS: Record<never, string> = Object.fromEntries(
  Object.entries(KOS_CALLS).filter(([name]) => name !== bareName(name)),
);

/** All the entry-point tables as one, with every spelling of a name. */
export const CALLS = {
  ...GL_CALLS,
  ...withSpellings(EXTENSION_CALLS),
  ...withSpellings(SUFFIXED_KOS_CALLS),
  ...KOS_CALLS,
  ...GX_CALLS,
  ...PGL_CALLS,
  ...FRAME_CALLS,
  ...MEMORY_CALLS,
} as const;

export const CALL_NAMES: readonly string[] = Object.keys(CALLS);

/** An enum's name as a scene writes it. */
export type EnumName =
  | `GL_${keyof typeof GL | keyof typeof KOS}`
  | `GL_${keyof typeof GL}_${"ARB" | "EXT"}`
  | `GX_${keyof typeof GX}`
  | `PGL_${keyof typeof PGL}`
  | keyof typeof PM;

/** The value of each of those names. */
export const ENUMS: ReadonlyMap<string, number> = enumsByName();

/** Every process pays for this as it starts, so it is written as plain loops. */
function enumsByName(): Map<string, number> {
  const enums = new Map<string, number>();
  const tables: [string, Record<string, number>][] = [["GL_", GL], ["GL_", KOS], ["GX_", GX], ["PGL_", PGL], [
    "",
    PM,
  ]];
  for (const [prefix, values] of tables) {
    for (const name in values) {
      const value = values[name];
      if (prefix !== "GL_" || !isExtensionEnum(name, value)) enums.set(prefix + name, value);
      else for (const spelling of allSpellings(prefix + name)) enums.set(spelling, value);
    }
  }
  return enums;
}

/** Extensions have their values from 0x8000 on, and those that OpenGL 1.1 took in kept them. */
function isExtensionEnum(name: string, value: number): boolean {
  return value >= 0x8000 ? !/_(BITS?|KOS|OES)$/.test(name) : name === "INVALID_FRAMEBUFFER_OPERATION";
}

const spellings = new Map<string, readonly string[]>();

/** Every name that a function is known by, `name` first. */
export function spellingsOf(name: string): readonly string[] {
  let known = spellings.get(name);
  if (!known) {
    known = [name, ...allSpellings(name).filter((other) => other !== name && Object.hasOwn(CALLS, other))];
    spellings.set(name, known);
  }
  return known;
}

const prototypes = new Map<string, Prototype>();

/** The parsed row of a function, or nothing if no table has it. */
export function prototypeOf(name: string): Prototype | undefined {
  if (!prototypes.has(name) && Object.hasOwn(CALLS, name)) {
    prototypes.set(name, parsePrototype(name, CALLS[name as keyof typeof CALLS]));
  }
  return prototypes.get(name);
}
