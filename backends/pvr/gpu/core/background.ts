/** The background plane: a polygon in VRAM whose shading reaches over the whole frame. */
import { pack, unpack } from "../../../common/bit_fields.ts";
import { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, CONTROL, ISP_FORMAT } from "../../format/parameters.ts";
import { ISP_BACKGND_T, Register } from "../../format/registers.ts";
import type { Memory } from "../memory.ts";
import { type Header, unpackHeader } from "../ta/header.ts";
import type { Triangle } from "./interpolator.ts";
import { newSetup, scan } from "./isp.ts";

const HEADER_WORDS = 3;

/** The corners are only there to define planes, and may lie anywhere in the largest frame. */
const LARGEST_FRAME = 2048;

/** The plane that the registers point to. Where its corners span no pixel, as in empty VRAM, there is none. */
export function readBackground(memory: Memory): { header: Header; triangle: Triangle } | undefined {
  const { skip, address, firstVertex } = unpack(ISP_BACKGND_T, memory.register(Register.ISP_BACKGND_T));
  const stride = 3 + skip;
  const length = HEADER_WORDS + (firstVertex + 3) * stride;
  const words = new Uint32Array(
    memory.vram(memory.register(Register.PARAM_BASE) + 4 * address, 4 * length).buffer,
  );
  const format = unpack(ISP_FORMAT, words[0]);
  const vertices = new BlockList(3);
  for (let n = firstVertex; n < firstVertex + 3; n++) {
    const [x, y, z, ...rest] = words.subarray(HEADER_WORDS + n * stride, HEADER_WORDS + (n + 1) * stride);
    if (!format.textured) rest.unshift(0, 0);
    else if (format.shortUv) rest.splice(0, 1, rest[0] & 0xffff0000, rest[0] << 16);
    vertices.push([0, x, y, z, ...rest]);
  }
  const triangle = { vertices, a: 0, b: BLOCK_WORDS, c: 2 * BLOCK_WORDS, setup: newSetup() };
  Object.assign(triangle.setup.bounds, { right: LARGEST_FRAME, highY: LARGEST_FRAME });
  if (scan(triangle) === 0) return undefined;
  return { header: unpackHeader(pack(CONTROL, format), words[0], words[1], words[2]), triangle };
}
