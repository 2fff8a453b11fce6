/**
 * Learns from a fork's own build what it compiles, and with which flags. The build runs with a compiler that
 * only writes its arguments where the object should go, so its archives come to hold those records.
 */
import { Buffer } from "node:buffer";
import { join, relative, resolve } from "node:path";
import { shellWord } from "../../backends/common/escape.ts";
import { cached, keyOf } from "../../backends/sdk/build_cache.ts";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import type { Toolchain } from "../../backends/sdk/build_toolchain.ts";
import { writeToolchain } from "../../backends/sdk/toolchain.ts";
import { isInstalled, MissingTool } from "../../backends/sdk/tools.ts";
import { exists } from "../files.ts";
import { environmentWithoutGit } from "./git.ts";
import { isSource, textOf } from "./sources.ts";

/** While this variable is set the compilers are real, for the tests that a build system makes of them. */
export const CONFIGURING = "TRIPTYCH_CONFIGURING";

const START = "triptych-unit", END = "triptych-end";

/** The prefixes of the consoles' own compilers, which some Makefiles name outright. */
const CONSOLE_PREFIXES = ["powerpc-eabi-", "powerpc-gekko-", "sh-elf-"];
const CONSOLE_TOOLS = { "gcc": "cc", "g++": "c++", "ar": "ar", "gcc-ar": "ar", "ranlib": "ranlib" };

/** What a devkitPro Makefile includes from $(DEVKITPPC). */
const DEVKIT_RULES = `CC := powerpc-eabi-gcc
CXX := powerpc-eabi-g++
AR := powerpc-eabi-ar
export CC CXX AR
%.o: %.c
\t$(CC) $(CPPFLAGS) $(CFLAGS) -c $< -o $@
%.o: %.cpp
\t$(CXX) $(CPPFLAGS) $(CXXFLAGS) -c $< -o $@
%.a:
\t$(AR) rc $@ $^
`;

/** Flags whose value is the next word. */
const WITH_VALUE =
  /^-(I|D|U|x|o|MF|MT|MQ|include|imacros|isystem|iquote|idirafter|Xlinker|Xassembler|L|l|T|-param)$/;
/** Outputs, warnings, and the levels of optimisation and debugging, which are the same for every fork. */
const DROPPED =
  /^-(c|o.*|M.*|O\w*|g\w*(-\d)?|W(?![ap],).*|Wp,-M.*|w|pedantic.*|save-temps.*|L.*|l.*|T.*|Xlinker|fdiagnostics-.*)$/;

/** Records for -c, and leaves an empty file for a link. Whatever else is asked goes to the real compiler. */
function recordingScript(real: string): string {
  return `#!/bin/sh
real() { exec ${shellWord(real)} "$@"; }
[ -z "$${CONFIGURING}" ] || real "$@"
out= dependencies= sources= compiles= previous=
for word do
  case $previous in
    -o) out=$word ;;
    -MF) dependencies=$word ;;
    *) case $word in
      -c) compiles=1 ;;
      -E|-M|-MM|-S|-v|--version|-dump*|-print*) real "$@" ;;
      -o?*) out=\${word#-o} ;;
      -*) ;;
      *.c|*.cc|*.cpp|*.cxx|*.s|*.S) sources=1 ;;
    esac ;;
  esac
  previous=$word
done
[ -n "$sources" ] || [ -z "$compiles" ] || real "$@"
[ -z "$dependencies" ] || : >"$dependencies"
record() { printf '%s\\0' ${START} "$(pwd -P)" "$@" ${END}; }
if [ -z "$compiles" ]; then : >"\${out:-a.out}"
elif [ -n "$out" ]; then record "$@" >"$out"
else for word do
  case $word in *.c|*.cc|*.cpp|*.cxx|*.s|*.S) name=\${word##*/}; record "$@" >"\${name%.*}.o" ;; esac
done
fi
`;
}

/** Returns the folder of a toolchain whose compilers record. */
export function openRecorder({ kit, folder }: Toolchain): Promise<string> {
  const files: Record<string, string> = {
    "cc": recordingScript(`${folder}/cc`),
    "c++": recordingScript(`${folder}/c++`),
    "wii_rules": `export MACHDEP = -DHW_RVL\n${DEVKIT_RULES}`,
    "gamecube_rules": `export MACHDEP = -DHW_DOL\n${DEVKIT_RULES}`,
  };
  return cached("toolchains", keyOf(folder, files), (recorder) => {
    writeToolchain(kit, recorder);
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(join(recorder, name), text);
    Deno.mkdirSync(`${recorder}/bin`, { recursive: true });
    for (const prefix of CONSOLE_PREFIXES) {
      for (const [name, tool] of Object.entries(CONSOLE_TOOLS)) {
        const script = `#!/bin/sh\nexec ${shellWord(join(recorder, tool))} "$@"\n`;
        Deno.writeTextFileSync(`${recorder}/bin/${prefix}${name}`, script, { mode: 0o755 });
      }
    }
  });
}

/** Runs cmake or make as a console's environment would, and returns what it printed. */
export async function runBuildTool(
  command: "cmake" | "make",
  args: string[],
  { cwd, recorder, env = {} }: { cwd: string; recorder: string; env?: Record<string, string> },
): Promise<{ success: boolean; log: string }> {
  for (const tool of [command, "make"]) {
    if (!isInstalled(tool)) {
      throw new MissingTool(`${tool} is not installed: on Debian it is in the package ${tool}`);
    }
  }
  // Flags and paths for the console's own toolchain may be set on this machine, and would differ on the next.
  const inherited = Object.entries(environmentWithoutGit())
    .filter(([name]) =>
      !/^(KOS_|DEVKIT|CMAKE_|MAKE|MFLAGS$|(C|CXX|CPP|LD|AS)FLAGS$|CC$|CXX$|AR$)/.test(name)
    );
  const { success, stdout, stderr } = await new Deno.Command(command, {
    args,
    cwd,
    stdin: "null",
    clearEnv: true,
    env: {
      ...Object.fromEntries(inherited),
      PATH: `${recorder}/bin:${Deno.env.get("PATH")}`,
      KOS_BASE: recorder,
      DEVKITPRO: recorder,
      DEVKITPPC: recorder,
      // The copy has no repository, and one that happens to lie above the cache is not the fork's.
      GIT_CEILING_DIRECTORIES: resolve(recorder, "../.."),
      ...env,
    },
  }).output();
  return { success, log: [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("") };
}

/** Where recorded paths may lead. */
export interface Places {
  /** Holds the copy of the fork and its build. Paths in it become relative, so that two copies share objects. */
  workspace: string;
  /** The fork's folder in that copy. */
  root: string;
  recorder: string;
}

/** The units recorded in an object or an archive, to be compiled in the fork's folder. */
export function unitsIn(file: string, places: Places): Unit[] {
  const records = textOf(file).matchAll(new RegExp(`${START}\0([^]*?)\0${END}\0`, "g"));
  const units = [...records].flatMap(([, record]) => {
    const [folder, ...words] = Buffer.from(record, "latin1").toString().split("\0");
    return unitsOf(folder, words, places);
  });
  return [...new Map(units.map((unit) => [JSON.stringify(unit), unit])).values()];
}

/** The units of one command line that ran in `folder`. */
export function unitsOf(
  folder: string,
  words: readonly string[],
  { workspace, root, recorder }: Places,
): Unit[] {
  const moved = (path: string): string => {
    const whole = resolve(folder, path);
    return whole.startsWith(`${workspace}/`) ? relative(root, whole) || "." : whole;
  };
  const sources: string[] = [], flags: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const value = WITH_VALUE.test(word) ? words[++i] : undefined;
    const [, option, joined] = /^(-I|-isystem|-iquote|-idirafter)(.*)$/.exec(word) ?? [];
    if (option) {
      const path = value ?? joined;
      // The real compiler has the kit's headers already.
      if (!path.startsWith(recorder)) flags.push(option + moved(path));
    } else if (word === "-include" || word === "-imacros") {
      // A name that is not found from here is looked for on the include path.
      flags.push(word, exists(resolve(folder, value!)) ? moved(value!) : value!);
    } else if (word === "-Ofast") flags.push("-ffast-math");
    else if (!word.startsWith("-")) sources.push(...isSource(word) ? [moved(word)] : []);
    else if (!DROPPED.test(word)) flags.push(word, ...value === undefined ? [] : [value]);
  }
  return sources.map((source) => ({ folder: root, source, flags }));
}
