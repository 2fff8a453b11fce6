/** The first word of a vertex: where strips end, and that a program's own flags do not matter. */
import { pictureIs } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { stripsAre } from "../support/sent.ts";
import { ribbon, SHADED, shaded, STRIP, submit, TRIANGLES } from "../support/submission.ts";
import { VERTEX, VERTEX_EOL } from "../support/words.ts";

const FLAGS = { clauses: ["gldc/fastpath/flags"], needs: ["bgra-colors"] } as const;

const flags = table("pvr/fastpath/flags", { ...FLAGS, level: "documented" }, [
  { id: "strip-of-3", path: "fast", mode: STRIP, count: 3, strips: [3] },
  { id: "strip-of-4", path: "fast", mode: STRIP, count: 4, strips: [4] },
  { id: "strip-of-7", path: "fast", mode: STRIP, count: 7, strips: [7] },
  { id: "strip-of-2", path: "fast", mode: STRIP, count: 2, strips: [] },
  { id: "one-triangle", path: "fast", mode: TRIANGLES, count: 3, strips: [3] },
  { id: "three-triangles", path: "fast", mode: TRIANGLES, count: 9, strips: [3, 3, 3] },
  { id: "unfinished-triangle", path: "fast", mode: TRIANGLES, count: 8, strips: [3, 3] },
  { id: "strip-from-arrays", path: "arrays", mode: STRIP, count: 5, strips: [5] },
  { id: "triangles-from-indices", path: "indexed", mode: TRIANGLES, count: 6, strips: [3, 3] },
  { id: "immediate-strip", path: "immediate", mode: STRIP, count: 6, strips: [6] },
], ({ path, mode, count, strips }) => ({
  scene: canvas((gl) => submit(gl, path, mode, ribbon(count))),
  expect: [stripsAre("the end-of-strip flag is on the last vertex of each strip, and on no other", strips)],
}));

const lit = table("pvr/fastpath/flags", { ...FLAGS, level: "documented" }, [
  { id: "lit-strip", mode: STRIP, vertices: ribbon(7), strips: [7], flat: false },
  { id: "lit-flat-strip", mode: STRIP, vertices: ribbon(7), strips: [7], flat: true },
  {
    id: "lit-triangles-sharing-an-edge",
    mode: TRIANGLES,
    vertices: [0, 1, 2, 2, 1, 3].map((n) => ribbon(4)[n]),
    strips: [3, 3],
    flat: false,
  },
], ({ mode, vertices, strips, flat }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_LIGHTING");
    if (flat) gl.glShadeModel("GL_FLAT");
    submit(gl, "fast", mode, vertices);
  }),
  expect: [stripsAre("lighting leaves the strips as they were", strips)],
}));

const twoDraws = table("pvr/fastpath/flags", FLAGS, [{ id: "draws-do-not-join" }], () => ({
  scene: canvas((gl) => [0, 3].forEach((from) => submit(gl, "fast", STRIP, ribbon(6).slice(from, from + 3)))),
  expect: [
    pictureIs("nothing is drawn between two strips", shaded(TRIANGLES, ribbon(6)), { tolerance: SHADED }),
  ],
}));

const inputFlags = table("pvr/fastpath/input-flags", { ...FLAGS, clauses: ["gldc/fastpath/input-flags"] }, [
  { id: "zero", mode: STRIP, flags: 0 },
  { id: "never-ended", mode: STRIP, flags: VERTEX },
  { id: "all-ended", mode: STRIP, flags: VERTEX_EOL },
  { id: "never-ended-triangles", mode: TRIANGLES, flags: VERTEX },
  { id: "like-a-header", mode: TRIANGLES, flags: 0x82840002 },
], ({ mode, flags }) => ({
  scene: canvas((gl) => submit(gl, "fast", mode, ribbon(6).map((vertex) => ({ ...vertex, flags })))),
  expect: [pictureIs("the mode alone decides the triangles", shaded(mode, ribbon(6)), { tolerance: SHADED })],
}));

export default [...flags, ...lit, ...twoDraws, ...inputFlags];
