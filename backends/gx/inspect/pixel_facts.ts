/** The facts of a draw from the rasteriser on: textures, the TEV's stages and the pixel engine. */
import { firstBytes, rounded } from "../../common/abridge.ts";
import { wordToFloat } from "../../common/bit_fields.ts";
import { FIRST_KONST } from "../gpu/state.ts";
import * as bp from "../registers/bp.ts";
import * as tev from "../registers/tev.ts";
import { chainBytes, textureTile } from "../registers/tiles.ts";
import type { DecodedStage, DecodedTexture } from "./draws.ts";
import { color, type Content, data, type FactList, measure } from "./fact_list.ts";

const INPUTS = ["inputA", "inputB", "inputC", "inputD"] as const;

/** The inputs that read each of the four registers: its colour, then its alpha. */
const REGISTER_INPUTS = [["CPREV", "APREV"], ["C0", "A0"], ["C1", "A1"], ["C2", "A2"]];

export function addPixelFacts(list: FactList): void {
  const { textures, stages } = list.draw;
  for (const texture of textures) addTexture(list, texture);
  list.addFromFields("TEV stage count", String(stages.length), bp.GENERAL_MODE, "lastTevStage");
  addStartingValues(list);
  stages.forEach((stage, i) => addStage(list, stage, i));
  addTests(list);
  addFog(list);
  addBlending(list);
}

function addTexture(list: FactList, texture: DecodedTexture): void {
  const { map, width, height, levels, bytes, palette } = texture;
  const image = bp.TEXTURE_IMAGE[map], mode = bp.TEXTURE_MODE[map], address = bp.TEXTURE_ADDRESS[map].index;
  list.fields(image, "format");
  list.addFromRegisters(`${image.name} size`, `${width}x${height}`, image.index);
  list.fields(mode, "wrapS", "wrapT", "magFilter", "minFilter");
  if (list.isOn(mode, "mipFilter")) {
    list.addFromRegisters(
      `${image.name} LOD range`,
      measure([texture.minLod, texture.maxLod]),
      bp.TEXTURE_LOD[map].index,
    );
    list.fields(mode, "lodBias", "diagonalLod");
  }
  if (palette) {
    list.fields(bp.TEXTURE_PALETTE[map], "format");
    list.add(`${image.name} palette`, data(firstBytes(palette)), bp.PALETTE_LOAD.index);
  }
  const start = (level: number): number =>
    chainBytes(textureTile(image.get(list.draw.registers, "format"))!, width, height, level);
  for (let level = 0; level < levels; level++) {
    const texels = bytes.subarray(start(level), start(level + 1));
    const held = { space: "memory", at: texture.address + start(level), bytes: texels } as const;
    list.add(`${image.name}, level ${level} texels`, data(firstBytes(texels)), address, held);
  }
}

function reads(half: DecodedStage["color"], ...names: string[]): boolean {
  return INPUTS.some((input) => names.includes(half[input]));
}

/** The registers that a stage reads before any has written them. */
function addStartingValues(list: FactList): void {
  const { stages, tevColors } = list.draw;
  tev.TEV_REGISTER_NAMES.forEach((name, id) => {
    (["color", "alpha"] as const).forEach((half, isAlpha) => {
      const input = REGISTER_INPUTS[id][isAlpha];
      const firstRead = stages.findIndex(({ color, alpha }) => reads(color, input) || reads(alpha, input));
      if (firstRead < 0 || stages.slice(0, firstRead).some((stage) => stage[half].output === name)) return;
      const value = color(isAlpha ? tevColors[id].slice(3) : tevColors[id].slice(0, 3));
      addTevColor(list, `TEV register ${name}, ${isAlpha ? "alpha" : "colour"}`, value, id, false);
    });
  });
}

/** A register and a konst colour share their two addresses, so the words are packed anew. */
function addTevColor(list: FactList, name: string, content: Content, id: number, isKonst: boolean): void {
  const [red, green, blue, alpha] = list.draw.tevColors[isKonst ? FIRST_KONST + id : id],
    konst = Number(isKonst);
  const [first, second] = [tev.TEV_RED_ALPHA[id], tev.TEV_BLUE_GREEN[id]];
  const words = [first.pack(0, { red, alpha, konst }), second.pack(0, { blue, green, konst })];
  list.add(name, content, first.index, { space: "register", at: first.index, words });
}

function addStage(list: FactList, stage: DecodedStage, i: number): void {
  const order = tev.TEV_ORDER[i], { registers, tevColors } = list.draw;
  const addSwap = (source: "raster" | "texture"): void => {
    const table = tev.SWAP_TABLE[tev.TEV_SWAP[i].get(registers, `${source}Swap`)];
    const channels = table.map((entry) => entry.text(registers, "source")[0]).join("");
    list.add(`${order.name} ${source} swap`, channels.toUpperCase(), tev.TEV_SWAP[i].index);
  };
  list.fields(tev.TEV_COLOR[i]);
  list.fields(tev.TEV_ALPHA[i]);
  if (reads(stage.color, "RASC", "RASA") || reads(stage.alpha, "RASA")) {
    list.fields(order, "channel");
    addSwap("raster");
  }
  if (list.isOn(order, "texturing")) {
    list.fields(order, "textureMap", "texcoord");
    const scales = bp.TEXCOORD_SCALE[order.get(registers, "texcoord")];
    list.add(
      `${order.name} texcoord scale`,
      measure(scales.map((axis) => axis.get(registers, "scale") + 1)),
      scales[0].index,
    );
    addSwap("texture");
  }
  for (const [half, key] of [[stage.color, "colour"], [stage.alpha, "alpha"]] as const) {
    if (!reads(half, "KONST")) continue;
    list.fields(tev.TEV_KONST[i], key);
    const [, id, channel] = /^K(\d)_?(.)?/.exec(stage.konst[key]) ?? [];
    if (!id) continue;
    const konst = tevColors[FIRST_KONST + Number(id)],
      value = channel ? [konst["RGBA".indexOf(channel)]] : konst.slice(0, 3);
    addTevColor(list, `${tev.TEV_KONST[i].name} ${key} value`, color(value), Number(id), true);
  }
}

function addTests(list: FactList): void {
  const { registers } = list.draw, test = tev.ALPHA_TEST.readText(registers);
  const terms = [[test.comparison0, test.reference0], [test.comparison1, test.reference1]]
    .map(([comparison, reference]) =>
      /ALWAYS|NEVER/.test(comparison) ? comparison : `${comparison} ${reference}`
    );
  const alphaTest = terms.join(` ${test.logic} `).replace(/ AND ALWAYS$|^ALWAYS AND /, "");
  list.addFromRegisters("alpha test", alphaTest, tev.ALPHA_TEST.index);
  const hasZTexture = list.isOn(tev.Z_TEXTURE, "operation");
  if (hasZTexture) {
    list.fields(tev.Z_TEXTURE, "format");
    list.fields(tev.Z_TEXTURE_BIAS);
  }
  if (!list.isOn(bp.DEPTH_MODE, "test")) return;
  list.fields(bp.DEPTH_MODE, "comparison", "update");
  if (hasZTexture || alphaTest !== "ALWAYS") list.fields(bp.PIXEL_CONTROL, "earlyDepth");
}

function addFog(list: FactList): void {
  if (!list.isOn(tev.FOG_MODE, "function")) return;
  const { registers } = list.draw;
  const single = (value: number): Content => measure([value], rounded(value));
  const a = wordToFloat(tev.FOG_A.get(registers, "parameterA") << 12);
  const c = wordToFloat(tev.FOG_MODE.get(registers, "parameterC") << 12);
  list.addFromFields("fog parameter A", single(a), tev.FOG_A, "parameterA");
  list.addFromFields("fog parameter C", single(c), tev.FOG_MODE, "parameterC");
  if (!list.isOn(tev.FOG_MODE, "projection")) {
    const b = tev.FOG_B.get(registers, "magnitudeB") * 2 ** (tev.FOG_SHIFT.get(registers, "shiftB") - 24);
    list.addFromRegisters("fog parameter B", single(b), tev.FOG_B.index, 2);
  }
  list.addFromRegisters(
    "fog colour",
    color(Object.values(tev.FOG_COLOR.read(registers))),
    tev.FOG_COLOR.index,
  );
}

function addBlending(list: FactList): void {
  if (list.isOn(bp.BLEND_MODE, "blending")) {
    if (!list.isOn(bp.BLEND_MODE, "subtract")) {
      list.fields(bp.BLEND_MODE, "sourceFactor", "destinationFactor");
    }
  } else if (list.isOn(bp.BLEND_MODE, "logic")) list.fields(bp.BLEND_MODE, "logicOperation");
  list.fields(bp.BLEND_MODE, "colourUpdate");
  if (!list.isOn(bp.PIXEL_CONTROL, "format")) return;
  list.fields(bp.BLEND_MODE, "alphaUpdate", "dither");
  if (list.isOn(bp.CONSTANT_ALPHA, "enabled")) list.fields(bp.CONSTANT_ALPHA, "value");
}
