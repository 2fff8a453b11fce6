/** Vertex and index buffer objects, and glDrawRangeElements. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { type Box, frameStep, returned, roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, PINK, type Rgba } from "../../support/colors.ts";
import { blockOf, TYPES } from "../../support/images.ts";
import { OUTLINES, POLYGON_MODES, shapesOf } from "../../support/meshes.ts";
import { range, slug } from "../../support/names.ts";
import { numbersOf, onSheet, type Sheet, valuesOnly, type Write, writtenAfter } from "../../support/sheet.ts";
import { speckled, STORED } from "../../support/texels.ts";
import { cornerCoordinates, mapped, sampler, useTexture } from "../../support/textures.ts";

const ARRAY = "GL_ARRAY_BUFFER", ELEMENTS = "GL_ELEMENT_ARRAY_BUFFER";

/** The bytes of one quad's positions. */
const QUAD_BYTES = 48;

const positionsOf = (...boxes: Box[]): number[] => boxes.flatMap((box) => corners(box).flatMap(toClip));
const floats = (gl: SceneBuilder, values: readonly number[]): DataPointer => gl.data({ f32: values });
const bytesOf = (color: Rgba): number[] =>
  range(4).flatMap(() => color.map((channel) => Math.round(255 * channel)));

function newBuffer(gl: SceneBuilder, target: EnumName, name: number): void {
  gl.glGenBuffers(1, [name]);
  gl.glBindBuffer(target, name);
}

/** Makes an array buffer of floats and leaves it bound. */
function floatBuffer(
  gl: SceneBuilder,
  name: number,
  values: readonly number[],
  usage: EnumName = "GL_STATIC_DRAW",
): void {
  newBuffer(gl, ARRAY, name);
  gl.glBufferData(ARRAY, 4 * values.length, floats(gl, values), usage);
}

/** Makes buffer 1 of these quads' positions, and points the vertex array at it. */
function quadBuffer(gl: SceneBuilder, ...boxes: Box[]): void {
  floatBuffer(gl, 1, positionsOf(...boxes));
  gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
}

function indexBuffer(gl: SceneBuilder, name: number, indices: readonly number[]): void {
  newBuffer(gl, ELEMENTS, name);
  gl.glBufferData(ELEMENTS, 2 * indices.length, gl.data({ u16: indices }), "GL_STATIC_DRAW");
}

function drawQuad(gl: SceneBuilder, first = 0): void {
  gl.glDrawArrays("GL_QUADS", first, 4);
}

/** Of two cells, only the second has been drawn. */
function secondAlone(sheet: Sheet, what: string, [skipped, drawn]: Box[]): void {
  sheet.region(what, drawn, AMBER);
  sheet.region("and nothing else is drawn", skipped, BACKGROUND);
}

const twoCells = (sheet: Sheet): [Box, Box] => [sheet.cell(), sheet.cell()];

const withVertexArray = writtenAfter((gl) => {
  gl.glColor4f(...AMBER);
  gl.glEnableClientState("GL_VERTEX_ARRAY");
});

const needs = ["buffer-objects"] as const;

const arrays = glTable("buffer-objects/arrays", { clauses: ["gl2/2.9/arrays"], needs }, [
  {
    id: "positions",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      drawQuad(gl);
      secondAlone(sheet, "positions come from the buffer", cells);
    },
  },
  {
    id: "offset",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      floatBuffer(gl, 1, positionsOf(...cells));
      gl.glVertexPointer(3, "GL_FLOAT", 0, QUAD_BYTES);
      drawQuad(gl);
      secondAlone(sheet, "the pointer is an offset in bytes", cells);
    },
  },
  {
    id: "first",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      drawQuad(gl, 4);
      secondAlone(sheet, "a draw starts at its first element", cells);
    },
  },
  {
    id: "two-components",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      floatBuffer(gl, 1, corners(cells[1]).flatMap((corner) => toClip(corner).slice(0, 2)));
      gl.glVertexPointer(2, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      secondAlone(sheet, "positions may have two components", cells);
    },
  },
  {
    id: "shorts",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(
        ARRAY,
        24,
        gl.data({ i16: corners(cells[1]).flatMap(([x, y]) => [x - 16, y - 16, 0]) }),
        "GL_STATIC_DRAW",
      );
      gl.glVertexPointer(3, "GL_SHORT", 0, 0);
      gl.glScalef(1 / 16, 1 / 16, 1);
      drawQuad(gl);
      secondAlone(sheet, "positions may be shorts", cells);
    },
  },
  {
    id: "byte-colours",
    write(gl, sheet) {
      const box = sheet.cell();
      quadBuffer(gl, box);
      newBuffer(gl, ARRAY, 2);
      gl.glBufferData(ARRAY, 16, gl.data({ u8: bytesOf(PINK) }), "GL_STATIC_DRAW");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, 0);
      drawQuad(gl);
      sheet.region("each array keeps the buffer that was bound when it was given", box, PINK);
    },
  },
  {
    id: "float-colours-interleaved",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, corners(box).flatMap((corner) => [...PINK, ...toClip(corner)]));
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_FLOAT", 28, 0);
      gl.glVertexPointer(3, "GL_FLOAT", 28, 16);
      drawQuad(gl);
      sheet.region("two arrays share a buffer by stride and offset", box, PINK);
    },
  },
  {
    id: "bytes-among-floats",
    write(gl, sheet) {
      const box = sheet.cell(), vertices = new Uint8Array(64);
      corners(box).forEach((corner, i) => {
        new Float32Array(vertices.buffer, 16 * i, 3).set(toClip(corner));
        vertices.set(bytesOf(PINK).slice(0, 4), 16 * i + 12);
      });
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(ARRAY, vertices.length, gl.data(vertices), "GL_STATIC_DRAW");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 16, 0);
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 16, 12);
      drawQuad(gl);
      sheet.region("one buffer holds floats and bytes", box, PINK);
    },
  },
  {
    id: "coordinates",
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8);
      useTexture(gl, image);
      gl.glColor4f(1, 1, 1, 1);
      floatBuffer(gl, 1, [...positionsOf(box), ...cornerCoordinates().flat()]);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
      gl.glTexCoordPointer(2, "GL_FLOAT", 0, QUAD_BYTES);
      drawQuad(gl);
      sheet.region("texture coordinates come from the buffer", box, mapped(box, sampler(image)), STORED);
    },
  },
  {
    id: "generated-coordinates",
    needs: ["texgen"],
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8);
      useTexture(gl, image);
      gl.glColor4f(1, 1, 1, 1);
      for (const [coordinate, plane] of [["S", [2, 0, 0, 2]], ["T", [0, 2, 0, 2]]] as const) {
        gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
        gl.glTexGenfv(`GL_${coordinate}`, "GL_OBJECT_PLANE", plane);
        gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
      }
      quadBuffer(gl, box);
      drawQuad(gl);
      sheet.region(
        "coordinates are generated from the buffer's positions",
        box,
        mapped(box, sampler(image)),
        STORED,
      );
    },
  },
  {
    id: "normals",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, [...positionsOf(box), ...range(4).flatMap(() => [0.8, 0, 0.6])]);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      gl.glEnableClientState("GL_NORMAL_ARRAY");
      gl.glNormalPointer("GL_FLOAT", 0, QUAD_BYTES);
      gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", [0, 0, 0, 1]);
      gl.glLightfv("GL_LIGHT0", "GL_POSITION", [0, 0, 1000, 1]);
      gl.glEnable("GL_LIGHT0");
      gl.glEnable("GL_LIGHTING");
      drawQuad(gl);
      sheet.region("normals come from the buffer", box, [0.48, 0.48, 0.48], [
        frameStep,
        roundings(3, "lighting"),
      ]);
    },
  },
  {
    id: "unbound-before-draw",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      gl.glBindBuffer(ARRAY, 0);
      drawQuad(gl);
      secondAlone(sheet, "the array stays in its buffer after glBindBuffer(0)", cells);
    },
  },
  {
    id: "other-bound-before-draw",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      floatBuffer(gl, 2, positionsOf(cells[0]));
      drawQuad(gl);
      secondAlone(sheet, "binding another buffer does not move the array", cells);
    },
  },
  {
    id: "same-offset-other-buffer",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[0]);
      drawQuad(gl);
      floatBuffer(gl, 2, positionsOf(cells[1]));
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      cells.forEach((box, i) => sheet.region(`buffer ${i + 1} is drawn`, box, AMBER));
    },
  },
  {
    id: "mixed-with-client-memory",
    write(gl, sheet) {
      const box = sheet.cell();
      quadBuffer(gl, box);
      gl.glBindBuffer(ARRAY, 0);
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, gl.data({ u8: bytesOf(PINK) }));
      drawQuad(gl);
      sheet.region("one array is in a buffer and one in client memory", box, PINK);
    },
  },
  {
    id: "back-to-client-memory",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[0]);
      drawQuad(gl);
      gl.glBindBuffer(ARRAY, 0);
      gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, positionsOf(cells[1])));
      drawQuad(gl);
      sheet.region("with 0 bound, a pointer is an address again", cells[1], AMBER);
    },
  },
  {
    id: "immediate-while-bound",
    write(gl, sheet) {
      quadBuffer(gl, sheet.cell());
      drawQuad(gl);
      sheet.swatch("glBegin and glVertex take no notice of a bound buffer", AMBER);
    },
  },
  {
    id: "array-element",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      gl.glBegin("GL_QUADS");
      for (const element of [4, 5, 6, 7]) gl.glArrayElement(element);
      gl.glEnd();
      secondAlone(sheet, "glArrayElement reads the buffer", cells);
    },
  },
  {
    id: "interleaved-arrays",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, [
        9,
        9,
        ...corners(box).flatMap((corner) => [...PINK.slice(0, 3), ...toClip(corner)]),
      ]);
      gl.glInterleavedArrays("GL_C3F_V3F", 0, 8);
      drawQuad(gl);
      sheet.region("glInterleavedArrays takes an offset", box, PINK);
    },
  },
  {
    id: "in-list",
    clauses: ["gl2/5.4/lists"],
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      gl.glGenLists(1, { returns: 1 });
      gl.glNewList(1, "GL_COMPILE");
      drawQuad(gl);
      gl.glEndList();
      gl.glBufferSubData(ARRAY, 0, QUAD_BYTES, floats(gl, positionsOf(cells[0])));
      gl.glCallList(1);
      secondAlone(sheet, "a list has the vertices that the buffer held when it was compiled", cells);
    },
  },
], withVertexArray);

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

export default [...arrays, ...indices, ...data, ...queries, ...rangeDraws, ...rangeModes];
