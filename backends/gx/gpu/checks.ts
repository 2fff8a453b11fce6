/** State that a console would hang on, or that the model cannot draw. */
import { GENERAL_MODE, PIXEL_CONTROL, TEXTURE_CACHE, TEXTURE_MODE } from "../registers/bp.ts";
import { isColor, NORMAL, TEXCOORD0 } from "../registers/cp.ts";
import { FOG_RANGE, INDIRECT_COMMAND } from "../registers/tev.ts";
import { CHANNEL_COUNT, INPUT_COUNTS, TEXGEN_COUNT } from "../registers/xf.ts";
import type { VertexLayout } from "./command/vertex_layout.ts";
import { StreamFault } from "./faults.ts";
import { mapsInUse } from "./texture/source.ts";

/** Each unit is told separately how much the one before will send it, and waits for ever for the rest. */
export function checkCounts(registers: Uint32Array): void {
  agree("colour channels", CHANNEL_COUNT.get(registers, "count"), GENERAL_MODE.get(registers, "channels"), 2);
  agree(
    "texture coordinates",
    TEXGEN_COUNT.get(registers, "count"),
    GENERAL_MODE.get(registers, "texcoords"),
    8,
  );
}

function agree(what: string, made: number, expected: number, limit: number): void {
  if (made > limit) throw new StreamFault(`expected at most ${limit} ${what}, found ${made}`);
  if (made !== expected) {
    throw new StreamFault(`the transform unit makes ${made} ${what}, but the rasteriser expects ${expected}`);
  }
}

export function checkInputs(registers: Uint32Array, { attributes }: VertexLayout): void {
  let colours = 0, normals = 0, texcoords = 0;
  for (const { attribute, components } of attributes) {
    if (attribute === NORMAL) normals = components === 3 ? 1 : 2;
    else if (isColor(attribute)) colours++;
    else if (attribute >= TEXCOORD0) texcoords++;
  }
  if (INPUT_COUNTS.pack(0, { colours, normals, texcoords }) !== registers[INPUT_COUNTS.index]) {
    const expected = INPUT_COUNTS.entries(registers).map((entry) => entry.join(" ")).join(", ");
    const lacksNormal = normals === 0 && INPUT_COUNTS.get(registers, "normals") !== 0;
    const hint = lacksNormal ? "; libogc counts a normal set to GX_NONE until GX_ClearVtxDesc" : "";
    throw new StreamFault(`the vertices do not hold what the transform unit expects: ${expected}${hint}`);
  }
}

/** What is turned on that the model draws without. */
export function missingFeatures(registers: Uint32Array): string[] {
  const { indirectStages, multisampling, coplanar, lastTevStage } = GENERAL_MODE.read(registers);
  const stages = INDIRECT_COMMAND.slice(0, lastTevStage + 1), maps = mapsInUse(registers);
  const used = {
    "indirect texturing": indirectStages ||
      stages.some(({ index }) => registers[index]),
    "multisampling with 16-bit depth": multisampling,
    "coplanar depth": coplanar,
    "fog range adjustment": FOG_RANGE.get(registers, "adjustment"),
    "the EFB's video formats": PIXEL_CONTROL.get(registers, "format") > 3,
    "anisotropic filtering": maps.some((map) => TEXTURE_MODE[map].get(registers, "anisotropy")),
    "preloaded textures": maps.some((map) => TEXTURE_CACHE[map][0].get(registers, "preloaded")),
  };
  return Object.entries(used).filter(([, isUsed]) => isUsed).map(([feature]) => feature);
}
