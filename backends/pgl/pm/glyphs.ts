/** The one typeface of the model: digits, capitals and a few signs, three cells wide and five above the baseline. */

/** A cell or a corner, from the glyph's origin on the baseline, with y upwards. */
export type Point = readonly [x: number, y: number];

/** The box that every glyph fits in, and how many of its rows hang below the baseline. */
export const GLYPH_BOX = { width: 3, height: 6, descent: 1 } as const;

/** From one glyph's origin to the next. */
export const ADVANCE = 4;

/** A font that the program has asked for by name. Both kinds have the same glyphs. */
export class LogicalFont {
  constructor(readonly kind: "bitmap" | "outline") {}
}

/** The kinds of font, by face name. */
export const FACES: ReadonlyMap<string, LogicalFont["kind"]> = new Map([
  ["Triptych Bitmap", "bitmap"],
  ["Triptych Outline", "outline"],
]);

/** Each sheet is its characters, then their rows from the top, with a column of space between glyphs. */
const SHEETS: readonly (readonly [characters: string, ...rows: string[]])[] = [
  [
    "0123456789 .,-",
    "### .#. ##. ##. #.# ### .## ### ### ### ... ... ... ...",
    "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ... ... ... ...",
    "#.# .#. .#. .#. ### ##. ### .#. ### ### ... ... ... ###",
    "#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# ... ... ... ...",
    "### ### ### ##. ..# ##. ### .#. ### ##. ... .#. .#. ...",
    "... ... ... ... ... ... ... ... ... ... ... ... #.. ...",
  ],
  [
    "ABCDEFGHIJKLM",
    ".#. ##. .## ##. ### ### .## #.# ### ..# #.# #.. #.#",
    "#.# #.# #.. #.# #.. #.. #.. #.# .#. ..# #.# #.. ###",
    "### ##. #.. #.# ##. ##. #.# ### .#. ..# ##. #.. ###",
    "#.# #.# #.. #.# #.. #.. #.# #.# .#. #.# #.# #.. #.#",
    "#.# ##. .## ##. ### #.. .## #.# ### .#. #.# ### #.#",
  ],
  [
    "NOPQRSTUVWXYZ",
    "### .#. ### .#. ##. .## ### #.# #.# #.# #.# #.# ###",
    "#.# #.# #.# #.# #.# #.. .#. #.# #.# #.# #.# #.# ..#",
    "#.# #.# ### #.# ##. .#. .#. #.# #.# ### .#. .#. .#.",
    "#.# #.# #.. #.# #.# ..# .#. #.# #.# ### #.# .#. #..",
    "#.# .#. #.. .#. #.# ##. .#. ### .#. #.# #.# .#. ###",
    "... ... ... ..# ... ... ... ... ... ... ... ... ...",
  ],
];

/** The inked cells of a glyph, or nothing where the typeface lacks it. */
export function glyphCells(code: number): Point[] | undefined {
  const { height, descent } = GLYPH_BOX;
  for (const [characters, ...rows] of SHEETS) {
    const place = [...characters].findIndex((character) => character.charCodeAt(0) === code);
    if (place < 0) continue;
    return rows.flatMap((row, fromTop) =>
      [...row.split(" ")[place]].flatMap((cell, x): Point[] =>
        cell === "#" ? [[x, height - descent - 1 - fromTop]] : []
      )
    );
  }
}

/** A side of a cell that has ink on its left and none on its right. */
interface Edge {
  from: Point;
  to: Point;
}

/** The borders of a glyph's ink as loops of corners: anticlockwise around ink, clockwise around a hole. */
export function glyphContours(cells: readonly Point[]): Point[][] {
  const edges = borderEdges(cells);
  const contours: Point[][] = [];
  while (edges.length > 0) {
    const loop = edges.splice(0, 1);
    while (!samePoint(loop.at(-1)!.to, loop[0].from)) {
      const next = edges.findIndex((edge) => samePoint(edge.from, loop.at(-1)!.to));
      loop.push(...edges.splice(next, 1));
    }
    const turns = loop.filter((edge, i) => isVertical(edge) !== isVertical(loop.at(i - 1)!));
    contours.push(turns.map((edge) => edge.from));
  }
  return contours;
}

/** Two inked neighbours run their common side in opposite directions, which is how it is told from a border. */
function borderEdges(cells: readonly Point[]): Edge[] {
  const sides = cells.flatMap(([x, y]) => {
    const corners: Point[] = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
    return corners.map((from, i) => ({ from, to: corners[(i + 1) % corners.length] }));
  });
  return sides.filter((a) => !sides.some((b) => samePoint(a.from, b.to) && samePoint(a.to, b.from)));
}

function samePoint(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function isVertical({ from, to }: Edge): boolean {
  return from[0] === to[0];
}
