/** The background plane as a driver sets it up: a polygon in VRAM, and the registers that point to it. */
import type { PvrStream } from "../../stream.ts";
import { floatToWord, pack } from "../../common/bit_fields.ts";
import { BlendFactor, DepthTest, Fog, ISP, TSP } from "./parameters.ts";
import { ISP_BACKGND_T, Register } from "./registers.ts";

/** A plane of one colour, 0xAARRGGBB, stored in the first 60 bytes of VRAM. Its depth is a z as vertices have. */
export function flatBackground(color: number, depth: number): Pick<PvrStream, "vram" | "registers"> {
  const corner = (x: number, y: number): number[] => [...[x, y, 1].map(floatToWord), color];
  const words = Uint32Array.of(
    pack(ISP, { depthTest: DepthTest.ALWAYS }),
    pack(TSP, { sourceFactor: BlendFactor.ONE, fog: Fog.OFF, vertexAlpha: true }),
    0,
    ...corner(0, 480),
    ...corner(0, 0),
    ...corner(640, 480),
  );
  return {
    vram: [{ address: 0, bytes: new Uint8Array(words.buffer) }],
    registers: [
      [Register.ISP_BACKGND_T, pack(ISP_BACKGND_T, { skip: 1 })],
      [Register.ISP_BACKGND_D, floatToWord(depth)],
    ],
  };
}
