/** Feedback mode. Polygons here are triangles, because a library may cut any other into pieces. */
import { record } from "../../../../backends/scene/builder.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import {
  fill,
  type Point,
  primitive,
  primitiveAt,
  setProjection,
  toClip,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, nthColor } from "../../support/colors.ts";
import { type Entry, feedsBack } from "../../support/feedback.ts";
import { solid } from "../../support/images.ts";
import { frustum, toWindow, transform } from "../../support/matrices.ts";
import { assembled, OUTLINES, PATHS, submit } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { signedArea } from "../../support/shapes.ts";
import { numbersOf, onSheet, written, type WrittenRow } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";

const NEEDS = ["feedback"] as const;
const TRIANGLE = [[2, 3], [17, 5], [6, 28]];
const TRIANGLE_2D: Entry[] = ["GL_POLYGON_TOKEN", 3, ...TRIANGLE.flat()];

/** How many of x, y, z and w each type has, and whether it has a colour and texture coordinates. */
const LAYOUTS = {
  GL_2D: [2, 0, 0],
  GL_3D: [3, 0, 0],
  GL_3D_COLOR: [3, 4, 0],
  GL_3D_COLOR_TEXTURE: [3, 4, 4],
  GL_4D_COLOR_TEXTURE: [4, 4, 4],
};

const types = glTable(
  "feedback/type",
  { clauses: ["gl/5.3/vertices"], needs: NEEDS },
  keysOf(LAYOUTS).map((type) => ({ id: slug(type), type })),
  ({ type }) =>
    onSheet((gl, sheet) => {
      const planes = [-1, 1, -1, 1, 1, 9] as const, eyes = [[-1, -0.5, -2], [2, -1, -4], [0.5, 2, -3]];
      const coordinates = (i: number): number[] => [0.25 + i, -0.5 * i, 3, 1];
      const [position, color, texture] = LAYOUTS[type];
      const vertices = eyes.flatMap((eye, i) => {
        const [x, y, z] = toWindow(transform(frustum(...planes), eye));
        // Libraries disagree on whether the fourth number is clip w or its inverse.
        return [
          ...[x, y, (z + 1) / 2, undefined].slice(0, position),
          ...nthColor(i).slice(0, color),
          ...coordinates(i).slice(0, texture),
        ];
      });
      setProjection(gl, () => gl.glFrustum(...planes));
      if (texture) useTexture(gl, solid(8, 8, AMBER));
      feedsBack(
        sheet,
        `each vertex has the values of ${type}`,
        type,
        ["GL_POLYGON_TOKEN", 3, ...vertices],
        () =>
          primitiveAt(gl, "GL_TRIANGLES", eyes, (i) => {
            gl.glColor4f(...nthColor(i));
            gl.glTexCoord4fv(coordinates(i));
          }),
      );
    }),
);

const TOKENS = { clauses: ["gl/5.3/tokens"], needs: NEEDS };

const primitives = glTable(
  "feedback/primitive",
  TOKENS,
  (["GL_POINTS", "GL_LINES", "GL_LINE_STRIP", "GL_LINE_LOOP", "GL_TRIANGLES"] as const).flatMap((mode) =>
    (["immediate", "elements", "list"] as const).map((path) => ({
      id: slug(mode, path),
      needs: PATHS[path],
      mode,
      path,
    }))
  ),
  ({ mode, path }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode];
      // A line's token says whether the stipple starts again, which matters only while that is on.
      const heads: Entry[][] = [["GL_POINT_TOKEN"], [undefined], ["GL_POLYGON_TOKEN", 3]];
      const entries = assembled(mode, points.length)
        .flatMap((indices) => [...heads[indices.length - 1], ...indices.flatMap((index) => points[index])]);
      feedsBack(sheet, "each primitive has its token and vertices", "GL_2D", entries, () =>
        submit(gl, path, mode, { positions: points.map(toClip) }));
    }),
);

/** The signed area of the polygons in a GL_2D buffer. */
function polygonArea(buffer: readonly number[]): number {
  const [token] = numbersOf("GL_POLYGON_TOKEN");
  let area = 0;
  for (let at = 0; buffer[at] === token; at += 2 + 2 * buffer[at + 1]) {
    area += signedArea(range(buffer[at + 1]).map((i) => buffer.slice(at + 2 + 2 * i, at + 4 + 2 * i))) / 2;
  }
  return area;
}

function areaRow(id: string, points: Point[], area: number): WrittenRow {
  return {
    id,
    write(gl, sheet) {
      const buffer = gl.data(new Float32Array(64));
      gl.glFeedbackBuffer(64, "GL_2D", buffer);
      gl.glRenderMode("GL_FEEDBACK");
      primitive(gl, "GL_POLYGON", points);
      gl.glRenderMode("GL_RENDER");
      gl.record(buffer, "f32", 64, record("buffer"));
      sheet.expect(
        returnedSatisfies(
          "the polygons cover the visible part, with its winding",
          "buffer",
          `polygons with an area of ${area}`,
          (values) => Math.abs(polygonArea(values as number[]) - area) < 0.01,
        ),
      );
    },
  };
}

const tokens = glTable("feedback/tokens", TOKENS, [
  areaRow("pentagon", [[2, 2], [22, 2], [22, 12], [12, 22], [2, 12]], 300),
  areaRow("clipped-polygon", [[2, 4, 0], [26, 4, -2], [26, 14, -2], [2, 14, 0]], 120),
  {
    id: "pass-through",
    write: (gl, sheet) =>
      feedsBack(sheet, "markers keep their place among the primitives", "GL_2D", [
        "GL_PASS_THROUGH_TOKEN",
        1.5,
        ...TRIANGLE_2D,
        "GL_PASS_THROUGH_TOKEN",
        -7,
      ], () => {
        gl.glPassThrough(1.5);
        primitive(gl, "GL_TRIANGLES", TRIANGLE);
        gl.glPassThrough(-7);
      }),
  },
  {
    id: "culled-and-outside",
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      feedsBack(sheet, "only the visible triangle is there", "GL_2D", TRIANGLE_2D, () => {
        primitive(gl, "GL_TRIANGLES", [
          ...TRIANGLE.toReversed(),
          ...TRIANGLE,
          ...TRIANGLE.map(([x, y]) => [x + 40, y]),
        ]);
        primitive(gl, "GL_POINTS", [[4, 4, 2]]);
      });
    },
  },
  {
    id: "clipped-line",
    write: (gl, sheet) =>
      feedsBack(
        sheet,
        "the line ends at the near plane",
        "GL_3D",
        [undefined, 2, 6, 0.5, 12, 8, 0],
        () => primitive(gl, "GL_LINES", [[2, 6, 0], [22, 10, -2]]),
      ),
  },
  {
    id: "stipple-restarts",
    needs: ["line-stipple"],
    write(gl, sheet) {
      const [a, b, c] = TRIANGLE, first = ["GL_LINE_RESET_TOKEN", ...a, ...b] as const;
      gl.glEnable("GL_LINE_STIPPLE");
      feedsBack(sheet, "the stipple restarts once in a strip, and at each separate line", "GL_2D", [
        ...first,
        "GL_LINE_TOKEN",
        ...b,
        ...c,
        ...first,
        ...first,
      ], () => {
        primitive(gl, "GL_LINE_STRIP", TRIANGLE);
        primitive(gl, "GL_LINES", [a, b, a, b]);
      });
    },
  },
  {
    id: "polygon-mode",
    needs: ["polygon-mode"],
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_POINT");
      const inAnyOrder = TRIANGLE.flatMap((): Entry[] => ["GL_POINT_TOKEN", undefined, undefined]);
      feedsBack(
        sheet,
        "a triangle drawn as points gives three points",
        "GL_2D",
        inAnyOrder,
        () => primitive(gl, "GL_TRIANGLES", TRIANGLE),
      );
    },
  },
  {
    id: "pixels",
    needs: ["draw-pixels"],
    write(gl, sheet) {
      const entries = [
        "GL_BITMAP_TOKEN",
        8,
        12,
        "GL_DRAW_PIXEL_TOKEN",
        11,
        10,
        "GL_COPY_PIXEL_TOKEN",
        11,
        10,
      ] as const;
      feedsBack(sheet, "each has its token and a valid raster position", "GL_2D", entries, () => {
        for (const x of [8, 40]) {
          gl.glRasterPos3f(...toClip([x, 12]));
          gl.glBitmap(1, 1, 0, 0, 3, -2, [128]);
          gl.glDrawPixels(1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [255, 0, 0, 255]);
          gl.glCopyPixels(0, 0, 1, 1, "GL_COLOR");
        }
      });
    },
  },
  {
    id: "pixels-with-their-data",
    needs: ["draw-pixels"],
    write(gl, sheet) {
      const coordinates = [0.25, 0.5, 3, 1];
      const entries = ["GL_BITMAP_TOKEN", 8, 12, 0.75, ...AMBER, ...coordinates] as const;
      useTexture(gl, solid(8, 8, AMBER));
      gl.glColor4f(...AMBER);
      gl.glTexCoord4fv(coordinates);
      gl.glRasterPos3f(...toClip([8, 12, 0.5]));
      gl.glColor4f(...nthColor(0));
      gl.glTexCoord2f(0, 0);
      const what = "the vertex has the raster position's depth, colour and coordinates";
      feedsBack(sheet, what, "GL_3D_COLOR_TEXTURE", entries, () => gl.glBitmap(1, 1, 0, 0, 0, 0, [128]));
    },
  },
  {
    id: "draws-nothing",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      feedsBack(
        sheet,
        "the triangle is fed back",
        "GL_2D",
        TRIANGLE_2D,
        () => primitive(gl, "GL_TRIANGLES", TRIANGLE),
      );
      const later = [[20, 20], [30, 20], [30, 30]];
      primitive(gl, "GL_TRIANGLES", later);
      sheet.shapes("only the draw after feedback mode shows", [{ points: later, color: AMBER }]);
    },
  },
], written);

const vertices = glTable("feedback/vertices", { clauses: ["gl/5.3/vertices"], needs: NEEDS }, [
  {
    id: "lit",
    write(gl, sheet) {
      gl.glEnable("GL_LIGHTING");
      gl.glEnable("GL_LIGHT0");
      gl.glNormal3f(0.8, 0, 0.6);
      feedsBack(sheet, "the colour is the lit one", "GL_3D_COLOR", [
        "GL_POINT_TOKEN",
        4,
        9,
        0.5,
        0.52,
        0.52,
        0.52,
        1,
      ], () => primitive(gl, "GL_POINTS", [[4, 9]]));
    },
  },
  {
    id: "viewport-and-depth-range",
    clauses: ["gl/2.10.1/depth-range"],
    needs: ["depth-range"],
    write(gl, sheet) {
      gl.glViewport(4, 2, 16, 8);
      gl.glDepthRange(0.8, 0.4);
      feedsBack(
        sheet,
        "the position is in the window",
        "GL_3D",
        ["GL_POINT_TOKEN", 16, 4, 0.5],
        () => primitiveAt(gl, "GL_POINTS", [[0.5, -0.5, 0.5]]),
      );
    },
  },
], written);

const results = glTable("feedback/result", { clauses: ["gl/5.3/result"], needs: NEEDS }, [
  ...Object.entries({ "exact-fit": 8, "one-too-few": 7, "overflow-in-a-vertex": 3 }).map((
    [id, size],
  ): WrittenRow => ({
    id,
    write: (gl, sheet) =>
      feedsBack(
        sheet,
        `8 values go to a buffer of ${size}`,
        "GL_2D",
        TRIANGLE_2D,
        () => primitive(gl, "GL_TRIANGLES", TRIANGLE),
        size,
      ),
  })),
  {
    id: "size-0",
    needs: ["errors", "selection"],
    write(gl, sheet) {
      gl.glFeedbackBuffer(0, "GL_2D", gl.data(new Float32Array(1)));
      gl.glSelectBuffer(0, gl.data(new Uint32Array(1)));
      sheet.error("GL_NO_ERROR", "only a negative size is refused");
    },
  },
  {
    id: "starts-again",
    write(gl, sheet) {
      gl.glFeedbackBuffer(4, "GL_2D", gl.data(new Float32Array(4)));
      gl.glPassThrough(1);
      sheet.returns("leaving GL_RENDER gives 0", 0, (into) => gl.glRenderMode("GL_FEEDBACK", into));
      fill(gl, WHOLE);
      sheet.returns("a quad does not fit", -1, (into) => gl.glRenderMode("GL_FEEDBACK", into));
      gl.glPassThrough(2);
      sheet.returns(
        "entering the mode again starts at the buffer's front",
        2,
        (into) => gl.glRenderMode("GL_RENDER", into),
      );
    },
  },
  {
    id: "queries",
    needs: ["queries", "gl-1.1"],
    write(_, sheet) {
      sheet.state("GL_FEEDBACK_BUFFER_SIZE", 0);
      sheet.state("GL_FEEDBACK_BUFFER_TYPE", "GL_2D");
      feedsBack(
        sheet,
        "nothing is drawn",
        "GL_3D_COLOR",
        [],
        () => sheet.state("GL_RENDER_MODE", "GL_FEEDBACK"),
        5,
      );
      sheet.state("GL_FEEDBACK_BUFFER_SIZE", 5);
      sheet.state("GL_FEEDBACK_BUFFER_TYPE", "GL_3D_COLOR");
    },
  },
], written);

export default [...types, ...primitives, ...tokens, ...vertices, ...results];
