#!/usr/bin/env node
// npm starts commands with Node, so this hands over to Deno.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { denoFlags, ROOT } from "../backends/process/deno_flags.js";

/**
 * The binary that npm's `deno` package installed, or else whichever `deno` is on the PATH.
 * @returns {string}
 */
function findDeno() {
  try {
    // This is how that package's own command finds its binary. That command passes no signal on.
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

const options = ["--quiet", "--allow-all", ...denoFlags()];
const child = spawn(findDeno(), ["run", ...options, join(ROOT, "cli.ts"), ...process.argv.slice(2)], {
  stdio: "inherit",
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
child.on("error", ({ message }) => {
  console.error(`triptych: Deno cannot be started (${message}); install it with "npm install deno"`);
  process.exit(2);
});
