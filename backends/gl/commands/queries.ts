/** glGet, glGetError, glGetString and glGetPointerv. */
import { bytesOf, type NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { GLContext } from "../context.ts";
import { invalidEnum, lookUpEnum } from "../errors.ts";
import { STATE_VARIABLES } from "../state_variables.ts";
import { type Command, type Commands, writeAnswer } from "./command.ts";
import { enabledState } from "./modes.ts";
import { pixelModeAnswer } from "./pixel_modes.ts";

function getAs(type: number): Command {
  return (gl, pname: number, out: NumberArray) => {
    const answer = STATE_VARIABLES[pname]?.(gl) ?? enabledState(gl, pname) ?? pixelModeAnswer(gl, pname) ??
      gl.driver.extensions?.query?.(gl, pname);
    if (answer === undefined) throw invalidEnum("state variable", pname);
    writeAnswer(answer, type, out);
  };
}

function getPointer(
  { state: { arrays }, feedback, selection }: GLContext,
  pname: number,
  out: PointerVariable,
): void {
  const pointer = lookUpEnum<ArrayBufferView | null>("pointer", pname, {
    [GL.VERTEX_ARRAY_POINTER]: arrays.vertex.pointer,
    [GL.NORMAL_ARRAY_POINTER]: arrays.normal.pointer,
    [GL.COLOR_ARRAY_POINTER]: arrays.color.pointer,
    [GL.INDEX_ARRAY_POINTER]: arrays.index.pointer,
    [GL.TEXTURE_COORD_ARRAY_POINTER]: arrays.texCoord.pointer,
    [GL.EDGE_FLAG_ARRAY_POINTER]: arrays.edgeFlag.pointer,
    [GL.FEEDBACK_BUFFER_POINTER]: feedback.output.buffer,
    [GL.SELECTION_BUFFER_POINTER]: selection.output.buffer,
  });
  out.value = pointer && bytesOf(pointer);
}

export const QUERY_COMMANDS: Commands = {
  glGetBooleanv: getAs(GL.UNSIGNED_BYTE),
  glGetIntegerv: getAs(GL.INT),
  glGetFloatv: getAs(GL.FLOAT),
  glGetDoublev: getAs(GL.DOUBLE),
  glGetPointerv: getPointer,
  glGetError(gl): number {
    const { error } = gl;
    gl.error = GL.NO_ERROR;
    return error;
  },
  glGetString: ({ driver: { identity } }, name: number) =>
    lookUpEnum("string", name, {
      [GL.VENDOR]: "Triptych",
      [GL.RENDERER]: identity.renderer,
      [GL.VERSION]: "1.1",
      [GL.EXTENSIONS]: identity.extensions.join(" "),
    }),
};
