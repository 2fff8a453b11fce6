/**
 * Triptych's reference backends, and what a fork needs to stand beside them.
 *
 * A backend plays a scene, which is a list of OpenGL calls as plain data:
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { gx, pgl, pvr, type Scene } from "triptych";
 *
 * const scene: Scene = {
 *   format: 1,
 *   size: [32, 32],
 *   calls: [["glClearColor", 1, 0, 1, 1], ["glClear", "GL_COLOR_BUFFER_BIT"]],
 * };
 * for (const backend of [gx, pvr, pgl]) {
 *   assert.deepEqual([...backend.play(scene).picture.pixels.subarray(0, 3)], [255, 0, 255]);
 * }
 * ```
 *
 * A fork is a module whose default export is a {@linkcode Backend}. This one ignores `glCullFace`, and
 * `triptych run --against fork.ts` says which rules that breaks:
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { type Backend, gx } from "triptych";
 *
 * const fork: Backend = {
 *   ...gx,
 *   name: "no-cull-face",
 *   play: (scene) => gx.play({ ...scene, calls: scene.calls.filter(([name]) => name !== "glCullFace") }),
 * };
 * assert.equal(fork.port, "gx");
 * ```
 *
 * @module
 */

export type {
  Backend,
  Diagnostic,
  DrawNote,
  Observation,
  Picture,
  Port,
  SynchronousBackend,
  Value,
} from "./backends/backend.ts";
export { CAPABILITIES, type Capability } from "./backends/capabilities/capabilities.ts";
export { EXTENSION_CAPABILITIES } from "./backends/capabilities/extensions.ts";
export { GL_CAPABILITIES } from "./backends/capabilities/gl.ts";
export { GX_CAPABILITIES } from "./backends/capabilities/gx.ts";
export { PGL_CAPABILITIES } from "./backends/capabilities/pgl.ts";
export { PVR_CAPABILITIES } from "./backends/capabilities/pvr.ts";
export { InputError } from "./backends/common/input_error.ts";

export { gx } from "./backends/gx/backend.ts";
export { gxHardware } from "./backends/gx/hardware.ts";
export { pvr } from "./backends/pvr/backend.ts";
export { pvrHardware } from "./backends/pvr/hardware.ts";
export type {
  DescribedDraw,
  DrawFact,
  Graft,
  GxStream,
  Hardware,
  HeldBits,
  MemoryBlock,
  MemoryUpdate,
  PvrStream,
  Stream,
} from "./backends/stream.ts";

export { pgl } from "./backends/pgl/backend.ts";
export { chooseConfig } from "./backends/pgl/choose_config.ts";
export { BETA_CONFIGS, type VisualConfig } from "./backends/pgl/configs.ts";

export {
  type CallCursor,
  type Playback,
  playScene,
  type SceneFunction,
  type SceneFunctions,
} from "./backends/scene/player.ts";
export { readScene } from "./backends/scene/reader.ts";
export type {
  Argument,
  Call,
  DataBlock,
  DataPointer,
  ElementType,
  ProgramFrame,
  Recording,
  Scalar,
  Scene,
} from "./backends/scene/scene.ts";
