/** Rows for the OpenGL entry points that come in many types, such as glVertex3f and glVertex3iv. */

/** The type that each suffix of a name stands for. */
export const SUFFIX_TYPES = {
  b: "byte",
  s: "short",
  i: "int",
  f: "float",
  d: "double",
  ub: "ubyte",
  us: "ushort",
  ui: "uint",
} as const;

type Suffix = keyof typeof SUFFIX_TYPES;

type Join<Type extends string, Names extends readonly string[]> = Names extends
  readonly [infer First extends string, ...infer Rest extends string[]]
  ? Rest extends [] ? `${Type} ${First}` : `${Type} ${First}, ${Join<Type, Rest>}`
  : never;

type AttributeRows<Stem extends string, S extends Suffix, Names extends readonly string[]> =
  & { [K in S as `${Stem}${K}`]: Join<(typeof SUFFIX_TYPES)[K], Names> }
  & { [K in S as `${Stem}${K}v`]: `${(typeof SUFFIX_TYPES)[K]}[${Names["length"]}] v` };

/** For each suffix, the form that takes `names` one by one and the form that takes them as a vector. */
export function attributeFamily<Stem extends string, S extends Suffix, const Names extends readonly string[]>(
  stem: Stem,
  suffixes: readonly S[],
  names: Names,
): AttributeRows<Stem, S, Names> {
  return Object.fromEntries(suffixes.flatMap((suffix) => {
    const type = SUFFIX_TYPES[suffix];
    return [
      [stem + suffix, names.map((name) => `${type} ${name}`).join(", ")],
      [`${stem}${suffix}v`, `${type}[${names.length}] v`],
    ];
  })) as AttributeRows<Stem, S, Names>;
}

type UnitRows<Stem extends string, S extends Suffix, Names extends readonly string[]> = {
  [K in keyof AttributeRows<Stem, S, Names>]: `enum target, ${AttributeRows<Stem, S, Names>[K] & string}`;
};

/** As `attributeFamily`, with a texture unit before the values. */
export function unitFamily<Stem extends string, S extends Suffix, const Names extends readonly string[]>(
  stem: Stem,
  suffixes: readonly S[],
  names: Names,
): UnitRows<Stem, S, Names> {
  const rows = Object.entries(attributeFamily(stem, suffixes, names));
  return Object.fromEntries(rows.map(([name, row]) => [name, `enum target, ${row}`])) as UnitRows<
    Stem,
    S,
    Names
  >;
}

type SetterRows<Stem extends string, S extends Suffix, Lead extends string> =
  & { [K in S as `${Stem}${K}`]: `${Lead}, ${(typeof SUFFIX_TYPES)[K]} param` }
  & { [K in S as `${Stem}${K}v`]: `${Lead}, ${(typeof SUFFIX_TYPES)[K]}[pname] params` };

/** For each suffix, the scalar and the vector form of a call that sets the property `pname`. */
export function setterFamily<Stem extends string, S extends Suffix, Lead extends string>(
  stem: Stem,
  suffixes: readonly S[],
  lead: Lead,
): SetterRows<Stem, S, Lead> {
  return Object.fromEntries(suffixes.flatMap((suffix) => [
    [stem + suffix, `${lead}, ${SUFFIX_TYPES[suffix]} param`],
    [`${stem}${suffix}v`, `${lead}, ${SUFFIX_TYPES[suffix]}[pname] params`],
  ])) as SetterRows<Stem, S, Lead>;
}

type GetterRows<Stem extends string, S extends Suffix, Lead extends string> = {
  [K in S as `${Stem}${K}v`]: `${Lead}, ${(typeof SUFFIX_TYPES)[K]}* params`;
};

/** For each suffix, a call that writes a property's values. */
export function getterFamily<Stem extends string, S extends Suffix, Lead extends string>(
  stem: Stem,
  suffixes: readonly S[],
  lead: Lead,
): GetterRows<Stem, S, Lead> {
  return Object.fromEntries(
    suffixes.map((suffix) => [`${stem}${suffix}v`, `${lead}, ${SUFFIX_TYPES[suffix]}* params`]),
  ) as GetterRows<Stem, S, Lead>;
}
