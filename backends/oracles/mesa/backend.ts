/**
 * Mesa as a backend: an OpenGL that shares no code with ours, to hold pictures and cases against. It has
 * the buffers of PGL's config 5, but a single colour buffer and no PGL calls. Like any C library it trusts
 * that a pointer has as much memory behind it as the call implies.
 */
import { GL } from "../../api/gl_enums.ts";
import type { Diagnostic, Observation, Picture, SynchronousBackend } from "../../backend.ts";
import type { Capability } from "../../capabilities/capabilities.ts";
import { EXTENSION_CAPABILITIES } from "../../capabilities/extensions.ts";
import { GL_CAPABILITIES } from "../../capabilities/gl.ts";
import { playScene } from "../../scene/player.ts";
import type { Scene } from "../../scene/scene.ts";
import { checkSceneShape } from "../../scene/shape.ts";
import { InputError } from "../../common/input_error.ts";
import { EntryPoints } from "./entry_points.ts";
import { loadOsMesa, type Rasterizer } from "./library.ts";

const BITS = { depth: 24, stencil: 8, accumulation: 16 };
/** Mesa never returns from a stencil rectangle of the type GL_BITMAP. */
const LACKING: readonly Capability[] = ["index-mode", "draw-buffer", "stencil-bitmaps"];

/** Mesa on the rasterizer that `GALLIUM_DRIVER` names, which is llvmpipe unless set. */
export const mesa: SynchronousBackend = mesaOn();

/** Mesa on one rasterizer. A process can use only one of the two. */
export function mesaOn(rasterizer?: Rasterizer): SynchronousBackend {
  return {
    name: rasterizer ? `mesa-${rasterizer}` : "mesa",
    port: "pgl",
    capabilities: (Object.keys({ ...GL_CAPABILITIES, ...EXTENSION_CAPABILITIES }) as Capability[]).filter((
      name,
    ) => !LACKING.includes(name)),
    play: (scene) => play(scene, rasterizer),
  };
}

/** Such as "llvmpipe, Mesa 22.3.6". Throws an InputError that says what to install where there is no Mesa. */
export function describeMesa(rasterizer?: Rasterizer): string {
  const { returns } = play({
    format: 1,
    size: [1, 1],
    calls: [
      ["glGetString", "GL_RENDERER", { returns: "renderer" }],
      ["glGetString", "GL_VERSION", { returns: "version" }],
    ],
  }, rasterizer);
  return `${String(returns?.renderer).split(" ")[0]}, ${/Mesa \S+/.exec(String(returns?.version))}`;
}

function play(scene: Scene, rasterizer: Rasterizer | undefined): Observation {
  checkSceneShape(scene);
  const library = loadOsMesa(rasterizer);
  const [width, height] = scene.size;
  const frame = new Uint8Array(new ArrayBuffer(4 * width * height));
  const context = library.OSMesaCreateContextExt(GL.RGBA, BITS.depth, BITS.stencil, BITS.accumulation, null);
  try {
    if (!context || !library.OSMesaMakeCurrent(context, frame, GL.UNSIGNED_BYTE, width, height)) {
      throw new InputError(
        `Mesa cannot make a ${width}x${height} frame with depth, stencil and accumulation`,
      );
    }
    const entryPoints = new EntryPoints(library);
    start(entryPoints, rasterizer);
    const playback = playScene(scene, (name) => entryPoints.lookUp(name));
    const diagnostics = finish(entryPoints);
    return { ...playback, picture: pictureOf(frame, width, height), diagnostics };
  } finally {
    library.OSMesaMakeCurrent(null, null, 0, 0, 0);
    if (context) library.OSMesaDestroyContext(context);
  }
}

function start(entryPoints: EntryPoints, rasterizer: Rasterizer | undefined): void {
  const renderer = String(entryPoints.lookUp("glGetString")!(GL.RENDERER));
  if (rasterizer && !renderer.includes(rasterizer)) {
    throw new InputError(`Mesa runs on ${renderer} in this process, and cannot change to ${rasterizer}`);
  }
  // Mesa's buffers start out with whatever was in that memory.
  entryPoints.lookUp("glClear")!(
    GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT,
  );
}

/** Brings the frame up to date. Asking after every call would clear the errors that the scene asks for. */
function finish(entryPoints: EntryPoints): Diagnostic[] {
  const error = entryPoints.lookUp("glGetError")!();
  // A scene may stop inside a list or a primitive, where glFinish would be refused.
  for (const name of ["glEndList", "glEnd", "glEndList"]) entryPoints.lookUp(name)!();
  entryPoints.lookUp("glBindFramebuffer")!(GL.FRAMEBUFFER, 0);
  entryPoints.lookUp("glFinish")!();
  if (error === GL.NO_ERROR) return [];
  const name = Object.entries(GL).find(([, value]) => value === error)?.[0];
  return [{ kind: "gl-error", message: `the scene ended with GL_${name} unread` }];
}

function pictureOf(frame: Uint8Array, width: number, height: number): Picture {
  const pixels = new Uint8Array(3 * width * height);
  for (let y = height - 1, to = 0; y >= 0; y--) {
    for (let from = 4 * y * width, end = from + 4 * width; from < end; from += 4) {
      pixels[to++] = frame[from];
      pixels[to++] = frame[from + 1];
      pixels[to++] = frame[from + 2];
    }
  }
  return { width, height, pixels };
}
