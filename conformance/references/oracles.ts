/** The independent renderers: Dolphin for scenes of raw GX calls, MAME for raw PVR streams, and Mesa for OpenGL. */
import type { Observation, Picture } from "../../backends/backend.ts";
import { describeMesa, mesa } from "../../backends/oracles/mesa/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { GxStream, PvrStream } from "../../backends/stream.ts";
import { impliedNeeds } from "../catalogue/needs.ts";
import type { Opinion } from "./update.ts";

/** Where the renderer is not installed, an `InputError` says what to install. */
export async function askOracle(scene: Scene, { stream }: Observation): Promise<Opinion> {
  if (stream?.port === "gx" && impliedNeeds(scene).has("gx-calls")) return await askDolphin(stream);
  if (stream?.port === "pvr" && scene.calls.some(([name]) => name === "pvr_prim")) {
    return await askMame(stream);
  }
  const { picture, missingFunctions } = mesa.play(scene);
  if (!missingFunctions?.length) return { oracle: describeMesa(), picture };
  return {
    oracle: describeMesa(),
    inability: `it lacks ${missingFunctions.join(", ")}; give the case an oracleScene`,
  };
}

async function askMame(stream: PvrStream): Promise<Opinion> {
  const { featuresOf, gapFor, mameVersion, playAllOnMame } = await import(
    "../../backends/oracles/mame/mod.ts"
  );
  const oracle = await mameVersion(), gap = gapFor(stream);
  if (gap) return { oracle, inability: `it cannot judge ${gap}` };
  const [picture] = await playAllOnMame([stream]);
  return { oracle, picture, covers: featuresOf(stream) };
}

async function askDolphin(stream: GxStream): Promise<Opinion> {
  const { playOnDolphin, dolphinVersion } = await import(
    new URL("../../backends/oracles/dolphin/mod.ts", import.meta.url).href
  );
  return { picture: await playOnDolphin(stream) as Picture, oracle: await dolphinVersion() };
}
