/**
 * Where a projection puts things in depth. Neither console's clip space is OpenGL's, so their drivers work
 * the near and far planes out of the matrix again.
 */
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, primitiveAt, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, RED, type Rgba } from "../../support/colors.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";

interface Lens {
  id: string;
  call: "glFrustum" | "glOrtho";
  near: number;
  far: number;
}

const LENSES: Lens[] = [
  { id: "frustum-1-to-9", call: "glFrustum", near: 1, far: 9 },
  { id: "frustum-tenth-to-20", call: "glFrustum", near: 0.1, far: 20 },
  { id: "frustum-40-to-300", call: "glFrustum", near: 40, far: 300 },
  { id: "ortho-around-the-eye", call: "glOrtho", near: -1, far: 1 },
  { id: "ortho-0-to-1000", call: "glOrtho", near: 0, far: 1000 },
  { id: "ortho-3-to-7", call: "glOrtho", near: 3, far: 7 },
  { id: "ortho-behind-the-eye", call: "glOrtho", near: -50, far: -10 },
  { id: "ortho-reversed", call: "glOrtho", near: 5, far: -2 },
];

/** Sets the projection. What it gives fills a box at a normalized device z, which is -1 at the near plane. */
function lookThrough({ gl }: Sheet, { call, near, far }: Lens): (box: Box, z: number, color: Rgba) => void {
  const half = call === "glFrustum" ? near : 1;
  setProjection(gl, () => gl[call](-half, half, -half, half, near, far));
  return (box, z, color) => {
    const share = (z + 1) / 2;
    const distance = call === "glOrtho"
      ? near + share * (far - near)
      : 1 / ((1 - share) / near + share / far);
    const spread = call === "glOrtho" ? 1 : distance;
    gl.glColor4f(...color);
    primitiveAt(
      gl,
      "GL_QUADS",
      corners(box).map(toClip).map(([x, y]) => [x * spread, y * spread, -distance]),
    );
  };
}

const order = glTable(
  "transform/depth-order",
  { clauses: ["gl/2.10.2/projection"] },
  LENSES,
  (lens) =>
    onSheet((gl, sheet) => {
      const quad = lookThrough(sheet, lens);
      gl.glEnable("GL_DEPTH_TEST");
      for (const z of [-0.95, -0.05, 0.85]) {
        for (const nearFirst of [true, false]) {
          const box = sheet.cell();
          if (nearFirst) quad(box, z, GREEN);
          quad(box, z + 0.1, RED);
          if (!nearFirst) quad(box, z, GREEN);
          sheet.region(
            `at normalized z ${z}, the nearer quad wins when it is drawn ${nearFirst ? "first" : "last"}`,
            box,
            GREEN,
          );
        }
      }
    }),
);

const planes = ([["near", -1], ["far", 1]] as const).flatMap(([name, sign]) =>
  glTable(
    `transform/${name}-plane`,
    { clauses: ["gl/2.11/view-volume"], needs: sign > 0 ? ["far-clip"] : [] },
    LENSES,
    (lens) =>
      onSheet((_, sheet) => {
        const quad = lookThrough(sheet, lens);
        for (const [side, z, color] of [["inside", 0.995, AMBER], ["outside", 1.005, BACKGROUND]] as const) {
          const box = sheet.cell();
          quad(box, sign * z, AMBER);
          sheet.region(
            `a quad just ${side} the ${name} plane is ${side === "inside" ? "drawn" : "clipped"}`,
            box,
            color,
          );
        }
      }),
  )
);

export default [...order, ...planes];
