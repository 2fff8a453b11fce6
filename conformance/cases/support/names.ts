/** Turns OpenGL's names into parts of case ids. */

/** `GL_ONE_MINUS_SRC_ALPHA` gives `one-minus-src-alpha`, and `glColor3ub` gives `color3ub`. */
export function slug(...names: readonly (string | number)[]): string {
  return names.map((name) =>
    String(name).replace(/^(GL_|gl)/, "").replace(/([a-z])([A-Z])/g, "$1-$2").replaceAll("_", "-")
      .toLowerCase()
  ).join("-");
}

/** The keys of a table, with their type. */
export function keysOf<T extends object>(table: T): (keyof T & string)[] {
  return Object.keys(table) as (keyof T & string)[];
}

/** 0, 1, ... up to `count` - 1. */
export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < count; index++) indices.push(index);
  return indices;
}

/** Every way for so many vertices to lie at a clip plane, with a letter for each: `i` inside, `o` outside. */
export function patterns(length: number): string[] {
  return range(2 ** length).map((bits) => range(length).map((i) => bits >> i & 1 ? "o" : "i").join(""));
}
