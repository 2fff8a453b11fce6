/** The state that GLdc has beside OpenGL's. */
import { GL } from "../../api/gl_enums.ts";
import { KOS } from "../../api/kos_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import type { DirectBuffer } from "./submission/direct_buffer.ts";
import { COMPRESSED_FORMATS } from "./texture/compressed.ts";
import type { TextureMemory } from "./texture/texture_memory.ts";

/** Turning near clipping off is a promise that none is needed, so this driver goes on clipping. */
export const ON_AT_FIRST: readonly number[] = [KOS.TEXTURE_TWIDDLE_KOS, KOS.NEARZ_CLIPPING_KOS];

export const ENABLES: readonly number[] = [
  ...ON_AT_FIRST,
  KOS.DIRECT_BUFFER_KOS,
  KOS.SHARED_TEXTURE_PALETTE_EXT,
];

/** What glGet gives for one of GLdc's enums. */
export function answer(
  gl: DriverContext,
  { directBuffer, memory }: { directBuffer: DirectBuffer; memory: TextureMemory },
  pname: number,
): number[] | undefined {
  switch (pname) {
    case KOS.DIRECT_BUFFER_ADDRESS:
      return [directBuffer.address];
    case KOS.FREE_TEXTURE_MEMORY_KOS:
    case KOS.TEXTURE_FREE_MEMORY_ATI:
      return [memory.heap.freeBytes];
    case KOS.USED_TEXTURE_MEMORY_KOS:
      return [memory.heap.usedBytes];
    case KOS.FREE_CONTIGUOUS_TEXTURE_MEMORY_KOS:
      return [memory.heap.largestGap];
    case KOS.TEXTURE_INTERNAL_FORMAT_KOS:
      return [memory.formatOf(gl.boundTexture(GL.TEXTURE_2D))?.name ?? 0];
    case KOS.NUM_COMPRESSED_TEXTURE_FORMATS:
      return [COMPRESSED_FORMATS.length];
    case KOS.COMPRESSED_TEXTURE_FORMATS:
      return COMPRESSED_FORMATS;
    default:
      return undefined;
  }
}
