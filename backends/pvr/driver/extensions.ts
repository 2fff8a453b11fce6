/** The entry points that this port has beside OpenGL's, and those of OpenGL's that take more enums here. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { KOS_CALLS } from "../../api/kos_calls.ts";
import { KOS } from "../../api/kos_enums.ts";
import { hex } from "../../common/bit_fields.ts";
import { type Command, writeAnswer } from "../../gl/commands/command.ts";
import type { GLContext } from "../../gl/context.ts";
import { entryPoint, extensionEntryPoint } from "../../gl/dispatch.ts";
import { checkEnum, checkOperation, checkRoom, Misuse } from "../../gl/errors.ts";
import { initialPixelStore } from "../../gl/state/client.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { SceneFunction } from "../../scene/player.ts";
import { VRAM_BYTES } from "../format/registers.ts";
import type { GldcDriver } from "./driver.ts";
import { ON_AT_FIRST } from "./queries.ts";
import { defineCompressed, replaceCompressed } from "./texture/compressed.ts";
import type { TableData } from "./texture/palettes.ts";
import { inPlainRows, isOwnUpload, type Pixels } from "./texture/uploads.ts";

type Pointer = Uint8Array | null;

function copyOf(data: Pointer, bytes: number): Uint8Array {
  if (bytes < 0) throw new Misuse("the length is negative");
  return checkRoom("the data", data, bytes).slice(0, bytes);
}

/** Numbers, and last the pointer. */
type Upload = (number | Pointer)[];

/** Each is given the context and the driver, and then its own arguments. */
type OwnCommand = (gl: GLContext, driver: GldcDriver, ...args: never[]) => unknown;

function tableParameter(type: number): OwnCommand {
  return (gl, { palettes }, target: number, pname: number, out: NumberArray) =>
    writeAnswer(palettes.parameter(gl, target, pname), type, out);
}

const COMMANDS: Record<keyof typeof KOS_CALLS, OwnCommand> = {
  glDirectBufferReserve_INTERNAL_KOS: (
    gl,
    { directBuffer },
    count: number,
    pointer: PointerVariable,
    mode: number,
  ) => directBuffer.reserve(gl, count, pointer, mode),
  glColorTableEXT: (
    gl,
    { palettes },
    target: number,
    internalFormat: number,
    width: number,
    ...data: TableData
  ) => palettes.define(gl, target, internalFormat, width, data),
  glColorSubTableEXT: (gl, { palettes }, target: number, start: number, count: number, ...data: TableData) =>
    palettes.update(gl, target, start, count, data),
  glGetColorTableEXT: (gl, { palettes }, target: number, ...data: TableData) =>
    palettes.read(gl, target, data),
  glGetColorTableParameterivEXT: tableParameter(GL.INT),
  glGetColorTableParameterfvEXT: tableParameter(GL.FLOAT),
  glCompressedTexImage2DARB(gl, driver, ...args: Upload): void {
    const [target, level, format, width, height, border, size] = args as number[];
    defineCompressed(
      gl,
      driver,
      { target, level, format, width, height, size, data: args.at(-1) as Pointer },
      border,
    );
  },
  glCompressedTexSubImage2DARB(gl, driver, ...args: Upload): void {
    const [target, level, x, y, width, height, format, size] = args as number[];
    replaceCompressed(
      gl,
      driver,
      { target, level, format, width, height, size, data: args.at(-1) as Pointer },
      x,
      y,
    );
  },
  glDefragmentTextureMemory_KOS: (_, { memory }) => memory.heap.compact(),

  pvr_prim: (_, { raw }, data: Pointer, bytes: number) => raw.parameters.push(copyOf(data, bytes)),
  pvr_txr_load(_, { raw }, data: Pointer, address: number, bytes: number): void {
    if (address + bytes > VRAM_BYTES) {
      throw new Misuse(`${bytes} bytes at 0x${hex(address, 6)} lie outside VRAM`);
    }
    raw.vram.push({ address, bytes: copyOf(data, bytes) });
  },
  PVR_SET: (_, { raw }, register: number, value: number) => raw.registers.push([register, value]),
};

/** glTexImage2D or glTexSubImage2D, whose width is the argument at `widthAt`. */
function upload(gl: GLContext, name: string, widthAt: number): SceneFunction {
  const general = entryPoint(gl, name)!;
  const own = extensionEntryPoint(gl, name, (_, ...args: Upload) => {
    const [width, height] = args.slice(widthAt) as number[], { pixelStore } = gl.state;
    const pixels = inPlainRows(width, height, args.slice(-3) as Pixels);
    gl.state.pixelStore = { ...pixelStore, unpack: { ...initialPixelStore(), alignment: 1 } };
    general(...[...args.slice(0, -3), ...pixels] as never[]);
    gl.state.pixelStore = pixelStore;
  });
  return (...args) => isOwnUpload(args.slice(-3) as unknown as Pixels) ? own(...args) : general(...args);
}

function textureParameter(gl: GLContext, name: string, { palettes }: GldcDriver): SceneFunction {
  const general = entryPoint(gl, name)!;
  const own = extensionEntryPoint(
    gl,
    name,
    (gl, target: number, _: number, bank: number) => palettes.chooseBank(gl, target, bank),
  );
  return (...args) => args[1] === KOS.SHARED_TEXTURE_BANK_KOS ? own(...args) : general(...args);
}

/** OpenGL does nothing for a texture without an image. GLdc raises an error. */
function generateMipmap(gl: GLContext, name: string): SceneFunction {
  const general = entryPoint(gl, name)!;
  return extensionEntryPoint(gl, name, (gl, target: number) => {
    const { levels } = gl.boundTexture(checkEnum("texture target", target, [GL.TEXTURE_1D, GL.TEXTURE_2D]));
    checkOperation(levels[0] !== undefined, "level 0 is missing");
    general(target as never);
  });
}

/** A scene calls few of these, so each is bound only when it is asked for. */
const BINDERS: Readonly<Record<string, (gl: GLContext, name: string, driver: GldcDriver) => SceneFunction>> =
  {
    glTexImage2D: (gl, name) => upload(gl, name, 3),
    glTexSubImage2D: (gl, name) => upload(gl, name, 4),
    glGenerateMipmap: generateMipmap,
    glTexParameteri: textureParameter,
    glTexParameterf: textureParameter,
  };

/** Gives a fresh context GLdc's initial state, and returns the look-up of the port's own functions on it. */
export function extensionFunctions(
  context: GLContext,
  driver: GldcDriver,
): (name: string) => SceneFunction | undefined {
  for (const cap of ON_AT_FIRST) context.state.enabled.add(cap);
  return (name) => {
    if (Object.hasOwn(BINDERS, name)) return BINDERS[name](context, name, driver);
    if (!Object.hasOwn(COMMANDS, name)) return undefined;
    const command: Command = (gl, ...args) => COMMANDS[name as keyof typeof COMMANDS](gl, driver, ...args);
    return extensionEntryPoint(context, name, command);
  };
}
