/** A fork of OpenGX with one bug, to try the gate on. It hands each scene to the reference backend. */
import { type Backend, type Call, gx } from "triptych";

/** The bug: an inclusive depth comparison becomes a strict one. Empty this table to fix it. */
const DEPTH_FUNCTIONS: Record<string, string> = { GL_LEQUAL: "GL_LESS", GL_GEQUAL: "GL_GREATER" };

function translate(call: Call): Call {
  const [name, func] = call;
  return name === "glDepthFunc" ? [name, DEPTH_FUNCTIONS[String(func)] ?? func] : call;
}

export default {
  ...gx,
  name: "example fork",
  play: (scene) => gx.play({ ...scene, calls: scene.calls.map(translate) }),
} satisfies Backend;
