/** The Debian packages that checking a fork needs, told without any of them. */
import { basename } from "node:path";
import { isCpp } from "../../backends/sdk/build_objects.ts";
import { kitNamed } from "../../backends/sdk/kits.ts";
import { compilerPackages } from "../../backends/sdk/tools.ts";
import type { Fork } from "./fork.ts";
import { inputsUnder } from "./mirror.ts";
import { portOf } from "./plan.ts";
import { isAside } from "./sources.ts";

/** Make and git are small, and an earlier commit may want them where this one does not. */
export function packagesFor({ folder, settings }: Fork): string[] {
  const files = inputsUnder(folder);
  const kit = kitNamed(settings.port ?? portOf({ root: folder, files }));
  const hasCpp = files.some((path) => isCpp(path) && (settings.programs?.length || !isAside(path)));
  const hasCmake = files.some((path) => basename(path) === "CMakeLists.txt");
  return [...compilerPackages(kit, hasCpp), "qemu-user", "make", "git", ...hasCmake ? ["cmake"] : []];
}
