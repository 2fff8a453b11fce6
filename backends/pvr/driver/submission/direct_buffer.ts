/** GL_EXT_dreamcast_direct_buffer: the program writes its vertices into the driver's own list. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS } from "../../../api/kos_enums.ts";
import type { Draw } from "../../../gl/draw.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { Misuse } from "../../../gl/errors.ts";
import type { PointerVariable } from "../../../scene/memory.ts";
import { hex } from "../../../common/bit_fields.ts";
import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_BYTES, BLOCK_WORDS, VERTEX, Word } from "../../format/parameters.ts";
import { isHardwareMode, type Route, startsAt } from "./paths.ts";
import { flagsOf, usedVertices } from "./staging.ts";

/** A console has 16 MiB of main RAM. */
const MOST_VERTICES = (16 << 20) / BLOCK_BYTES;

/** Where the list would lie in a console's RAM, for the address query. */
const LIST_ADDRESS = 0x8c100000;

interface Reservation {
  count: number;
  mode: number;
  /** Just past the end of the list, until the draw adds it. */
  bytes: Uint8Array;
}

function modeName(mode: number): string {
  return mode === GL.TRIANGLES ? "GL_TRIANGLES" : "GL_TRIANGLE_STRIP";
}

/** Keeps the one open reservation. A misuse is reported, and the draw then falls back to another path. */
export class DirectBuffer {
  #reserved?: Reservation;

  constructor(readonly list: BlockList) {}

  /** GL_DIRECT_BUFFER_ADDRESS, as the signed number that a GLint holds. It is 0 without a reservation. */
  get address(): number {
    return this.#reserved ? (LIST_ADDRESS + this.#reserved.bytes.byteOffset) | 0 : 0;
  }

  /** Points the program's pointer at room for `count` vertices. */
  reserve(gl: DriverContext, count: number, pointer: PointerVariable, mode: number): void {
    if (!gl.state.enabled.has(KOS.DIRECT_BUFFER_KOS)) {
      return gl.report(
        "note",
        "GL_DIRECT_BUFFER_KOS is not enabled, so the pointer stays on the program's own buffer",
      );
    }
    if (!isHardwareMode(mode)) throw new Misuse("the mode is neither GL_TRIANGLES nor GL_TRIANGLE_STRIP");
    if (count < 1 || count > MOST_VERTICES) {
      throw new Misuse(`the count is ${count}, not 1 to ${MOST_VERTICES}`);
    }
    this.abandon(gl, "another is made");
    const first = this.list.extend(count);
    this.list.length = first;
    pointer.value = new Uint8Array(this.list.words.buffer, 4 * first, count * BLOCK_BYTES).fill(0);
    this.#reserved = { count, mode, bytes: pointer.value };
  }

  /** Whether a draw is the one that the reservation was made for. Any draw ends the reservation. */
  claim(gl: DriverContext, draw: Draw, route: Route): boolean {
    if (!this.#reserved) {
      if (gl.state.enabled.has(KOS.DIRECT_BUFFER_KOS)) misuse(gl, "a draw has no reservation");
      return false;
    }
    const fault = this.#mismatch(this.#reserved, draw, route) ?? this.#wrongFlags(draw);
    if (fault) this.#release(gl, fault);
    this.#reserved = undefined;
    return !fault;
  }

  /** Ends a reservation that will never be drawn. */
  abandon(gl: DriverContext, cause: string): void {
    if (this.#reserved) {
      this.#release(gl, `a reservation of ${this.#reserved.count} vertices is not drawn before ${cause}`);
    }
  }

  /** The program still points at the reserved memory, so the list moves out of its way. */
  #release(gl: DriverContext, fault: string): void {
    misuse(gl, fault);
    this.#reserved = undefined;
    this.list.reallocate();
  }

  #mismatch({ count, mode, bytes }: Reservation, draw: Draw, { missed }: Route): string | undefined {
    if (missed) return `the draw does not meet the fast path's conditions: ${missed}`;
    if (draw.mode !== mode) return `${modeName(mode)} was reserved, but the draw is ${modeName(draw.mode)}`;
    if (draw.count !== count) return `${count} vertices were reserved, but the draw has ${draw.count}`;
    if (!startsAt(draw.arrays.vertex, bytes, 4 * Word.X)) return "the arrays do not point at the reservation";
    return undefined;
  }

  #wrongFlags(draw: Draw): string | undefined {
    const { words, length } = this.list, count = usedVertices(draw);
    for (let n = 0; n < count; n++) {
      const found = words[length + n * BLOCK_WORDS], wanted = flagsOf(draw.mode, n, count);
      if (found === wanted) continue;
      const needs = wanted === VERTEX ? "VERTEX" : "VERTEX_EOL, as it ends a strip";
      return `vertex ${n} has the flags ${hex(found)}, but needs ${needs}`;
    }
    return undefined;
  }
}

function misuse(gl: DriverContext, fault: string): void {
  gl.report("misuse", `direct buffer: ${fault}`);
}
