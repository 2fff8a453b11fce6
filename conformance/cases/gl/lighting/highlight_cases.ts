/** Specular highlights, spotlights and two-sided lighting. */
import type { Port } from "../../../../backends/backend.ts";
import { glTable } from "../../../table.ts";
import { AMBER, BLACK, BLUE, GREEN, MINT, RED, withAlpha } from "../../support/colors.ts";
import { litFrom, type LitRow, type LitScene, OVERHEAD } from "../../support/lit_scene.ts";
import { rotation, scaled, scaling, times, translation, unit, type Vector } from "../../support/matrices.ts";
import { range, slug } from "../../support/names.ts";

function shiny(lit: LitScene, shininess: number): void {
  lit.material({ GL_DIFFUSE: BLACK, GL_SPECULAR: [0.9, 0.7, 0.5, 1], GL_SHININESS: shininess });
}

/** For cases about something other than the power, which both consoles only approximate. */
function dimlyShiny(lit: LitScene, shininess: number): void {
  lit.material({ GL_DIFFUSE: BLACK, GL_SPECULAR: [0.4, 0.3, 0.2, 1], GL_SHININESS: shininess });
}

/** Light 0 shines from this direction. GLdc turns a directional light round, so on the PVR it is a distant lamp. */
function shineFrom(lit: LitScene, port: Port, direction: Vector): void {
  lit.light(0, { GL_POSITION: port === "pvr" ? [...scaled(unit(direction), 8), 1] : [...direction, 0] });
}

const SPECULAR = { clauses: ["gl/2.13.1/specular"], needs: ["specular"] } as const;

const specular = glTable("lighting/specular", SPECULAR, [
  ...[0, 1, 2.5, 20, 128].map((shininess): LitRow => ({
    id: `shininess-${shininess}`,
    write(lit, port) {
      shiny(lit, shininess);
      for (const x of [0.2, 0.7, 3]) {
        shineFrom(lit, port, [x, -x / 2, 1]);
        lit.draw(`the highlight fades as the light moves to x = ${x}`);
      }
    },
  })),
  ...(["glMaterialf", "glMateriali", "glMaterialfv", "glMaterialiv"] as const).map((call): LitRow => ({
    id: slug("shininess-by", call),
    write(lit) {
      dimlyShiny(lit, 40);
      lit.normal(0.48, 0, 0.877);
      lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", false);
      lit.shininess(call, 2);
      lit.draw("a narrow highlight has been made broad");
    },
  })),
  ...(["glLightModelf", "glLightModeli", "glLightModelfv", "glLightModeliv"] as const).map((
    call,
  ): LitRow => ({
    id: slug("viewer-by", call),
    write(lit) {
      dimlyShiny(lit, 2);
      for (const on of [true, false]) {
        lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", on, call);
        lit.draw(on ? "the eye is at the origin" : "the eye is far along z");
      }
    },
  })),
  {
    id: "with-scene-ambient",
    write(lit) {
      shiny(lit, 4);
      lit.sceneAmbient(AMBER);
      lit.draw("the scene's ambient light does not meet the specular material");
    },
  },
  {
    id: "shininess-changed",
    write(lit) {
      lit.normal(0.36, -0.48, 0.8);
      shiny(lit, 2);
      lit.draw("a broad highlight");
      lit.material({ GL_SHININESS: 9 });
      lit.draw("a narrow one");
    },
  },
  {
    id: "shininess-of-the-back",
    write(lit) {
      lit.normal(0.36, -0.48, 0.8);
      dimlyShiny(lit, 9);
      lit.material({ GL_SHININESS: 1 }, "GL_BACK");
      lit.draw("the back's shininess does not reach the front");
    },
  },
  ...[false, true].map((local): LitRow => ({
    id: local ? "oblique-normal-local-viewer" : "oblique-normal",
    write(lit, port) {
      shiny(lit, 3);
      if (local) lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", true);
      shineFrom(lit, port, [0.6, 0.9, 1]);
      for (const [x, y] of [[0.36, 0.48], [-0.36, 0.48], [0.36, -0.48]]) {
        lit.normal(x, y, 0.8);
        lit.draw(`each component of the normal (${x}, ${y}, 0.8) meets that of the half vector`);
      }
    },
  })),
  {
    id: "light-color",
    write(lit, port) {
      shiny(lit, 2);
      lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", false);
      lit.light(0, { GL_SPECULAR: BLUE });
      lit.draw("the light's specular colour is used");
      // No channel of the two lights adds up to more than 1, where OpenGX would clamp too early.
      lit.light(1, { GL_SPECULAR: [0, 0.8, 0, 1], GL_POSITION: port === "gx" ? [0, 0, 1, 0] : OVERHEAD });
      lit.turnLight(1, true);
      lit.draw("and each light adds its own");
    },
  },
  {
    id: "facing-away",
    write(lit, port) {
      shiny(lit, 1);
      shineFrom(lit, port, [1, 0, -0.2]);
      lit.draw("a light behind the surface gives no highlight");
    },
  },
  {
    id: "directional",
    write(lit) {
      dimlyShiny(lit, 2);
      for (const [x, y, z] of [[0.7, -0.35, 1], [-0.6, 0.9, 1], [1, 0, -0.2]]) {
        lit.light(0, { GL_POSITION: [x, y, z, 0] });
        lit.draw(`the highlight of a light that shines from (${x}, ${y}, ${z})`);
      }
    },
  },
  {
    id: "positional",
    write(lit) {
      shiny(lit, 5);
      lit.light(0, { GL_POSITION: [0.2, -0.5, 0.6, 1], GL_LINEAR_ATTENUATION: 0.4 });
      for (const i of range(3)) {
        lit.draw(`the half vector and the attenuation differ at each vertex of triangle ${i}`);
      }
    },
  },
  ...[0, 1].map((w): LitRow => ({
    id: `local-viewer-w${w}`,
    write(lit) {
      shiny(lit, 4);
      lit.light(0, { GL_POSITION: [-0.5, 0.2, 1, w] });
      for (const on of [true, false, true]) {
        lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", on);
        lit.draw(on ? "the eye is at the origin" : "the eye is far along z");
      }
    },
  })),
], litFrom("highlight"));

const initialViewer = glTable("lighting/specular", SPECULAR, [{
  id: "initial-viewer",
  write(lit, port) {
    dimlyShiny(lit, 2);
    shineFrom(lit, port, [0, 0, 1]);
    lit.draw("the eye is far along z at first");
  },
}], litFrom("sun"));

/** It hangs over the second cell, so the cone's edge passes between the vertices of the first row. */
const SPOT = { GL_POSITION: [-0.3, -0.7, 0.5, 1], GL_AMBIENT: MINT };

const spotlights = glTable("lighting/spot", { clauses: ["gl/2.13.1/spot"], needs: ["spotlights"] }, [
  ...[[25, 0], [45, 0], [90, 0], [90, 6], [45, 2.5]].map(([cutoff, exponent]): LitRow => ({
    id: `cutoff-${cutoff}-exponent-${exponent}`,
    write(lit) {
      lit.light(0, { ...SPOT, GL_SPOT_CUTOFF: cutoff, GL_SPOT_EXPONENT: exponent });
      for (const i of range(8)) {
        lit.draw(`only the vertices of triangle ${i} inside the cone get any of the light`);
      }
    },
  })),
  {
    id: "direction",
    write(lit) {
      lit.light(0, { ...SPOT, GL_SPOT_CUTOFF: 60, GL_SPOT_EXPONENT: 3 });
      for (const direction of [[-2, -0.5, -3], [0.1, -0.1, -0.2], [0, 0, 1]]) {
        lit.light(0, { GL_SPOT_DIRECTION: direction });
        lit.draw("the cone turns, whatever the direction's length");
      }
    },
  },
  {
    id: "off-at-180",
    write(lit) {
      lit.light(0, { ...SPOT, GL_SPOT_CUTOFF: 20, GL_SPOT_EXPONENT: 8, GL_SPOT_DIRECTION: [0, 1, 0] });
      lit.draw("outside the cone");
      lit.light(0, { GL_SPOT_CUTOFF: 180 });
      lit.draw("at 180 neither the cone nor the exponent counts");
    },
  },
  {
    id: "direction-transformed",
    clauses: ["gl/2.13.2/eye-space"],
    write(lit) {
      lit.light(0, { ...SPOT, GL_SPOT_CUTOFF: 80, GL_SPOT_EXPONENT: 4 });
      lit.modelview(times(translation(4, 5, 6), rotation(30, 0, 1, 0), scaling(1, 3, 1)));
      lit.light(0, { GL_SPOT_DIRECTION: [0, 0.1, -1] });
      lit.modelview(scaling(1, 1, 1));
      for (const i of range(3)) lit.draw(`the direction went through the upper 3x3 matrix, at triangle ${i}`);
    },
  },
], litFrom("lamp"));

function twoMaterials(lit: LitScene): void {
  lit.material({ GL_DIFFUSE: AMBER }, "GL_FRONT");
  lit.material({ GL_DIFFUSE: BLUE, GL_AMBIENT: GREEN }, "GL_BACK");
}

const oneSided = glTable("lighting/one-sided", { clauses: ["gl/2.13.1/two-sided"] }, [
  {
    id: "back-face",
    write(lit) {
      lit.material({ GL_DIFFUSE: AMBER });
      lit.draw("a back face is lit by its normal as it is given", { back: true });
    },
  },
  {
    id: "back-material",
    write(lit) {
      twoMaterials(lit);
      lit.draw("a back face has the front's material", { back: true });
    },
  },
], litFrom("lamp"));

const twoSided = glTable("lighting/two-sided", {
  clauses: ["gl/2.13.1/two-sided"],
  needs: ["two-sided-lighting"],
}, [
  ...[1, -1].map((z): LitRow => ({
    id: z > 0 ? "normal-towards" : "normal-away",
    write(lit) {
      twoMaterials(lit);
      lit.normal(0.6, 0, 0.8 * z);
      for (const on of [true, false]) {
        lit.model("GL_LIGHT_MODEL_TWO_SIDE", on);
        lit.draw("a front face is lit as ever");
        lit.draw(
          on
            ? "a back face has its own material and the reversed normal"
            : "with it off again, so is a back face",
          { back: true },
        );
      }
    },
  })),
  {
    id: "alpha",
    write(lit, port) {
      lit.blend(port);
      lit.model("GL_LIGHT_MODEL_TWO_SIDE", true);
      lit.material({ GL_DIFFUSE: withAlpha(RED, 0.4) }, "GL_BACK");
      lit.draw("a back face has the back material's alpha", { back: true });
    },
  },
  {
    id: "highlight",
    needs: ["specular", "emission"],
    write(lit) {
      lit.model("GL_LIGHT_MODEL_TWO_SIDE", true);
      lit.material(
        { GL_DIFFUSE: BLACK, GL_SPECULAR: AMBER, GL_SHININESS: 3, GL_EMISSION: [0, 0.1, 0.4, 1] },
        "GL_BACK",
      );
      lit.normal(0.6, 0, -0.8);
      lit.draw("a back face has its own highlight and emission", { back: true });
    },
  },
  ...(["GL_FRONT", "GL_BACK", "GL_FRONT_AND_BACK"] as const).map((face): LitRow => ({
    id: slug("color-material", face),
    needs: ["color-material"],
    write(lit) {
      lit.model("GL_LIGHT_MODEL_TWO_SIDE", true);
      lit.colorMaterial(face, "GL_DIFFUSE");
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.color(RED);
      lit.draw("the front follows the colour if it is named");
      lit.normal(0, 0, -1);
      lit.draw("and so does the back", { back: true });
    },
  })),
], litFrom("lamp"));

export default [...specular, ...initialViewer, ...spotlights, ...oneSided, ...twoSided];
