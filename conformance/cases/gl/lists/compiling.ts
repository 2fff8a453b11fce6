import type { SceneBuilder } from "../../../../backends/scene/builder.ts";

/** Makes a list of the calls that `write` makes. */
export function compile(
  gl: SceneBuilder,
  name: number,
  write: () => void,
  mode: "GL_COMPILE" | "GL_COMPILE_AND_EXECUTE" = "GL_COMPILE",
): void {
  gl.glNewList(name, mode);
  write();
  gl.glEndList();
}

/** Reserves the scene's names from 1 to `count`, as a program would before it compiles. */
export function reserveLists(gl: SceneBuilder, count: number): void {
  gl.glGenLists(count, { returns: 1 });
}
