import assert from "node:assert/strict";
import type { Scene } from "../scene/scene.ts";
import type { ForkError } from "../process/fork_error.ts";
import { startCommand } from "./program.ts";

const GOOD: Scene = { format: 1, size: [1, 1], calls: [] };
const BAD: Scene = { ...GOOD, about: "poison" };

/** A fork in shell that draws one pixel, and runs `misdeed` instead for a bad scene. */
const script = (misdeed: string) => `
  echo '{"protocol":1,"name":"shell","port":"pgl","capabilities":[]}'
  while read -r line; do
    id=\${line#*:}; id=\${id%%,*}
    case $line in
      *poison*) echo "last words" >&2; ${misdeed} ;;
      *) echo '{"id":'$id',"picture":{"width":1,"height":1,"pixels":"AQID"}}' ;;
    esac
  done`;

const MISDEEDS: [string, string, RegExp][] = [
  ["exits", "exit 3", /exited with code 3/],
  ["is killed", "kill -KILL $$", /died of SIGKILL/],
  ["exits and leaves a child with its pipes", "sleep 60 & exit 0", /exited with code 0/],
  ["closes its output", "exec >&-; sleep 60", /closed its output/],
  ["prints garbage", "echo hello", /expected a JSON object, found hello/],
  ["floods its output with lines", "yes", /expected a JSON object, found y/],
  ["floods its output with one line", "cat /dev/zero", /over the limit/],
  ["answers another request", `echo '{"id":99}'`, /expected the reply with "id":1/],
  ["reports an error", `sleep 0.2; echo '{"id":1,"error":"no memory"}'`, /the fork failed: no memory/],
];

for (const [what, misdeed, message] of MISDEEDS) {
  Deno.test(`a program that ${what} loses one scene`, async () => {
    const program = await startCommand(script(misdeed), 60);
    await assert.rejects(program.play(BAD), { name: "ForkError", message, stderr: /last words/ });
    assert.deepEqual((await program.play(GOOD)).picture!.pixels, Uint8Array.of(1, 2, 3));
    await program.close();
  });
}

Deno.test("a program that hangs, ignores SIGTERM and floods stderr times out with a short tail", async () => {
  const program = await startCommand(script("trap '' TERM; yes noise >&2"), 0.5);
  await assert.rejects(
    program.play(BAD),
    ({ name, stderr }: ForkError) =>
      name === "TimeoutError" && stderr.includes("noise") && stderr.length <= 4000,
  );
  await program.close();
});

Deno.test("a program that does not greet is wrong usage", async () => {
  await assert.rejects(startCommand("no-such-fork", 5), {
    name: "InputError",
    message: /code 127.*not found/,
  });
  await assert.rejects(startCommand("echo hi", 5), {
    name: "InputError",
    message: /expected a JSON object, found hi/,
  });
});
