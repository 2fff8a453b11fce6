/** Compiles the kit's own C, once for each toolchain folder. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Kit } from "./kit.ts";
import { crossTool, runTool } from "./tools.ts";

const SHARED = new URL("./", import.meta.url);
const RUNTIME = fileURLToPath(new URL("runtime", SHARED));
/** A whole program has its own `main`, and is never reset. */
const FOR_SCENES = ["runner.c", "snapshot.c"];

/** The objects that a driver is linked with to play scenes. `toolchain` is a folder from `writeToolchain`. */
export function compileRuntime(kit: Kit, toolchain: string): Promise<string[]> {
  const runner = FOR_SCENES.map((name) => `${RUNTIME}/${name}`);
  return Promise.all([compileOwn(kit, toolchain, runner), compileCore(kit, toolchain)]);
}

/** The object that scenes and whole programs share. */
export function compileCore(kit: Kit, toolchain: string): Promise<string> {
  const shared = sourcesIn(new URL("runtime", SHARED)).filter((path) => !FOR_SCENES.includes(basename(path)));
  return compileOwn(kit, toolchain, [...shared, ...sourcesIn(new URL("runtime", kit.directory))]);
}

/** The C files of one of the SDK's folders. */
export function sourcesIn(folder: URL): string[] {
  const path = fileURLToPath(folder);
  return readdirSync(path).filter((name) => name.endsWith(".c")).sort().map((name) => `${path}/${name}`);
}

/** Makes one object of some of the kit's sources. It has no debugging information, which marks what is the driver's. */
export async function compileOwn(kit: Kit, toolchain: string, sources: readonly string[]): Promise<string> {
  const hash = createHash("sha256");
  const headers = [RUNTIME, ...new Set(sources.map(dirname))]
    .flatMap((folder) =>
      readdirSync(folder).filter((name) => name.endsWith(".h")).map((name) => `${folder}/${name}`)
    );
  for (const path of [...sources, ...headers]) hash.update(readFileSync(path));
  const object = `${toolchain}/runtime/${hash.digest("hex").slice(0, 16)}.o`;
  if (existsSync(object)) return object;

  // Two builds may share the folder, so the object appears only when it is whole.
  const partial = `${object}.${crypto.randomUUID()}`;
  await Deno.mkdir(`${toolchain}/runtime`, { recursive: true });
  await runTool(crossTool(kit, "gcc"), [
    ...kit.flags,
    ...["-O2", "-fno-pie", "-ffunction-sections", "-isystem", `${toolchain}/include`, "-iquote", RUNTIME],
    ...["-r", "-nostdlib", "-o", partial, ...sources],
  ], "the kit's runtime does not compile");
  await Deno.rename(partial, object);
  return object;
}
