import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { triptych } from "../../dev/testing/command_line.ts";
import { flat, paint, resultWith, runWith, scratch } from "../../dev/testing/fixtures.ts";
import { exists, writeAtomically } from "../../files.ts";
import { encodePng } from "../../pictures/png_encoder.ts";
import { runReport } from "./mod.ts";
import { changedRun, checkIn, differenceOf, excerpt, largeRun } from "./test_support.ts";

function findChromium() {
  const found = Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(exists);
  assert.ok(found, "these tests need chromium on the PATH (Debian: apt-get install chromium)");
  return found;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const title = (page) => page.textContent("article h2");
const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const scrolled = (page, selector) => page.locator(selector).evaluate((node) => node.scrollTop);
const pixelOf = (canvas, x, y) =>
  canvas.evaluate((node, [x, y]) => [...node.getContext("2d").getImageData(x, y, 1, 1).data], [x, y]);

async function isInside(inner, outer) {
  const [a, b] = [await inner.boundingBox(), await outer.boundingBox()];
  return a.x >= b.x && a.y >= b.y && a.x + a.width <= b.x + b.width + 1 &&
    a.y + a.height <= b.y + b.height + 1;
}

const MARKUP = `</script><!--<script><img src=x onerror="alert(1)"><b id=planted>'"&amp;$&`;

async function hostileRun(folder) {
  const failure = {
    checks: [{ ...await checkIn(folder), actual: MARKUP }],
    diagnostics: [{ kind: "note", message: MARKUP }],
    picture: "../outside.png",
  };
  const cause = {
    title: MARKUP,
    cases: ["gx/a/one"],
    key: "",
    port: "gx",
    harm: "picture",
    tried: true,
    c: MARKUP,
  };
  return runWith([resultWith("gx/a/one", "fail", { failure, scene: excerpt(2), stderr: MARKUP })], {
    backends: [{ name: MARKUP, port: "gx", capabilities: [] }],
    causes: [{ ...cause, scene: "javascript:alert(1)", difference: differenceOf(MARKUP) }],
    problems: [MARKUP],
    rerun: MARKUP,
  });
}

async function writeDiff(folder) {
  const [same, wide] = [encodePng(flat(1, 2, 3)), encodePng(paint(16, 4, () => [9, 9, 9]))];
  const pairs = {
    changed: [same, encodePng(flat(1, 2, 4))],
    cut: [same, same.subarray(0, 40)],
    missing: [encodePng(flat(7, 8, 9)), undefined],
    new: [undefined, encodePng(flat(4, 5, 6))],
    same: [same, same],
    size: [wide, same],
  };
  for (const [name, files] of Object.entries(pairs)) {
    files.forEach((file, side) => file && writeAtomically(join(folder, `${side}/${name}.png`), file));
  }
  assert.equal((await triptych("diff", join(folder, "0"), join(folder, "1"), "--out", folder)).code, 2);
}

Deno.test({ name: "the page in Chromium", sanitizeOps: false, sanitizeResources: false }, async (t) => {
  using folder = scratch();
  for (const [name, make] of Object.entries({ large: largeRun, changed: changedRun, hostile: hostileRun })) {
    const out = join(folder.path, name);
    writeAtomically(join(out, "index.html"), runReport(await make(out), out));
  }
  await writeDiff(join(folder.path, "diff"));
  await using browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });

  /** Opens a report at an address. The page may raise no error and ask for no other file. */
  const step = (name, address, drive) =>
    t.step(name, async () => {
      const [report, hash = ""] = address.split("#");
      const url = pathToFileURL(join(folder.path, report, "index.html")).href;
      await using page = await browser.newPage({ viewport: { width: 1400, height: 800 }, offline: true });
      const trouble = [];
      page.on("pageerror", (error) => trouble.push(error.message));
      page.on("dialog", (dialog) => trouble.push(dialog.message()));
      page.on("request", (request) =>
        /^data:/.test(request.url()) || request.url().startsWith(url) || trouble.push(request.url()));
      await page.goto(`${url}#${hash}`);
      await drive(page).finally(() =>
        assert.deepEqual(trouble, [])
      );
    });
  const FAILURE = "large#search=end-0+bug+1:";

  await step("it opens on the verdict, the ranked causes and the first in full", "large", async (page) => {
    assert.match(
      await page.textContent(".verdict"),
      /Failed 1,\d{3} cases failed · 59 causes.*budget of 5000 plays/,
    );
    const ranks = (await texts(page, ".rows section:first-child b")).map((text) => Number(/\d+/.exec(text)));
    assert.deepEqual(ranks, Array.from({ length: 15 }, (_, i) => i + 1));
    const detail = await page.textContent("article");
    for (
      const part of [
        "Rule 0 says what glRule0",
        "state.c:100",
        "inside glBegin",
        "got ZERO",
        "260 cases",
        "dark blue",
      ]
    ) {
      assert.ok(detail.includes(part), part);
    }
    assert.deepEqual(await texts(page, "[data-mark=matters]"), ["glVertex3f(2, 0.25, -0.5)"]);
    assert.ok(await page.locator("body *").count() < 1000);

    const [download] = await Promise.all([page.waitForEvent("download"), page.click("text=Save the scene")]);
    assert.equal(JSON.parse(Deno.readTextFileSync(await download.path())).format, 1);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.click("text=Copy as C");
    await shows(page, "button", "Copied");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^glNormal3f.*\nglBegin/);
  });

  await step("the causes sort and fold, and the skips stand by reason", "large", async (page) => {
    await page.selectOption("[name=sort]", "cases");
    assert.match((await texts(page, ".rows b"))[1], /^bug 8:/);
    await page.click("h3 button:has-text('What to fix')");
    assert.deepEqual((await texts(page, ".rows b")).slice(1, 3), ["stencil", "Results by topic"]);
    await page.click(".verdict a:has-text('1,100 skipped')");
    await shows(page, "article h2", "the backend lacks feature-");
    await page.click("article .more");
    assert.equal(await page.locator("article li").count(), 64);
  });

  await step("Back restores the address, the search and the place", "large#item=cause-3", async (page) => {
    await page.fill("[type=search]", "state.c:11");
    await page.click(".rows a:has-text('bug 12')");
    await shows(page, ".read-out", "wrong");
    const link = page.locator(".cases a").last();
    await link.scrollIntoViewIfNeeded();
    const [place, id] = [await scrolled(page, ".detail"), await link.textContent()];
    assert.ok(place > 0);
    await link.click();
    await shows(page, "article h2", id);
    await page.click("cite a");
    await page.waitForURL(/search=clause:.*case=gx/);
    assert.ok(page.url().endsWith(`case=${await title(page)}`));
    await press(page, "c");
    await shows(page, ".matrix", "320 of 320");
    await press(page, "c");
    await shows(page, "article h2", "gx/");
    assert.ok(page.url().endsWith(`case=${await title(page)}`));
    for (let i = 0; i < 3; i++) await page.goBack();
    assert.deepEqual([await title(page), await page.inputValue("[type=search]")], [id, ""]);
    await page.goBack();
    await shows(page, "article h2", "bug 12");
    assert.equal(await page.inputValue("[type=search]"), "state.c:11");
    await page.waitForFunction((place) => document.querySelector(".detail").scrollTop === place, place);
  });

  await step("no mode shows what was not compared as expected", FAILURE, async (page) => {
    await shows(page, ".read-out", "wrong");
    assert.deepEqual(await texts(page, ".read-out > *"), [
      "(50, 40)",
      "expected 10, 20, 30",
      "actual 200, 20, 31",
      "difference +190, 0, +1",
      "wrong",
    ]);
    for (const key of ["1", "2", "3"]) {
      await press(page, key);
      const canvases = page.locator(".stage canvas");
      assert.deepEqual([
        (await pixelOf(canvases.first(), 0, 0))[0],
        (await pixelOf(canvases.nth(1), 0, 0))[0],
      ], [136, 255]);
    }
    const style = (name) =>
      page.locator("canvas + canvas").evaluate((node, name) => getComputedStyle(node)[name], name);
    assert.equal(await style("animationName"), "blink");
    await press(page, "2");
    await page.locator("input[type=range]").fill("25");
    assert.match(await style("clipPath"), /25%/);
  });

  await step(
    "zooming with the mouse keeps the wrong pixel, and the keys scroll and read",
    FAILURE,
    async (page) => {
      await page.setViewportSize({ width: 1400, height: 500 });
      const canvas = page.locator(".stage canvas").first();
      await canvas.hover({ position: { x: 1, y: 1 } });
      await shows(page, ".read-out", /\(0, 0\).*not compared/);
      for (let i = 0; i < 6; i++) await page.click("[data-key='+']");
      assert.ok(await isInside(page.locator(".cursor").first(), page.locator(".frame").first()));
      await page.mouse.move(0, 0);
      await press(page, "v", "ArrowDown", "ArrowRight");
      await shows(page, ".read-out", /\(51, 41\).*within the tolerance/);
      assert.ok(await isInside(page.locator(".read-out"), page.locator(".detail")));
      await press(page, "w");
      await shows(page, ".read-out", "(50, 40)");
      await page.fill("[type=search]", "");
      await press(page, "Escape", "n", "PageDown");
      await page.waitForFunction(() => document.querySelector(".detail").scrollTop > 0);
    },
  );

  await step(
    "a crash marks its call, and no key acts behind the dialog",
    "large#view=cases&status=crash",
    async (page) => {
      assert.deepEqual(await texts(page, "[data-mark='crashed here']"), ["glVertex3f(90, 0.25, -0.5)"]);
      assert.ok(await isInside(page.locator(".culprit"), page.locator(".calls")));
      const id = await title(page);
      await press(page, "?", "j");
      assert.equal(await title(page), id);
      await press(page, "Escape", "j");
      assert.notEqual(await title(page), id);
    },
  );

  await step(
    "a search finds passes and headings, and says what a filter hides",
    "large#view=cases",
    async (page) => {
      await press(page, "/");
      await page.keyboard.type("end-4000");
      assert.match(await page.textContent("article"), /end-4000pass.*What was drawn/);
      await page.fill("[type=search]", "bug 59:");
      await shows(page, ".rows h3", "59. bug 59");
      await page.click("button[name=fail]");
      await page.fill("[type=search]", "end-4000");
      await shows(page, ".rows", "The filter hides 1 that match");
    },
  );

  await step(
    "the clauses have a search, topics and a filter that lasts",
    "large#view=clauses",
    async (page) => {
      await press(page, "/");
      await page.keyboard.type("light");
      await shows(page, ".matrix", "40 of 320");
      assert.equal(await page.evaluate(() => document.documentElement.style.colorScheme), "");
      await page.fill("[type=search]", "");
      await page.selectOption("[name=topic]", "errors");
      await shows(page, ".matrix", "40 of 320");
      await page.check("[type=checkbox]");
      await page.click(".tabs a:has-text('Overview')");
      await page.click(".tabs a:has-text('Clauses')");
      await shows(page, ".matrix", /^0 of 320/);
    },
  );

  await step("nothing runs off a narrow screen, and an id keeps its end", FAILURE, async (page) => {
    for (const width of [800, 390]) {
      await page.setViewportSize({ width, height: 800 });
      for (const key of ["a", "c", "o"]) {
        await press(page, key);
        const cut = await page.locator("html, main, .detail, .rows, .matrix, .id, button, figcaption")
          .evaluateAll((nodes) =>
            nodes.filter((node) => node.clientWidth && node.scrollWidth > node.clientWidth + 1).map((node) =>
              node.outerHTML.slice(0, 80)
            )
          );
        assert.deepEqual(cut, []);
      }
    }
    await page.click(".back");
    await page.click(".rows a:has-text('bug 3:')");
    await shows(page, "article h2", "bug 3:");
  });

  await step(
    "a change shows before, after and expected, and the builds' first difference",
    "changed",
    async (page) => {
      assert.deepEqual(await texts(page, ".rows section:first-child b"), [
        "Worse than before the change",
        "Fixed by the change",
      ]);
      await shows(page, ".thumbnails.large", "BeforeAfterExpected");
      await page.click(".cases a");
      await shows(page, ".read-out", "before 1, 2, 3");
      assert.deepEqual((await texts(page, "figcaption")).slice(0, 3), ["Before", "After", "Expected"]);
      assert.deepEqual(await texts(page, ".headline"), ["input D: was RASC, is ZERO"]);
      await press(page, "3");
      assert.deepEqual(await texts(page, "figcaption"), ["BeforeAfter"]);
      await page.selectOption(".base", "Against expected");
      assert.deepEqual(await texts(page, "figcaption"), ["ExpectedAfter"]);
    },
  );

  await step("the theme follows the system, and a key changes it", "changed", async (page) => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await background(), "rgb(20, 23, 28)");
    await press(page, "t");
    assert.equal(await background(), "rgb(255, 255, 255)");
  });

  await step("a fork's words stay text", "hostile", async (page) => {
    const holdMarkup = async (...places) => {
      for (const place of places) assert.ok((await page.textContent(place)).includes(MARKUP), place);
      assert.equal(await page.locator("#planted, img, [href^=javascript]").count(), 0);
    };
    await holdMarkup(".card", ".problem", ".rows b", "article h2", ".headline", ".code", ".command");
    await press(page, "a");
    await holdMarkup(".rows h3", "dd .wrong", "article ul", "article pre");
  });

  await step(
    "diff gives the same viewer for two folders, though one picture is cut",
    "diff",
    async (page) => {
      assert.deepEqual(await texts(page, ".rows a"), [
        "cut.png",
        "changed.png",
        "size.png",
        "missing.png",
        "new.png",
      ]);
      await press(page, "j");
      await shows(page, ".read-out", "difference 0, 0, +1");
      await press(page, "j");
      await shows(page, ".read-out", "expected 9, 9, 9");
      await press(page, "2");
      assert.deepEqual(await pixelOf(page.locator("canvas + canvas"), 12, 0), [136, 136, 136, 255]);
      for (const readOut of ["expected 7, 8, 9", "actual 4, 5, 6", "actual 1, 2, 3"]) {
        await press(page, "j");
        await shows(page, ".read-out", readOut);
      }
    },
  );
});
