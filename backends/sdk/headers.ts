/** What a driver's own headers say. A program is compiled against them, so a scene is played by them too. */
import { CALL_NAMES, ENUMS } from "../api/api.ts";
import type { Prototype } from "../api/prototype.ts";
import type { Passed } from "../scene/arguments.ts";
import type { Call } from "../scene/scene.ts";

/** The enums whose values in a driver's headers are not OpenGL's. */
export type OwnEnums = Readonly<Record<string, number>>;

/** What the headers come to after preprocessing. */
export interface Headers {
  /** The `#include` lines that read them. */
  includes: string;
  /** The functions that they declare. */
  declared: ReadonlySet<string>;
  /** The symbol behind each function name that is a macro for another, such as an extension's. */
  aliases: ReadonlyMap<string, string>;
  enums: OwnEnums;
}

const USUAL_HEADERS = ["gl.h", "glext.h", "glkos.h"];
/** Up to here a value stands for several names, so only the name says which is meant. */
const LAST_SHARED_VALUE = 0xff;

/** The `#include` lines for the named headers, or for those of the usual ones that there are. */
export function includesOf(headers: readonly string[] | undefined): string {
  if (headers) return headers.map((header) => `#include "${header}"\n`).join("");
  return USUAL_HEADERS.flatMap((name) => [name, `GL/${name}`])
    .map((path) => `#if __has_include(<${path}>)\n#include <${path}>\n#endif\n`).join("");
}

/** Debian's cross compilers also search /usr/include. Returns flags that hide the PC's own OpenGL there. */
export function hideHostHeaders(folder: string): string[] {
  Deno.mkdirSync(`${folder}/GL`, { recursive: true });
  for (const name of USUAL_HEADERS) Deno.writeTextFileSync(`${folder}/GL/${name}`, "");
  return ["-isystem", folder];
}

/** Text for the preprocessor, whose output `parseHeaders` takes. */
export function headerProbe(includes: string): string {
  const names = [...ENUMS.keys(), ...CALL_NAMES].filter((name) => /^(GL_|gl)/.test(name));
  return includes + names.map((name) => `"${name}" ${name}\n`).join("");
}

/** Reads what the preprocessor made of `headerProbe(includes)`. */
export function parseHeaders(includes: string, preprocessed: string): Headers {
  const values = Array.from(
    preprocessed.matchAll(/^"(GL_\w+)" \(*(?:GLenum\) *)?(0x[\da-f]+|\d+)[ul]*\)*$/gim),
    ([, name, value]) => [name, Number(value)] as const,
  );
  const aliases = new Map(
    Array.from(preprocessed.matchAll(/^"(gl\w+)" (?!\1$)(\w+)$/gm), ([, name, symbol]) => [name, symbol]),
  );
  return {
    includes,
    declared: new Set([...preprocessed.match(/\w+(?=\s*\)?\s*\()/g) ?? [], ...aliases.keys()]),
    aliases,
    enums: Object.fromEntries(values.filter(([name, value]) => ENUMS.get(name) !== value)),
  };
}

/** Gives a call's arguments the driver's values where the scene wrote one of its own enums. */
export function withOwnEnums(
  enums: OwnEnums,
): (call: Call, prototype: Prototype, args: Passed[]) => Passed[] {
  const byName = new Map<unknown, number>(Object.entries(enums));
  if (!byName.size) return (_call, _prototype, args) => args;
  const byValue = new Map<unknown, number>();
  for (const [name, value] of Object.entries(enums)) {
    if (ENUMS.get(name)! > LAST_SHARED_VALUE) byValue.set(ENUMS.get(name), value);
  }
  return (call, { parameters }, args) =>
    args.map((argument, i) => {
      const written = call[i + 1];
      if (typeof argument === "number") {
        return byName.get(written) ?? (parameters[i].type === "enum" ? byValue.get(argument) : undefined) ??
          argument;
      }
      // An enum in a list, as glTexEnviv takes it, is the list's only element.
      if (Array.isArray(written) && byName.has(written[0]) && ArrayBuffer.isView(argument)) {
        argument[0] = byName.get(written[0])!;
      }
      return argument;
    });
}
