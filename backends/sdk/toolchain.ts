/** Writes a kit out as a folder of compilers and headers, for Make, CMake or `sdk build`. */
import { cpSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { shellWord } from "../common/escape.ts";
import { denoFlags } from "../process/deno_flags.js";
import type { Kit } from "./kit.ts";
import { BUTTONS } from "./programs/controller.ts";
import { crossTool, missingTool } from "./tools.ts";
import { defines, wireHeader } from "./wire.ts";

/** Link-time optimisation would hide the driver's functions from `nm`, and changes nothing that is tested. */
const ALWAYS_DROPPED = ["-flto*", "-fno-fat-lto-objects", "-ffat-lto-objects"];

/** Unused functions are discarded, so a driver need not link against what it never calls. Crashes and traces need `-g`. */
const ALWAYS_GIVEN = ["-g", "-static", "-fno-pie", "-ffunction-sections", "-fdata-sections", "-fcommon"];

/** Fills `folder` with `cc`, `c++`, `ar`, `ranlib`, `ld`, `toolchain.cmake` and `include/`. */
export function writeToolchain(kit: Kit, folder: string): void {
  crossTool(kit, "gcc");
  const root = resolve(folder);
  for (const headers of [new URL("include", kit.directory), new URL("programs/include", import.meta.url)]) {
    cpSync(fileURLToPath(headers), `${root}/include`, { recursive: true });
  }
  const files = {
    ...kit.generatedFiles(),
    "include/sdk_wire.h": wireHeader() + defines("BUTTON_", BUTTONS),
    "include/SDL2/SDL.h": "#include <SDL.h>\n",
    "include/SDL2/SDL_opengl.h": "#include <SDL_opengl.h>\n",
    "toolchain.cmake": cmakeFile(kit),
    "cc": compilerScript(kit, root, "gcc"),
    "c++": compilerScript(kit, root, "g++"),
    "ar": `#!/bin/sh\nexec ${crossTool(kit, "ar")} "$@"\n`,
    "ranlib": `#!/bin/sh\nexec ${crossTool(kit, "ranlib")} "$@"\n`,
    "ld": `#!/bin/sh\nexec ${kit.triple}-ld "$@"\n`,
    ...kit.translator && { "translate": translatorScript(kit, kit.translator) },
  };
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(`${root}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${root}/${path}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** The shell words that run one of the SDK's own modules with this Deno. */
export function denoCommand(module: string, permissions: readonly string[]): string {
  const path = fileURLToPath(new URL(module, import.meta.url));
  return [Deno.execPath(), "run", "--quiet", ...denoFlags(), ...permissions, path].map(shellWord).join(" ");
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

/**
 * GCC runs each of its passes through this. The one that compiles gets translated source on its input. The
 * assembler's last argument is its source, which is the console's own unless GCC has just written it.
 */
function translatorScript({ triple, flags }: Kit, translator: URL): string {
  const translate = denoCommand(translator.href, []);
  return `#!/bin/sh
case $1 in as|*[/-]as)
  for word do
    [ "$source" = -o ] && object=$word
    source=$word
  done
  grep -q '^[[:space:]]*\\.ident[[:space:]]*"GCC\\|\\.note\\.GNU-stack,"",@progbits' "$source" && exec "$@"
  translated=$(${translate} assembler <"$source") || exit
  printf '%s\\n' "$translated" | ${triple}-gcc -O2 -fno-pie -ffunction-sections -isystem "$(dirname "$0")/include" \\
    ${flags.map(shellWord).join(" ")} -c -x c - -o "$object"
  exit
esac
[ "$2" = -fpreprocessed ] || exec "$@"
pass=$1 source=$3
shift 3
translated=$(${translate} <"$source") || exit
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
    `set(CMAKE_ASM_COMPILER "${here}/cc")`,
    `set(CMAKE_AR "${here}/ar" CACHE FILEPATH "")`,
    `set(CMAKE_RANLIB "${here}/ranlib" CACHE FILEPATH "")`,
    `list(APPEND CMAKE_MODULE_PATH "${here}/cmake")`,
    ...kit.cmake,
    "",
  ].join("\n");
}
