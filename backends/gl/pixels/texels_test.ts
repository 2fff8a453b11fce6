import assert from "node:assert/strict";
import { GL } from "../../api/gl_enums.ts";
import { initialPixelStore } from "../state/client.ts";
import { layoutOf } from "./layout.ts";
import { copyPackedTexels, copyTexels, storeTexels } from "./texels.ts";
import { unpackPixels } from "./unpack.ts";

Deno.test("the short way for bytes stores what the long way does, for every pair of formats", () => {
  const memory = Uint8Array.from({ length: 100 }, (_, i) => 37 * i + 11);
  const store = { ...initialPixelStore(), rowLength: 5, skipRows: 1, skipPixels: 2 };
  const region = { x: 1, y: 2, width: 3, height: 2 };
  for (const format of "RED GREEN BLUE ALPHA RGB RGBA BGR BGRA LUMINANCE LUMINANCE_ALPHA".split(" ")) {
    for (const base of "ALPHA LUMINANCE LUMINANCE_ALPHA INTENSITY RGB RGBA".split(" ")) {
      const source = { width: 3, height: 2, format: GL[format], type: GL.UNSIGNED_BYTE };
      const [short, long] = [0, 1].map(() => ({
        width: 4,
        baseFormat: GL[base],
        rgba: new Uint8Array(64).fill(7),
      }));
      copyTexels(short, region, layoutOf(store, source), memory);
      storeTexels(long, region, unpackPixels(store, source, memory));
      assert.deepEqual(short.rgba, long.rgba, `${format} into ${base}`);
    }
  }
});

Deno.test("so does the short way for packed pixels, for every 16-bit word", () => {
  const memory = new Uint8Array(Uint16Array.from({ length: 65536 }, (_, word) => word).buffer);
  const [store, region] = [initialPixelStore(), { x: 0, y: 0, width: 256, height: 256 }];
  for (const [format, type] of [["RGB", "5_6_5"], ["RGBA", "4_4_4_4"], ["BGRA", "1_5_5_5_REV"]]) {
    const source = { width: 256, height: 256, format: GL[format], type: GL[`UNSIGNED_SHORT_${type}`] };
    const [short, long] = [0, 1].map(() => ({
      width: 256,
      baseFormat: GL.RGBA,
      rgba: new Uint8Array(4 * 65536),
    }));
    copyPackedTexels(short, region, layoutOf(store, source), memory);
    storeTexels(long, region, unpackPixels(store, source, memory));
    assert.deepEqual(short.rgba, long.rgba, type);
  }
});
