/** Checks what well-formed parameters say. Breaks in the stream's grammar are the tile accelerator's to find. */
import { hex } from "../../common/bit_fields.ts";
import { BLOCK_WORDS, ColorType, ParameterType, TexelFormat, Word } from "../format/parameters.ts";
import { VRAM_BYTES } from "../format/registers.ts";
import type { Findings } from "./findings.ts";
import type { Memory } from "./memory.ts";
import { type Draw, Mark, streamOffset } from "./ta/header.ts";
import type { DisplayLists } from "./ta/tile_accelerator.ts";
import { textureShape } from "./texture/shape.ts";
import { warn } from "./warnings.ts";

const COORDINATE_NAMES = ["", "x", "y", "z", "u", "v"];

/** Reports faults, and marks the vertices that cannot be drawn. */
export function validate(lists: DisplayLists, memory: Memory, findings: Findings): void {
  for (const draw of lists.draws) {
    checkModes(draw, findings);
    if (draw.control.textured) checkTexture(draw, memory, findings);
    checkVertices(draw, lists, findings);
  }
  warn(lists, memory, findings);
}

function checkModes({ control, userClip, offset }: Draw, findings: Findings): void {
  if (userClip === 1) findings.fault("user clip mode 1 is reserved", offset);
  if (control.type === ParameterType.POLYGON && control.twoVolumes && control.colorType === ColorType.FLOAT) {
    findings.fault("no vertex type has both two volumes and float colours", offset);
  }
}

function checkTexture(draw: Draw, memory: Memory, findings: Findings): void {
  const { format, address, bytes, mipmapped, pitch } = textureShape(draw, memory);
  const { offset, tsp } = draw;
  if (format > TexelFormat.PALETTE_8) findings.fault(`texture format ${format} is reserved`, offset);
  if (format === TexelFormat.BUMP) findings.unsupported("bump maps are not modelled", offset);
  if (tsp.supersample) findings.unsupported("texture supersampling is not modelled", offset);
  if (address + bytes > VRAM_BYTES) {
    findings.fault(
      `a texture of ${bytes} bytes at 0x${hex(address, 6)} lies outside the 8 MiB of VRAM`,
      offset,
    );
  }
  if (pitch === 0) findings.fault("a texture is strided, but the stride register is 0", offset);
  if (mipmapped && tsp.width !== tsp.height) {
    findings.note("a mipmapped texture is square, so the height in its header is ignored", offset);
  }
}

function checkVertices(draw: Draw, { vertices: { words, floats } }: DisplayLists, findings: Findings): void {
  let stripLength = 0;
  for (let at = draw.first; at < draw.end; at += BLOCK_WORDS) {
    const fault = vertexFault(floats, at);
    if (fault) {
      findings.fault(fault, streamOffset(words[at]));
      words[at] |= Mark.UNUSABLE;
    }
    stripLength++;
    if (words[at] & Mark.END_OF_STRIP) {
      if (stripLength < 3) {
        findings.note(
          `a strip ends after ${stripLength} of a triangle's 3 vertices`,
          streamOffset(words[at]),
        );
      }
      stripLength = 0;
    }
  }
}

function vertexFault(floats: Float32Array, at: number): string | undefined {
  for (let word: number = Word.X; word <= Word.V; word++) {
    if (!Number.isFinite(floats[at + word])) {
      return `a vertex's ${COORDINATE_NAMES[word]} is ${floats[at + word]}`;
    }
  }
  if (floats[at + Word.Z] > 0) return undefined;
  return `a vertex's z is ${floats[at + Word.Z]}, but 1/w is positive in front of the eye: was it clipped?`;
}
