import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch } from "../../dev/testing/fixtures.ts";
import { runReport } from "./mod.ts";
import { largeRun } from "./test_support.ts";

/** Playwright drives only its own build of Firefox. Debian's speaks WebDriver BiDi, of which this needs little. */
async function startFirefox(profile: string) {
  Deno.mkdirSync(profile);
  const child = new Deno.Command("firefox-esr", {
    args: ["--headless", "--no-remote", "--offline", "--profile", profile, "--remote-debugging-port=0"],
    env: { HOME: profile },
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const address = await new Promise<string>((resolve, reject) => {
    let log = "";
    const write = (text: string) => {
      const found = /listening on (ws:\S+)\s/.exec(log += text);
      if (found) resolve(found[1]);
    };
    child.stderr.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }))
      .finally(() => reject(new Error(`firefox-esr ended: ${log}`)));
  });
  const socket = new WebSocket(`${address}/session`);
  await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
  let lastId = 0;
  const send = (method: string, params: object) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      socket.onmessage = ({ data }) => {
        const answer = JSON.parse(data);
        if (answer.id === id) answer.error ? reject(new Error(answer.message)) : resolve(answer.result);
      };
      socket.send(JSON.stringify({ id, method, params }));
    });
  return {
    send,
    async [Symbol.asyncDispose]() {
      await send("browser.close", {}).catch(() => child.kill());
      await child.status;
    },
  };
}

Deno.test({ name: "the page works in Firefox", sanitizeOps: false, sanitizeResources: false }, async () => {
  using folder = scratch();
  const path = join(folder.path, "index.html");
  Deno.writeTextFileSync(path, runReport(await largeRun(folder.path), folder.path));
  await using firefox = await startFirefox(join(folder.path, "profile"));
  await firefox.send("session.new", { capabilities: {} });
  const { context } = await firefox.send("browsingContext.create", { type: "tab" });
  await firefox.send("browsingContext.navigate", {
    context,
    url: pathToFileURL(path).href,
    wait: "complete",
  });

  const evaluate = async (expression: string) =>
    (await firefox.send("script.evaluate", { expression, target: { context }, awaitPromise: true })).result
      ?.value;
  const shows = async (selector: string, pattern: RegExp) => {
    let text = "";
    for (const end = Date.now() + 30_000; !pattern.test(text) && Date.now() < end;) {
      text = await evaluate(`document.querySelector("${selector}")?.textContent ?? ""`);
    }
    assert.match(text, pattern);
  };
  const press = (value: string) => {
    const actions = [{ type: "keyDown", value }, { type: "keyUp", value }];
    return firefox.send("input.performActions", { context, actions: [{ type: "key", id: "keys", actions }] });
  };

  await shows(".verdict", /59 causes/);
  await shows(".read-out", /\(50, 40\)expected 10, 20, 30actual 200, 20, 31/);
  await press("j");
  await shows("article h2", /^bug 2:/);
  await evaluate(`document.querySelector(".cases a").click()`);
  await shows(".culprit", /glVertex3f\(90/);
  await press("c");
  await shows(".matrix", /^320 of 320/);
  await evaluate("history.go(-2)");
  await shows("article h2", /^bug 2:/);
});
