/** The facts of a draw up to the rasteriser: vertices, matrices, lighting and texture coordinates. */
import { PROJECTION, VIEWPORT } from "../gpu/state.ts";
import * as bp from "../registers/bp.ts";
import { LIGHT, MAX_DEPTH, SCREEN_ORIGIN, XF_ADDRESS } from "../registers/commands.ts";
import { ATTRIBUTES, VERTEX_INPUT } from "../registers/cp.ts";
import * as xf from "../registers/xf.ts";
import { rounded, rows, tuple } from "../../common/abridge.ts";
import { color, data, type FactList, measure } from "./fact_list.ts";

/** In a register that holds red, green, blue and alpha. */
const ALPHA_BITS = 0xff;

export function addGeometryFacts(list: FactList): void {
  addVertices(list);
  addMatrix(list, "position matrix", list.draw.matrixRows[0], XF_ADDRESS.matrices, 3, 4);
  addView(list);
  addChannels(list);
  addTexgens(list);
}

function addVertices(list: FactList): void {
  const { primitive, vertexCount, attributes } = list.draw;
  list.add("primitive", primitive);
  list.add("vertex count", String(vertexCount));
  list.add("vertex attributes", Object.keys(attributes).join(", "), VERTEX_INPUT[0].index);
  for (const name of ATTRIBUTES) {
    const attribute = attributes[name];
    if (attribute) list.add(`vertex ${name}`, data(rows(attribute.values, attribute.width)));
  }
}

/** By its values, not its slot, which is the driver's to choose. */
function addMatrix(
  list: FactList,
  name: string,
  starts: number[] | undefined,
  base: number,
  height: number,
  width: number,
): void {
  starts?.forEach((start, i) => {
    const address = base + width * start;
    const values = list.draw.xfMemory.subarray(address, address + height * width);
    list.addFromXf(
      i ? `${name}, number ${i + 1}` : name,
      measure(values, rows(values, width)),
      address,
      values.length,
    );
  });
}

function addView(list: FactList): void {
  const { registers, primitive } = list.draw, floats = new Float32Array(registers.buffer);
  const kind = registers[PROJECTION + 6] & 1 ? "orthographic" : "perspective";
  const projection = floats.subarray(PROJECTION, PROJECTION + 6);
  list.addFromRegisters("projection", measure(projection, `${kind} ${tuple(projection)}`), PROJECTION, 7);
  const [halfWidth, halfHeight, depth, x, y, far] = floats.subarray(VIEWPORT, VIEWPORT + 6);
  const corner = tuple([x - halfWidth - SCREEN_ORIGIN, y + halfHeight - SCREEN_ORIGIN]);
  const viewport = `${rounded(2 * halfWidth)}x${rounded(-2 * halfHeight)} at ${corner}`;
  list.addFromRegisters("viewport", measure([halfWidth, halfHeight, x, y], viewport), VIEWPORT, 6);
  list.addFromRegisters("depth range", measure([(far - depth) / MAX_DEPTH, far / MAX_DEPTH]), VIEWPORT, 6);
  const [start, end] = [bp.SCISSOR_START, bp.SCISSOR_END].map((corner) => corner.read(registers));
  const size = `${end.x - start.x + 1}x${end.y - start.y + 1}`;
  const box = `${size} at ${tuple([start.x - SCREEN_ORIGIN, start.y - SCREEN_ORIGIN])}`;
  list.addFromRegisters(
    "scissor box",
    measure([start.x, start.y, end.x, end.y], box),
    bp.SCISSOR_START.index,
    2,
  );
  list.fields(bp.SCISSOR_OFFSET);
  list.fields(xf.CLIPPING);
  if (primitive === "points") list.fields(bp.POINT_STYLE);
  else if (primitive.startsWith("line")) list.fields(bp.LINE_STYLE);
  else list.fields(bp.GENERAL_MODE, "culling");
}

function addChannels(list: FactList): void {
  const { channels, lights, matrixRows, attributes } = list.draw;
  list.fields(xf.CHANNEL_COUNT);
  const used = new Set(
    channels.flatMap((_, channel) => [...addControl(list, channel, 0), ...addControl(list, channel, 1)]),
  );
  if (used.size && attributes.normal) {
    addMatrix(list, "normal matrix", matrixRows[0].map((row) => row & 31), XF_ADDRESS.normalMatrices, 3, 3);
  }
  for (const light of [...used].sort()) {
    const address = XF_ADDRESS.lights + light * LIGHT.words;
    const add = (name: string, part: keyof (typeof lights)[number]): void =>
      list.addFromXf(`light ${light}, ${name}`, measure(lights[light][part]), address + LIGHT[part], 3);
    list.addFromXf(`light ${light}, colour`, color(lights[light].color), address + LIGHT.color, 1);
    add("position", "position");
    add("direction", "direction");
    add("angle attenuation", "angle");
    add("distance attenuation", "distance");
  }
}

/** Adds a channel's colour (0) or alpha (1) half, and returns the lights that it uses. */
function addControl(list: FactList, channel: number, half: number): number[] {
  const control = xf.CHANNEL_CONTROL[2 * half + channel], decoded = list.draw.channels[channel];
  const addRegister = (name: "material" | "ambient", index: number): void =>
    list.add(
      `${control.name} ${name}`,
      color(half ? decoded[name].slice(3) : decoded[name].slice(0, 3)),
      index,
      {
        space: "register",
        at: index,
        words: [list.draw.registers[index]],
        mask: half ? ALPHA_BITS : ~ALPHA_BITS,
      },
    );
  const isLit = list.isOn(control, "lighting");
  if (!list.isOn(control, "materialSource")) addRegister("material", xf.MATERIAL_COLOR[channel].index);
  if (!isLit) return [];
  if (!list.isOn(control, "ambientSource")) addRegister("ambient", xf.AMBIENT_COLOR[channel].index);
  const { lights } = half ? decoded.alpha : decoded.color;
  list.addFromRegisters(`${control.name} lights`, lights.join(", ") || "none", control.index);
  if (lights.length) list.fields(control, "diffuseFunction", "attenuation");
  return lights;
}

function addBump(list: FactList, texgen: (typeof xf.TEXGEN)[number]): void {
  const { registers, lights, matrixRows } = list.draw, light = texgen.get(registers, "bumpLight");
  list.fields(texgen, "bumpSource", "bumpLight");
  const address = XF_ADDRESS.lights + light * LIGHT.words + LIGHT.position;
  list.addFromXf(`${texgen.name} light position`, measure(lights[light].position), address, 3);
  const starts = matrixRows[0]?.map((row) => row & 31);
  addMatrix(list, `${texgen.name} tangent matrix`, starts, XF_ADDRESS.normalMatrices, 3, 3);
}

function addTexgens(list: FactList): void {
  const { registers, matrixRows, primitive } = list.draw;
  list.fields(xf.TEXGEN_COUNT);
  xf.TEXGEN.slice(0, xf.TEXGEN_COUNT.get(registers, "count")).forEach((texgen, i) => {
    if (primitive === "points") list.fields(bp.TEXCOORD_OFFSETS[i], "pointOffset");
    else if (primitive.startsWith("line")) list.fields(bp.TEXCOORD_OFFSETS[i], "lineOffset");
    if (list.isOn(texgen, "type")) {
      if (texgen.text(registers, "type") === "BUMP") addBump(list, texgen);
      return;
    }
    list.fields(texgen, "source", "inputForm");
    const height = list.isOn(texgen, "matrixSize") ? 3 : 2;
    addMatrix(list, `${texgen.name} matrix`, matrixRows[1 + i], XF_ADDRESS.matrices, height, 4);
    list.fields(xf.TEXGEN_POST[i], "normalize");
    const post = xf.TEXGEN_POST[i].get(registers, "postMatrixRow");
    addMatrix(list, `${texgen.name} post matrix`, [post], XF_ADDRESS.postMatrices, 3, 4);
  });
}
