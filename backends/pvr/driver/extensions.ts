/** The entry points that this port has beside OpenGL's. */
import { GL } from "../../api/gl_enums.ts";
import type { KOS_CALLS } from "../../api/kos_calls.ts";
import type { Command } from "../../gl/commands/command.ts";
import type { GLContext } from "../../gl/context.ts";
import { extensionEntryPoint } from "../../gl/dispatch.ts";
import { checkEnum, checkRoom, Misuse } from "../../gl/errors.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { SceneFunction } from "../../scene/player.ts";
import { hex } from "../../common/bit_fields.ts";
import { VRAM_BYTES } from "../format/registers.ts";
import type { GldcDriver } from "./driver.ts";
import { generateMipmaps } from "./texture/mipmaps.ts";
import type { TableData } from "./texture/palettes.ts";

type Pointer = Uint8Array | null;

function copyOf(data: Pointer, bytes: number): Uint8Array {
  if (bytes < 0) throw new Misuse("the length is negative");
  return checkRoom("the data", data, bytes).slice(0, bytes);
}

/** Binds them to a context. */
export function extensionFunctions(context: GLContext, driver: GldcDriver): Record<string, SceneFunction> {
  const { directBuffer, palettes, raw } = driver;
  const commands: Partial<Record<keyof typeof KOS_CALLS, Command>> = {
    glDirectBufferReserve_INTERNAL_KOS: (gl, count: number, pointer: PointerVariable, mode: number) =>
      directBuffer.reserve(gl, count, pointer, mode),
    glColorTableEXT: (gl, target: number, internalFormat: number, width: number, ...data: TableData) =>
      palettes.define(gl, target, internalFormat, width, data),
    glColorSubTableEXT: (gl, target: number, start: number, count: number, ...data: TableData) =>
      palettes.update(gl, target, start, count, data),
    glGenerateMipmapEXT(gl, target: number): void {
      const texture = gl.boundTexture(checkEnum("target", target, [GL.TEXTURE_1D, GL.TEXTURE_2D]));
      generateMipmaps(texture);
      driver.textureChanged(gl, texture);
    },

    pvr_prim: (_, data: Pointer, bytes: number) => raw.parameters.push(copyOf(data, bytes)),
    pvr_txr_load(_, data: Pointer, address: number, bytes: number): void {
      if (address + bytes > VRAM_BYTES) {
        throw new Misuse(`${bytes} bytes at 0x${hex(address, 6)} lie outside VRAM`);
      }
      raw.vram.push({ address, bytes: copyOf(data, bytes) });
    },
    PVR_SET: (_, register: number, value: number) => raw.registers.push([register, value]),
  };
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, extensionEntryPoint(context, name, command)]),
  );
}
