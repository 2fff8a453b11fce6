/** The independent renderers: Dolphin for scenes of raw GX calls, and Mesa for OpenGL. */
import type { Observation, Picture } from "../../backends/backend.ts";
import { describeMesa, mesa } from "../../backends/oracles/mesa/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { GxStream } from "../../backends/stream.ts";
import { impliedNeeds } from "../catalogue/needs.ts";
import type { Opinion } from "./update.ts";

/** Where the renderer is not installed, an `InputError` says what to install. */
export async function askOracle(scene: Scene, { stream }: Observation): Promise<Opinion> {
  if (stream?.port === "gx" && impliedNeeds(scene).has("gx-calls")) return await askDolphin(stream);
  const { picture, missingFunctions } = mesa.play(scene);
  if (!missingFunctions?.length) return { oracle: describeMesa(), picture };
  return {
    oracle: describeMesa(),
    inability: `it lacks ${missingFunctions.join(", ")}; give the case an oracleScene`,
  };
}

async function askDolphin(stream: GxStream): Promise<Opinion> {
  const { playOnDolphin, dolphinVersion } = await import(
    new URL("../../backends/oracles/dolphin/mod.ts", import.meta.url).href
  );
  return { picture: await playOnDolphin(stream) as Picture, oracle: await dolphinVersion() };
}
