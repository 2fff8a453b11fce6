/** Reads scene files, plain or gzipped, in any Unicode encoding. */
import { gunzipSync } from "node:zlib";
import { InputError, withContext } from "../common/input_error.ts";
import { decodeText } from "../common/text.ts";
import { MAX_SCENE_BYTES } from "./limits.ts";
import { checkScene } from "./player.ts";
import type { Scene } from "./scene.ts";

const TOO_LARGE = `the scene is over the limit of ${MAX_SCENE_BYTES / 2 ** 20} MiB`;

/** Reads and checks a scene. An InputError names the file, and the call and argument where one is at fault. */
export function readScene(path: string): Scene {
  return withContext(path, () => parseScene(readBytes(path)));
}

/** Checks the contents of a scene file and gives the scene. */
export function parseScene(bytes: Uint8Array): Scene {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const scene = parseJson(decodeText(isGzip ? unpack(bytes) : bytes));
  checkScene(scene);
  return scene;
}

function readBytes(path: string): Uint8Array {
  try {
    const { size, isDirectory } = Deno.statSync(path);
    if (isDirectory) throw new InputError("expected a scene file, found a folder");
    if (size > MAX_SCENE_BYTES) throw new InputError(TOO_LARGE);
    return Deno.readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message);
  }
}

function unpack(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_SCENE_BYTES });
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    throw new InputError(
      code === "ERR_BUFFER_TOO_LARGE" ? `${TOO_LARGE} once unpacked` : `broken gzip data: ${message}`,
    );
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new InputError("the file is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON: ${(error as Error).message.replace(/\s+/g, " ")}`);
  }
}
