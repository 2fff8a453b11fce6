/** Cuts a scene into the pieces that a trial can delete and still leave a scene that makes sense. */
import type { Call, Scene } from "../../backends/scene/scene.ts";
import { familyOf, isDraw } from "./calls.ts";

/** Indices of calls that stay or go together. */
export type Piece = number[];

/** The call that closes what another opens. */
const CLOSERS: Readonly<Record<string, string | undefined>> = {
  glNewList: "glEndList",
  glPushMatrix: "glPopMatrix",
  glPushAttrib: "glPopAttrib",
  glPushClientAttrib: "glPopClientAttrib",
};

const PRIMITIVE_ENDS: Readonly<Record<string, string | undefined>> = { glBegin: "glEnd", GX_Begin: "GX_End" };

/** The index of each call that begins a primitive, with that of the call that ends it. */
export function primitivesOf({ calls }: Scene): Map<number, number> {
  const primitives = new Map<number, number>();
  let begin: number | undefined;
  for (const [index, [name]] of calls.entries()) {
    if (begin === undefined && PRIMITIVE_ENDS[name]) begin = index;
    else if (begin !== undefined && name === PRIMITIVE_ENDS[calls[begin][0]]) {
      primitives.set(begin, index);
      begin = undefined;
    }
  }
  return primitives;
}

/** Whether a call between glBegin and glEnd makes a vertex. */
export function isVertex(call: Call): boolean {
  return /^(glVertex$|glArrayElement|glEval(Coord|Point)|GX_Position)/.test(familyOf(call));
}

/** The clear that a scene opens with, or -1. What a frame holds without one is undefined, so it stays. */
export function openingClearOf({ calls }: Scene): number {
  const first = calls.findIndex((call) => call[0] === "glClear" || call[0] === "glNewList" || isDraw(call));
  return calls[first]?.[0] === "glClear" ? first : -1;
}

/** Whole primitives, pairs such as a push and its pop, and single calls, in the scene's order. */
export function coarsePieces(scene: Scene): Piece[] {
  const primitives = primitivesOf(scene), clear = openingClearOf(scene);
  const pieces: Piece[] = [], open: Piece[] = [];
  for (let index = 0; index < scene.calls.length; index++) {
    const [name] = scene.calls[index], end = primitives.get(index) ?? index;
    const opener = open.findLastIndex(([first]) => CLOSERS[scene.calls[first][0]] === name);
    if (opener >= 0) open.splice(opener, 1)[0].push(index);
    else if (index !== clear) pieces.push(range(index, end));
    if (CLOSERS[name]) open.push(pieces.at(-1)!);
    index = end;
  }
  return pieces;
}

/** Within each primitive, the calls of one function that are not vertices, such as all its glNormal3f. */
export function attributePieces(scene: Scene): Piece[] {
  return [...primitivesOf(scene)].flatMap(([begin, end]) => {
    const others = range(begin + 1, end - 1).filter((index) => !isVertex(scene.calls[index]));
    return [...Map.groupBy(others, (index) => scene.calls[index][0]).values()];
  });
}

const CORNERS: Readonly<Record<string, number | undefined>> = { GL_LINES: 2, GL_TRIANGLES: 3, GL_QUADS: 4 };

/** The points, lines, triangles and quads of each primitive, or the vertices of a strip, with their attributes. */
export function vertexPieces(scene: Scene): Piece[] {
  return [...primitivesOf(scene)].filter(([begin]) => scene.calls[begin][0] === "glBegin").flatMap(
    ([begin, end]) => {
      const corners = CORNERS[String(scene.calls[begin][1])] ?? 1;
      const vertices = range(begin + 1, end - 1).filter((index) => isVertex(scene.calls[index]));
      const lasts = vertices.filter((_, n) => (n + 1) % corners === 0);
      return lasts.length > 1 ? lasts.map((last, n) => range((lasts[n - 1] ?? begin) + 1, last)) : [];
    },
  );
}

/**
 * The things that a scene does: each draw, and all the calls of one function with the same enums. A piece's
 * `own` calls are those that it answers for, which leaves out the attributes within a primitive.
 */
export function ingredientsOf(scene: Scene): { calls: Piece; own: Piece }[] {
  const primitives = primitivesOf(scene), clear = openingClearOf(scene);
  const draws = [...primitives].map(([begin, end]) => ({
    calls: range(begin, end),
    own: range(begin, end).filter((index) =>
      index === begin || index === end || isVertex(scene.calls[index])
    ),
  }));
  const taken = new Set([clear, ...draws.flatMap(({ own }) => own)]);
  const rest = range(0, scene.calls.length - 1).filter((index) => !taken.has(index));
  const groups = Map.groupBy(rest, (index) => {
    const call = scene.calls[index];
    if (call[0] === "glNewList" || call[0] === "glEndList") return "list";
    return isDraw(call) ? index : call.filter((part) => typeof part === "string").join();
  });
  return [...draws, ...[...groups.values()].map((calls) => ({ calls, own: calls }))];
}

/** From `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, n) => first + n);
}
