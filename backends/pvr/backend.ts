/** The reference Dreamcast backend: the GLdc driver, whose stream the PVR model draws. */
import type { SynchronousBackend } from "../backend.ts";
import { playOnDriver } from "../gl/play.ts";
import { CAPABILITIES } from "./driver/capabilities.ts";
import { GldcDriver } from "./driver/driver.ts";
import { extensionFunctions } from "./driver/extensions.ts";
import { drawStream } from "./gpu/gpu.ts";

/** GLdc as its article describes it, on a model of the PowerVR2. */
export const pvr: SynchronousBackend = {
  name: "pvr",
  port: "pvr",
  capabilities: CAPABILITIES,
  play(scene) {
    const driver = new GldcDriver(scene.size, (stream) => drawStream(stream).picture);
    const { gl, diagnostics, ...playback } = playOnDriver(
      scene,
      driver,
      (gl) => extensionFunctions(gl, driver),
    );
    driver.directBuffer.abandon(gl, "the frame ends");
    const { stream, draws } = driver.finish(gl);
    const drawn = drawStream(stream);
    return {
      ...playback,
      picture: drawn.picture,
      diagnostics: [...diagnostics, ...drawn.diagnostics],
      stream,
      draws,
    };
  },
};
