/** Builds the test drivers, each in a folder that goes when the test ends. */
import { fileURLToPath } from "node:url";
import type { Call, Scene } from "../../scene/scene.ts";
import { type Build, buildDriver } from "../build.ts";
import { DriverBackend } from "../driver_backend.ts";

/** The folder of the C sources. */
export const TESTDATA: string = fileURLToPath(new URL(".", import.meta.url));

/** A temporary folder, for `using`. */
export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.makeTempDirSync();
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Builds into `folder`, and opens the program in this process. */
export async function openDriver(folder: string, build: Omit<Build, "out">): Promise<DriverBackend> {
  const out = `${folder}/driver`;
  return new DriverBackend(await buildDriver({ ...build, out }), `${out}.elf`);
}

/** A copy of a test driver with one mistake in it. */
export function seeded(folder: string, name: string, right: string, wrong: string): string {
  const source = Deno.readTextFileSync(TESTDATA + name);
  if (!source.includes(right)) throw new Error(`${name} does not contain ${right}`);
  Deno.writeTextFileSync(`${folder}/${name}`, source.replace(right, wrong));
  return `${folder}/${name}`;
}

/** A small scene. */
export function sceneOf(calls: Call[], data?: Scene["data"]): Scene {
  return { format: 1, size: [32, 32], calls, ...data && { data } };
}

/** Runs the command line. */
export async function triptych(
  args: string[],
  env?: Record<string, string>,
): Promise<{ code: number; text: string }> {
  const cli = fileURLToPath(new URL("../../../cli.ts", import.meta.url));
  const command = new Deno.Command(Deno.execPath(), { args: ["run", "-A", "--quiet", cli, ...args], env });
  const { code, stdout, stderr } = await command.output();
  return { code, text: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}
