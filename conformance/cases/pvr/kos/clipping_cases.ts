/** GL_NEARZ_CLIPPING_KOS, with which a program spares the driver its test against the near plane. */
import type { Scene } from "../../../../backends/scene/scene.ts";
import { differentPicture, samePicture } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { canvas, primitiveAt, setEnabled } from "../../support/canvas.ts";
import { DEEP } from "../support/views.ts";

function floor(nearestZ: number, switches: readonly boolean[]): Scene {
  return canvas((gl) => {
    DEEP.use(gl);
    for (const on of switches) setEnabled(gl, "GL_NEARZ_CLIPPING_KOS", on);
    primitiveAt(gl, "GL_TRIANGLES", [[0.3, -0.8, nearestZ], [3, -0.8, -4], [-2, -0.8, -5]]);
  });
}

export default table("pvr/kos/near-clipping", {
  clauses: ["glkos/near-clipping"],
  needs: ["near-clip-switch"],
}, [
  { id: "off-beyond-the-plane", nearestZ: -1.5, switches: [false] },
  { id: "on-again", nearestZ: 2, switches: [false, true] },
], ({ nearestZ, switches }) => ({
  scene: floor(nearestZ, switches),
  expect: [
    samePicture("the triangle is as it is without the switch", floor(nearestZ, [])),
    differentPicture("it is drawn", canvas(() => {})),
  ],
}));
