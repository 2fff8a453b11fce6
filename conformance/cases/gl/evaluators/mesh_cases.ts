/** Grids and meshes, as they are drawn. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { type Point, SIDE, toClip } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { gradient, shapesOf } from "../../support/meshes.ts";
import { range, slug } from "../../support/names.ts";
import { pointShape, type Shape } from "../../support/shapes.ts";
import { writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { curveAt, type Net, surfaceAt, U_DOMAIN, useCurve, useSurface, V_DOMAIN } from "./bezier.ts";

/** In the window. At quarters of u and halves of v, both pass through pixel centres. */
const ARCH = [[3.5, 4.5], [7.5, 36.5], [27.5, 4.5]];
const PATCH: Net = [[[3.5, 4.5], [3.5, 24.5]], [[27.5, 4.5], [27.5, 24.5]]];

const onArch = (i: number): Point => curveAt(ARCH, i / 4);
const onPatch = (i: number, j: number): Point => surfaceAt(PATCH, i / 4, j / 2);
const dots = (points: readonly Point[]): Shape[] => points.map((point) => pointShape(point, 1, AMBER));

/** The quads of steps 1 to 3 by 0 to 2. The third corner of each is the last that its strip gives. */
const CELLS = [1, 2].flatMap((i) =>
  [0, 1].map((j) => [onPatch(i, j), onPatch(i + 1, j), onPatch(i + 1, j + 1), onPatch(i, j + 1)])
);

function curve(gl: SceneBuilder, type = "f"): void {
  useCurve(gl, "VERTEX_3", ARCH.map(toClip));
  gl.call(`glMapGrid1${type}`, 4, ...U_DOMAIN);
}

function surface(gl: SceneBuilder, type = "f"): void {
  useSurface(gl, "VERTEX_3", PATCH.map((row) => row.map(toClip)));
  gl.call(`glMapGrid2${type}`, 4, ...U_DOMAIN, 2, ...V_DOMAIN);
}

const OPTIONS = { clauses: ["gl/5.1/grids"], needs: ["evaluators"] } as const;

export default glTable("evaluators/mesh", OPTIONS, [
  ...["f", "d"].flatMap((type): WrittenRow[] => [
    {
      id: `curve-points-${type}`,
      write(gl, sheet) {
        curve(gl, type);
        gl.glEvalMesh1("GL_POINT", 1, 4);
        sheet.shapes("steps 1 to 4 are drawn", dots([1, 2, 3, 4].map(onArch)));
      },
    },
    {
      id: `surface-points-${type}`,
      write(gl, sheet) {
        surface(gl, type);
        gl.glEvalMesh2("GL_POINT", 2, 4, 0, 1);
        sheet.shapes(
          "steps 2 to 4 by 0 to 1 are drawn",
          dots([2, 3, 4].flatMap((i) => [onPatch(i, 0), onPatch(i, 1)])),
        );
      },
    },
  ]),
  {
    id: "curve-line",
    write(gl, sheet) {
      curve(gl);
      gl.glEvalMesh1("GL_LINE", 0, 3);
      sheet.shapes("steps 0 to 3 are joined", shapesOf("GL_LINE_STRIP", range(4).map(onArch), () => AMBER));
    },
  },
  {
    id: "surface-lines",
    write(gl, sheet) {
      surface(gl);
      gl.glEvalMesh2("GL_LINE", 1, 3, 0, 2);
      const rows = range(3).flatMap((j) => [onPatch(1, j), onPatch(3, j)]);
      const columns = [1, 2, 3].flatMap((i) => [onPatch(i, 0), onPatch(i, 2)]);
      sheet.shapes(
        "the grid's lines run both ways",
        shapesOf("GL_LINES", [...rows, ...columns], () => AMBER),
      );
    },
  },
  {
    id: "surface-filled",
    write(gl, sheet) {
      surface(gl);
      useSurface(gl, "COLOR_4", PATCH.map((row) => row.map(([x, y]) => gradient(x, y))));
      // Each strip goes from (i, j) to (i, j + 1) to (i + 1, j), which is clockwise here.
      gl.glFrontFace("GL_CW");
      gl.glEnable("GL_CULL_FACE");
      gl.glEvalMesh2("GL_FILL", 1, 4, 0, 2);
      const points = [onPatch(1, 0), onPatch(4, 0), onPatch(4, 2), onPatch(1, 2)];
      sheet.shapes("the quads are filled in the map's colours", [{ points, color: gradient }], [
        frameStep,
        sampleOffset(2 / SIDE),
      ]);
    },
  },
  {
    id: "surface-flat",
    needs: ["flat-shading"],
    clauses: ["gl/2.13.7/flat"],
    write(gl, sheet) {
      surface(gl);
      useSurface(gl, "COLOR_4", PATCH.map((row) => row.map(([x, y]) => gradient(x, y))));
      gl.glShadeModel("GL_FLAT");
      gl.glEvalMesh2("GL_FILL", 1, 3, 0, 2);
      sheet.shapes(
        "each quad has the colour of its last corner all over",
        CELLS.map((points) => ({ points, color: gradient(points[2][0], points[2][1]) })),
      );
    },
  },
  ...(["GL_FRONT", "GL_BACK"] as const).map((face): WrittenRow => ({
    id: slug("surface-outlined", face),
    needs: ["polygon-mode"],
    write(gl, sheet) {
      surface(gl);
      gl.glFrontFace(face === "GL_FRONT" ? "GL_CW" : "GL_CCW");
      gl.glPolygonMode(face, "GL_LINE");
      gl.glEvalMesh2("GL_FILL", 1, 3, 0, 2);
      sheet.shapes(
        "the quads are outlined, with no diagonals",
        CELLS.flatMap((points) => shapesOf("GL_LINE_LOOP", points, () => AMBER)),
      );
    },
  })),
  {
    id: "eval-point",
    write(gl, sheet) {
      curve(gl);
      surface(gl);
      gl.glBegin("GL_TRIANGLES");
      gl.glEvalPoint1(2);
      gl.glEvalPoint2(1, 0);
      gl.glEvalPoint2(4, 1);
      gl.glEnd();
      sheet.shapes("grid points are vertices like any other", [{
        points: [onArch(2), onPatch(1, 0), onPatch(4, 1)],
        color: AMBER,
      }]);
    },
  },
  {
    id: "grid-changed",
    write(gl, sheet) {
      curve(gl);
      gl.glEvalMesh1("GL_POINT", 0, 0);
      gl.glMapGrid1f(1, 2, 1);
      gl.glEvalMesh1("GL_POINT", -1, 1);
      sheet.shapes(
        "a grid may cover part of the domain, and steps may lie outside it",
        dots([0, 4, 3, 2].map(onArch)),
      );
    },
  },
  {
    id: "empty-range",
    write(gl, sheet) {
      curve(gl);
      surface(gl);
      gl.glEvalMesh1("GL_POINT", 3, 2);
      gl.glEvalMesh2("GL_FILL", 0, 4, 1, 1);
      gl.glEvalMesh1("GL_POINT", 1, 1);
      sheet.shapes("only the range with a step in it draws", dots([onArch(1)]));
    },
  },
  {
    id: "in-a-list",
    clauses: ["gl/5.4/client-data"],
    write(gl, sheet) {
      const memory = gl.data({ f32: ARCH.flatMap(toClip) });
      gl.glNewList(1, "GL_COMPILE");
      gl.glMap1f("GL_MAP1_VERTEX_3", 0, 1, 3, 3, memory);
      gl.glEvalMesh1("GL_POINT", 0, 2);
      gl.glEndList();
      gl.memcpy(memory, gl.data(new Float32Array(9)), 36);
      gl.glEnable("GL_MAP1_VERTEX_3");
      gl.glMapGrid1f(4, 0, 1);
      gl.glCallList(1);
      sheet.shapes("the list has its own points, and uses the grid of the call", dots(range(3).map(onArch)));
    },
  },
], writtenAfter((gl) => gl.glColor4f(...AMBER)));
