/** Changes to a scene that take out what no deletion can. Any calls that they add come first. */
import type { Call, Scene } from "../../backends/scene/scene.ts";
import { enables, familyOf, withCalls } from "./calls.ts";
import { topicOf } from "./features.ts";
import { primitivesOf } from "./pieces.ts";

/** Outside the view of any case. */
const FAR_ASIDE: Call = ["glVertex3f", 1000, 1000, 0];
const NO_SCENE_AMBIENT: Call = ["glLightModelfv", "GL_LIGHT_MODEL_AMBIENT", [0, 0, 0, 1]];

/**
 * The scene with all its primitives but the last moved out of sight. They are still sent, so state that goes stale
 * after a draw still does. If it passes, they mattered for what they left in the frame, as in a depth test.
 */
export function withEarlierDrawsAside(scene: Scene): Scene | undefined {
  const begins = [...primitivesOf(scene).keys()];
  if (begins.length < 2) return undefined;
  const isEarlier = (call: Call, index: number): boolean =>
    index < begins.at(-1)! && familyOf(call) === "glVertex";
  return withCalls(scene, scene.calls.map((call, index) => isEarlier(call, index) ? FAR_ASIDE : call));
}

/** OpenGL starts with some, so it is there without any call. */
export function withoutSceneAmbient(scene: Scene): Scene | undefined {
  if (!enables(scene, "GL_LIGHTING")) return undefined;
  const calls = scene.calls.map((call) =>
    topicOf(call) === topicOf(NO_SCENE_AMBIENT) ? NO_SCENE_AMBIENT : call
  );
  return withCalls(scene, [NO_SCENE_AMBIENT, ...calls]);
}
