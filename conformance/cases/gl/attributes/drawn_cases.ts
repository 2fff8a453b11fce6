/** What a pop restores has to reach the hardware, not only the queries. */
import { glTable } from "../../../table.ts";
import { corners, toClip } from "../../support/canvas.ts";
import { BLUE, GREEN, RED } from "../../support/colors.ts";
import { EFFECTS, showsEffect, withEffect } from "../../support/effects.ts";
import { pointAt } from "../../support/meshes.ts";
import { written } from "../../support/sheet.ts";

const server = glTable(
  "attributes/drawn",
  { clauses: ["gl/6/attribute-stack"] },
  EFFECTS.filter(({ bit }) => bit),
  withEffect((gl, sheet, effect) => {
    for (const saved of [false, true]) {
      effect.turn(gl, saved);
      gl.glPushAttrib(effect.bit!);
      showsEffect(sheet, "a push changes nothing", effect, saved);
      effect.turn(gl, !saved);
      showsEffect(sheet, "a change after the push is drawn", effect, !saved);
      gl.glPopAttrib();
      showsEffect(sheet, `popping ${effect.bit} is drawn`, effect, saved);
    }
  }),
);

const client = glTable("attributes/drawn", { clauses: ["gl/6/client-attribute-stack"] }, [
  {
    id: "arrays",
    write(gl, sheet) {
      const [outer, inner] = [sheet.cell(), sheet.cell()];
      gl.glColor4f(...GREEN);
      pointAt(gl, { positions: corners(outer).map(toClip) });
      gl.glPushClientAttrib("GL_CLIENT_VERTEX_ARRAY_BIT");
      pointAt(gl, { positions: corners(inner).map(toClip), colors: [RED, RED, RED, RED] });
      gl.glDrawArrays("GL_QUADS", 0, 4);
      gl.glPopClientAttrib();
      gl.glColor4f(...BLUE);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("the arrays set after the push are drawn", inner, RED);
      sheet.region("the pop brings back the old pointer, and turns the colour array off", outer, BLUE);
    },
  },
], written);

export default [...server, ...client];
