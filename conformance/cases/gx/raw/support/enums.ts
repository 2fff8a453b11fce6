/** GX enum names, built from parts in such a way that the compiler still checks them. */
import { GX } from "../../../../../backends/api/gx_enums.ts";

/** An enum's name without its `GX_`. */
export type Name = keyof typeof GX;

/** What can follow a prefix in an enum's name: `Tail<"AOP">` is "AND", "OR", "XOR" or "XNOR". */
export type Tail<Prefix extends string, N = Name> = N extends `${Prefix}_${infer Rest}` ? Rest : never;

export type Comparison = Word<"NEVER LESS EQUAL LEQUAL GREATER NEQUAL GEQUAL ALWAYS">;
export type Wrap = Word<"CLAMP REPEAT MIRROR">;
export type Filter = Word<"NEAR LINEAR NEAR_MIP_NEAR LIN_MIP_NEAR NEAR_MIP_LIN LIN_MIP_LIN">;

type Joined<Parts> = Parts extends readonly [infer First extends string, ...infer Rest]
  ? `_${First}${Joined<Rest>}`
  : "";

/** `named("CC", "TEXC")` is GX_CC_TEXC, as a value and as a type. A call refuses a name that is no enum's. */
export function named<const Parts extends readonly string[]>(...parts: Parts): `GX${Joined<Parts>}`;
export function named(...parts: string[]): string {
  return `GX_${parts.join("_")}`;
}

/** The stems of the numbered families, such as "PNMTX" and "VA_TEX". */
type Stem<N = Name> = N extends `${infer Start}0` ? Start : never;

/** `numbered("PNMTX", 3)` is GX_PNMTX3. Throws on a number that the family does not have. */
export function numbered(stem: Stem, number: number): `GX_${Name}` {
  return checked(`${stem}${number}`);
}

/** For a name that is cut out of a longer text, which the compiler cannot follow. Throws if it is no enum's. */
export function checked(name: string): `GX_${Name}` {
  if (!isName(name)) throw new RangeError(`there is no GX_${name}`);
  return `GX_${name}`;
}

function isName(name: string): name is Name {
  return Object.hasOwn(GX, name);
}

type Word<List> = List extends `${infer First} ${infer Rest}` ? First | Word<Rest> : List;

/** The words of a list, each with its own type. */
export function words<const List extends string>(list: List): Word<List>[];
export function words(list: string): string[] {
  return list.split(" ");
}
