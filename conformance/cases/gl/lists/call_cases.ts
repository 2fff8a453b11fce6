/** Making, naming, nesting and calling lists. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataBlock } from "../../../../backends/scene/scene.ts";
import { type Box, returnedSatisfies } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { corners, type Draw, fill, fillWith, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLUE, GREEN, nthColor, RED, type Rgba } from "../../support/colors.ts";
import { blockOf, noise, packed, solid } from "../../support/images.ts";
import { translation } from "../../support/matrices.ts";
import { pointAt } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import {
  CELL,
  onSheet,
  type Sheet,
  valuesOnly,
  written,
  writtenAfter,
  type WrittenRow,
} from "../../support/sheet.ts";
import { showsImage, upload, useTexture } from "../../support/textures.ts";
import { compile, reserveLists } from "./compiling.ts";

const FIRST_CELL: Box = [0, 0, CELL, CELL];
const setUp = (gl: SceneBuilder): void => reserveLists(gl, 4);

/** Fills the first cell, and moves the modelview on by one, as a glyph does. */
function glyph(gl: SceneBuilder, color: Rgba): void {
  fillWith(gl, color, FIRST_CELL);
  gl.glTranslatef(0.5, 0, 0);
}

function showsRow(sheet: Sheet, what: string, colors: readonly Rgba[]): void {
  sheet.shapes(what, colors.map((color, i) => ({ points: corners([i * CELL, 0, CELL, CELL]), color })));
}

const making = glTable("lists/making", { clauses: ["gl/5.4/compile"] }, [
  {
    id: "compile-draws-nothing",
    write(gl, sheet) {
      compile(gl, 1, () => {
        gl.glClearColor(...RED);
        gl.glClear("GL_COLOR_BUFFER_BIT");
        glyph(gl, GREEN);
      });
      glyph(gl, AMBER);
      showsRow(sheet, "only the draw after the list shows", [AMBER]);
    },
  },
  {
    id: "compile-and-execute",
    write(gl, sheet) {
      compile(gl, 1, () => glyph(gl, AMBER), "GL_COMPILE_AND_EXECUTE");
      glyph(gl, RED);
      gl.glCallList(1);
      showsRow(sheet, "the list runs once as it is made, and once when called", [AMBER, RED, AMBER]);
    },
  },
  {
    id: "replaced",
    write(gl, sheet) {
      compile(gl, 1, () => glyph(gl, RED));
      gl.glCallList(1);
      compile(gl, 1, () => glyph(gl, GREEN));
      gl.glCallList(1);
      showsRow(sheet, "the new list replaces the old, whose draw stays", [RED, GREEN]);
    },
  },
  {
    id: "old-list-lives-until-the-end",
    write(gl, sheet) {
      compile(gl, 1, () => glyph(gl, RED));
      compile(gl, 1, () => {
        glyph(gl, GREEN);
        gl.glCallList(1);
      }, "GL_COMPILE_AND_EXECUTE");
      showsRow(sheet, "a call while the name is being compiled runs the old list", [GREEN, RED]);
    },
  },
  {
    id: "clear",
    write(gl, sheet) {
      compile(gl, 1, () => gl.glClear("GL_COLOR_BUFFER_BIT"));
      gl.glClearColor(...AMBER);
      gl.glCallList(1);
      sheet.picture("a stored clear uses the colour of the call", AMBER);
    },
  },
  {
    id: "long",
    write(gl, sheet) {
      compile(
        gl,
        1,
        () => range(128).forEach((i) => fillWith(gl, nthColor(i), [i % 16 * 2, (i >> 4) * 4, 2, 4])),
      );
      gl.glCallList(1);
      sheet.picture("all 128 draws are stored", (x) => nthColor(x >> 1));
    },
  },
], writtenAfter(setUp));

const calling = glTable("lists/calling", { clauses: ["gl/5.4/call"] }, [
  {
    id: "again-and-again",
    write(gl, sheet) {
      compile(gl, 1, () => {
        fill(gl, FIRST_CELL);
        gl.glTranslatef(0.5, 0, 0);
      });
      for (const i of range(3)) {
        gl.glColor4f(...nthColor(i));
        gl.glCallList(1);
      }
      showsRow(sheet, "each call has its own colour and matrix", range(3).map(nthColor));
    },
  },
  {
    id: "empty-unknown-and-deleted",
    write(gl, sheet) {
      for (const name of [1, 2, 3]) compile(gl, name, () => glyph(gl, nthColor(name)));
      gl.glDeleteLists(2, 1);
      for (const name of [1, 2, 3, 4, 900]) gl.glCallList(name);
      showsRow(sheet, "only the two lists with commands draw", [nthColor(1), nthColor(3)]);
    },
  },
  {
    id: "deleted-after-the-call",
    write(gl, sheet) {
      compile(gl, 1, () => glyph(gl, RED));
      gl.glCallList(1);
      gl.glDeleteLists(1, 1);
      compile(gl, 2, () => glyph(gl, GREEN));
      gl.glCallList(2);
      showsRow(sheet, "a draw does not need its list any more", [RED, GREEN]);
    },
  },
  {
    id: "last-color-stays",
    write(gl, sheet) {
      const box = sheet.cell();
      compile(gl, 1, () => {
        gl.glBegin("GL_QUADS");
        gl.glColor4f(...GREEN);
        for (const corner of corners(box)) gl.glVertex3f(...toClip(corner));
        gl.glEnd();
      });
      gl.glColor4f(...RED);
      gl.glCallList(1);
      sheet.swatch("a colour from inside the list's primitive is current afterwards", GREEN);
    },
  },
  {
    id: "color-first-set-midway",
    write(gl, sheet) {
      compile(gl, 1, () => {
        gl.glBegin("GL_QUADS");
        [sheet.cell(), sheet.cell()].flatMap((box) => corners(box)).forEach((corner, i) => {
          if (i === 4) gl.glColor4f(...GREEN);
          gl.glVertex3f(...toClip(corner));
        });
        gl.glEnd();
      });
      gl.glColor4f(...RED);
      gl.glCallList(1);
      showsRow(sheet, "vertices before the list's first glColor take the colour of the call", [RED, GREEN]);
    },
  },
  {
    id: "inside-begin",
    write(gl, sheet) {
      const [a, b, c, d] = corners(FIRST_CELL).map(toClip);
      compile(gl, 1, () => [b, c].forEach((vertex) => gl.glVertex3f(...vertex)));
      gl.glColor4f(...AMBER);
      gl.glBegin("GL_QUADS");
      gl.glVertex3f(...a);
      gl.glCallList(1);
      gl.glVertex3f(...d);
      gl.glEnd();
      showsRow(sheet, "a list's vertices join the open primitive", [AMBER]);
    },
  },
  {
    id: "begin-and-end-in-other-lists",
    write(gl, sheet) {
      compile(gl, 1, () => gl.glBegin("GL_QUADS"));
      compile(gl, 2, () => gl.glEnd());
      gl.glColor4f(...AMBER);
      gl.glCallList(1);
      for (const corner of corners(FIRST_CELL)) gl.glVertex3f(...toClip(corner));
      gl.glCallList(2);
      showsRow(sheet, "a primitive may start in one list and end in another", [AMBER]);
    },
  },
  {
    id: "vertex-formats-alternate",
    write(gl, sheet) {
      const positions = corners(FIRST_CELL).map(toClip);
      const draw = (colors?: Rgba[]): void => {
        const enabled = pointAt(gl, { positions, colors });
        gl.glDrawArrays("GL_QUADS", 0, 4);
        for (const array of enabled) gl.glDisableClientState(array);
        gl.glTranslatef(0.5, 0, 0);
      };
      compile(gl, 1, () => draw([RED, RED, RED, RED]));
      compile(gl, 2, () => draw());
      gl.glCallList(1);
      gl.glColor4f(...GREEN);
      gl.glCallList(2);
      draw([BLUE, BLUE, BLUE, BLUE]);
      gl.glColor4f(...AMBER);
      gl.glCallList(2);
      showsRow(sheet, "draws with and without colours follow each other", [RED, GREEN, BLUE, AMBER]);
    },
  },
], writtenAfter(setUp));

/** Each is stored in a list, and then moves a quad from the first cell to the box where it lands. */
const MATRIX_COMMANDS: (Row & { stored: Draw; lands: Box })[] = [
  { id: "rotate", stored: (gl) => gl.glRotatef(90, 0, 0, 1), lands: [24, 0, CELL, CELL] },
  { id: "scale", stored: (gl) => gl.glScalef(0.5, -1, 1), lands: [8, 24, CELL / 2, CELL] },
  {
    id: "push-and-pop",
    stored(gl) {
      gl.glTranslatef(0.5, 0, 0);
      gl.glPushMatrix();
      gl.glTranslatef(0, 1, 0);
      gl.glPopMatrix();
    },
    lands: [8, 0, CELL, CELL],
  },
];

const matrices = glTable(
  "lists/matrix-commands",
  { clauses: ["gl/5.4/compile", "gl/5.4/call"] },
  MATRIX_COMMANDS,
  ({ stored, lands }) =>
    onSheet((gl, sheet) => {
      setUp(gl);
      compile(gl, 1, () => stored(gl));
      fillWith(gl, RED, FIRST_CELL);
      gl.glCallList(1);
      fillWith(gl, AMBER, FIRST_CELL);
      sheet.shapes("the matrix changes when the list is called, and not before", [
        { points: corners(FIRST_CELL), color: RED },
        { points: corners(lands), color: AMBER },
      ]);
    }),
);

const nesting = glTable("lists/nesting", { clauses: ["gl/5.4/nesting"] }, [
  {
    id: "by-name",
    write(gl, sheet) {
      reserveLists(gl, 2);
      compile(gl, 1, () => {
        gl.glCallList(2);
        glyph(gl, AMBER);
      });
      for (const color of [RED, GREEN]) {
        compile(gl, 2, () => glyph(gl, color));
        gl.glCallList(1);
      }
      showsRow(sheet, "the inner list is looked up at each call, and the outer goes on after it", [
        RED,
        AMBER,
        GREEN,
        AMBER,
      ]);
    },
  },
  {
    id: "stored-as-one-call",
    write(gl, sheet) {
      reserveLists(gl, 2);
      compile(gl, 2, () => glyph(gl, RED));
      compile(gl, 1, () => gl.glCallList(2), "GL_COMPILE_AND_EXECUTE");
      compile(gl, 2, () => glyph(gl, GREEN));
      gl.glCallList(1);
      showsRow(sheet, "the commands of a list that runs during compilation are not copied", [RED, GREEN]);
    },
  },
  {
    id: "sixty-four-deep",
    write(gl, sheet) {
      reserveLists(gl, 64);
      for (const i of range(63)) compile(gl, i + 1, () => gl.glCallList(i + 2));
      compile(gl, 64, () => glyph(gl, AMBER));
      gl.glCallList(1);
      showsRow(sheet, "the innermost list runs", [AMBER]);
    },
  },
  {
    id: "calls-itself",
    write(gl, sheet) {
      reserveLists(gl, 2);
      compile(gl, 1, () => gl.glCallList(1));
      compile(gl, 2, () => glyph(gl, AMBER));
      gl.glCallList(1);
      gl.glCallList(2);
      showsRow(sheet, "the nesting limit ends it, and lists work afterwards", [AMBER]);
    },
  },
], written);

const bigEndian = (bytes: number) => (offsets: number[]): DataBlock => ({
  u8: offsets.flatMap((offset) => range(bytes).map((i) => offset >> 8 * (bytes - 1 - i) & 255)),
});

/** For each type, an offset that no narrower type, and no type of the other sign, would give. */
const FAR_OFFSETS = {
  GL_BYTE: -100,
  GL_UNSIGNED_BYTE: 200,
  GL_SHORT: -300,
  GL_UNSIGNED_SHORT: 40000,
  GL_INT: -70000,
  GL_UNSIGNED_INT: 70000,
  GL_FLOAT: 300,
  GL_2_BYTES: 0x9102,
  GL_3_BYTES: 0x10203,
  GL_4_BYTES: 0x1020304,
};

const types = glTable(
  "lists/call-lists",
  { clauses: ["gl/5.4/call-lists"] },
  keysOf(FAR_OFFSETS).map((type) => ({ id: slug(type), type })),
  ({ type }) =>
    onSheet((gl, sheet) => {
      const far = FAR_OFFSETS[type], base = 10 + Math.max(-far, 0), offsets = [far, 1, far, 2];
      const block = type === "GL_2_BYTES" || type === "GL_3_BYTES" || type === "GL_4_BYTES"
        ? bigEndian(Number(type[3]))(offsets)
        : blockOf(type, offsets);
      [far, 1, 2].forEach((offset, i) => compile(gl, base + offset, () => glyph(gl, nthColor(i))));
      gl.glListBase(base);
      gl.glCallLists(3, type, gl.data(block));
      showsRow(sheet, "three offsets are called, in order", [0, 1, 0].map(nthColor));
    }),
);

function threeGlyphs(gl: SceneBuilder): void {
  for (const name of [1, 2, 3]) compile(gl, name, () => glyph(gl, nthColor(name)));
}

/** Small offsets and no list base, which a library may lack. */
const withoutBase = glTable(
  "lists/call-lists",
  { clauses: ["gl/5.4/call-lists"] },
  (["GL_UNSIGNED_BYTE", "GL_UNSIGNED_SHORT", "GL_UNSIGNED_INT"] as const).map((type) => ({
    id: slug(type, "without-a-base"),
    type,
  })),
  ({ type }) =>
    onSheet((gl, sheet) => {
      threeGlyphs(gl);
      gl.glCallLists(3, type, gl.data(blockOf(type, [3, 1, 3, 2])));
      showsRow(sheet, "three lists are called, in order", [3, 1, 3].map(nthColor));
    }),
);

const base = glTable("lists/base", { clauses: ["gl/5.4/call-lists"] }, [
  {
    id: "changed-between-calls",
    write(gl, sheet) {
      gl.glCallLists(1, "GL_UNSIGNED_BYTE", [1]);
      gl.glListBase(2);
      gl.glCallLists(1, "GL_UNSIGNED_BYTE", [1]);
      gl.glCallList(1);
      showsRow(sheet, "the base starts at 0, and glCallList does not add it", [1, 3, 1].map(nthColor));
    },
  },
  {
    id: "added-when-called",
    write(gl, sheet) {
      compile(gl, 9, () => gl.glCallLists(2, "GL_UNSIGNED_BYTE", [2, 1]));
      gl.glListBase(1);
      gl.glCallList(9);
      showsRow(sheet, "a stored glCallLists adds the base of the call", [3, 2].map(nthColor));
    },
  },
], writtenAfter(threeGlyphs));

const copied = glTable("lists/client-data", { clauses: ["gl/5.4/client-data"] }, [
  ...([
    { id: "arrays", path: "arrays", colored: false },
    { id: "elements", path: "elements", colored: false },
    { id: "array-element", path: "array-element", colored: false },
    { id: "colors-of-arrays", path: "arrays", colored: true },
    { id: "colors-of-elements", path: "elements", colored: true },
    { id: "colors-of-array-element", path: "array-element", colored: true },
  ] as const).map(({ id, path, colored }): WrittenRow => ({
    id,
    write(gl, sheet) {
      const vertices = [[0, 0], ...corners(FIRST_CELL)].map((point) => [...toClip(point), ...GREEN]);
      const memory = gl.data({ f32: vertices.flat() }), indices = gl.data({ u8: [3, 4, 1, 2] });
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      if (colored) gl.glEnableClientState("GL_COLOR_ARRAY");
      else gl.glColor4f(...GREEN);
      gl.glVertexPointer(3, "GL_FLOAT", 28, memory);
      gl.glColorPointer(4, "GL_FLOAT", 28, { ...memory, offset: 12 });
      compile(gl, 1, () => {
        if (path === "arrays") return gl.glDrawArrays("GL_QUADS", 1, 4);
        if (path === "elements") return gl.glDrawElements("GL_QUADS", 4, "GL_UNSIGNED_BYTE", indices);
        gl.glBegin("GL_QUADS");
        for (const index of [3, 4, 1, 2]) gl.glArrayElement(index);
        gl.glEnd();
      });
      const zeros = gl.data(new Uint8Array(140));
      gl.memcpy(memory, zeros, 140);
      gl.memcpy(indices, zeros, 4);
      gl.glDisableClientState("GL_VERTEX_ARRAY");
      gl.glDisableClientState("GL_COLOR_ARRAY");
      gl.glCallList(1);
      showsRow(sheet, "the list needs neither the memory nor the enables any more", [GREEN]);
    },
  })),
  {
    id: "matrix",
    write(gl, sheet) {
      const matrix = gl.data({ f32: translation(0.5, 0, 0) });
      compile(gl, 1, () => gl.glMultMatrixf(matrix));
      gl.memcpy(matrix, gl.data({ f32: translation(0, 1, 0) }), 64);
      gl.glCallList(1);
      glyph(gl, AMBER);
      showsRow(sheet, "the matrix is the one that was compiled", [BACKGROUND, AMBER]);
    },
  },
  {
    id: "texture-image",
    write(gl, sheet) {
      const [old, image] = [solid(8, 8, RED), noise(8, 8)], pixels = gl.data(packed(image, "GL_RGB"));
      useTexture(gl, old);
      compile(
        gl,
        1,
        () => gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", pixels),
      );
      gl.memcpy(pixels, gl.data(new Uint8Array(192)), 192);
      showsImage(sheet, "compiling uploads nothing", old);
      gl.glCallList(1);
      showsImage(sheet, "the call uploads the pixels that were compiled", image);
    },
  },
  {
    id: "unpack-state",
    needs: ["pixel-store"],
    write(gl, sheet) {
      const image = noise(8, 8);
      useTexture(gl, solid(8, 8, RED));
      compile(gl, 1, () => upload(gl, image));
      gl.glPixelStorei("GL_UNPACK_ROW_LENGTH", 4);
      gl.glCallList(1);
      showsImage(sheet, "pixels are unpacked as they were when compiled", image);
    },
  },
], writtenAfter(setUp));

const isList = (sheet: Sheet, what: string, name: number, wanted: boolean): void =>
  sheet.returns(`glIsList: ${what}`, wanted, (into) => sheet.gl.glIsList(name, into));

const names = glTable("lists/names", { clauses: ["gl/5.4/names"], needs: ["display-lists", "queries"] }, [
  {
    id: "generated-and-deleted",
    write(gl, sheet) {
      isList(sheet, "0 is no list", 0, false);
      reserveLists(gl, 4);
      for (const name of [1, 4]) isList(sheet, "a generated name is an empty list", name, true);
      gl.glDeleteLists(2, 2);
      gl.glDeleteLists(1, 0);
      [true, false, false, true].forEach((kept, i) =>
        isList(sheet, `name ${i + 1} of 4, after deleting the middle two`, i + 1, kept)
      );
    },
  },
  {
    id: "compiled-and-deleted",
    write(gl, sheet) {
      reserveLists(gl, 1);
      compile(gl, 1, () => gl.glLoadIdentity());
      isList(sheet, "a compiled list is one", 1, true);
      gl.glDeleteLists(1, 1);
      isList(sheet, "a deleted list is none", 1, false);
    },
  },
  {
    id: "chosen-by-the-program",
    write(gl, sheet) {
      compile(gl, 700, () => {
        isList(sheet, "a list does not exist before glEndList", 700, false);
        sheet.state("GL_LIST_INDEX", 700);
        sheet.state("GL_LIST_MODE", "GL_COMPILE_AND_EXECUTE");
      }, "GL_COMPILE_AND_EXECUTE");
      isList(sheet, "but it does afterwards", 700, true);
      sheet.state("GL_LIST_INDEX", 0);
      gl.glDeleteLists(650, 100);
      isList(sheet, "a range may hold unused names", 700, false);
    },
  },
  {
    id: "generated-around-used-names",
    write(gl, sheet) {
      const used = [1, 3, 6];
      for (const name of used) compile(gl, name, () => gl.glLoadIdentity());
      gl.glGenLists(3, record("first"));
      sheet.expect(
        returnedSatisfies(
          "glGenLists finds three free names in a row",
          "first",
          `a run without 0, ${used.join(", ")}`,
          (first) => range(3).every((i) => ![0, ...used].includes(Number(first) + i)),
        ),
      );
      sheet.returns("an empty range gives 0", 0, (into) => gl.glGenLists(0, into));
    },
  },
  {
    id: "proxy-texture-at-once",
    clauses: ["gl/5.4/not-compiled"],
    needs: ["gl-1.1"],
    write(gl, sheet) {
      compile(
        gl,
        1,
        () =>
          gl.glTexImage2D("GL_PROXY_TEXTURE_2D", 0, "GL_RGB", 16, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null),
      );
      sheet.writes(
        "a proxy is tried while a list is open",
        16,
        (into) => gl.glGetTexLevelParameteriv("GL_PROXY_TEXTURE_2D", 0, "GL_TEXTURE_WIDTH", into),
      );
    },
  },
  {
    id: "made-and-deleted-at-once",
    clauses: ["gl/5.4/not-compiled"],
    write(gl, sheet) {
      const makeList = (): void => compile(gl, 5, () => gl.glLoadIdentity());
      makeList();
      compile(gl, 6, () => gl.glDeleteLists(5, 1));
      isList(sheet, "glDeleteLists acts while a list is open", 5, false);
      makeList();
      gl.glCallList(6);
      isList(sheet, "and is not stored", 5, true);
    },
  },
], valuesOnly);

export default [
  ...making,
  ...calling,
  ...matrices,
  ...nesting,
  ...types,
  ...withoutBase,
  ...base,
  ...copied,
  ...names,
];
