/** Plays a scene on one fresh context, for a port that has no window system of its own. */
import { spellingsOf } from "../api/api.ts";
import type { Diagnostic } from "../backend.ts";
import {
  findFunction,
  type Playback,
  playScene,
  type SceneFunction,
  type SceneFunctions,
} from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import { GLContext } from "./context.ts";
import { DiagnosticLog } from "./diagnostic_log.ts";
import { entryPoint } from "./dispatch.ts";
import type { Driver } from "./driver.ts";

/** `portFunctions` gives the port's own entry points, which go before the front end's. */
export function playOnDriver(
  scene: Scene,
  driver: Driver,
  portFunctions: (gl: GLContext) => SceneFunctions = () => ({}),
): Playback & { gl: GLContext; diagnostics: Diagnostic[] } {
  const log = new DiagnosticLog();
  const gl = new GLContext(driver, log);
  gl.setInitialSize(...scene.size);
  const own = portFunctions(gl);
  const lookUp = (name: string): SceneFunction | undefined =>
    spellingsOf(name).map((spelling) => findFunction(own, spelling)).find(Boolean) ?? entryPoint(gl, name);
  const playback = playScene(scene, lookUp, log);
  gl.framebuffers.closePass(gl);
  reportUnfinished(gl);
  return { ...playback, gl, diagnostics: log.diagnostics };
}

/** Says so where a scene's last calls have drawn nothing because it never closed what it opened. */
export function reportUnfinished(gl: GLContext): void {
  if (gl.immediate.mode !== null) gl.report("note", "the scene ends between glBegin and glEnd");
  if (gl.lists.open) gl.report("note", `the scene ends while list ${gl.lists.open.name} is being compiled`);
}
