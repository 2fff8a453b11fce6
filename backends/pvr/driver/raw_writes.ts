import type { MemoryBlock, PvrStream } from "../../stream.ts";

/** What a scene sends to the hardware itself, through KallistiOS. Nothing in it is checked here. */
export class RawWrites {
  readonly parameters: Uint8Array[] = [];
  readonly vram: MemoryBlock[] = [];
  readonly registers: [number, number][] = [];

  /** The driver's stream, then these writes. */
  after(stream: PvrStream): PvrStream {
    const parts = [stream.ta, ...this.parameters];
    const ta = parts.length === 1 ? stream.ta : joined(parts);
    return {
      ...stream,
      ta,
      vram: [...stream.vram, ...this.vram],
      registers: [...stream.registers, ...this.registers],
    };
  }
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
