/** FIFO commands written out byte by byte, for what the library cannot or will not send. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { bigEndian } from "./data.ts";
import type { Numbers } from "./scene.ts";

export function word(value: number): number[] {
  return bigEndian("U16", [value >>> 16, value]);
}

export function bpWrite(register: number, value: number): number[] {
  return [0x61, register, ...word(value).slice(1)];
}

export function cpWrite(register: number, value: number): number[] {
  return [0x08, register, ...word(value)];
}

/** `data` is four bytes for each word. */
export function xfLoad(address: number, data: Numbers): number[] {
  return [0x10, ...bigEndian("U16", [data.length / 4 - 1, address]), ...data];
}

export function xfWrite(address: number, value: number): number[] {
  return xfLoad(address, word(value));
}

export function listCall(address: number, bytes: number): number[] {
  return [0x40, ...word(address), ...word(bytes)];
}

/** Any call that sends one byte of a vertex will send any byte. */
export function sendBytes(gx: SceneBuilder, bytes: Numbers): void {
  for (const byte of bytes) gx.GX_Position1x8(byte);
}

/** Sends commands after all that the library was holding back. */
export function sendCommands(gx: SceneBuilder, bytes: Numbers): void {
  gx.GX_Flush();
  sendBytes(gx, bytes);
}

export function inHex(bytes: Numbers | Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}
