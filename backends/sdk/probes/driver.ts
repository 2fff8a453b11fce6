/** Probes a compiled driver. */
import { gxHardware } from "../../gx/hardware.ts";
import { ForkError } from "../../process/fork_error.ts";
import { pvrHardware } from "../../pvr/hardware.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Hardware, Stream } from "../../stream.ts";
import { DriverBackend, type Manifest } from "../driver_backend.ts";
import { DRAWING } from "./drawing.ts";
import { findCapabilities, type Findings, type Outcome, sceneOf } from "./findings.ts";

/** A probe is a few triangles, so a driver that hangs on one need not be waited for long. */
const SECONDS = 1;

/** What the GPU model makes of a stream. */
export function outcomeOf(stream: Stream): Outcome {
  const hardware = (stream.port === "gx" ? gxHardware : pvrHardware) as Hardware<Stream>;
  const facts = (): string[][] =>
    hardware.describe(stream).map(({ facts }) => facts.map(({ name, value }) => `${name}: ${value}`));
  return { pixels: hardware.draw(stream).picture.pixels, draws: () => JSON.stringify(facts()) };
}

/**
 * The manifest's capabilities are what the driver is taken to have where a probe cannot tell. `crash` says why
 * a driver that dies on a plain triangle could not be probed at all.
 */
export function probeDriver(
  manifest: Manifest,
  program: string,
  functions: Iterable<string>,
): Findings & { crash?: string } {
  const driver = new DriverBackend({ ...manifest, timeLimit: SECONDS }, program);
  const play = (scene: Scene): Outcome => {
    try {
      const { stream, returns, missingFunctions } = driver.play(scene);
      return missingFunctions?.length ? { missingFunctions } : { ...outcomeOf(stream!), returns };
    } catch (error) {
      if (error instanceof ForkError) return { crash: error.message };
      throw error;
    }
  };
  try {
    const { crash } = play(sceneOf(DRAWING, true));
    if (crash) return { capabilities: manifest.capabilities, notImplemented: {}, crash };
    return findCapabilities({ port: driver.port, assumed: manifest.capabilities, functions, play });
  } finally {
    driver.close();
  }
}
