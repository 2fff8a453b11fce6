/** A name past OpenGL 1.1 means the same with and without its ARB or EXT suffix. */

const FUNCTION_SUFFIXES = ["", "ARB", "EXT"] as const;
const ENUM_SUFFIXES = ["", "_ARB", "_EXT"] as const;

type Bare<Name extends string> = Name extends `${infer Stem}${"ARB" | "EXT"}` ? Stem : Name;

/** A table of entry points with each row under all three spellings. */
export type WithSpellings<Table> = {
  readonly [Name in keyof Table & string as `${Bare<Name>}${(typeof FUNCTION_SUFFIXES)[number]}`]:
    Table[Name];
};

/** A function's or an enum's name without its ARB or EXT suffix. */
export function bareName(name: string): string {
  if (!name.endsWith("ARB") && !name.endsWith("EXT")) return name;
  return name.slice(0, name.at(-4) === "_" ? -4 : -3);
}

/** The three spellings of a function's or an enum's name, the bare one first. */
export function allSpellings(name: string): string[] {
  const bare = bareName(name);
  return (name.startsWith("GL_") ? ENUM_SUFFIXES : FUNCTION_SUFFIXES).map((suffix) => bare + suffix);
}

/** Repeats each row of a table of entry points under all three spellings. */
export function withSpellings<Table extends Record<string, string>>(table: Table): WithSpellings<Table> {
  const spelled: Record<string, string> = {};
  for (const name in table) for (const spelling of allSpellings(name)) spelled[spelling] = table[name];
  return spelled as WithSpellings<Table>;
}
