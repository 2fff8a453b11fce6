/** Follows glPixelStore through a scene's calls. */
import { initialPixelStore, type PixelStore } from "../../backends/gl/state/client.ts";
import { checkImage, type ClientImage, layoutOf } from "../../backends/gl/pixels/layout.ts";
import { scalarValue } from "../../backends/scene/scalars.ts";
import type { Call } from "../../backends/scene/scene.ts";
import { argumentOf, familyOf } from "./calls.ts";

/** The modes for each direction. */
export type Stores = Readonly<Record<"PACK" | "UNPACK", PixelStore>>;

/** Those of a fresh context. */
export const UNTOUCHED_STORES: Stores = { PACK: initialPixelStore(), UNPACK: initialPixelStore() };

const FIELDS: Readonly<Record<string, keyof PixelStore | undefined>> = {
  SWAP_BYTES: "swapBytes",
  LSB_FIRST: "lsbFirst",
  ROW_LENGTH: "rowLength",
  SKIP_ROWS: "skipRows",
  SKIP_PIXELS: "skipPixels",
  ALIGNMENT: "alignment",
};

/** The modes once a call has been made. */
export function storeAfter(call: Call, stores: Stores): Stores {
  if (familyOf(call) !== "glPixelStore") return stores;
  const [, direction, mode] = /^GL_(PACK|UNPACK)_(\w+)$/.exec(String(call[1])) ?? [];
  const field = FIELDS[mode];
  if (!field) return stores;
  return { ...stores, [direction]: { ...stores[direction as keyof Stores], [field]: scalarValue(call[2]) } };
}

/** The image that a call reads or writes, if it has one that OpenGL accepts. */
export function imageOf(call: Call): ClientImage | undefined {
  const isBitmap = call[0] === "glBitmap";
  const [width, height = 1, format = isBitmap && "GL_COLOR_INDEX", type = isBitmap && "GL_BITMAP"] = [
    "width",
    "height",
    "format",
    "type",
  ].map((name) => argumentOf(call, name));
  if (width === undefined || !format || !type) return undefined;
  try {
    const image = {
      width: scalarValue(width),
      height: scalarValue(height),
      format: scalarValue(format),
      type: scalarValue(type),
    };
    checkImage(image);
    return image;
  } catch {
    return undefined;
  }
}

/** The name of the alignment, if it puts bytes between the rows of the call's image. */
export function hasPaddedRows(call: Call, stores: Stores): string | undefined {
  const image = imageOf(call);
  if (!image || image.height < 2) return undefined;
  const direction = call[0] === "glReadPixels" ? "PACK" : "UNPACK";
  const [aligned, tight] = [stores[direction], { ...stores[direction], alignment: 1 }];
  const isPadded = layoutOf(aligned, image).rowStride > layoutOf(tight, image).rowStride;
  return isPadded ? `GL_${direction}_ALIGNMENT` : undefined;
}
