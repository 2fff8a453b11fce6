/** Changing, mapping and querying a buffer object. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { returned } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { AMBER, GREEN } from "../../support/colors.ts";
import { givesFreshNames } from "../../support/fresh_names.ts";
import { range } from "../../support/names.ts";
import { numbersOf, type Sheet, valuesOnly, type Write } from "../../support/sheet.ts";
import {
  ARRAY,
  drawQuad,
  ELEMENTS,
  floats,
  needs,
  newBuffer,
  positionsOf,
  QUAD_BYTES,
  quadBuffer,
  secondAlone,
  twoCells,
  withVertexArray,
} from "./buffers.ts";

/** Draws one cell from buffer 1, lets `change` put another cell's positions there, and draws again. */
function changedBetweenDraws(change: (gl: SceneBuilder, positions: DataPointer) => void): Write {
  return (gl, sheet) => {
    const cells = twoCells(sheet);
    quadBuffer(gl, cells[0]);
    drawQuad(gl);
    gl.glColor4f(...GREEN);
    change(gl, floats(gl, positionsOf(cells[1])));
    drawQuad(gl);
    sheet.region("the draw before the change has the old contents", cells[0], AMBER);
    sheet.region("the draw after it has the new ones", cells[1], GREEN);
  };
}

function writeMapped(
  gl: SceneBuilder,
  offset: number,
  source: DataPointer,
  access: EnumName = "GL_WRITE_ONLY",
): void {
  gl.glMapBuffer(ARRAY, access, record("mapped"));
  gl.memcpy({ data: "mapped", offset }, source, QUAD_BYTES);
  gl.glUnmapBuffer(ARRAY);
}

const MAPPING = ["gl2/2.9/mapping"];

const data = glTable("buffer-objects/data", { clauses: ["gl2/2.9/data"], needs }, [
  {
    id: "replaced",
    write: changedBetweenDraws((gl, positions) =>
      gl.glBufferData(ARRAY, QUAD_BYTES, positions, "GL_STREAM_DRAW")
    ),
  },
  {
    id: "sub-data",
    write: changedBetweenDraws((gl, positions) => gl.glBufferSubData(ARRAY, 0, QUAD_BYTES, positions)),
  },
  {
    id: "orphaned",
    write: changedBetweenDraws((gl, positions) => {
      gl.glBufferData(ARRAY, 16 * QUAD_BYTES, null, "GL_STREAM_DRAW");
      gl.glBufferSubData(ARRAY, 0, QUAD_BYTES, positions);
    }),
  },
  {
    id: "deleted-and-made-again",
    clauses: ["gl2/2.9/names"],
    write: changedBetweenDraws((gl, positions) => {
      gl.glDeleteBuffers(1, [1]);
      newBuffer(gl, ARRAY, 2);
      gl.glBufferData(ARRAY, QUAD_BYTES, positions, "GL_STATIC_DRAW");
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
    }),
  },
  {
    id: "mapped",
    clauses: MAPPING,
    write: changedBetweenDraws((gl, positions) => writeMapped(gl, 0, positions)),
  },
  {
    id: "sub-data-offset",
    write(gl, sheet) {
      const [kept, replaced, fresh] = [sheet.cell(), sheet.cell(), sheet.cell()];
      quadBuffer(gl, kept, replaced);
      gl.glBufferSubData(ARRAY, QUAD_BYTES, QUAD_BYTES, floats(gl, positionsOf(fresh)));
      gl.glDrawArrays("GL_QUADS", 0, 8);
      sheet.region("the bytes before the offset stay", kept, AMBER);
      secondAlone(sheet, "those from the offset on are replaced", [replaced, fresh]);
    },
  },
  {
    id: "mapped-in-part",
    clauses: MAPPING,
    write(gl, sheet) {
      const [kept, replaced, fresh] = [sheet.cell(), sheet.cell(), sheet.cell()];
      quadBuffer(gl, kept, replaced);
      writeMapped(gl, QUAD_BYTES, floats(gl, positionsOf(fresh)), "GL_READ_WRITE");
      gl.glDrawArrays("GL_QUADS", 0, 8);
      sheet.region("mapping keeps the bytes that are not written", kept, AMBER);
      secondAlone(sheet, "and takes those that are", [replaced, fresh]);
    },
  },
  {
    id: "filled-by-mapping",
    clauses: MAPPING,
    write(gl, sheet) {
      const cells = twoCells(sheet);
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(ARRAY, QUAD_BYTES, null, "GL_DYNAMIC_DRAW");
      writeMapped(gl, 0, floats(gl, positionsOf(cells[1])));
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      secondAlone(sheet, "a buffer without data is filled through its mapping", cells);
    },
  },
  {
    id: "copied-at-once",
    write(gl, sheet) {
      const cells = twoCells(sheet), source = floats(gl, positionsOf(cells[1]));
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(ARRAY, QUAD_BYTES, source, "GL_STATIC_DRAW");
      gl.memcpy(source, floats(gl, positionsOf(cells[0])), QUAD_BYTES);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      secondAlone(sheet, "a later change to the program's memory does not reach the buffer", cells);
    },
  },
  {
    id: "streamed",
    write(gl, sheet) {
      quadBuffer(gl, [0, 0, 1, 1]);
      for (const n of range(16)) {
        const box = sheet.cell();
        gl.glBufferData(ARRAY, QUAD_BYTES, floats(gl, positionsOf(box)), "GL_STREAM_DRAW");
        gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
        drawQuad(gl);
        sheet.region(`upload ${n + 1} of one buffer is drawn`, box, AMBER);
      }
    },
  },
], withVertexArray);

const BYTES = range(32).map((n) => 200 - 3 * n);

/** Binds buffer 1 with `BYTES` in it. */
function byteBuffer(gl: SceneBuilder): void {
  newBuffer(gl, ARRAY, 1);
  gl.glBufferData(ARRAY, BYTES.length, gl.data({ u8: BYTES }), "GL_DYNAMIC_DRAW");
}

function hasProperty(sheet: Sheet, what: string, pname: EnumName, wanted: number): void {
  sheet.writes(`${pname} ${what}`, wanted, (into) => sheet.gl.glGetBufferParameteriv(ARRAY, pname, into));
}

const queries = glTable("buffer-objects/queries", {
  clauses: ["gl2/6.2/state"],
  needs: [...needs, "queries"],
}, [
  {
    id: "is-buffer",
    clauses: ["gl2/2.9/names"],
    write(gl, sheet) {
      sheet.returns("0 is no buffer", false, (into) => gl.glIsBuffer(0, into));
      byteBuffer(gl);
      sheet.returns("a name that was bound is a buffer", true, (into) => gl.glIsBuffer(1, into));
      gl.glDeleteBuffers(2, [0, 1]);
      sheet.returns("until it is deleted", false, (into) => gl.glIsBuffer(1, into));
    },
  },
  {
    id: "only-generated",
    clauses: ["gl2/2.9/names"],
    write(gl, sheet) {
      gl.glGenBuffers(1, [1]);
      sheet.returns("a name is no buffer before it is bound", false, (into) => gl.glIsBuffer(1, into));
    },
  },
  {
    id: "fresh-names",
    clauses: ["gl2/2.9/names"],
    write: (_, sheet) => givesFreshNames(sheet, "glGenBuffers"),
  },
  {
    id: "bindings",
    clauses: ["gl2/2.9/names"],
    write(gl, sheet) {
      const bound = (pname: EnumName, when: string, name: number): void =>
        sheet.writes(`${pname} ${when}`, name, (into) => gl.glGetIntegerv(pname, into));
      gl.glBindBuffer(ARRAY, 7);
      gl.glBindBuffer(ELEMENTS, 9);
      gl.glNormalPointer("GL_FLOAT", 0, 0);
      bound("GL_ARRAY_BUFFER_BINDING", "is the bound name", 7);
      bound("GL_ELEMENT_ARRAY_BUFFER_BINDING", "is the bound name", 9);
      bound("GL_NORMAL_ARRAY_BUFFER_BINDING", "is what was bound at glNormalPointer", 7);
      bound("GL_VERTEX_ARRAY_BUFFER_BINDING", "is still 0", 0);
      gl.glDeleteBuffers(2, [7, 9]);
      for (const kind of ["ARRAY", "ELEMENT_ARRAY", "NORMAL_ARRAY"] as const) {
        bound(`GL_${kind}_BUFFER_BINDING`, "is 0 after the deletion", 0);
      }
    },
  },
  {
    id: "size",
    write(gl, sheet) {
      byteBuffer(gl);
      hasProperty(sheet, "is that of the data", "GL_BUFFER_SIZE", BYTES.length);
    },
  },
  {
    id: "odd-size",
    write(gl, sheet) {
      byteBuffer(gl);
      gl.glBufferData(ARRAY, 7, null, "GL_STATIC_DRAW");
      hasProperty(sheet, "is exactly what was asked for", "GL_BUFFER_SIZE", 7);
    },
  },
  {
    id: "usage",
    write(gl, sheet) {
      byteBuffer(gl);
      hasProperty(sheet, "is GL_DYNAMIC_DRAW", "GL_BUFFER_USAGE", numbersOf("GL_DYNAMIC_DRAW")[0]);
    },
  },
  {
    id: "sub-data",
    clauses: ["gl2/2.9/data"],
    write(gl, sheet) {
      byteBuffer(gl);
      sheet.writes(
        "a part reads back",
        BYTES.slice(5, 11),
        (into) => gl.glGetBufferSubData(ARRAY, 5, 6, into),
      );
    },
  },
  {
    id: "read-by-mapping",
    clauses: MAPPING,
    write(gl, sheet) {
      byteBuffer(gl);
      gl.glMapBuffer(ARRAY, "GL_READ_ONLY", record("mapped"));
      gl.record({ data: "mapped", offset: 3 }, "u8", 4, record("bytes"));
      sheet.expect(returned("the mapping shows the data", "bytes", BYTES.slice(3, 7)));
      sheet.returns(
        "glUnmapBuffer says that the data is intact",
        true,
        (into) => gl.glUnmapBuffer(ARRAY, into),
      );
    },
  },
  {
    id: "mapped-state",
    clauses: MAPPING,
    write(gl, sheet) {
      byteBuffer(gl);
      hasProperty(sheet, "starts false", "GL_BUFFER_MAPPED", 0);
      gl.glMapBuffer(ARRAY, "GL_WRITE_ONLY", record("mapped"));
      hasProperty(sheet, "is true after glMapBuffer", "GL_BUFFER_MAPPED", 1);
      gl.glUnmapBuffer(ARRAY);
      hasProperty(sheet, "is false after glUnmapBuffer", "GL_BUFFER_MAPPED", 0);
    },
  },
  {
    id: "map-pointer",
    clauses: MAPPING,
    write(gl, sheet) {
      byteBuffer(gl);
      sheet.writes(
        "there is no pointer at first",
        null,
        (into) => gl.glGetBufferPointerv(ARRAY, "GL_BUFFER_MAP_POINTER", into),
      );
      gl.glMapBuffer(ARRAY, "GL_WRITE_ONLY", record("mapped"));
      sheet.writes(
        "it is what glMapBuffer gave",
        "mapped+0",
        (into) => gl.glGetBufferPointerv(ARRAY, "GL_BUFFER_MAP_POINTER", into),
      );
    },
  },
  {
    id: "array-pointer",
    clauses: ["gl2/2.9/arrays"],
    write(gl, sheet) {
      byteBuffer(gl);
      gl.glVertexPointer(2, "GL_FLOAT", 0, 12);
      sheet.writes(
        "an array's pointer is its offset",
        12,
        (into) => gl.glGetPointerv("GL_VERTEX_ARRAY_POINTER", into),
      );
    },
  },
  {
    id: "not-compiled",
    clauses: ["gl2/5.4/lists"],
    write(gl, sheet) {
      gl.glNewList(1, "GL_COMPILE");
      byteBuffer(gl);
      gl.glEndList();
      hasProperty(sheet, "follows commands that stood in a list", "GL_BUFFER_SIZE", BYTES.length);
    },
  },
], valuesOnly);

export default [...data, ...queries];
