/** Every function and enum that a scene can name, on any port. */
import { GL_CALLS } from "./gl_calls.ts";
import { GL } from "./gl_enums.ts";
import { GX_CALLS } from "./gx_calls.ts";
import { GX } from "./gx_enums.ts";
import { KOS_CALLS } from "./kos_calls.ts";
import { KOS } from "./kos_enums.ts";
import { PGL_CALLS } from "./pgl_calls.ts";
import { PGL, PM } from "./pgl_enums.ts";
import { parsePrototype, type Prototype } from "./prototype.ts";

/** What a program does with its own memory between calls. The player carries these out itself. */
export const MEMORY_CALLS = {
  memcpy: "void* destination, void[] source, sizei bytes",
  record: "void[] source, string type, sizei count -> double",
} as const;

/** All the entry-point tables as one. */
export const CALLS = { ...GL_CALLS, ...KOS_CALLS, ...GX_CALLS, ...PGL_CALLS, ...MEMORY_CALLS } as const;

export const CALL_NAMES: readonly string[] = Object.keys(CALLS);

/** An enum's name as a scene writes it. */
export type EnumName =
  | `GL_${keyof typeof GL | keyof typeof KOS}`
  | `GX_${keyof typeof GX}`
  | `PGL_${keyof typeof PGL}`
  | keyof typeof PM;

/** The value of each of those names. */
export const ENUMS: ReadonlyMap<string, number> = new Map(
  ([["GL_", GL], ["GL_", KOS], ["GX_", GX], ["PGL_", PGL], ["", PM]] as const).flatMap(([prefix, values]) =>
    Object.entries<number>(values).map(([name, value]): [string, number] => [prefix + name, value])
  ),
);

const prototypes = new Map<string, Prototype>();

/** The parsed row of a function, or nothing if no table has it. */
export function prototypeOf(name: string): Prototype | undefined {
  if (!prototypes.has(name) && Object.hasOwn(CALLS, name)) {
    prototypes.set(name, parsePrototype(name, CALLS[name as keyof typeof CALLS]));
  }
  return prototypes.get(name);
}
