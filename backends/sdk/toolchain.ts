/** Writes a kit out as a folder of compilers and headers, for Make, CMake or `sdk build`. */
import { cpSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { shellWord } from "../common/escape.ts";
import type { Kit } from "./kit.ts";
import { crossTool, missingTool } from "./tools.ts";
import { wireHeader } from "./wire.ts";

/** Link-time optimisation would hide the driver's functions from `nm`, and changes nothing that is tested. */
const ALWAYS_DROPPED = ["-flto*", "-fno-fat-lto-objects", "-ffat-lto-objects"];

/** Unused functions are discarded, so a driver need not link against what it never calls. */
const ALWAYS_GIVEN = ["-static", "-fno-pie", "-ffunction-sections", "-fdata-sections", "-fcommon"];

/** Fills `folder` with `cc`, `c++`, `ar`, `ranlib`, `toolchain.cmake` and `include/`. */
export function writeToolchain(kit: Kit, folder: string): void {
  crossTool(kit, "gcc");
  const root = resolve(folder);
  cpSync(fileURLToPath(new URL("include", kit.directory)), `${root}/include`, { recursive: true });
  const files = {
    ...kit.generatedFiles(),
    "include/sdk_wire.h": wireHeader(),
    "toolchain.cmake": cmakeFile(kit),
    "cc": compilerScript(kit, root, "gcc"),
    "c++": compilerScript(kit, root, "g++"),
    "ar": `#!/bin/sh\nexec ${crossTool(kit, "ar")} "$@"\n`,
    "ranlib": `#!/bin/sh\nexec ${crossTool(kit, "ranlib")} "$@"\n`,
    ...kit.translator && { "translate": translatorScript(kit.translator) },
  };
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(`${root}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${root}/${path}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** The shell words that run one of the SDK's own modules with this Deno. */
export function denoCommand(module: string, permissions: readonly string[]): string {
  const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
  return [
    Deno.execPath(),
    "run",
    "--quiet",
    "--config",
    path("../../deno.json"),
    ...permissions,
    path(module),
  ]
    .map(shellWord).join(" ");
}

function compilerScript(kit: Kit, root: string, tool: "gcc" | "g++"): string {
  const translation = kit.translator ? ["-no-integrated-cpp", "-wrapper", `${root}/translate`] : [];
  const flags = [...ALWAYS_GIVEN, "-isystem", `${root}/include`, ...translation, ...kit.flags];
  return `#!/bin/sh
command -v ${kit.triple}-${tool} >/dev/null || { echo ${shellWord(missingTool(kit, tool))} >&2; exit 2; }
for flag do
  shift
  case $flag in ${
    [...ALWAYS_DROPPED, "-pipe", ...kit.droppedFlags].join("|")
  }) ;; *) set -- "$@" "$flag" ;; esac
done
exec ${kit.triple}-${tool} ${flags.map(shellWord).join(" ")} "$@"
`;
}

/** GCC runs each of its passes through this. The one that compiles gets translated source on its input. */
function translatorScript(translator: URL): string {
  return `#!/bin/sh
[ "$2" = -fpreprocessed ] || exec "$@"
pass=$1 source=$3
shift 3
translated=$(${denoCommand(translator.href, [])} <"$source") || exit
printf '%s\\n' "$translated" | "$pass" -fpreprocessed - "$@"
`;
}

function cmakeFile(kit: Kit): string {
  const here = "${CMAKE_CURRENT_LIST_DIR}";
  return [
    "set(CMAKE_SYSTEM_NAME Generic)",
    `set(CMAKE_C_COMPILER "${here}/cc")`,
    `set(CMAKE_CXX_COMPILER "${here}/c++")`,
    // A project enables C++ unless it says otherwise, and one that is all C should not need g++ for that.
    "set(CMAKE_CXX_COMPILER_WORKS TRUE)",
    `set(CMAKE_AR "${here}/ar" CACHE FILEPATH "")`,
    `set(CMAKE_RANLIB "${here}/ranlib" CACHE FILEPATH "")`,
    `list(APPEND CMAKE_MODULE_PATH "${here}/cmake")`,
    ...kit.cmake,
    "",
  ].join("\n");
}
