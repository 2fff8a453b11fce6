import assert from "node:assert/strict";
import { gxHardware } from "../gx/hardware.ts";
import { pvrHardware } from "../pvr/hardware.ts";
import { kitNamed } from "./kits.ts";
import { openDriver, sceneOf, seeded, temporaryFolder, TESTDATA } from "./testdata/support.ts";

const UNSANITIZED = { sanitizeResources: false, sanitizeOps: false };
const TRIANGLE = [
  ["glBegin", "GL_TRIANGLES"],
  ...[[-1, -1], [1, -1], [-1, 1]].map((xy) => ["glVertex3f", ...xy, 0]),
  ["glEnd"],
];
const frame = (
  blue,
) => [["glClearColor", 0, 0, blue, 1], ["glClear", "GL_COLOR_BUFFER_BIT"], ...TRIANGLE, ["swapBuffers"]];

const open = (folder, name, source = `${TESTDATA}tiny_${name}.c`) =>
  openDriver(folder.path, {
    kit: kitNamed(name),
    inputs: [source],
    flags: [`-I${TESTDATA}`],
    capabilities: [],
  });

function lineOf(file, text) {
  return Deno.readTextFileSync(TESTDATA + file).split("\n").findIndex((line) => line.includes(text)) + 1;
}

for (const [name, hardware] of Object.entries({ gx: gxHardware, pvr: pvrHardware })) {
  Deno.test(`frames and traces on the ${name} kit`, UNSANITIZED, async (t) => {
    using folder = temporaryFolder();
    const driver = await open(folder, name);

    await t.step("hundreds of frames give the last one's picture, and no longer a stream than ten do", () => {
      const play = (count) => {
        const earlier = Array.from({ length: count }, () => frame(0)).flat();
        return driver.play(sceneOf([["glColor3f", 1, 0, 0], ...earlier, ...frame(1)])).stream;
      };
      const [one, ten, many] = [0, 10, 300].map(play), { picture, diagnostics } = hardware.draw(many);
      assert.deepEqual(picture, hardware.draw(one).picture);
      assert.deepEqual([...picture.pixels.slice(93, 96), ...picture.pixels.slice(-96, -93)], [
        0,
        0,
        255,
        255,
        0,
        0,
      ]);
      assert.deepEqual(diagnostics, []);
      assert.equal((many.fifo ?? many.ta).length, (ten.fifo ?? ten.ta).length);
    });

    await t.step("a trace names the functions that the scene enters, and none of start-up", () => {
      const { functions } = driver.trace(sceneOf([["glColor3f", 1, 0, 0], ...TRIANGLE]));
      assert.deepEqual(functions.filter((each) => each.startsWith("gl") && each !== "glColor4f"), [
        ...["glColor3f", "glBegin", "glVertex3f", "glEnd"],
        ...name === "pvr" ? ["glKosSwapBuffers"] : [],
      ]);
    });

    if (name === "gx") {
      await t.step("a trace puts a register that was sent late down to the call that set it", () => {
        const scene = sceneOf(TRIANGLE), { senders } = driver.trace(scene);
        const [draw] = hardware.describe(driver.play(scene).stream);
        const placeAt = (offset) => senders.findLast((sender) => sender.offset <= offset).place;
        assert.equal(placeAt(draw.offset), `tiny_gx.c:${lineOf("tiny_gx.c", "GX_Begin")} (draw_triangle)`);
        const late = `tiny_gx.c:${lineOf("tiny_gx.c", "GX_SetNumChans")} (ogx_initialize)`;
        const invalidation = senders.findIndex(({ place }) =>
          place.includes(`:${lineOf("tiny_gx.c", "GX_InvVtx")} `)
        );
        assert.ok(senders.findIndex(({ place }) => place === late) > invalidation && invalidation > 0);
      });
    }
    driver.close();
  });
}

Deno.test("a GX driver that waits for a token it never sent is stopped at once", UNSANITIZED, async () => {
  using folder = temporaryFolder();
  const driver = await open(
    folder,
    "gx",
    seeded(folder.path, "tiny_gx.c", "GX_DrawDone();", "while (GX_GetDrawSync() < 1);"),
  );
  const scene = sceneOf(TRIANGLE);
  assert.throws(() => driver.play(scene), { name: "TimeoutError", message: /draw-sync token.* in call 4/ });
  assert.ok(driver.trace(scene).functions.includes("glEnd"));
  driver.close();
});
