/** Where the programs that were linked with a driver are kept. */
import { existsSync, readdirSync } from "node:fs";

/** The files of one program. */
export interface ProgramPaths {
  folder: string;
  executable: string;
  /** A link to the folder that stands for the romdisk or the card. */
  files: string;
  /** Says why the program did not build. It is there in place of the executable. */
  failure: string;
}

/** The folder beside a launcher that has a folder for each program. */
export function programsFolder(launcher: string): string {
  return `${launcher}.programs`;
}

/** The paths of a program in such a folder. */
export function programPaths(programs: string, name: string): ProgramPaths {
  const folder = `${programs}/${name}`;
  return { folder, executable: `${folder}/program`, files: `${folder}/files`, failure: `${folder}/failure` };
}

/** The names of the programs in such a folder, whether or not they built. */
export function programNames(programs: string): string[] {
  return existsSync(programs) ? readdirSync(programs).sort() : [];
}
