/** Offers to write `triptych.json`, and writes it. */
import { join, relative } from "node:path";
import { writeAtomically } from "../files.ts";
import type { Fork } from "./fork.ts";
import { formatSettings, type NeedsSettings, type Settings, SETTINGS_FILE } from "./settings.ts";

/** What the user has set stays as it is. */
function merged({ settings }: Fork, found: Settings): Settings {
  return { ...found, ...settings };
}

function pathOf({ folder }: Fork): string {
  return relative(".", join(folder, SETTINGS_FILE));
}

/** Adds what was found to the fork's settings file, and returns what the file then holds. */
export function writeSettings(fork: Fork, found: Settings): Settings {
  const settings = merged(fork, found);
  writeAtomically(pathOf(fork), formatSettings(settings));
  console.log(`wrote ${pathOf(fork)}:\n${formatSettings(settings)}`.trimEnd());
  return settings;
}

/** At a terminal it asks, and returns the settings if it wrote them. Elsewhere it names the `command` that would. */
export function offerSettings(
  fork: Fork,
  { guess, message }: NeedsSettings,
  command: string,
): Settings | undefined {
  const canAsk = Deno.stdin.isTerminal() && Deno.stderr.isTerminal();
  if (canAsk) console.error(`triptych: ${message}`);
  console.error(`A guess at ${pathOf(fork)}:\n${formatSettings(merged(fork, guess))}`.trimEnd());
  if (canAsk) return confirm("Write it?") ? writeSettings(fork, guess) : undefined;
  console.error(`To write it: ${command}`);
}
