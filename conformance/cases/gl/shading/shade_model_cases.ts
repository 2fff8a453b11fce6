/** Flat and smooth shading, and the clamping of vertex colours. */
import { frameStep, gxSampleOffset, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { TRIANGLE } from "../../support/attribute_probes.ts";
import { blendByAlpha, corners, primitive, toClip } from "../../support/canvas.ts";
import { BACKGROUND, clamped, nthColor, RED, type Rgba, withAlpha } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { FACING, lampColor, LIT, useLamp } from "../../support/lamp.ts";
import { OUTLINES, PATHS, shapesOf, submit } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { interpolated, painted } from "../../support/shapes.ts";
import { CELL, onSheet, written, type WrittenRow } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const flat = glTable(
  "shading/flat",
  { clauses: ["gl/2.13.7/flat"], needs: ["flat-shading"] },
  keysOf(OUTLINES).flatMap((mode) =>
    (["immediate", "elements"] as const).map((path) => ({
      id: slug(mode, path),
      needs: PATHS[path],
      mode,
      path,
    }))
  ),
  ({ mode, path }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode];
      gl.glShadeModel("GL_FLAT");
      submit(gl, path, mode, { positions: points.map(toClip), colors: range(points.length).map(nthColor) });
      sheet.shapes("each primitive has the colour of one vertex", shapesOf(mode, points, nthColor));
    }),
);

const switched = glTable("shading/model", { clauses: ["gl/2.13.7/flat", "gl/3.5.1/interpolation"] }, [
  {
    id: "changed-between-draws",
    needs: ["flat-shading"],
    write(gl, sheet) {
      for (const model of [undefined, "GL_FLAT", "GL_SMOOTH", "GL_FLAT"] as const) {
        const box = sheet.cell(), points = corners(box).slice(0, 3), colors = range(3).map(nthColor);
        if (model) gl.glShadeModel(model);
        primitive(gl, "GL_TRIANGLES", points, (i) => gl.glColor4f(...colors[i]));
        const color = model === "GL_FLAT" ? colors[2] : interpolated(points, colors);
        sheet.region(`the triangle is ${model ?? "smooth at first"}`, box, painted([{ points, color }]), [
          frameStep,
          gxSampleOffset(1 / CELL),
        ]);
      }
    },
  },
  {
    id: "flat-alpha",
    needs: ["flat-shading"],
    write(gl, sheet, port) {
      gl.glShadeModel("GL_FLAT");
      carryAlpha(gl, port);
      blendByAlpha(gl);
      primitive(gl, "GL_TRIANGLES", TRIANGLE, (i) => gl.glColor4f(...withAlpha(RED, [1, 0, 0.6][i])));
      sheet.shapes("alpha is flat too", [{ points: TRIANGLE, color: over(withAlpha(RED, 0.6)) }], BLENDED);
    },
  },
  {
    id: "flat-lit",
    needs: ["flat-shading"],
    write(gl, sheet) {
      gl.glShadeModel("GL_FLAT");
      useLamp(gl);
      primitive(
        gl,
        "GL_TRIANGLES",
        TRIANGLE,
        (i) => i < 2 ? gl.glNormal3f(0, 0, 1) : gl.glNormal3f(0.8, 0, 0.6),
      );
      const color = lampColor(toClip(TRIANGLE[2]), [0.8, 0, 0.6]);
      sheet.shapes("the last vertex's normal lights it all", [{ points: TRIANGLE, color }], LIT);
    },
  },
  {
    id: "flat-lit-by-a-lamp",
    needs: ["flat-shading"],
    write(gl, sheet) {
      const last = toClip(TRIANGLE[2]), position = [last[0] + 0.3, last[1], 0.4, 1];
      gl.glShadeModel("GL_FLAT");
      useLamp(gl, position);
      primitive(gl, "GL_TRIANGLES", TRIANGLE, () => gl.glNormal3f(...FACING));
      const color = lampColor(last, FACING, { position });
      sheet.shapes("the last vertex's position lights it all", [{ points: TRIANGLE, color }], LIT);
    },
  },
  {
    id: "smooth-between-pixels",
    write(gl, sheet) {
      const points = [[1.3, 2.8], [30.6, 7.1], [11.9, 29.45]], colors = range(3).map(nthColor);
      primitive(gl, "GL_TRIANGLES", points, (i) => gl.glColor4f(...colors[i]));
      sheet.shapes("colours follow the plane through the vertices", [{
        points,
        color: interpolated(points, colors),
      }], [frameStep, sampleOffset(1 / 20)]);
    },
  },
], written);

const OUT_OF_RANGE: Rgba[] = [[2.5, -1, 0.4, 1], [-0.3, 1.2, 7, 1], [0.6, 0.2, -40, 1]];

const clamping = glTable("shading/clamp", { clauses: ["gl/2.13.6/clamping"] }, [
  ...(["immediate", "arrays"] as const).map((path): WrittenRow => ({
    id: path,
    needs: PATHS[path],
    write(gl, sheet) {
      submit(gl, path, "GL_TRIANGLES", { positions: TRIANGLE.map(toClip), colors: OUT_OF_RANGE });
      const color = interpolated(TRIANGLE, OUT_OF_RANGE.map(clamped));
      sheet.shapes("colours are clamped, then interpolated", [{ points: TRIANGLE, color }], [
        frameStep,
        gxSampleOffset(1 / 24),
      ]);
    },
  })),
  {
    id: "alpha",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      blendByAlpha(gl);
      gl.glColor4f(...withAlpha(RED, 1.5));
      sheet.swatch("an alpha above 1 is opaque", RED, BLENDED);
      gl.glColor4f(...withAlpha(RED, -0.5));
      sheet.swatch("an alpha below 0 is clear", BACKGROUND, BLENDED);
    },
  },
  {
    id: "negative-integers",
    write(gl, sheet) {
      gl.glColor3b(-128, 127, -1);
      sheet.swatch("a negative byte gives 0", [0, 1, 0]);
    },
  },
], written);

export default [...flat, ...switched, ...clamping];
