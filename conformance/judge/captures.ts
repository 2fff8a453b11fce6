/** Pictures from a console or an emulator, standing in for a backend. */
import { join } from "node:path";
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Identity } from "../../backends/external/protocol.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { picturesByName } from "../pictures/folder_diff.ts";
import { readPicture } from "../pictures/read.ts";
import type { Subject } from "./subject.ts";

/** Answers each scene with the picture of its name, or with nothing. It claims what the reference can do. */
export function openCaptures(folder: string, { port, capabilities }: Identity): Omit<Subject, "kind"> {
  const files = picturesByName(folder);
  return {
    name: `captures in ${folder}`,
    port,
    capabilities,
    play(_scene, name = "") {
      const file = files.get(name);
      try {
        return file ? { picture: readPicture(join(folder, file)) } : {};
      } catch (error) {
        throw error instanceof InputError ? new ForkError(error.message) : error;
      }
    },
  };
}
