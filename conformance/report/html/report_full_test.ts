import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { exists } from "../../files.ts";
import { encodePng } from "../../pictures/png_encoder.ts";
import { storeCompared } from "../../pictures/store.ts";
import { triptych } from "../../dev/testing/command_line.ts";
import { flat, paint, resultWith, runWith, scratch } from "../../dev/testing/fixtures.ts";
import { runReport } from "./mod.ts";

function findChromium() {
  const found = Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(exists);
  assert.ok(found, "these tests need chromium on the PATH (Debian: apt-get install chromium)");
  return found;
}

/** Opens the report that `write` leaves in a folder. The page may raise no error and ask for no other file. */
function reportTest(name, write, drive) {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, async () => {
    using folder = scratch();
    await write(folder.path);
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    try {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, offline: true });
      const url = pathToFileURL(join(folder.path, "index.html")).href;
      const trouble = [];
      page.on("pageerror", (error) => trouble.push(error.message));
      page.on("dialog", (dialog) => trouble.push(dialog.message()));
      page.on(
        "request",
        (request) =>
          request.url().startsWith(url) || request.url().startsWith("data:") || trouble.push(request.url()),
      );
      await page.goto(url);
      await drive(page, url).finally(() => assert.deepEqual(trouble, []));
    } finally {
      await browser.close();
    }
  });
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const heading = (page) => page.textContent("article h2 a");
const shows = (page, selector, text) =>
  page.locator(selector, { hasText: text }).first().waitFor({ timeout: 5000 });
const write = (folder, run) => Deno.writeTextFileSync(join(folder, "index.html"), runReport(run, folder));

/** A failure whose only wrong pixel is (5, 2), and whose top row was not compared. */
async function failureIn(folder, cause) {
  const actual = paint(8, 4, (x, y) => x === 5 && y === 2 ? [200, 20, 31] : [10, 20, 30]);
  const verdicts = Uint8Array.from({ length: 32 }, (_, i) => i === 21 ? 2 : Number(i >= 8));
  const pictures = await storeCompared(folder, { expected: flat(10, 20, 30), actual, verdicts });
  return {
    failure: {
      checks: [{
        what: "it is blue",
        expected: "blue",
        actual: "red",
        tolerance: "2 levels of 255",
        pixel: { x: 5, y: 2 },
        pictures,
      }],
      diagnostics: [],
      difference: { text: cause, key: cause, draw: 0, summary: "quads", offset: 64, call: 1, facts: [] },
    },
    scene: { size: [8, 4], first: 0, calls: ["glBegin(GL_QUADS)", "glEnd()"], total: 2 },
  };
}

async function writeSmallRun(folder) {
  write(
    folder,
    runWith([
      resultWith("gx/a/one", "fail", await failureIn(folder, "stage 1 is wrong")),
      resultWith("gx/a/two", "fail", await failureIn(folder, "stage 1 is wrong")),
      resultWith("gx/b/three", "fail", await failureIn(folder, "light 4 is wrong")),
      resultWith("gx/b/four", "pass"),
      resultWith("gx/b/five", "skip", { reason: "it needs fog" }),
    ]),
  );
}

reportTest("a failure shows its rule, command and pixel", writeSmallRun, async (page) => {
  assert.deepEqual(await texts(page, ".card .badge"), ["3 fail", "1 skip", "1 pass"]);
  assert.deepEqual(await texts(page, ".rows h3"), ["stage 1 is wrong2", "light 4 is wrong1"]);
  const detail = await page.textContent("article");
  for (
    const part of [
      "The rule.",
      "OpenGX, section 1",
      "stage 1 is wrong",
      "byte 0x40",
      "2 levels of 255",
      "triptych run gx/a/one",
    ]
  ) {
    assert.ok(detail.includes(part), part);
  }
  assert.deepEqual(await texts(page, ".culprit"), ["glEnd()"]);
  await shows(page, ".read-out", "wrong");
  assert.deepEqual(await texts(page, ".read-out > *"), [
    "(5, 2)",
    "expected 10, 20, 30",
    "actual 200, 20, 31",
    "difference +190, 0, +1",
    "wrong",
  ]);
});

reportTest(
  "the pictures zoom, slide and blink, and the read-out follows the mouse and the keys",
  writeSmallRun,
  async (page) => {
    await shows(page, ".read-out", "(5, 2)");
    assert.equal(await page.locator("figure").count(), 3);
    const canvas = page.locator("canvas").first();
    const { x, y, width } = await canvas.boundingBox();
    await page.mouse.move(x + 1.5 * width / 8, y + 2);
    await shows(page, ".read-out", /\(1, 0\).*not compared/);
    await page.mouse.move(0, 0);
    for (const key of ["v", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
    await shows(page, ".read-out", /\(2, 1\).*within the tolerance/);

    await page.keyboard.press("+");
    assert.ok((await canvas.boundingBox()).width > width);
    const top = page.locator("canvas + canvas");
    const style = (locator, property) =>
      locator.evaluate((node, name) => getComputedStyle(node)[name], property);
    assert.equal(await style(canvas, "imageRendering"), "pixelated");
    await page.keyboard.press("2");
    await page.locator("input[type=range]").fill("25");
    assert.match(await style(top, "clipPath"), /25%/);
    await page.getByRole("button", { name: "Blink" }).click();
    assert.equal(await style(top, "animationName"), "blink");
  },
);

reportTest(
  "keys, search, filters, links and the clause matrix lead to each case",
  writeSmallRun,
  async (page, url) => {
    await page.keyboard.press("j");
    assert.equal(await heading(page), "gx/a/two");
    await page.keyboard.press("n");
    assert.equal(await heading(page), "gx/b/three");
    assert.ok(page.url().endsWith("#case=gx/b/three"));

    await page.keyboard.press("/");
    await page.keyboard.type("gx/b");
    assert.deepEqual(await texts(page, ".rows a"), ["gx/b/three"]);
    await page.check("input[name=pass]");
    assert.deepEqual(await texts(page, ".rows a"), ["gx/b/three", "gx/b/four"]);

    await page.keyboard.press("c");
    await page.click(".matrix td a");
    await shows(page, ".rows a", "gx/b/five");
    assert.equal((await texts(page, ".rows a")).length, 5);

    await page.goto(`${url}#case=gx/b/five`);
    await shows(page, "article", "it needs fog");
  },
);

reportTest("the theme follows the system, and a key changes it", writeSmallRun, async (page) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background(), "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await background(), "rgb(20, 23, 28)");
  await page.keyboard.press("t");
  assert.equal(await background(), "rgb(255, 255, 255)");
});

const MARKUP = `</script><!--<script><img src=x onerror="alert(1)"><b id=planted>'"&amp;$&`;

reportTest("a fork's words stay text", async (folder) => {
  const { failure, scene } = await failureIn(folder, MARKUP);
  failure.diagnostics = [{ kind: "note", message: MARKUP }];
  failure.picture = "../outside.png";
  const backends = [{ name: MARKUP, port: "gx", capabilities: [] }];
  write(
    folder,
    runWith([resultWith("gx/a/one", "fail", { failure, scene, stderr: MARKUP })], {
      backends,
      rerun: MARKUP,
    }),
  );
}, async (page) => {
  for (const place of [".card", ".rows h3", ".headline", "article li", "article pre", ".command"]) {
    assert.ok((await page.textContent(place)).includes(MARKUP), place);
  }
  assert.equal(await page.locator("#planted, img").count(), 0);
});

reportTest(
  "2,000 failures put only the open one's pictures on the page, and each can be found",
  async (folder) => {
    const { failure, scene } = await failureIn(folder, "");
    write(
      folder,
      runWith(Array.from({ length: 2000 }, (_, i) => {
        const difference = { ...failure.difference, text: `cause ${i % 20}`, key: `${i % 20}` };
        return resultWith(`gx/a/case-${i}`, "fail", { failure: { ...failure, difference }, scene });
      })),
    );
  },
  async (page) => {
    await shows(page, ".read-out", "wrong");
    assert.equal(await page.locator(".rows h3").count(), 20);
    assert.ok(await page.locator("body *").count() < 1000);
    await page.fill("input[type=search]", "case-1999");
    await page.keyboard.press("Enter");
    assert.equal(await heading(page), "gx/a/case-1999");
  },
);

reportTest("diff gives the same viewer for two folders", async (folder) => {
  const sides = {
    before: { same: flat(1, 2, 3), changed: flat(1, 2, 3), missing: flat(7, 8, 9) },
    after: { same: flat(1, 2, 3), changed: flat(1, 2, 4), new: flat(4, 5, 6) },
  };
  for (const [side, pictures] of Object.entries(sides)) {
    Deno.mkdirSync(join(folder, side));
    for (const [name, picture] of Object.entries(pictures)) {
      Deno.writeFileSync(join(folder, side, `${name}.png`), encodePng(picture));
    }
  }
  assert.equal(
    (await triptych("diff", join(folder, "before"), join(folder, "after"), "--out", folder)).code,
    1,
  );
}, async (page) => {
  assert.deepEqual(await texts(page, ".rows a"), ["changed.png", "missing.png", "new.png"]);
  await shows(page, ".read-out", "difference 0, 0, +1");
  await page.keyboard.press("j");
  await shows(page, ".read-out", "expected 7, 8, 9");
  await page.keyboard.press("j");
  await shows(page, ".read-out", "actual 4, 5, 6");
});
