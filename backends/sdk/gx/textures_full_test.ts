import assert from "node:assert/strict";
import { gxHardware } from "../../gx/hardware.ts";
import { openDriver, sceneOf, temporaryFolder, TESTDATA } from "../testdata/support.ts";
import { gxKit } from "./kit.ts";

const UNSANITIZED = { sanitizeResources: false, sanitizeOps: false };

Deno.test(
  "a draw sees a texture as it was, whether it is sent along, fetched or cached",
  UNSANITIZED,
  async () => {
    using folder = temporaryFolder();
    const driver = await openDriver(folder.path, {
      kit: gxKit,
      inputs: [`${TESTDATA}gx_textures.c`],
      capabilities: [],
    });
    for (const [side, map] of [[8, 0], [32, 5], [64, 0], [256, 2]]) {
      const { stream, notes } = driver.play(sceneOf([["glLineStipple", side, map]]));
      const { pixels } = gxHardware.draw(stream).picture;
      assert.deepEqual([pixels[3 * 8], pixels[3 * 24], notes], [100, 200, []], `${side} texels a side`);
    }
    driver.close();
  },
);
