/** Every form of glVertex, glColor, glNormal and glTexCoord. */
import { roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  attributeForms,
  PROBE_COLORS,
  PROBE_IMAGE,
  PROBE_NORMALS,
  TRIANGLE,
} from "../../support/attribute_probes.ts";
import { corners, fill, primitive, toClip } from "../../support/canvas.ts";
import { AMBER, BLUE, GREEN, RED, WHITE, withAlpha } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { encodeComponent, noise, TYPES } from "../../support/images.ts";
import { FAR_LAMP, LIT, underLamp } from "../../support/lamp.ts";
import { fromRows } from "../../support/matrices.ts";
import { slug } from "../../support/names.ts";
import { onSheet, written } from "../../support/sheet.ts";
import { cornerCoordinates, mapped, sampler, TEXTURED, useTexture } from "../../support/textures.ts";

const COMMANDS = attributeForms().flatMap((form) =>
  [false, true].map((vector) => {
    const name = `gl${form.stem}${form.size}${TYPES[form.type].suffix}${vector ? "v" : ""}`;
    return { ...form, id: slug(name), name, vector };
  })
);

const drawn = glTable(
  "vertex/drawn",
  { clauses: ["gl/2.7/forms"] },
  COMMANDS.map((row) => ({ ...row, needs: row.probe.needs(row.size) })),
  ({ stem, probe, size, type, name, vector }, port) =>
    onSheet((gl, sheet) => {
      probe.setUp(gl, port);
      gl.glBegin("GL_TRIANGLES");
      probe.values(size, type).forEach((values, i) => {
        gl.call(name, ...vector ? [values] : values);
        if (stem !== "Vertex") gl.glVertex3f(...toClip(TRIANGLE[i]));
      });
      gl.glEnd();
      probe.expect(sheet, size);
    }),
);

/** A library that cannot divide by a fourth coordinate still has to take one of 1. */
const unitFourth = glTable(
  "vertex/fourth-of-1",
  { clauses: ["gl/2.7/forms"] },
  COMMANDS.filter(({ stem, size }) => size === 4 && stem !== "Color"),
  ({ stem, probe, type, name, vector }, port) =>
    onSheet((gl, sheet) => {
      probe.setUp(gl, port);
      gl.glBegin("GL_TRIANGLES");
      probe.values(3, type).forEach((values, i) => {
        gl.call(name, ...vector ? [[...values, 1]] : [...values, 1]);
        if (stem !== "Vertex") gl.glVertex3f(...toClip(TRIANGLE[i]));
      });
      gl.glEnd();
      probe.expect(sheet, 3);
    }),
);

/** One of each pair of commands that set a current value. */
const SETTERS = COMMANDS.filter(({ stem, vector, type }) =>
  stem !== "Vertex" && vector === (TYPES[type].bytes > 2)
);

const SIGNED_BYTE = roundings(2, "a signed byte");

/** Whole coordinates lie on the edges between texels, so the matrix scales them down to texels' centres. */
const TO_TEXELS = fromRows([1 / 8, 0, 0, 1 / 16], [0, 1 / 8, 0, 1 / 16], [0, 0, 1, 0], [0, 0, 0, 1]);

/** A value that is given for the first vertex alone is kept for the others. Unlike `stored`, it needs no query. */
const kept = glTable(
  "vertex/kept",
  { clauses: ["gl/2.7/forms", "gl/2.7/current"] },
  SETTERS.map((row) => ({ ...row, needs: row.stem === "TexCoord" ? ["texture-matrix"] as const : [] })),
  ({ stem, probe, size, type, name, vector }, port) =>
    onSheet((gl, sheet) => {
      const box = sheet.cell();
      const fillAfter = (values: readonly number[]): void =>
        primitive(
          gl,
          "GL_QUADS",
          corners(box),
          (i) => i === 0 && gl.call(name, ...vector ? [values] : values),
        );
      const encoded = (values: readonly number[]): number[] =>
        values.slice(0, size).map((value) => encodeComponent(type, value));
      probe.setUp(gl, port);
      if (stem === "TexCoord") {
        gl.glMatrixMode("GL_TEXTURE");
        gl.glLoadMatrixf(TO_TEXELS);
        fillAfter([3, 5, 0, 1].slice(0, size));
        sheet.region("every vertex has the coordinates", box, PROBE_IMAGE.at(3, size > 1 ? 5 : 0), TEXTURED);
      } else if (stem === "Normal") {
        const [normal] = PROBE_NORMALS;
        gl.glLightfv("GL_LIGHT0", "GL_POSITION", FAR_LAMP);
        fillAfter(encoded(normal));
        sheet.region("every vertex has the normal", box, underLamp(normal), [...LIT, SIGNED_BYTE]);
      } else {
        const [color] = PROBE_COLORS;
        fillAfter(encoded(color));
        const wanted = over(size === 4 ? color : withAlpha(color, 1));
        sheet.region("every vertex has the colour and its alpha", box, wanted, [...BLENDED, SIGNED_BYTE]);
      }
    }),
);

/** A picture shows neither r nor the fine steps of a wide type. */
const stored = glTable(
  "vertex/stored",
  { clauses: ["gl/2.7/forms"], needs: ["queries"] },
  SETTERS,
  ({ stem, size, type, name, vector }) =>
    onSheet((gl, sheet) => {
      gl.glColor4f(0.5, 0.5, 0.5, 0.5);
      gl.glTexCoord4f(9, 9, 9, 9);
      if (stem === "TexCoord") {
        const values = [3, -5, 7, 2].slice(0, size);
        gl.call(name, ...vector ? [values] : values);
        return sheet.state("GL_CURRENT_TEXTURE_COORDS", [...values, ...[0, 0, 0, 1].slice(size)]);
      }
      // Both ends of a signed range, and steps of 1/255, are exact in every type.
      const wanted = [1, TYPES[type].element.startsWith("u") ? 0 : -1, 0.2, 0.6].slice(0, size);
      const values = wanted.map((value) => encodeComponent(type, value));
      gl.call(name, ...vector ? [values] : values);
      if (stem === "Normal") sheet.state("GL_CURRENT_NORMAL", wanted);
      else sheet.state("GL_CURRENT_COLOR", [...wanted, 1].slice(0, 4));
    }, [1, 1]),
);

const current = glTable("vertex/current", { clauses: ["gl/2.7/current"] }, [
  { id: "initial-color", write: (_, sheet) => sheet.swatch("the first colour is white", WHITE) },
  {
    id: "color-outlives-draws",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      sheet.swatch("a colour set before glBegin is used", AMBER);
      sheet.swatch("and used again", AMBER);
      primitive(gl, "GL_QUADS", corners(sheet.cell()), (i) => gl.glColor4f(...i < 3 ? RED : GREEN));
      sheet.swatch("the last vertex's colour stays current", GREEN);
    },
  },
  {
    id: "color-after-last-vertex",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glBegin("GL_QUADS");
      gl.glColor4f(...RED);
      for (const corner of corners(box)) gl.glVertex3f(...toClip(corner));
      gl.glColor4f(...BLUE);
      gl.glEnd();
      sheet.region("a later colour does not reach back", box, RED);
      sheet.swatch("but it stays current", BLUE);
    },
  },
  {
    id: "color-first-set-midway",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()];
      gl.glColor4f(...RED);
      primitive(
        gl,
        "GL_QUADS",
        boxes.flatMap((box) => corners(box)),
        (i) => i === 4 && gl.glColor4f(...GREEN),
      );
      sheet.region("vertices before the primitive's first glColor have the older colour", boxes[0], RED);
      sheet.region("later ones have the new colour", boxes[1], GREEN);
    },
  },
  {
    id: "coordinates-outlive-draws",
    needs: ["gl-1.1"],
    write(gl, sheet) {
      const image = noise(8, 8);
      useTexture(gl, image);
      gl.glTexCoord2f(2.5 / 8, 5.5 / 8);
      fill(gl, sheet.cell());
      sheet.swatch("one pair of coordinates serves every later vertex", image.at(2, 5), TEXTURED);
      gl.glTexCoord2f(6.5 / 8, 1.5 / 8);
      sheet.swatch("until it is changed", image.at(6, 1), TEXTURED);
    },
  },
], written);

/** A library may drop an r of 0 and a q of 1, and must keep every other value. */
const thirdCoordinate = glTable(
  "vertex/third-coordinate",
  { clauses: ["gl/2.7/forms"], needs: ["texture-matrix"] },
  [0, 1, -1, 3].map((r) => ({ id: r < 0 ? `minus-${-r}` : `${r}`, r })),
  ({ r }) =>
    onSheet((gl, sheet) => {
      const image = noise(8, 8), box = sheet.cell(), coordinates = cornerCoordinates();
      useTexture(gl, image);
      gl.glMatrixMode("GL_TEXTURE");
      gl.glLoadMatrixf(fromRows([1, 0, 0.25, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]));
      primitive(gl, "GL_QUADS", corners(box), (i) => gl.glTexCoord3f(...coordinates[i], r));
      const wanted = mapped(box, sampler(image), [r / 4, 0, 1 + r / 4, 1]);
      sheet.region("the texture matrix adds a quarter of r to s", box, wanted, TEXTURED);
    }),
);

export default [...drawn, ...unitFourth, ...kept, ...stored, ...current, ...thirdCoordinate];
