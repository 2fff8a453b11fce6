/** The reference GX backend: OpenGX on the GX library, drawn by the GPU model. */
import type { Observation, SynchronousBackend } from "../backend.ts";
import { playOnDriver } from "../gl/play.ts";
import { InputError } from "../common/input_error.ts";
import type { Scene } from "../scene/scene.ts";
import { OpenGx } from "./driver/driver.ts";
import { CAPABILITIES } from "./driver/profile.ts";
import { Gpu } from "./gpu/gpu.ts";
import { gxFunctions } from "./library/functions.ts";
import { GX_Flush, GX_Init } from "./library/mod.ts";
import { EFB_HEIGHT, EFB_WIDTH } from "./registers/commands.ts";

/** OpenGX, as its paper describes it, on a model of the GameCube's and Wii's GPU. */
export const gx: SynchronousBackend = { name: "gx", port: "gx", capabilities: CAPABILITIES, play };

function play(scene: Scene): Observation {
  const size = frameSize(scene);
  const library = GX_Init(size);
  const gpu = new Gpu(size);
  const catchUp = (): void => {
    GX_Flush(library);
    gpu.run(library.stream());
  };
  const driver = new OpenGx(library, (address, length) => {
    catchUp();
    return gpu.ram.read(address, length);
  });
  const { returns, diagnostics, missingFunctions } = playOnDriver(
    scene,
    driver,
    (gl) => gxFunctions(library, (message) => gl.report("misuse", message)),
  );
  catchUp();
  return {
    picture: gpu.picture(),
    returns,
    diagnostics: [...diagnostics, ...gpu.diagnostics],
    stream: library.stream(),
    draws: driver.notes,
    missingFunctions,
  };
}

function frameSize(scene: Scene): [number, number] {
  const [width, height] = scene.size;
  if (width <= EFB_WIDTH && height <= EFB_HEIGHT) return [width, height];
  throw new InputError(
    `GX draws at most ${EFB_WIDTH}x${EFB_HEIGHT} pixels, and the scene is ${width}x${height}`,
  );
}
