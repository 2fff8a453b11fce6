/** What a case can expect. Each takes first the sentence that a report prints, such as "the quad is red". */
export type { Origin } from "./compare.ts";
export * from "./diagnostics.ts";
export {
  type Box,
  type Color,
  colorAt,
  type Formula,
  fromBytes,
  inBox,
  pictureIs,
  pixelIs,
  type PixelOptions,
  regionIs,
} from "./pixels.ts";
export * from "./scenes.ts";
export * from "./stream.ts";
export * from "./tolerance.ts";
export * from "./values.ts";
