/** Finding and running the cross tools. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { InputError } from "../common/input_error.ts";
import type { Kit } from "./kit.ts";

/** The cross tools that the SDK uses, with the start of the name of each one's Debian package. */
const PACKAGES = { gcc: "gcc", "g++": "g++", ar: "binutils", ranlib: "binutils", nm: "binutils" } as const;

/** A cross tool, without its prefix. */
export type Tool = keyof typeof PACKAGES;

/** A tool is not installed. Unlike a failed build, that says nothing about the driver. */
export class MissingTool extends InputError {}

/** Whether a command is on the PATH. */
export function isInstalled(command: string): boolean {
  return (Deno.env.get("PATH") ?? "").split(":").some((folder) => existsSync(`${folder}/${command}`));
}

/** What to tell someone who lacks a cross tool. */
export function missingTool({ triple }: Kit, tool: Tool): string {
  return `${triple}-${tool} is not installed: on Debian it is in the package ${PACKAGES[tool]}-${triple}`;
}

/** The Debian packages of a kit's compilers. Those only recommend their C library, so it is named too. */
export function compilerPackages({ triple }: Kit, withCpp: boolean): string[] {
  return [`gcc-${triple}`, ...withCpp ? [`g++-${triple}`] : [], cLibraryPackage(triple)];
}

function cLibraryPackage(triple: string): string {
  return `libc6-dev-${triple.split("-")[0].replace("i686", "i386")}-cross`;
}

/** Without the C library every source would fail at its first `#include`, and be blamed for it. */
export async function requireCLibrary(kit: Kit): Promise<void> {
  const path = await runTool(
    crossTool(kit, "gcc"),
    ["-print-file-name=libc.a"],
    "the cross compiler does not start",
  );
  if (path.startsWith("/")) return;
  throw new MissingTool(
    `the C library for ${kit.triple} is not installed: on Debian it is in the package ${
      cLibraryPackage(kit.triple)
    }`,
  );
}

/** The command of a cross tool that is installed. */
export function crossTool(kit: Kit, tool: Tool): string {
  const command = `${kit.triple}-${tool}`;
  if (!isInstalled(command)) throw new MissingTool(missingTool(kit, tool));
  return command;
}

/** The words that start a program. qemu is preferred, so that every machine gives the same results. */
export function startCommand({ emulator }: Kit, program: string): string[] {
  if (isInstalled(emulator)) return [emulator, program];
  const usage = spawnSync(program, { encoding: "utf8" }).stderr;
  if (usage?.includes("launcher")) return [program];
  throw new MissingTool(`${emulator} is not installed: on Debian it is in the package qemu-user`);
}

/** Runs a tool and returns its output. Its complaints go straight to the terminal. */
export async function runTool(
  command: string,
  args: readonly string[],
  failure: string,
  place: Pick<Deno.CommandOptions, "cwd" | "env"> = {},
): Promise<string> {
  const options: Deno.CommandOptions = { ...place, args: [...args], stderr: "inherit" };
  const { success, stdout } = await new Deno.Command(command, options).output();
  if (!success) throw new InputError(failure);
  return new TextDecoder().decode(stdout);
}
