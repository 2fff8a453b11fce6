/** Holds the encoder against Debian's libsquish0 and libstb0, on the stored frames of the four rendering cases. */
import assert from "node:assert/strict";
import { decode } from "fast-png";
import { roundTrip, squaredError } from "./test_support.ts";

const FRAMES = new URL("../../../../references/gx/render/picture/", import.meta.url);
const SQUISH_DXT1 = 1, SQUISH_CLUSTER_FIT = 32, STB_HIGH_QUALITY = 2;

function* blocks() {
  for (const { name } of Deno.readDirSync(FRAMES)) {
    if (!name.endsWith(".png")) continue;
    const { width, height, channels, data } = decode(Deno.readFileSync(new URL(name, FRAMES)));
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4) {
        yield new Uint8Array(64).map((_, at) =>
          at % 4 === 3 ? 255 : data[((top + (at >> 4)) * width + left + ((at >> 2) & 3)) * channels + at % 4]
        );
      }
    }
  }
}

Deno.test("the DXT1 encoder's error is within 10% of libsquish's and stb_dxt's", () => {
  const stb = Deno.dlopen("libstb.so.0", {
    stb_compress_dxt_block: { parameters: ["buffer", "buffer", "i32", "i32"], result: "void" },
  });
  const squish = Deno.dlopen("libsquish.so.0", {
    compress: {
      name: "_ZN6squish14CompressMaskedEPKhiPviPf",
      parameters: ["buffer", "i32", "buffer", "i32", "pointer"],
      result: "void",
    },
    decompress: {
      name: "_ZN6squish10DecompressEPhPKvi",
      parameters: ["buffer", "buffer", "i32"],
      result: "void",
    },
  });
  // Each encoder is decoded with the palette that it aims at: the others' has its colours at the thirds.
  const onPc = (encode: (out: Uint8Array<ArrayBuffer>) => void) => {
    const [encoded, decoded] = [new Uint8Array(8), new Uint8Array(64)];
    encode(encoded);
    squish.symbols.decompress(decoded, encoded, SQUISH_DXT1);
    return decoded;
  };
  const codecs: Record<string, (rgba: Uint8Array<ArrayBuffer>) => Uint8Array> = {
    ours: (rgba) => roundTrip("CMPR", { width: 4, height: 4, rgba }),
    libsquish: (rgba) =>
      onPc((out) => squish.symbols.compress(rgba, 0xffff, out, SQUISH_DXT1 | SQUISH_CLUSTER_FIT, null)),
    stb_dxt: (rgba) => onPc((out) => stb.symbols.stb_compress_dxt_block(out, rgba, 0, STB_HIGH_QUALITY)),
  };
  const all = [...blocks()];
  const [ours, ...others] = Object.entries(codecs).map(([name, codec]) => {
    const error = Math.sqrt(
      all.reduce((sum, rgba) => sum + squaredError(rgba, codec(rgba)), 0) / (48 * all.length),
    );
    console.log(`${name}: RMS error ${error.toFixed(3)} of 255 over ${all.length} blocks`);
    return error;
  });
  stb.close();
  squish.close();
  assert.ok(
    ours <= 1.1 * Math.min(...others),
    `expected at most 1.1 times ${Math.min(...others)}, found ${ours}`,
  );
});
