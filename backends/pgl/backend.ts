/** The reference PGL: OpenGL in software, in windows of a model of Presentation Manager. */
import { PM } from "../api/pgl_enums.ts";
import type { Observation, SynchronousBackend } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import { PGL_CAPABILITIES } from "../capabilities/pgl.ts";
import { entryPoint, isFrontEndCall } from "../gl/dispatch.ts";
import { reportUnfinished } from "../gl/play.ts";
import { playScene, type SceneFunction } from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import { checkSceneShape } from "../scene/shape.ts";
import { STARTING_CONFIG } from "./configs.ts";
import { pglFunction } from "./functions/table.ts";
import { desktopFunctions } from "./pm/desktop.ts";
import { Window } from "./pm/window.ts";
import { Process } from "./process.ts";
import { RENDERER_CAPABILITIES } from "./renderer/renderer.ts";
import { RenderingContext } from "./rendering_context.ts";

/** PGL, with all of OpenGL 1.1 and its extensions. A scene starts on a direct context of config 5, in a window of its size. */
export const pgl: SynchronousBackend = {
  name: "pgl",
  port: "pgl",
  capabilities: [...RENDERER_CAPABILITIES, ...Object.keys(PGL_CAPABILITIES) as Capability[]],
  play,
};

function play(scene: Scene): Observation {
  checkSceneShape(scene);
  const process = new Process();
  const { log, handles } = process;
  process.bind(
    new RenderingContext(STARTING_CONFIG, true, log),
    new Window(PM.CS_SIZEREDRAW | PM.CS_MOVENOTIFY, ...scene.size),
  );
  const desktop: Record<string, SceneFunction> = desktopFunctions(handles);
  const lookUp = (name: string): SceneFunction | undefined =>
    isFrontEndCall(name) ? glFunction(process, name) : desktop[name] ?? pglFunction(process, name);
  const playback = playScene(scene, lookUp, log);

  const context = process.current?.context;
  if (context) reportUnfinished(context.gl);
  const picture = context?.renderer.picture(context.gl.state) ??
    process.lastDrawable!.framebuffer.picture("front");
  return { ...playback, picture, diagnostics: log.diagnostics };
}

/** An OpenGL function that goes to whichever context is current when it is called. */
function glFunction(process: Process, name: string): SceneFunction {
  const flushes = name === "glFlush" || name === "glFinish";
  let boundTo: RenderingContext | undefined;
  let bound: SceneFunction;
  return (...args) => {
    const { current } = process;
    if (!current) return process.log.report("misuse", `${name} was called with no current context`);
    if (current.context !== boundTo) {
      boundTo = current.context;
      bound = entryPoint(boundTo.gl, name)!;
    }
    if (flushes) current.drawable.flush();
    if (name === "swapBuffers") current.drawable.present();
    return bound(...args);
  };
}
