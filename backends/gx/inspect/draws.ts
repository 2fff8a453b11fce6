/** Each draw of a stream with its state, decoded for checks to assert on. Named values are the GX enums' tails. */
import type { GxStream } from "../../stream.ts";
import { CommandReader, type DrawCommand } from "../gpu/command/reader.ts";
import { ATTRIBUTE_WIDTH, VertexLoader } from "../gpu/command/vertex_loader.ts";
import { StreamFault } from "../gpu/faults.ts";
import type { GpuState } from "../gpu/state.ts";
import { PALETTE_ENTRIES } from "../gpu/texture/formats.ts";
import { mapsInUse, textureSource } from "../gpu/texture/source.ts";
import * as bp from "../registers/bp.ts";
import { LIGHT, type Primitive, XF_ADDRESS } from "../registers/commands.ts";
import * as cp from "../registers/cp.ts";
import { REGISTER_COUNT, times, XF } from "../registers/register.ts";
import * as tev from "../registers/tev.ts";
import * as xf from "../registers/xf.ts";
import { stageFormula } from "./formula.ts";

type Text<R extends { readText(words: Uint32Array): unknown }> = ReturnType<R["readText"]>;

export interface DecodedStage {
  /** Such as `prev = ras * tex`. */
  formula: string;
  /** Such as `{ inputD: "RASC", output: "PREV", ... }`. */
  color: Text<tev.CombinerRegister>;
  alpha: Text<tev.CombinerRegister>;
  /** "COLOR0A0", "COLOR1A1" or "ZERO". */
  channel: string;
  /** Nothing with texturing off. */
  texture?: { map: number; texcoord: number };
  konst: { colour: string; alpha: string };
}

/** Such as `{ lighting: "on", materialSource: "REG", diffuseFunction: "CLAMP", lights: [4, 5], ... }`. */
export type DecodedControl = Text<(typeof xf.CHANNEL_CONTROL)[number]> & { lights: number[] };

export interface DecodedChannel {
  color: DecodedControl;
  alpha: DecodedControl;
  /** The two registers, as red, green, blue and alpha. */
  material: number[];
  ambient: number[];
}

export type DecodedLight = Record<"color" | "angle" | "distance" | "position" | "direction", number[]>;

export interface DecodedTexture {
  map: number;
  /** Such as "RGB565". */
  format: string;
  width: number;
  height: number;
  /** How many levels the filter and the LOD range can reach, and their bytes in RAM. */
  levels: number;
  bytes: Uint8Array;
  address: number;
  /** The palette's bytes, for an indexed format. */
  palette?: Uint8Array;
  mode: Text<(typeof bp.TEXTURE_MODE)[number]>;
  /** In levels. */
  minLod: number;
  maxLod: number;
}

export interface DecodedAttribute {
  /** "DIRECT", "INDEX8" or "INDEX16". */
  input: string;
  /** Such as "F32" or "RGBA8". */
  type: string;
  /** Numbers a vertex. Colours have four, from 0 to 255. */
  width: number;
  values: Float32Array;
}

export interface DecodedDraw {
  /** Byte offset of the command, or of the call of the display list that holds it. */
  offset: number;
  primitive: Primitive;
  vertexCount: number;
  /** The vertex descriptor: what is missing here was not sent. */
  attributes: Partial<Record<(typeof cp.ATTRIBUTES)[number], DecodedAttribute>>;
  /** For each of `MATRIX_USERS`, the matrix rows that the vertices use. */
  matrixRows: number[][];
  stages: DecodedStage[];
  /** PREV, REG0, REG1 and REG2 as they start, then K0 to K3. */
  tevColors: number[][];
  channels: DecodedChannel[];
  /** All eight, whether a channel uses them or not. */
  lights: DecodedLight[];
  textures: DecodedTexture[];
  /** For the rest, such as `DEPTH_MODE.readText(draw.registers)`. */
  registers: Uint32Array;
  /** The transform unit's matrices and lights. */
  xfMemory: Float32Array;
  /** The offset of the command that last wrote each register, then each word of `xfMemory`, or -1. */
  writtenAt: Int32Array;
}

/** A draw whose vertices or textures cannot be read is decoded without them. */
export function decodeDraws(stream: GxStream): DecodedDraw[] {
  const draws: DecodedDraw[] = [];
  visitDraws(stream, (draw) => draws.push(draw));
  return draws;
}

/** Like `decodeDraws`, but keeps only one draw in memory. */
export function visitDraws(stream: GxStream, visit: (draw: DecodedDraw) => void): void {
  const writtenAt = new Int32Array(REGISTER_COUNT + XF_ADDRESS.memoryEnd).fill(-1);
  const loader = new VertexLoader();
  const reader: CommandReader = new CommandReader({
    register: (index) => writtenAt[index] = reader.reporter.offset,
    xfLoad(address, words): void {
      const first = address < XF_ADDRESS.registers
        ? REGISTER_COUNT + address
        : XF + address - XF_ADDRESS.registers;
      writtenAt.fill(reader.reporter.offset, first, first + words);
    },
    draw: (command) =>
      visit({
        offset: reader.reporter.offset,
        primitive: command.primitive,
        vertexCount: command.count,
        ...unlessFaulty(() => decodeVertices(command, reader.state, loader)) ??
          { attributes: {}, matrixRows: [] },
        ...decodeState(reader.state),
        writtenAt: writtenAt.slice(),
      }),
  });
  reader.run(stream);
}

function unlessFaulty<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof StreamFault)) throw error;
  }
}

function decodeVertices(
  command: DrawCommand,
  state: GpuState,
  loader: VertexLoader,
): Pick<DecodedDraw, "attributes" | "matrixRows"> {
  loader.load(command, state);
  const attributes: DecodedDraw["attributes"] = {};
  for (const { attribute, components } of command.layout.attributes) {
    const width = attribute === cp.NORMAL ? components : ATTRIBUTE_WIDTH[attribute];
    attributes[cp.ATTRIBUTES[attribute]] = {
      input: cp.VERTEX_INPUT[attribute].text(state.registers, "input"),
      type: cp.VERTEX_FORMAT[command.format][attribute].text(state.registers, "type"),
      width,
      values: valuesAsSent(loader, attribute, width),
    };
  }
  const users = Math.min(xf.TEXGEN_COUNT.get(state.registers, "count"), 8) + 1;
  const matrixRows = times(users, (user) => [...new Set(loader.matrixRows(user).subarray(0, loader.count))]);
  return { attributes, matrixRows };
}

/** The first `width` numbers of an attribute, for each vertex in the draw's own order. */
function valuesAsSent(loader: VertexLoader, attribute: number, width: number): Float32Array {
  const { order, places } = loader, loaded = loader.values(attribute), room = ATTRIBUTE_WIDTH[attribute];
  const values = new Float32Array(places * width);
  for (let place = 0; place < places; place++) {
    for (let n = 0; n < width; n++) values[place * width + n] = loaded[order[place] * room + n];
  }
  return values;
}

function decodeState(
  state: GpuState,
): Pick<DecodedDraw, "stages" | "tevColors" | "channels" | "lights" | "textures" | "registers" | "xfMemory"> {
  const registers = state.registers.slice();
  const { lastTevStage, channels } = bp.GENERAL_MODE.read(registers);
  return {
    stages: times(lastTevStage + 1, (stage) => decodeStage(registers, stage)),
    tevColors: times(8, (id) => [...state.tevColors.subarray(4 * id, 4 * id + 4)]),
    channels: times(Math.min(channels, 2), (channel) => decodeChannel(registers, channel)),
    lights: times(8, (light) => decodeLight(state, XF_ADDRESS.lights + light * LIGHT.words)),
    textures: mapsInUse(registers).flatMap((map) => unlessFaulty(() => decodeTexture(state, map)) ?? []),
    registers,
    xfMemory: state.xfFloats.slice(),
  };
}

function decodeStage(registers: Uint32Array, stage: number): DecodedStage {
  const { texturing, textureMap, texcoord } = tev.TEV_ORDER[stage].read(registers);
  return {
    formula: stageFormula(registers, stage),
    color: tev.TEV_COLOR[stage].readText(registers),
    alpha: tev.TEV_ALPHA[stage].readText(registers),
    channel: tev.TEV_ORDER[stage].text(registers, "channel"),
    texture: texturing ? { map: textureMap, texcoord } : undefined,
    konst: tev.TEV_KONST[stage].readText(registers),
  };
}

function bytesOf(word: number): number[] {
  return [24, 16, 8, 0].map((shift) => word >>> shift & 255);
}

function decodeChannel(registers: Uint32Array, channel: number): DecodedChannel {
  const [color, alpha] = [xf.CHANNEL_CONTROL[channel], xf.CHANNEL_CONTROL[2 + channel]]
    .map((control) => ({ ...control.readText(registers), lights: xf.lightsOf(control, registers) }));
  const material = bytesOf(registers[xf.MATERIAL_COLOR[channel].index]);
  return { color, alpha, material, ambient: bytesOf(registers[xf.AMBIENT_COLOR[channel].index]) };
}

function decodeLight(state: GpuState, at: number): DecodedLight {
  const [angle, distance, position, direction] = [
    LIGHT.angle,
    LIGHT.distance,
    LIGHT.position,
    LIGHT.direction,
  ]
    .map((offset) => [...state.xfFloats.subarray(at + offset, at + offset + 3)]);
  return { color: bytesOf(state.xf[at + LIGHT.color]), angle, distance, position, direction };
}

function decodeTexture(state: GpuState, map: number): DecodedTexture {
  const { registers } = state;
  const { address, format, width, height, levels, bytes, palette } = textureSource(registers, map);
  const { minLod, maxLod } = bp.TEXTURE_LOD[map].read(registers);
  return {
    map,
    format: bp.TEXTURE_IMAGE[map].text(registers, "format"),
    width,
    height,
    levels,
    bytes: state.ram.read(address, bytes).slice(),
    address,
    palette: palette && state.palette(palette.slot, PALETTE_ENTRIES[format]),
    mode: bp.TEXTURE_MODE[map].readText(registers),
    minLod: minLod / 16,
    maxLod: maxLod / 16,
  };
}
