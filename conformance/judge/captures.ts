/** Pictures from a console or an emulator, standing in for a backend. */
import { join } from "node:path";
import type { Picture, SynchronousBackend } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { filesUnder } from "../files.ts";
import { sizeOf } from "../pictures/compare.ts";
import { fitCapture } from "../pictures/fit_capture.ts";
import { picturesByName } from "../pictures/folder_diff.ts";
import { readPicture } from "../pictures/read.ts";
import type { Opened } from "./subject.ts";

/** Formats that people save captures in, and that are lossy or not read. */
const UNREADABLE = /\.(jpe?g|webp|gif|tga|tiff?|avif|heic|pcx|raw)$/i;

/** Answers each scene with the picture of its name, or with nothing. It claims what the reference can do. */
export function openCaptures(folder: string, reference: SynchronousBackend): Opened {
  const files = picturesByName(folder);
  const unreadable = new Map(
    filesUnder(folder, UNREADABLE).map((file) => [file.replace(UNREADABLE, ""), file]),
  );
  return {
    name: `captures in ${folder}`,
    port: reference.port,
    capabilities: reference.capabilities,
    play(scene, name = "") {
      const file = files.get(name) ?? unreadable.get(name);
      try {
        return file ? { picture: frameIn(join(folder, file), scene, reference) } : {};
      } catch (error) {
        throw error instanceof InputError ? new ForkError(error.message) : error;
      }
    },
  };
}

function frameIn(path: string, scene: Scene, reference: SynchronousBackend): Picture {
  const capture = readPicture(path);
  if (sizeOf(capture) === scene.size.join("x")) return capture;
  // A scene that opens windows may end in one of another size.
  const { width, height } = reference.play(scene).picture;
  const frame = fitCapture(capture, [width, height]);
  if (frame) return frame;
  throw new InputError(
    `${path} is ${
      sizeOf(capture)
    }; expected the ${width}x${height} frame, or a console's whole screen with ` +
      "the frame at its top left, at a whole scale and without borders",
  );
}
