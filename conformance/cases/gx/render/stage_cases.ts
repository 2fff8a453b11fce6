/** The TEV stages of the four rendering cases, decoded from the stream. */
import type { DecodedStage } from "../../../../backends/gx/inspect/draws.ts";
import { GENERAL_MODE } from "../../../../backends/gx/registers/bp.ts";
import { TEV_ALPHA, TEV_COLOR, TEV_ORDER } from "../../../../backends/gx/registers/tev.ts";
import type { Expectation } from "../../../case.ts";
import { type Row, table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { AMBER, GREEN, PINK } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { useTexture } from "../../support/textures.ts";
import { lastDrawHas } from "../last_draw.ts";
import { drawLitTriangle, FOUR_LIGHTS, MATERIAL, setUpLighting } from "./lit_scene.ts";

interface Stage {
  color: string;
  /** Left out where the paper does not say. */
  alpha?: string;
  channel?: "COLOR0A0" | "COLOR1A1";
}

interface StageRow extends Row {
  /** How many lights are on, in a lit scene. */
  lights?: number;
  textured?: boolean;
  stages: Stage[];
}

const AMBIENT: Stage = { color: "prev = ras", channel: "COLOR0A0" };
const ADD_DIFFUSE: Stage = { color: "prev = prev + ras", channel: "COLOR1A1" };
const TIMES_TEXEL: Stage = { color: "prev = prev * tex", alpha: "prev = prev * tex" };

/** The colour's half of a stage or the alpha's. Any inputs that give the same sum or product read the same. */
function formulaOf({ formula }: DecodedStage, half: "color" | "alpha"): string {
  const halves = formula.split("; ");
  const [output, value] = (half === "color" ? halves[0] : halves.at(-1)!).split(" = ");
  return `${output.split(".")[0]} = ${value.split(" + ").sort().join(" + ")}`;
}

function stageIs(index: number, { color, alpha, channel }: Stage): Expectation[] {
  const fact = (
    what: string,
    wanted: string | undefined,
    read: (stage: DecodedStage) => string,
    register: number,
  ) =>
    wanted === undefined ? [] : [
      lastDrawHas(`TEV stage ${index} ${what}`, wanted, ({ stages }) =>
        stages[index] && read(stages[index]), register),
    ];
  return [
    ...fact(
      "has the paper's colour inputs",
      color,
      (stage) => formulaOf(stage, "color"),
      TEV_COLOR[index].index,
    ),
    ...fact(
      "has the paper's alpha inputs",
      alpha,
      (stage) => formulaOf(stage, "alpha"),
      TEV_ALPHA[index].index,
    ),
    ...fact("takes RAS from the paper's channel", channel, (stage) => stage.channel, TEV_ORDER[index].index),
  ];
}

export default table<StageRow>("gx/render/stages", {
  clauses: ["opengx/4.1/render-cases"],
  level: "documented",
}, [
  {
    id: "unlit-untextured",
    stages: [{ color: "prev = ras", alpha: "prev = ras", channel: "COLOR0A0" }],
    clauses: ["opengx/4.1.1/one-stage"],
  },
  {
    id: "unlit-textured",
    textured: true,
    stages: [{ color: "prev = ras * tex", alpha: "prev = ras * tex", channel: "COLOR0A0" }],
    clauses: ["opengx/4.1.2/one-stage"],
  },
  { id: "lit-untextured", lights: 1, stages: [AMBIENT, ADD_DIFFUSE], clauses: ["opengx/4.1.3/two-stages"] },
  { id: "four-lights", lights: 4, stages: [AMBIENT, ADD_DIFFUSE], clauses: ["opengx/4.1.3/two-stages"] },
  {
    id: "lit-textured",
    lights: 1,
    textured: true,
    stages: [AMBIENT, ADD_DIFFUSE, TIMES_TEXEL],
    clauses: ["opengx/4.1.4/three-stages"],
  },
], ({ lights, textured, stages }) => ({
  scene: canvas((gl) => {
    if (lights) setUpLighting(gl, { lights: FOUR_LIGHTS.slice(0, lights), material: MATERIAL });
    if (textured) useTexture(gl, noise(8, 8), "GL_RGBA");
    drawLitTriangle(gl, { colors: [PINK, GREEN, AMBER] });
  }),
  expect: [
    lastDrawHas(
      "the TEV has the paper's number of stages",
      `${stages.length}`,
      (draw) => `${draw.stages.length}`,
      GENERAL_MODE.index,
    ),
    ...stages.flatMap((stage, index) => stageIs(index, stage)),
    lastDrawHas(
      "a texture is read only with texturing on",
      `${textured ? 1 : 0} read`,
      (draw) => `${draw.textures.length} read`,
    ),
  ],
}));
