/** Indices in buffer objects, and glDrawRangeElements. */
import { type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { toClip } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { blockOf, TYPES } from "../../support/images.ts";
import { OUTLINES, POLYGON_MODES, shapesOf } from "../../support/meshes.ts";
import { slug } from "../../support/names.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import {
  ELEMENTS,
  floats,
  needs,
  newBuffer,
  positionsOf,
  quadBuffer,
  secondAlone,
  twoCells,
  withVertexArray,
} from "./buffers.ts";

function indexBuffer(gl: SceneBuilder, name: number, indices: readonly number[]): void {
  newBuffer(gl, ELEMENTS, name);
  gl.glBufferData(ELEMENTS, 2 * indices.length, gl.data({ u16: indices }), "GL_STATIC_DRAW");
}

const INDEX_TYPES = ["GL_UNSIGNED_BYTE", "GL_UNSIGNED_SHORT", "GL_UNSIGNED_INT"] as const;

/** The second of two quads, as triangles. */
const SECOND_QUAD = [6, 7, 4, 4, 5, 6], FIRST_QUAD = [2, 3, 0, 0, 1, 2];

const indices = glTable("buffer-objects/indices", { clauses: ["gl2/2.9/indices"], needs }, [
  ...INDEX_TYPES.map((type) => ({
    id: slug(type),
    write(gl: SceneBuilder, sheet: Sheet): void {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      newBuffer(gl, ELEMENTS, 2);
      gl.glBufferData(ELEMENTS, 6 * TYPES[type].bytes, gl.data(blockOf(type, SECOND_QUAD)), "GL_STATIC_DRAW");
      gl.glDrawElements("GL_TRIANGLES", 6, type, 0);
      secondAlone(sheet, "the indices come from the element buffer", cells);
    },
  })),
  {
    id: "offset",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      indexBuffer(gl, 2, [...FIRST_QUAD, ...SECOND_QUAD]);
      gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", 12);
      secondAlone(sheet, "the pointer is an offset in bytes", cells);
    },
  },
  {
    id: "client-vertices",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, positionsOf(...cells)));
      indexBuffer(gl, 2, SECOND_QUAD);
      gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", 0);
      secondAlone(sheet, "indices in a buffer choose from client memory", cells);
    },
  },
  {
    id: "client-indices",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      indexBuffer(gl, 2, FIRST_QUAD);
      gl.glBindBuffer(ELEMENTS, 0);
      gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", gl.data({ u16: SECOND_QUAD }));
      secondAlone(sheet, "with 0 bound, the indices are in client memory", cells);
    },
  },
  {
    id: "sub-data",
    clauses: ["gl2/2.9/data"],
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      indexBuffer(gl, 2, FIRST_QUAD);
      gl.glBufferSubData(ELEMENTS, 0, 12, gl.data({ u16: SECOND_QUAD }));
      gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", 0);
      secondAlone(sheet, "each target has its own buffer", cells);
    },
  },
  {
    id: "in-list",
    clauses: ["gl2/5.4/lists"],
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      indexBuffer(gl, 2, SECOND_QUAD);
      gl.glGenLists(1, { returns: 1 });
      gl.glNewList(1, "GL_COMPILE");
      gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", 0);
      gl.glEndList();
      gl.glBufferSubData(ELEMENTS, 0, 12, gl.data({ u16: FIRST_QUAD }));
      gl.glCallList(1);
      secondAlone(sheet, "a list has the indices that the buffer held when it was compiled", cells);
    },
  },
  {
    id: "range",
    clauses: ["gl2/2.8/range-elements"],
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      indexBuffer(gl, 2, [...FIRST_QUAD, ...SECOND_QUAD]);
      gl.glDrawRangeElements("GL_TRIANGLES", 4, 7, 6, "GL_UNSIGNED_SHORT", 12);
      secondAlone(sheet, "glDrawRangeElements reads the element buffer too", cells);
    },
  },
], withVertexArray);

const RANGE = { clauses: ["gl2/2.8/range-elements"], needs: ["range-elements"] } as const;

const rangeDraws = glTable("buffer-objects/range", RANGE, [
  ...INDEX_TYPES.map((type) => ({ id: slug(type), type, start: 4, end: 7 })),
  { id: "wider-than-needed", type: "GL_UNSIGNED_SHORT", start: 1, end: 7 },
  { id: "in-list", type: "GL_UNSIGNED_SHORT", start: 4, end: 7, listed: true },
], (row) =>
  onSheet((gl, sheet) => {
    const cells = twoCells(sheet);
    gl.glColor4f(...AMBER);
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, positionsOf(...cells)));
    if ("listed" in row) gl.glNewList(1, "GL_COMPILE");
    gl.glDrawRangeElements(
      "GL_TRIANGLES",
      row.start,
      row.end,
      6,
      row.type,
      gl.data(blockOf(row.type, SECOND_QUAD)),
    );
    if ("listed" in row) {
      gl.glEndList();
      gl.glCallList(1);
    }
    secondAlone(sheet, "the indices count from the array's start, not the range's", cells);
  }));

const rangeModes = glTable(
  "buffer-objects/range",
  RANGE,
  POLYGON_MODES.map((mode) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode], last = points.length - 1;
      gl.glColor4f(...AMBER);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, points.toReversed().flatMap(toClip)));
      gl.glDrawRangeElements(
        mode,
        0,
        last,
        points.length,
        "GL_UNSIGNED_SHORT",
        gl.data({ u16: points.map((_, i) => last - i) }),
      );
      sheet.shapes(`${mode} is drawn from the indices`, shapesOf(mode, points, () => AMBER));
    }),
);

export default [...indices, ...rangeDraws, ...rangeModes];
