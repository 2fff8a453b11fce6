/** As many textures, lists, buffers and vertices as a game has. Each of them fills one pixel of the canvas. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { corners, fillWith, SIDE } from "../../support/canvas.ts";
import { packed, solid } from "../../support/images.ts";
import { PATHS, submit } from "../../support/meshes.ts";
import { range } from "../../support/names.ts";
import { onSheet, written, type WrittenRow } from "../../support/sheet.ts";
import { fillTextured, setFilters, TEXTURED } from "../../support/textures.ts";
import { toClip } from "../../support/canvas.ts";
import { compile, reserveLists } from "../lists/compiling.ts";
import { colorOf, COLORS, COUNTS, expectEach, pixelOf } from "./pixels.ts";

const TEXTURES = { clauses: ["gl/3.8.4/objects"] };

/** Gives each of these names a texture in the colour of `index(name)`. The images share seven blocks of memory. */
function makeTextures(gl: SceneBuilder, names: readonly number[], index: (name: number) => number): void {
  const blocks = range(COLORS).map((i) => gl.data(packed(solid(8, 8, colorOf(i)), "GL_RGB")));
  gl.glGenTextures(names.length, names);
  for (const name of names) {
    gl.glBindTexture("GL_TEXTURE_2D", name);
    setFilters(gl, "GL_NEAREST");
    gl.glTexImage2D(
      "GL_TEXTURE_2D",
      0,
      "GL_RGB",
      8,
      8,
      0,
      "GL_RGB",
      "GL_UNSIGNED_BYTE",
      blocks[index(name) % COLORS],
    );
  }
}

function drawTextures(gl: SceneBuilder, names: readonly number[]): void {
  gl.glEnable("GL_TEXTURE_2D");
  names.forEach((name, i) => {
    gl.glBindTexture("GL_TEXTURE_2D", name);
    fillTextured(gl, pixelOf(i));
  });
}

const textures = glTable("scale/textures", TEXTURES, [
  ...COUNTS.map((count): WrittenRow => ({
    id: `${count}-alive`,
    write(gl, sheet) {
      const names = range(count).map((i) => i + 1);
      makeTextures(gl, names, (name) => name - 1);
      drawTextures(gl, names);
      expectEach(sheet, `each of ${count} textures keeps its own image`, count, TEXTURED);
    },
  })),
  {
    id: "half-replaced",
    clauses: ["gl/3.8.4/deletion"],
    write(gl, sheet) {
      const [count] = COUNTS, names = range(count).map((i) => i + 1), odd = names.filter((name) => name % 2);
      // The textures that go have a wrong colour, so that one which lingers shows.
      makeTextures(gl, names, (name) => name % 2 ? name : name - 1);
      gl.glDeleteTextures(odd.length, odd);
      makeTextures(gl, odd.map((name) => name + count), (name) => name - count - 1);
      drawTextures(gl, names.map((name) => name % 2 ? name + count : name));
      expectEach(sheet, "new textures take the place of deleted ones, and spare the others", count, TEXTURED);
    },
  },
], written);

const lists = glTable(
  "scale/lists",
  { clauses: ["gl/5.4/names"] },
  COUNTS.map((count) => ({ id: `${count}-alive`, count })),
  ({ count }) =>
    onSheet((gl, sheet) => {
      reserveLists(gl, count);
      for (const i of range(count)) compile(gl, i + 1, () => fillWith(gl, colorOf(i), pixelOf(i)));
      // A list that could not be made has drawn at once.
      gl.glClear("GL_COLOR_BUFFER_BIT");
      for (const i of range(count)) gl.glCallList(count - i);
      expectEach(sheet, `each of ${count} lists keeps its own commands`, count);
    }),
);

const buffers = glTable(
  "scale/buffers",
  { clauses: ["gl2/2.9/names"] },
  // OpenGX has room for 256, and is held to those.
  [250, COUNTS[1]].map((count) => ({ id: `${count}-alive`, count })),
  ({ count }) =>
    onSheet((gl, sheet) => {
      const names = range(count).map((i) => i + 1);
      gl.glGenBuffers(count, names);
      for (const name of names) {
        const positions = corners(pixelOf(name - 1)).flatMap(toClip);
        gl.glBindBuffer("GL_ARRAY_BUFFER", name);
        gl.glBufferData(
          "GL_ARRAY_BUFFER",
          4 * positions.length,
          gl.data({ f32: positions }, `quad${name}`),
          "GL_STATIC_DRAW",
        );
      }
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      for (const name of names) {
        gl.glBindBuffer("GL_ARRAY_BUFFER", name);
        gl.glVertexPointer(3, "GL_FLOAT", 0, null);
        gl.glColor4f(...colorOf(name - 1));
        gl.glDrawArrays("GL_QUADS", 0, 4);
      }
      expectEach(sheet, `each of ${count} buffers keeps its own vertices`, count);
    }),
);

const EVERY_PIXEL = SIDE * SIDE;

/** Two triangles for each pixel make 6,144 vertices. */
const longDraws = glTable(
  "scale/one-draw",
  { clauses: ["gl/2.6.1/any-count"] },
  (["immediate", "arrays", "elements"] as const).map((path) => ({ id: path, needs: PATHS[path], path })),
  ({ path }) =>
    onSheet((gl, sheet) => {
      const positions = range(EVERY_PIXEL).flatMap((i) => {
        const [a, b, c, d] = corners(pixelOf(i)).map(toClip);
        return [a, b, c, a, c, d];
      });
      submit(gl, path, "GL_TRIANGLES", {
        positions,
        colors: positions.map((_, i) => colorOf(Math.floor(i / 6))),
      });
      expectEach(sheet, "every triangle of one long draw is there", EVERY_PIXEL);
    }),
);

export default [...textures, ...lists, ...buffers, ...longDraws];
