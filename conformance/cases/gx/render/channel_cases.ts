/** The colour channels and GX's lights, as section 4.2 sets them up, decoded from the stream. */
import type { DecodedDraw } from "../../../../backends/gx/inspect/draws.ts";
import { LIGHT, XF_ADDRESS } from "../../../../backends/gx/registers/commands.ts";
import { REGISTER_COUNT } from "../../../../backends/gx/registers/register.ts";
import { AMBIENT_COLOR, CHANNEL_CONTROL } from "../../../../backends/gx/registers/xf.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { type Row, table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { BLACK } from "../../support/colors.ts";
import type { Vector } from "../../support/matrices.ts";
import { lastDrawHas, lastDrawHolds } from "../last_draw.ts";
import { drawLitTriangle, FOUR_LIGHTS, type LitTriangle, MATERIAL, setUpLighting } from "./lit_scene.ts";

const SCENE_AMBIENT = [0.9, 0.5, 0.3, 1];

/** The lit triangle, under four lights unless the row names others. */
function litCase(row: Row & Partial<LitTriangle>, expect: Expectation[]): CaseBody {
  const scene = canvas((gl) => {
    setUpLighting(gl, { lights: FOUR_LIGHTS, material: MATERIAL, sceneAmbient: SCENE_AMBIENT, ...row });
    drawLitTriangle(gl);
  });
  return { scene, expect };
}

function controlIs(
  channel: number,
  what: string,
  field: "lighting" | "diffuseFunction" | "ambientSource",
  wanted: string,
): Expectation {
  const read = (draw: DecodedDraw): string => draw.channels[channel]?.color[field];
  return lastDrawHas(`channel ${channel} ${what}`, wanted, read, CHANNEL_CONTROL[channel].index);
}

/** The bytes may be rounded or truncated. `slot` indexes `writtenAt`. */
function colorIsProduct(
  what: string,
  a: Vector,
  b: Vector,
  read: (draw: DecodedDraw) => Vector,
  slot: number,
): Expectation {
  const wanted = [0, 1, 2].map((c) => 255 * a[c] * b[c]);
  return lastDrawHolds(what, (draw) => {
    const found = read(draw).slice(0, 3);
    if (wanted.every((value, c) => Math.abs(value - found[c]) <= 1)) return undefined;
    return {
      expected: `RGB (${wanted.map(Math.round).join(", ")})`,
      actual: `RGB (${found.join(", ")})`,
      tolerance: "1 of 255: rounding to a byte",
      offset: draw.writtenAt[slot] < 0 ? draw.offset : draw.writtenAt[slot],
    };
  });
}

const roles = table("gx/render/channels", { clauses: ["opengx/4.1.3/channels"], level: "documented" }, [
  { id: "ambient-has-no-cosine", channel: 0, diffuse: "NONE", clauses: ["opengx/4.2/diffuse-function"] },
  {
    id: "diffuse-has-the-clamped-cosine",
    channel: 1,
    diffuse: "CLAMP",
    clauses: ["opengx/4.2/diffuse-function"],
  },
], ({ id, channel, diffuse }) =>
  litCase({ id }, [
    controlIs(channel, "is lit", "lighting", "on"),
    controlIs(channel, "has the paper's diffuse function", "diffuseFunction", diffuse),
  ]));

const slots = table(
  "gx/render/channels",
  { clauses: ["opengx/4.2/light-slots"], level: "documented" },
  [[], [0], [2], [1, 3], [0, 1, 2, 3]].map((numbers) => ({
    id: `slots-of-lights-${numbers.join("-") || "none"}`,
    numbers,
    lights: Object.fromEntries(numbers.map((number) => [number, FOUR_LIGHTS[number]])),
  })),
  ({ id, lights, numbers }) =>
    litCase(
      { id, lights },
      ["ambient", "diffuse"].map((part, channel) =>
        lastDrawHas(
          `channel ${channel} sums the GX lights that hold the ${part} parts`,
          `lights [${numbers.map((number) => number + 4 * channel)}]`,
          (draw) => draw.channels[channel] && `lights [${draw.channels[channel].color.lights}]`,
          CHANNEL_CONTROL[channel].index,
        )
      ),
    ),
);

const products = table("gx/render/channels", {
  clauses: ["opengx/4.2/material-product"],
  level: "documented",
}, [
  { id: "ambient-products", property: "GL_AMBIENT", firstSlot: 0 },
  { id: "diffuse-products", property: "GL_DIFFUSE", firstSlot: 4 },
], ({ id, property, firstSlot }) =>
  litCase(
    { id },
    FOUR_LIGHTS.map((light, number) =>
      colorIsProduct(
        `GX light ${firstSlot + number} is light ${number}'s ${property} times the material's`,
        light[property],
        MATERIAL[property],
        (draw) => draw.lights[firstSlot + number].color,
        REGISTER_COUNT + XF_ADDRESS.lights + (firstSlot + number) * LIGHT.words + LIGHT.color,
      )
    ),
  ));

const globalAmbient = table("gx/render/channels", {
  clauses: ["opengx/4.2/global-ambient"],
  level: "documented",
}, [
  { id: "global-ambient-in-channel-0", channel: 0, light: SCENE_AMBIENT },
  { id: "no-global-ambient-in-channel-1", channel: 1, light: BLACK },
], ({ id, channel, light }) =>
  litCase({ id }, [
    controlIs(channel, "takes its ambient colour from the register", "ambientSource", "REG"),
    colorIsProduct(
      `channel ${channel}'s ambient register holds its share of the scene's ambient light`,
      light,
      MATERIAL.GL_AMBIENT,
      (draw) => draw.channels[channel]?.ambient ?? [],
      AMBIENT_COLOR[channel].index,
    ),
  ]));

export default [...roles, ...slots, ...products, ...globalAmbient];
