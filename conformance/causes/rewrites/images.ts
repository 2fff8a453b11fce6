/** Rewrites of the images that a scene hands to OpenGL, into plainer layouts, types and formats. */
import { GL_TYPE_ARRAYS } from "../../../backends/api/element_types.ts";
import { GL } from "../../../backends/api/gl_enums.ts";
import { toByte } from "../../../backends/gl/numbers.ts";
import { type ClientImage, layoutOf, LUMINANCE, swapBytes } from "../../../backends/gl/pixels/layout.ts";
import { unpackBits, unpackPixels } from "../../../backends/gl/pixels/unpack.ts";
import type { PixelStore } from "../../../backends/gl/state/client.ts";
import type { Argument, Call, Scene } from "../../../backends/scene/scene.ts";
import { argumentOf, enables, familyOf, withArguments } from "../calls.ts";
import { range } from "../pieces.ts";
import { imageOf, storeAfter, UNTOUCHED_STORES } from "../pixel_store.ts";
import { passedArguments, replaceCalls, type Rewrite } from "./rewrite.ts";

/** An image as a call hands it over. */
interface Upload {
  call: Call;
  image: ClientImage;
  store: PixelStore;
  memory: Uint8Array;
}

/** An image's bytes, with nothing between its rows, and the arguments that change with them. */
type Repacked = { bytes: Uint8Array; changes?: Record<string, Argument> };

/** Larger images are left alone. */
const MOST_PIXELS = 256 * 256;

/** Every image of the scene gets tight rows, and `repack` may change it further. */
function repacking(workaround: string, repack: (upload: Upload) => Repacked | undefined): Rewrite {
  return {
    workaround,
    apply(scene) {
      const uploads = uploadsOf(scene);
      const repacked = new Map([...uploads].map(([index, upload]) => [index, repack(upload)]));
      if (![...repacked.values()].some(Boolean)) return undefined;
      return replaceCalls(scene, (call, index, data) => {
        if (familyOf(call) === "glPixelStore" && String(call[1]).startsWith("GL_UNPACK_")) return [];
        const upload = uploads.get(index);
        if (!upload) return undefined;
        const { bytes, changes } = repacked.get(index) ?? { bytes: tightRows(upload) };
        const pointer = { data: `image ${index} of ${bytes.length} bytes` };
        data[pointer.data] = blockOf(
          bytes,
          changes ? GL.UNSIGNED_BYTE : layoutOf(upload.store, upload.image).elementType,
        );
        const rewritten = withArguments(call, { ...changes, pixels: pointer, bitmap: pointer });
        const isAligned = upload.image.height < 2 || bytes.length / upload.image.height % 4 === 0;
        return isAligned ? [rewritten] : [["glPixelStorei", "GL_UNPACK_ALIGNMENT", 1], rewritten];
      });
    },
  };
}

/** A kit for a big-endian console needs to know how wide the elements are. */
function blockOf(bytes: Uint8Array, elementType: number): NonNullable<Scene["data"]>[string] {
  const width = GL_TYPE_ARRAYS[elementType]?.BYTES_PER_ELEMENT ?? 1;
  if (width === 1) return { u8: [...bytes] };
  return width === 2
    ? { u16: [...new Uint16Array(bytes.buffer)] }
    : { u32: [...new Uint32Array(bytes.buffer)] };
}

function uploadsOf(scene: Scene): Map<number, Upload> {
  const uploads = new Map<number, Upload>();
  let stores = UNTOUCHED_STORES, passed: unknown[][] | undefined;
  for (const [index, call] of scene.calls.entries()) {
    stores = storeAfter(call, stores);
    const image = /^gl(Tex(Sub)?Image[12]D|DrawPixels|Bitmap)$/.test(call[0]) ? imageOf(call) : undefined;
    if (!image || !image.width || !image.height || image.width * image.height > MOST_PIXELS) continue;
    const memory = (passed ??= passedArguments(scene))[index].at(-1), store = stores.UNPACK;
    if (memory instanceof Uint8Array && memory.length >= layoutOf(store, image).extent) {
      uploads.set(index, { call, image, store, memory });
    }
  }
  return uploads;
}

function tightRows({ image, store, memory }: Upload): Uint8Array {
  const { width, height } = image;
  const { start, rowStride, rowBytes, elementType } = layoutOf(store, image);
  if (elementType === GL.BITMAP) {
    const stride = Math.ceil(width / 8), bytes = new Uint8Array(stride * height);
    unpackBits(store, width, height, memory).forEach((bit, i) => {
      const x = i % width;
      bytes[Math.floor(i / width) * stride + (x >> 3)] |= bit << (7 - x % 8);
    });
    return bytes;
  }
  const bytes = new Uint8Array(rowBytes * height);
  for (const y of range(0, height - 1)) {
    bytes.set(memory.subarray(start + y * rowStride, start + y * rowStride + rowBytes), y * rowBytes);
  }
  if (store.swapBytes) swapBytes(bytes, GL_TYPE_ARRAYS[elementType]!.BYTES_PER_ELEMENT);
  return bytes;
}

/** Each pixel as one byte for each of `channels`. Nothing for indices and depths. */
function asBytes(
  { image, store, memory }: Upload,
  channels: readonly (number | "full")[],
): Uint8Array | undefined {
  const { kind, values } = unpackPixels(store, image, memory);
  if (kind !== "rgba") return undefined;
  return Uint8Array.from({ length: values.length / 4 * channels.length }, (_, i) => {
    const channel = channels[i % channels.length], pixel = Math.floor(i / channels.length);
    return channel === "full" ? 255 : toByte(values[4 * pixel + (channel === LUMINANCE ? 0 : channel)]);
  });
}

/** What a texture keeps of red, green, blue and alpha, by the start of its internal format's name. */
const KEPT_CHANNELS: readonly [RegExp, (number | "full")[]][] = [
  [/^GL_ALPHA/, ["full", "full", "full", 3]],
  [/^(GL_LUMINANCE\d*_ALPHA|2$)/, [0, 0, 0, 3]],
  [/^(GL_LUMINANCE|1$)/, [0, 0, 0]],
  [/^GL_INTENSITY/, [0, 0, 0, 0]],
  [/^(GL_RGBA|GL_RGB\d+_A|4$)/, [0, 1, 2, 3]],
  [/^(GL_RGB|GL_R3|3$)/, [0, 1, 2]],
];

const type = "GL_UNSIGNED_BYTE";

const BASE_FORMATS = ["GL_LUMINANCE", "GL_LUMINANCE_ALPHA", "GL_RGB", "GL_RGBA"];

/** Such as GL_RGBA for GL_RGB5_A1, or for 4. */
function baseFormatOf(internal: Argument | undefined): string | undefined {
  if (typeof internal === "number") return BASE_FORMATS[internal - 1];
  if (typeof internal !== "string" || !/^GL_(R|LUMINANCE|ALPHA|INTENSITY).*\d$/.test(internal)) {
    return undefined;
  }
  return internal === "GL_R3_G3_B2" ? "GL_RGB" : internal.replace(/\d+_A\d$/, "A").replace(/\d+/g, "");
}

const unsized: Rewrite = {
  workaround: "name the base internal format, such as GL_RGBA",
  apply: (scene) =>
    replaceCalls(scene, (call) => {
      const internalformat = baseFormatOf(argumentOf(call, "internalformat"));
      return internalformat ? [withArguments(call, { internalformat })] : undefined;
    }),
};

/** Each image of GL_RGBA with an alpha of 1 throughout. */
const opaqueImages = repacking("make the image opaque", (upload) => {
  const bytes = upload.image.format === GL.RGBA ? asBytes(upload, [0, 1, 2, 3]) : undefined;
  const opaque = bytes?.map((byte, i) => i % 4 === 3 ? 255 : byte);
  return opaque?.some((byte, i) => byte !== bytes![i]) ? { bytes: opaque, changes: { type } } : undefined;
});

/** It repacks the images too, so it has to come after the rewrites that do only that. */
const opaque: Rewrite = {
  features: ["an alpha below 1"],
  failing: "shows in the picture, though neither blending nor the alpha test is on",
  workaround: "give colours and images an alpha of 1 while blending is off",
  apply(scene) {
    if (enables(scene, "GL_BLEND") || enables(scene, "GL_ALPHA_TEST")) return undefined;
    const images = opaqueImages.apply(scene);
    const colours = replaceCalls(
      images ?? scene,
      (call) => call[0] === "glColor4f" && call[4] !== 1 ? [call.with(4, 1) as Call] : undefined,
    );
    return colours ?? images;
  },
};

/** The narrowest first. */
export const IMAGE_REWRITES: readonly Rewrite[] = [
  unsized,
  repacking("pack the image with nothing between its rows, and set GL_UNPACK_ALIGNMENT to 1", (upload) => {
    const { store, image } = upload, bytes = tightRows(upload);
    const isPlain = !store.swapBytes && !store.lsbFirst && !store.skipPixels && !store.rowLength &&
      layoutOf(store, image).extent === bytes.length;
    return isPlain ? undefined : { bytes };
  }),
  repacking("convert the image to GL_UNSIGNED_BYTE", (upload) => {
    if (upload.image.type === GL.UNSIGNED_BYTE) return undefined;
    const bytes = asBytes(upload, layoutOf(upload.store, upload.image).channels);
    return bytes && { bytes, changes: { type } };
  }),
  repacking("convert the image to GL_RGB or GL_RGBA bytes, with the same internal format", (upload) => {
    const [format, internal] = ["format", "internalformat"].map((name) => argumentOf(upload.call, name));
    if (/^GL_RGBA?$/.test(String(format)) && (internal ?? format) === format) return undefined;
    const [, channels] = KEPT_CHANNELS.find(([name]) => name.test(String(internal ?? "GL_RGBA"))) ?? [];
    const bytes = channels && asBytes(upload, channels),
      plain = channels?.length === 3 ? "GL_RGB" : "GL_RGBA";
    return bytes && { bytes, changes: { type, format: plain, internalformat: plain } };
  }),
  repacking("give glDrawPixels GL_RGBA bytes", (upload) => {
    const isPlain = upload.image.format === GL.RGBA && upload.image.type === GL.UNSIGNED_BYTE;
    const bytes = upload.call[0] !== "glDrawPixels" || isPlain ? undefined : asBytes(upload, [0, 1, 2, 3]);
    return bytes && { bytes, changes: { type, format: "GL_RGBA" } };
  }),
  opaque,
];
