/** Lights: their colours, places and switches. Each row draws before and after every change. */
import { glTable } from "../../../table.ts";
import { AMBER, BLUE, GREEN, MINT, PINK, RED, WHITE } from "../../support/colors.ts";
import { litFrom, type LitRow, OVERHEAD } from "../../support/lit_scene.ts";
import { fromRows, IDENTITY, rotation, scaling, times, translation } from "../../support/matrices.ts";
import { keysOf, range, slug } from "../../support/names.ts";

const LAMP = [0.3, -0.2, 0.9, 1];

const initial = glTable("lighting/initial", { clauses: ["gl/2.13.2/parameters", "gl/2.13.1/equation"] }, [
  {
    id: "light-0",
    write(lit) {
      lit.draw("light 0 is white and shines along z: 0.84");
      lit.turnLight(0, false);
      lit.draw("without it, scene ambient is left: 0.04");
      lit.turnLight(0, true);
      lit.draw("and it comes back");
    },
  },
], litFrom("initial"));

const switches = glTable("lighting/initial", { clauses: ["gl/2.13.2/parameters", "gl/2.13.1/equation"] }, [
  {
    id: "other-lights",
    write(lit) {
      lit.turnLight(0, false);
      for (const index of [1, 2, 3]) lit.turnLight(index, true);
      lit.draw("the other lights are black");
    },
  },
  {
    id: "lighting-switch",
    write(lit) {
      lit.color(RED);
      lit.draw("the current colour does not tint a lit triangle");
      lit.turn("GL_LIGHTING", false);
      lit.draw("with lighting off it is the colour");
      lit.turn("GL_LIGHTING", true);
      lit.draw("with lighting on again it has no effect");
    },
  },
  {
    id: "vertex-colors-ignored",
    write(lit) {
      lit.draw("colours between the vertices do not tint it either", {
        before: (i) => lit.color([RED, GREEN, BLUE][i]),
      });
    },
  },
  {
    id: "set-while-off",
    write(lit) {
      lit.turn("GL_LIGHTING", false);
      lit.light(1, { GL_DIFFUSE: AMBER, GL_POSITION: OVERHEAD });
      lit.material({ GL_DIFFUSE: MINT });
      lit.turnLight(0, false);
      lit.turnLight(1, true);
      lit.draw("unlit");
      lit.turn("GL_LIGHTING", true);
      lit.draw("what was set while lighting was off is used");
    },
  },
], litFrom("lamp"));

/** Every other lighting case gives each vertex its normal. */
const currentNormal = glTable("lighting/current-normal", { clauses: ["gl/2.7/current"] }, [
  { id: "initial", write: (lit) => lit.draw("the first normal points along z", { inheritsNormal: true }) },
  {
    id: "set-before-begin",
    write(lit) {
      for (const [x, z] of [[0.8, 0.6], [0, 1]]) {
        lit.normal(x, 0, z);
        lit.draw("a normal that is set before glBegin is used", { inheritsNormal: true });
      }
    },
  },
  {
    id: "outlives-a-draw",
    write(lit) {
      lit.draw("each vertex has its own normal", { before: (i) => lit.normal(0.8, 0, i < 2 ? -0.6 : 0.6) });
      lit.draw("the last one stays current", { inheritsNormal: true });
    },
  },
  {
    id: "set-once-after-begin",
    write(lit) {
      lit.draw("a normal before the first vertex holds for all", {
        before: (i) => i === 0 && lit.normal(0.8, 0, 0.6),
        inheritsNormal: true,
      });
    },
  },
], litFrom("lamp"));

const eachLight = glTable(
  "lighting/light",
  { clauses: ["gl/2.13.1/equation"] },
  range(8).map((index): LitRow => ({
    id: `${index}`,
    needs: index < 4 ? [] : ["eight-lights"],
    write(lit) {
      lit.darken();
      lit.material({ GL_AMBIENT: [0.9, 0.7, 0.5, 1] });
      lit.light(index, { GL_DIFFUSE: AMBER, GL_POSITION: OVERHEAD });
      if (index > 0) lit.draw("a light that is off adds nothing");
      lit.turnLight(index, true);
      lit.draw("on, it adds its diffuse colour");
      lit.light(index, { GL_DIFFUSE: [0.1, 0.3, 0.7, 1] });
      lit.draw("a new diffuse colour is picked up");
      lit.light(index, { GL_AMBIENT: [0.5, 0.3, 0.1, 1] });
      lit.draw("so is an ambient colour");
      lit.light(index, { GL_POSITION: [3, 0, 1, 1] });
      lit.draw("and a position");
    },
  })),
  litFrom("lamp"),
);

const switchedOff = glTable(
  "lighting/switched-off",
  { clauses: ["gl/2.13.1/equation"] },
  [0, 1, 3, 7].map((index): LitRow => ({
    id: `${index}`,
    needs: index < 4 ? [] : ["eight-lights"],
    write(lit) {
      const other = index === 0 ? 2 : 0;
      lit.light(other, { GL_DIFFUSE: [0.1, 0.2, 0.3, 1], GL_POSITION: OVERHEAD });
      lit.light(index, { GL_DIFFUSE: [0.6, 0.4, 0.2, 1], GL_AMBIENT: MINT, GL_POSITION: OVERHEAD });
      lit.turnLight(other, true);
      for (const on of [true, false, true]) {
        lit.turnLight(index, on);
        lit.draw(
          on ? "both lights add their terms" : "a light that is off again adds none, and the other stays",
        );
      }
    },
  })),
  litFrom("lamp"),
);

const several = glTable("lighting/several", { clauses: ["gl/2.13.1/equation"] }, [
  ...[[0, 1], [1, 3], [0, 1, 2, 3], [2, 5, 7], range(8)].map((lights): LitRow => ({
    id: lights.join("-"),
    needs: Math.max(...lights) < 4 ? [] : ["eight-lights"],
    write(lit) {
      // The lights stay under 1 together, so that where a library clamps does not matter.
      const share = 0.75 / lights.length;
      lit.turnLight(0, false);
      lit.normal(0.36, 0.48, 0.8);
      for (const i of lights) {
        const color = range(3).map((c) => c === i % 3 ? share : share / 4);
        lit.light(i, {
          GL_DIFFUSE: [...color, 1],
          GL_AMBIENT: [share / 2, 0, share, 1],
          GL_POSITION: [i / 4 - 1, i % 3 - 0.5, 2, 1],
        });
        lit.turnLight(i, true);
        lit.draw(`light ${i} adds to those before it`);
      }
    },
  })),
  {
    id: "directional-and-positional",
    write(lit) {
      lit.normal(0.36, 0.48, 0.8);
      lit.light(0, { GL_DIFFUSE: [0.5, 0.1, 0.2, 1] });
      lit.light(1, { GL_DIFFUSE: [0.1, 0.5, 0.3, 1], GL_POSITION: [-0.75, 0.5, 2, 0] });
      lit.turnLight(1, true);
      lit.draw("each light is of its own kind");
    },
  },
  {
    id: "sum-is-clamped",
    clauses: ["gl/2.13.6/clamping"],
    write(lit) {
      lit.material({ GL_AMBIENT_AND_DIFFUSE: [1, 0.6, 0.3, 1] });
      lit.light(0, { GL_AMBIENT: [0.75, 0.75, 0.75, 1] });
      lit.draw("a sum above 1 saturates and does not wrap");
    },
  },
  {
    id: "material-before-clamping",
    clauses: ["gl/2.13.6/clamping"],
    write(lit) {
      lit.material({ GL_DIFFUSE: [0.4, 0.2, 0.7, 1] });
      lit.light(1, { GL_DIFFUSE: WHITE, GL_POSITION: OVERHEAD });
      lit.turnLight(1, true);
      lit.draw("two white lights give twice the material");
    },
  },
], litFrom("lamp"));

const DIRECTIONS = {
  "x": [1, 0, 0],
  "y": [0, 1, 0],
  "minus-x": [-1, 0, 0],
  "minus-y": [0, -1, 0],
  "minus-z": [0, 0, -1],
  "oblique": [0.48, -0.6, 0.64],
} as const;

const directional = glTable("lighting/directional", { clauses: ["gl/2.13.1/equation"] }, [
  ...keysOf(DIRECTIONS).map((id): LitRow => ({
    id,
    write(lit) {
      lit.light(0, { GL_POSITION: [...DIRECTIONS[id], 0] });
      for (const [name, [x, y, z]] of Object.entries(DIRECTIONS)) {
        lit.normal(x, y, z);
        lit.draw(`a surface that faces ${name} gets the cosine, or nothing`);
      }
    },
  })),
  ...[0.01, 50].map((length): LitRow => ({
    id: `length-${length}`,
    write(lit) {
      lit.light(0, { GL_POSITION: [0.6 * length, 0, 0.8 * length, 0] });
      lit.draw("the direction's length does not matter");
    },
  })),
  {
    id: "facing-away-keeps-ambient",
    write(lit) {
      lit.material({ GL_AMBIENT: MINT });
      lit.light(0, { GL_AMBIENT: [0.6, 0.4, 0.2, 1] });
      lit.normal(0, 0.6, -0.8);
      lit.draw("a negative cosine takes nothing from the ambient term");
    },
  },
  {
    id: "not-attenuated",
    clauses: ["gl/2.13.1/attenuation"],
    write(lit) {
      lit.light(0, { GL_CONSTANT_ATTENUATION: 2, GL_LINEAR_ATTENUATION: 1, GL_QUADRATIC_ATTENUATION: 1 });
      lit.draw("attenuation leaves a directional light alone");
    },
  },
], litFrom("sun"));

const ATTENUATIONS = [
  "GL_CONSTANT_ATTENUATION",
  "GL_LINEAR_ATTENUATION",
  "GL_QUADRATIC_ATTENUATION",
] as const;

const positional = glTable("lighting/positional", { clauses: ["gl/2.13.1/equation"] }, [
  {
    id: "near",
    write(lit) {
      lit.light(0, { GL_POSITION: [0.1, -0.6, 0.2, 1] });
      for (const i of range(6)) lit.draw(`each vertex of triangle ${i} has its own direction to the light`);
    },
  },
  {
    id: "edge-on",
    write(lit) {
      lit.light(0, { GL_POSITION: [0, 0, 100, 1] });
      lit.normal(1, 0, 0);
      lit.draw("a surface edge-on to a distant lamp is dark");
    },
  },
  {
    id: "homogeneous",
    write(lit) {
      lit.light(0, { GL_POSITION: [0.9, -0.6, 2.7, 3] });
      lit.draw("the position is divided by its w");
    },
  },
  {
    id: "to-directional-and-back",
    write(lit) {
      for (const w of [1, 0, 1]) {
        lit.light(0, { GL_POSITION: [0.2, 0.1, 0.4, w], GL_LINEAR_ATTENUATION: 0.3 });
        lit.draw(`w is ${w}`);
      }
    },
  },
  ...ATTENUATIONS.map((pname): LitRow => ({
    id: slug(pname),
    clauses: ["gl/2.13.1/attenuation"],
    write(lit) {
      lit.light(0, { GL_POSITION: [-0.5, -0.5, 1.5, 1] });
      lit.draw("at first nothing weakens the light");
      lit.light(0, { [pname]: pname === "GL_CONSTANT_ATTENUATION" ? 2.5 : 0.4 });
      lit.draw("the factor weakens it");
      lit.light(0, { [pname]: Number(pname === "GL_CONSTANT_ATTENUATION") });
      lit.draw("and can be taken back");
    },
  })),
  {
    id: "attenuation-of-ambient",
    clauses: ["gl/2.13.1/attenuation"],
    write(lit) {
      lit.material({ GL_AMBIENT: WHITE });
      lit.light(0, {
        GL_POSITION: LAMP,
        GL_AMBIENT: PINK,
        GL_CONSTANT_ATTENUATION: 0.5,
        GL_LINEAR_ATTENUATION: 0.6,
        GL_QUADRATIC_ATTENUATION: 0.3,
      });
      lit.draw("all three factors weaken the light's ambient term, and not the scene's");
    },
  },
], litFrom("lamp"));

const MOVED = times(translation(0.8, -0.4, 1), rotation(50, 1, 2, 0));

const transformed = glTable("lighting/transformed", { clauses: ["gl/2.13.2/eye-space"] }, [
  ...[0, 1].flatMap((w): LitRow[] => [
    {
      id: `placed-under-a-modelview-w${w}`,
      write(lit) {
        lit.modelview(MOVED);
        lit.light(0, { GL_POSITION: [0.3, -0.2, 0.9, w] });
        lit.modelview(scaling(1, 1, 1));
        lit.draw("the light stays where that modelview put it");
      },
    },
    {
      id: `left-behind-w${w}`,
      write(lit) {
        lit.light(0, { GL_POSITION: [0.3, -0.2, 0.9, w] });
        lit.draw("before the modelview changes");
        lit.modelview(MOVED);
        lit.draw("a later modelview moves the normal, and not the light");
      },
    },
  ]),
  {
    id: "other-parameters-keep-the-place",
    write(lit) {
      lit.light(0, { GL_POSITION: LAMP });
      lit.modelview(translation(3, 0, -2));
      lit.light(0, { GL_DIFFUSE: AMBER });
      lit.draw("setting a colour does not move the light");
    },
  },
], litFrom("lamp"));

const normals = glTable("lighting/normals", { clauses: ["gl/2.10.3/normals"] }, [
  {
    id: "per-vertex",
    write(lit) {
      lit.light(0, { GL_POSITION: [4.8, 2.2, 2.9, 1] });
      lit.draw("each vertex has its own normal", {
        before: (i) => lit.normal(Number(i === 0), Number(i === 1), Number(i === 2)),
      });
    },
  },
  ...Object.entries({
    "x": rotation(50, 1, 0, 0),
    "y": rotation(-40, 0, 1, 0),
    "z": rotation(100, 0, 0, 1),
    "translated": translation(2, -3, 4),
    "mirrored": scaling(-1, 1, 1),
  })
    .map(([id, matrix]): LitRow => ({
      id: `modelview-${id}`,
      write(lit) {
        lit.light(0, { GL_POSITION: [4.8, -2.2, 2.9, 1] });
        lit.normal(0.6, 0.48, 0.64);
        lit.draw("under the identity");
        lit.modelview(matrix);
        lit.draw("the normal turns with the modelview, and does not move with it");
      },
    })),
  {
    id: "inverse-transpose",
    write(lit) {
      lit.turn("GL_NORMALIZE", true);
      lit.light(0, { GL_POSITION: [6, 1.2, 1.8, 1] });
      lit.normal(0.6, 0.48, 0.64);
      lit.modelview(times(rotation(20, 0, 1, 1), scaling(4, 1, 0.5), rotation(30, 0, 0, 1)));
      lit.draw("an uneven scale bends the normal the other way");
    },
  },
  {
    id: "axes-exchanged",
    write(lit) {
      lit.normal(0.6, 0.48, 0.64);
      lit.light(0, { GL_POSITION: [6, 1.2, 1.8, 1] });
      for (const order of [[1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]]) {
        lit.modelview(fromRows(...[...order, 3].map((axis) => IDENTITY.slice(4 * axis, 4 * axis + 4))));
        lit.draw(`a matrix with zeros on its diagonal turns the normal: axes ${order.join(", ")}`);
      }
    },
  },
  {
    id: "normalize",
    write(lit) {
      lit.turn("GL_NORMALIZE", true);
      lit.normal(0.9, 1.2, 2);
      lit.draw("a long normal is shortened");
      lit.normal(0.03, 0, 0.04);
      lit.draw("a short one is lengthened");
      lit.modelview(scaling(3, 3, 3));
      lit.draw("a scale has no effect");
    },
  },
  {
    id: "not-normalized",
    needs: ["unnormalized-normals"],
    write(lit) {
      lit.normal(0, 0, 0.5);
      lit.draw("a short normal dims the light");
      lit.turn("GL_NORMALIZE", true);
      lit.draw("unless it is normalized");
      lit.turn("GL_NORMALIZE", false);
      lit.modelview(scaling(2, 2, 2));
      lit.draw("a scale shortens it further");
    },
  },
], litFrom("lamp"));

/** GX keeps light colours in eight bits. */
const unclamped = glTable(
  "lighting/unclamped",
  { clauses: ["gl/2.13.2/parameters"], ports: ["pvr", "pgl"] },
  [
    {
      id: "bright-light",
      write(lit) {
        lit.light(0, { GL_DIFFUSE: [3, 2, 1.5, 1], GL_POSITION: [4, 0, 1, 1] });
        lit.draw("a light's colour may be above 1");
      },
    },
    {
      id: "negative-light",
      write(lit) {
        lit.light(1, { GL_DIFFUSE: [-0.3, -2, -0.6, 1], GL_POSITION: OVERHEAD });
        lit.turnLight(1, true);
        lit.draw("a negative light darkens");
      },
    },
  ],
  litFrom("lamp"),
);

export default [
  ...initial,
  ...switches,
  ...currentNormal,
  ...eachLight,
  ...switchedOff,
  ...several,
  ...directional,
  ...positional,
  ...transformed,
  ...normals,
  ...unclamped,
];
