/** Which memory a draw reads. A cache flush is no guide to that: drivers flush too little, too late or not at all. */
import type { DrawCommand } from "../../../gx/gpu/command/reader.ts";
import type { AttributeLayout } from "../../../gx/gpu/command/vertex_layout.ts";
import { textureSource } from "../../../gx/gpu/texture/source.ts";
import { GENERAL_MODE } from "../../../gx/registers/bp.ts";
import { ARRAY_BASE, ARRAY_STRIDE } from "../../../gx/registers/cp.ts";
import { TEV_ORDER } from "../../../gx/registers/tev.ts";

/** A range of RAM, and what it holds. */
export type Read = [what: string, address: number, bytes: number];

/** The arrays as far as the draw's indices go, then the textures of its stages. */
export function* readsOf(command: DrawCommand, registers: Uint32Array): Generator<Read> {
  for (const layout of command.layout.attributes.filter(({ indexBytes }) => indexBytes)) {
    const base = ARRAY_BASE[layout.attribute];
    const stride = ARRAY_STRIDE[layout.attribute].get(registers, "stride");
    yield [
      `the ${base.name}`,
      base.get(registers, "address"),
      stride * largestIndex(command, layout) + layout.bytes,
    ];
  }
  for (let stage = 0; stage <= GENERAL_MODE.get(registers, "lastTevStage"); stage++) {
    const { texturing, textureMap } = TEV_ORDER[stage].read(registers);
    if (!texturing) continue;
    const { address, bytes } = textureSource(registers, textureMap);
    yield ["a texture", address, bytes];
  }
}

function largestIndex(
  { view, start, count, layout }: DrawCommand,
  { offset, indexBytes, indices }: AttributeLayout,
): number {
  let largest = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    for (let i = 0; i < indices; i++) {
      const at = start + vertex * layout.bytes + offset + i * indexBytes;
      largest = Math.max(largest, indexBytes === 1 ? view.getUint8(at) : view.getUint16(at));
    }
  }
  return largest;
}
