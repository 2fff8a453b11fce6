import assert from "node:assert/strict";
import { pvrHardware } from "../../pvr/hardware.ts";
import { openDriver, sceneOf, temporaryFolder, TESTDATA } from "../testdata/support.ts";
import { pvrKit } from "./kit.ts";

Deno.test("the PVR kit's KallistiOS", { sanitizeResources: false, sanitizeOps: false }, async (t) => {
  using folder = temporaryFolder();
  const driver = await openDriver(folder.path, {
    kit: pvrKit,
    inputs: [`${TESTDATA}kos_calls.c`],
    capabilities: [],
  });

  await t.step("draws a sprite into a texture, and the texture to the screen", () => {
    const { pixels } = pvrHardware.draw(driver.play(sceneOf([["glFlush"]])).stream).picture;
    const diagonal = [4, 12, 20].map((at) => [...pixels.subarray(3 * 33 * at, 3 * 33 * at + 3)]);
    assert.deepEqual(diagonal, [[0, 255, 0], [0, 0, 255], [255, 0, 0]]);
  });

  await t.step("computes and refuses as the real one does, and says when it refuses", () => {
    const { returns, notes } = driver.play(sceneOf([["glGetFloatv", 0, { returns: "seen", count: 6 }]]));
    assert.deepEqual(returns.seen, [0.5, 3, 1, 0x70, -1, -1]);
    assert.match(
      notes.map(({ message }) => message).join(),
      /not 8-aligned.*list 4 .* no bins.*opened again/,
    );
  });
  driver.close();
});
