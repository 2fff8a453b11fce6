import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { resultWith } from "../dev/testing/fixtures.ts";
import { Progress } from "./progress.ts";

function screen(terminal: boolean) {
  const written: string[] = [];
  const writeSync = (bytes: Uint8Array) => written.push(new TextDecoder().decode(bytes));
  return { written, isTerminal: () => terminal, writeSync };
}

Deno.test("a terminal gets one line that is redrawn, and a short run leaves nothing in a log", () => {
  const [terminal, log] = [screen(true), screen(false)];
  for (const progress of [new Progress(terminal), new Progress(log)]) {
    progress.add(resultWith("gx/a", "fail"), 4);
    progress.phase("finding causes");
    progress.end();
  }
  const bar = "█".repeat(6) + "░".repeat(18);
  assert.equal(terminal.written.join(""), `\r\x1b[K${bar} 1/4, 1 failed\r\x1b[Kfinding causes\r\x1b[K`);
  assert.deepEqual(log.written, []);
});

Deno.test("a log gets signs of life while no result comes, until the end", async () => {
  const log = screen(false);
  const progress = new Progress(log, 2);
  const nextLine = async () => {
    for (const count = log.written.length; log.written.length === count;) await sleep(2);
    return log.written.at(-1)!;
  };
  assert.match(await nextLine(), /^\[\d+ s\] waiting for the first result\n$/);
  progress.add(resultWith("gx/a", "crash"), 4);
  assert.match(await nextLine(), /cases 1\/4, 1 failed/);
  assert.match(await nextLine(), /cases 1\/4, 1 failed/);
  progress.phase("finding causes");
  assert.match(await nextLine(), /finding causes/);
  progress.end();
  const count = log.written.length;
  await sleep(20);
  assert.equal(log.written.length, count);
});
