/** The shell script that `--exec` is given for a built driver. The compiled runner lies beside it. */
import { shellWord } from "../common/escape.ts";
import { BUILD_FORMAT, DriverBackend, type Manifest } from "./driver_backend.ts";
import { denoCommand } from "./toolchain.ts";

const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env", "--allow-run"];
const RUNNER_PATH = '"$(realpath "$0").elf"';
const LAUNCHER = /^#!\/bin\/sh\nexec [^\n]*serve_main\.ts'? "\$\(realpath "\$0"\)\.elf" '(\{[^\n]*\})'\n$/;
/** One shell word with nothing to expand: bare, or wholly in quotes. */
const PLAIN_WORD = /^(?:([\w./+,@%:-]+)|'([^']+)'|"([^"$`\\]+)")$/;
const LARGEST_LAUNCHER_BYTES = 1 << 20;

/** The script that serves a driver by the protocol. Its runner has the script's path with `.elf` added. */
export function launcherText(manifest: Manifest): string {
  const serve = denoCommand("serve_main.ts", PERMISSIONS);
  return `#!/bin/sh\nexec ${serve} ${RUNNER_PATH} ${shellWord(JSON.stringify(manifest))}\n`;
}

/** The manifest of the launcher at `path`, whatever version wrote it. Any other file has none. */
export function readLauncher(path: string): Manifest | undefined {
  try {
    const { isFile, size } = Deno.statSync(path);
    if (!isFile || size > LARGEST_LAUNCHER_BYTES) return undefined;
    const quoted = LAUNCHER.exec(Deno.readTextFileSync(path))?.[1];
    return quoted === undefined ? undefined : JSON.parse(quoted.replaceAll(`'\\''`, "'"));
  } catch {
    return undefined;
  }
}

/**
 * Opens a driver in this process, where a shell command does nothing but start a launcher of this build
 * format. That saves a process and a protocol. Any other command is left for the shell.
 */
export function openLauncher(command: string): DriverBackend | undefined {
  const path = PLAIN_WORD.exec(command.trim())?.slice(1).find(Boolean);
  // The shell looks for a word without a slash on the PATH.
  if (!path?.includes("/")) return undefined;
  const manifest = readLauncher(path);
  if (manifest?.format !== BUILD_FORMAT) return undefined;
  return new DriverBackend(manifest, `${Deno.realPathSync(path)}.elf`);
}
