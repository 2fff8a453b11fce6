import { buildDriver } from "../../backends/sdk/build.ts";
import { DEFAULT_TIME_LIMIT } from "../../backends/sdk/build_manifest.ts";
import type { Kit } from "../../backends/sdk/kit.ts";
import { kitNamed } from "../../backends/sdk/kits.ts";
import { programAt } from "../../backends/sdk/programs/build.ts";
import { writeToolchain } from "../../backends/sdk/toolchain.ts";
import { shellWord } from "../../backends/common/escape.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { capabilitiesNamed } from "../check/settings.ts";
import { type Command, defineCommand, type Flags, integerOption } from "./support/command.ts";

/** A comma that is not between the brackets of a call. */
const BETWEEN_CALLS = /,(?![^(]*\))/;

const OPTIONS = {
  "out": { value: "PROGRAM", help: "write the launcher here, and the compiled driver to PROGRAM.elf" },
  "toolchain": {
    value: "DIR",
    help: "build nothing: write cc, c++, ar and toolchain.cmake for your own build",
  },
  "header": { value: "FILES", help: "the driver's headers, if they are not gl.h, glext.h and glkos.h" },
  "init": { value: "FUNCTIONS", help: "call these before each scene, in place of the kit's usual one" },
  "swap": { value: "FUNCTIONS", help: "call these after each scene, in place of the kit's usual one" },
  "program": { value: "PATH", many: true, help: "also link a whole program: a source, or a folder of them" },
  "with": { value: "CAPABILITIES", help: "declare these, even if the probes do not find them" },
  "without": { value: "CAPABILITIES", help: "do not declare these, so that their cases are skipped" },
  "time-limit": {
    value: "SECONDS",
    help:
      `take the driver to hang after this much processor time in one call (default ${DEFAULT_TIME_LIMIT})`,
  },
} as const;

function command(compilerFlags: string[]): Command {
  return defineCommand({
    summary: "Build a C driver into a program for --exec",
    operands: "gx|pvr FILE...",
    details:
      "Files are C or C++ sources, or objects and archives made with the kit's toolchain. Everything\n" +
      "after -- goes to the compiler and the linker. Lists are separated by commas.\n\n" +
      "  triptych sdk pvr src/*.c --out build/driver -- -Iinclude -DNDEBUG\n" +
      "  triptych run --exec build/driver",
    options: OPTIONS,
    run([name, ...inputs], flags): Promise<number> | number {
      const kit = kitNamed(name);
      if (flags.toolchain === undefined) return build(kit, inputs, flags, compilerFlags);
      if (inputs.length || compilerFlags.length || Object.keys(flags).length > 1) {
        throw new InputError("--toolchain builds nothing, so it takes no files and no other option");
      }
      writeToolchain(kit, flags.toolchain);
      console.log(`wrote the ${kit.port} toolchain to ${flags.toolchain}`);
      return 0;
    },
  });
}

async function build(
  kit: Kit,
  inputs: string[],
  flags: Flags<typeof OPTIONS>,
  compilerFlags: string[],
): Promise<number> {
  const { out } = flags;
  if (out === undefined) {
    throw new InputError("name the program with --out PROGRAM, or ask for --toolchain DIR");
  }
  const { functions } = await buildDriver({
    kit,
    inputs,
    out,
    flags: compilerFlags,
    headers: flags.header?.split(","),
    init: flags.init?.split(BETWEEN_CALLS),
    swap: flags.swap?.split(BETWEEN_CALLS),
    programs: flags.program?.map(programAt),
    with: capabilitiesNamed("--with", flags.with?.split(",")),
    without: capabilitiesNamed("--without", flags.without?.split(",")),
    timeLimit: integerOption("time-limit", flags["time-limit"] ?? String(DEFAULT_TIME_LIMIT), 1, 3600),
  });
  const program = shellWord(out.includes("/") ? out : `./${out}`);
  console.log(
    `built ${out} with ${functions.length} functions; next: triptych run --exec ${shellWord(program)}`,
  );
  return 0;
}

export default {
  summary: command([]).summary,
  main(name, args): number | Promise<number> {
    const end = args.includes("--") ? args.indexOf("--") : args.length;
    return command(args.slice(end + 1)).main(name, args.slice(0, end));
  },
} satisfies Command;
