/** The reference GX backend: OpenGX on the GX library, drawn by the GPU model. */
import type { Observation, SynchronousBackend } from "../backend.ts";
import { playOnDriver } from "../gl/play.ts";
import { InputError } from "../common/input_error.ts";
import type { Scene } from "../scene/scene.ts";
import { Console } from "./console.ts";
import { OpenGx } from "./driver/driver.ts";
import { CAPABILITIES } from "./driver/profile.ts";

import { gxFunctions } from "./library/functions.ts";

import { EFB_HEIGHT, EFB_WIDTH } from "./registers/commands.ts";

/** OpenGX, as its paper describes it, on a model of the GameCube's and Wii's GPU. */
export const gx: SynchronousBackend = { name: "gx", port: "gx", capabilities: CAPABILITIES, play };

function play(scene: Scene): Observation {
  // The player drops a swap that is the very last call.
  const lastSwap = scene.calls.findLastIndex(([name], index) =>
    name === "swapBuffers" && index < scene.calls.length - 1
  );
  const machine = new Console(frameSize(scene), lastSwap);
  const driver = new OpenGx(machine.gx, machine);
  const { returns, diagnostics, missingFunctions } = playOnDriver(
    scene,
    driver,
    (gl) => gxFunctions(machine.gx, (message) => gl.report("misuse", message)),
  );
  const drawn = machine.finish();
  return {
    ...drawn,
    returns,
    diagnostics: [...diagnostics, ...drawn.diagnostics],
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
