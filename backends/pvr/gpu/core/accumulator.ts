/** The accumulation buffers: 32-bit colour, in which a frame is built before it is written out. */
import { BlendFactor } from "../../format/parameters.ts";
import { add, alphaOf, blueOf, factorOf, greenOf, redOf, scale, scaleEach } from "../color.ts";
import type { Draw, Header } from "../ta/header.ts";

function inverseOf(byte: number): number {
  return 256 - factorOf(byte);
}

/** A colour times a blend factor. */
function weigh(factor: number, color: number, other: number, source: number, destination: number): number {
  switch (factor) {
    case BlendFactor.ZERO:
      return 0;
    case BlendFactor.ONE:
      return color;
    case BlendFactor.OTHER_COLOR:
      return scaleEach(
        color,
        factorOf(alphaOf(other)),
        factorOf(redOf(other)),
        factorOf(greenOf(other)),
        factorOf(blueOf(other)),
      );
    case BlendFactor.INVERSE_OTHER_COLOR:
      return scaleEach(
        color,
        inverseOf(alphaOf(other)),
        inverseOf(redOf(other)),
        inverseOf(greenOf(other)),
        inverseOf(blueOf(other)),
      );
    case BlendFactor.SOURCE_ALPHA:
      return scale(color, factorOf(alphaOf(source)));
    case BlendFactor.INVERSE_SOURCE_ALPHA:
      return scale(color, inverseOf(alphaOf(source)));
    case BlendFactor.DESTINATION_ALPHA:
      return scale(color, factorOf(alphaOf(destination)));
    default:
      return scale(color, inverseOf(alphaOf(destination)));
  }
}

function blendByFactors(
  { sourceFactor, destinationFactor }: Draw["tsp"],
  sources: Int32Array,
  target: Int32Array,
  at: number,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const source = sources[n], destination = target[at + n];
    target[at + n] = add(
      weigh(sourceFactor, source, destination, source, destination),
      weigh(destinationFactor, destination, source, source, destination),
    );
  }
}

/** The same for the usual factors, source alpha and its inverse, without a choice at each pixel. */
function blendOver(sources: Int32Array, target: Int32Array, at: number, count: number): void {
  for (let n = 0; n < count; n++) {
    const source = sources[n], alpha = factorOf(alphaOf(source));
    // The two factors add up to one, so no channel can carry.
    target[at + n] = scale(source, alpha) + scale(target[at + n], 256 - alpha);
  }
}

/** Whether a header's factors leave its colours as they are, whatever is under them. */
export function replaces({ sourceFactor, destinationFactor }: Header["tsp"]): boolean {
  return sourceFactor === BlendFactor.ONE && destinationFactor === BlendFactor.ZERO;
}

/** The primary buffer, and a second one that passes can be summed in. */
export class Accumulator {
  readonly colors: Int32Array;
  /** The last draw that changed the watched pixel. */
  lastDraw?: Draw;
  #second?: Int32Array;

  /** `watched` is the index of a pixel, or -1. */
  constructor(pixels: number, readonly watched: number) {
    this.colors = new Int32Array(pixels);
  }

  /**
   * Gives `count` pixels from index `at` their first colour, for a draw or for the background. The factors apply
   * here too. The chip blends with whatever an earlier tile left in its buffer, and the model with zeros.
   */
  start({ tsp }: Header, draw: Draw | undefined, at: number, source: Int32Array, count: number): void {
    const colors = this.colors;
    if (replaces(tsp)) { for (let n = 0; n < count; n++) colors[at + n] = source[n]; }
    else blendByFactors(tsp, source, colors, at, count);
    if (this.watched >= at && this.watched < at + count) this.lastDraw = draw;
  }

  /** Blends `count` pixels from index `at`, as the draw's header says. */
  blend(draw: Draw, at: number, shaded: Int32Array, count: number): void {
    const { sourceFactor, destinationFactor, secondSource, secondDestination } = draw.tsp;
    const target = secondDestination ? this.#secondBuffer() : this.colors;
    const sources = secondSource ? this.#secondBuffer().subarray(at) : shaded;
    const watching = this.watched >= at && this.watched < at + count;
    const before = watching ? this.colors[this.watched] : 0;
    const isOver = sourceFactor === BlendFactor.SOURCE_ALPHA &&
      destinationFactor === BlendFactor.INVERSE_SOURCE_ALPHA;
    if (isOver) blendOver(sources, target, at, count);
    else blendByFactors(draw.tsp, sources, target, at, count);
    if (watching && this.colors[this.watched] !== before) this.lastDraw = draw;
  }

  #secondBuffer(): Int32Array {
    return this.#second ??= new Int32Array(this.colors.length);
  }
}
