/** Materials, the light model, and colour material. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import { glTable } from "../../../table.ts";
import { AMBER, BLACK, BLUE, GREEN, MINT, PINK, RED, WHITE, withAlpha } from "../../support/colors.ts";
import { FAINT, INITIAL_SCENE_AMBIENT } from "../../support/lighting.ts";
import {
  type Face,
  litFrom,
  type LitRow,
  type LitScene,
  type MaterialColor,
} from "../../support/lit_scene.ts";
import { keysOf, slug } from "../../support/names.ts";

const NEEDS: Record<MaterialColor, Capability[]> = {
  GL_AMBIENT: [],
  GL_DIFFUSE: [],
  GL_AMBIENT_AND_DIFFUSE: [],
  GL_SPECULAR: ["specular"],
  GL_EMISSION: ["emission"],
};

/** Gives every term a different weight, so that one material in another's place shows. */
function weighTerms(lit: LitScene): void {
  lit.light(0, { GL_AMBIENT: [0.3, 0.2, 0.1, 1], GL_DIFFUSE: [0.2, 0.5, 0.7, 1] });
}

/** One colour of the material, set for these faces. */
function setting(pname: MaterialColor, face: Face, setUp: (lit: LitScene) => void): LitRow {
  return {
    id: slug(pname, face),
    needs: NEEDS[pname],
    write(lit) {
      setUp(lit);
      lit.draw("with the initial material");
      for (const color of [[0.7, 0.3, 0.1, 1], [0, 0.2, 0.4, 1]]) {
        lit.material({ [pname]: color }, face);
        lit.draw(
          face === "GL_BACK" ? "the back material does not reach the front" : "a new material is picked up",
        );
      }
    },
  };
}

const MATERIAL = { clauses: ["gl/2.13.2/parameters", "gl/2.13.1/equation"] };
const FRONTS: readonly Face[] = ["GL_FRONT", "GL_FRONT_AND_BACK"];

/** These have to show a highlight. OpenGX has none at the initial shininess of 0, nor beside an ambient term. */
const highlights = glTable(
  "lighting/material",
  MATERIAL,
  FRONTS.map((face) =>
    setting("GL_SPECULAR", face, (lit) => {
      lit.light(0, { GL_DIFFUSE: [0.2, 0.5, 0.7, 1] });
      lit.material({ GL_SHININESS: 2 });
    })
  ),
  litFrom("highlight"),
);

const materials = glTable("lighting/material", MATERIAL, [
  ...keysOf(NEEDS).flatMap((pname) =>
    [...pname === "GL_SPECULAR" ? [] : FRONTS, "GL_BACK" as const].map((face) =>
      setting(pname, face, weighTerms)
    )
  ),
  {
    id: "specular-beside-ambient",
    needs: ["specular"],
    write(lit) {
      weighTerms(lit);
      lit.material({ GL_SPECULAR: [0.7, 0.3, 0.1, 1] });
      lit.draw("the specular and the ambient term each have their own material");
    },
  },
  {
    id: "scene-ambient",
    write(lit) {
      lit.darken();
      lit.material({ GL_AMBIENT: [0.9, 0.5, 0.7, 1] });
      for (const color of [AMBER, BLUE, BLACK]) {
        lit.sceneAmbient(color);
        lit.draw("scene ambient is multiplied by the ambient material once");
      }
    },
  },
  {
    id: "scene-ambient-once-for-all-lights",
    write(lit) {
      lit.light(0, { GL_DIFFUSE: BLACK });
      lit.turnLight(1, true);
      lit.turnLight(2, true);
      lit.material({ GL_AMBIENT: MINT });
      lit.sceneAmbient(INITIAL_SCENE_AMBIENT);
      lit.draw("three dark lights do not add it three times");
    },
  },
  {
    id: "scene-ambient-beside-a-light",
    write(lit) {
      weighTerms(lit);
      lit.material({ GL_AMBIENT: [0.9, 0.5, 0.7, 1] });
      for (const color of [[0.4, 0.1, 0.2, 1], [0.1, 0.3, 0, 1]]) {
        lit.sceneAmbient(color);
        lit.draw("the scene's ambient light adds to the light's");
      }
    },
  },
  {
    id: "light-ambient-in-a-black-scene",
    write(lit) {
      weighTerms(lit);
      lit.material({ GL_AMBIENT: MINT });
      lit.sceneAmbient(BLACK);
      lit.draw("a light's ambient term does not need the scene's");
    },
  },
  {
    id: "emission-without-lights",
    needs: ["emission"],
    write(lit) {
      lit.turnLight(0, false);
      lit.material({ GL_EMISSION: AMBER, GL_AMBIENT: BLACK });
      lit.draw("emission needs no light and no other material");
      lit.turn("GL_LIGHTING", false);
      lit.draw("but it needs lighting");
    },
  },
  {
    id: "between-vertices",
    needs: ["per-vertex-material"],
    write(lit) {
      lit.draw("each vertex has its own material", {
        before: (i) => lit.material({ GL_DIFFUSE: [RED, GREEN, BLUE][i] }),
      });
      lit.draw("the last one stays");
    },
  },
  {
    id: "after-begin",
    write(lit) {
      lit.draw("a material before the first vertex holds for all", {
        before: (i) => i === 0 && lit.material({ GL_DIFFUSE: AMBER }),
      });
    },
  },
], litFrom("lamp"));

const alpha = glTable(
  "lighting/alpha",
  { clauses: ["gl/2.13.1/alpha"] },
  Object.entries<(lit: LitScene) => void>({
    "diffuse-material": (lit) => lit.material({ GL_DIFFUSE: withAlpha(WHITE, 0.25) }),
    "ambient-and-diffuse": (lit) => lit.material({ GL_AMBIENT_AND_DIFFUSE: withAlpha(AMBER, 0.4) }),
    "not-the-ambient-material": (lit) =>
      lit.material({ GL_DIFFUSE: withAlpha(AMBER, 0.6), GL_AMBIENT: withAlpha(RED, 0.2) }),
    "not-the-light": (lit) =>
      lit.light(0, { GL_DIFFUSE: withAlpha(PINK, 0.2), GL_AMBIENT: withAlpha(BLACK, 0.1) }),
    "not-the-scene": (lit) => lit.sceneAmbient(withAlpha(FAINT, 0)),
    "not-the-current-color": (lit) => lit.color(withAlpha(RED, 0.2)),
    "facing-away"(lit) {
      lit.material({ GL_DIFFUSE: withAlpha(WHITE, 0.6) });
      lit.normal(0, 0, -1);
    },
    "no-lights"(lit) {
      lit.material({ GL_DIFFUSE: withAlpha(WHITE, 0.6) });
      lit.turnLight(0, false);
    },
    "two-lights"(lit) {
      lit.material({ GL_DIFFUSE: withAlpha(AMBER, 0.3) });
      lit.turnLight(1, true);
    },
  }).map(([id, change]): LitRow => ({
    id,
    write(lit, port) {
      lit.blend(port);
      lit.draw("the initial material is opaque");
      change(lit);
      lit.draw("alpha is the diffuse material's alone");
    },
  })),
  litFrom("lamp"),
);

const tracking = glTable("lighting/color-material", {
  clauses: ["gl/2.13.3/color-material"],
  needs: ["color-material"],
}, [
  ...keysOf(NEEDS).flatMap((mode) =>
    (["GL_FRONT", "GL_BACK", "GL_FRONT_AND_BACK"] as const).map((face): LitRow => ({
      id: slug(mode, face),
      needs: NEEDS[mode],
      write(lit) {
        weighTerms(lit);
        lit.colorMaterial(face, mode);
        lit.color([0.7, 0.3, 0.1, 1]);
        lit.draw("choosing a mode does not enable it");
        lit.turn("GL_COLOR_MATERIAL", true);
        lit.draw("enabling takes the current colour at once");
        lit.color([0, 0.2, 0.4, 1]);
        lit.draw("and follows it");
        lit.draw("from vertex to vertex", {
          before: (i) => lit.color([0.5 - i / 5, i % 2 * 0.4, 0.1 + i / 6, 1]),
        });
      },
    }))
  ),
  {
    id: "initial-mode",
    write(lit) {
      weighTerms(lit);
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.color(PINK);
      lit.draw("ambient and diffuse follow the colour");
    },
  },
  {
    id: "keeps-the-last-color",
    write(lit) {
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.color(AMBER);
      lit.draw("while it is on");
      lit.turn("GL_COLOR_MATERIAL", false);
      lit.color(BLUE);
      lit.draw("the material keeps the last colour that it followed");
      lit.material({ GL_DIFFUSE: GREEN });
      lit.draw("and can be set again");
    },
  },
  {
    id: "mode-changed",
    write(lit) {
      weighTerms(lit);
      lit.colorMaterial("GL_FRONT_AND_BACK", "GL_DIFFUSE");
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.color(MINT);
      lit.draw("diffuse follows");
      lit.colorMaterial("GL_FRONT_AND_BACK", "GL_AMBIENT");
      lit.color(RED);
      lit.draw("now ambient follows, and diffuse keeps its colour");
    },
  },
  {
    id: "other-materials-still-set",
    write(lit) {
      weighTerms(lit);
      lit.colorMaterial("GL_FRONT_AND_BACK", "GL_DIFFUSE");
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.material({ GL_AMBIENT: PINK });
      lit.color(GREEN);
      lit.draw("a material that does not follow takes glMaterial");
    },
  },
  ...(["GL_DIFFUSE", "GL_AMBIENT"] as const).map((mode): LitRow => ({
    id: slug("alpha", mode),
    clauses: ["gl/2.13.1/alpha"],
    write(lit, port) {
      lit.blend(port);
      lit.colorMaterial("GL_FRONT_AND_BACK", mode);
      lit.turn("GL_COLOR_MATERIAL", true);
      lit.color(withAlpha(AMBER, 0.4));
      lit.draw("the colour's alpha counts only if diffuse follows it");
    },
  })),
], litFrom("lamp"));

export default [...materials, ...highlights, ...alpha, ...tracking];
