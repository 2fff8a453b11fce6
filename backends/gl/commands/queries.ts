/** glGet, glGetError, glGetString and glGetPointerv. */
import { bytesOf, type NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import { EXTENSION_VARIABLES } from "../extension_variables.ts";
import { checkOffered } from "../extensions.ts";
import { arrayNamed } from "../state/client.ts";
import { STATE_VARIABLES } from "../state_variables.ts";
import { type Command, type Commands, writeAnswer } from "./command.ts";
import { enabledState } from "./modes.ts";
import { pixelModeAnswer } from "./pixel_modes.ts";

function getAs(type: number): Command {
  return (gl, pname: number, out: NumberArray) => {
    const answer = STATE_VARIABLES[pname]?.(gl) ?? enabledState(gl, pname) ?? pixelModeAnswer(gl, pname) ??
      gl.driver.extensions?.query?.(gl, pname) ?? EXTENSION_VARIABLES[checkOffered(gl, pname)]?.(gl);
    if (answer === undefined) throw invalidEnum("state variable", pname);
    writeAnswer(answer, type, out);
  };
}

/** The array of each pointer. */
const ARRAYS: Readonly<Record<number, number>> = {
  [GL.VERTEX_ARRAY_POINTER]: GL.VERTEX_ARRAY,
  [GL.NORMAL_ARRAY_POINTER]: GL.NORMAL_ARRAY,
  [GL.COLOR_ARRAY_POINTER]: GL.COLOR_ARRAY,
  [GL.INDEX_ARRAY_POINTER]: GL.INDEX_ARRAY,
  [GL.TEXTURE_COORD_ARRAY_POINTER]: GL.TEXTURE_COORD_ARRAY,
  [GL.EDGE_FLAG_ARRAY_POINTER]: GL.EDGE_FLAG_ARRAY,
  [GL.SECONDARY_COLOR_ARRAY_POINTER]: GL.SECONDARY_COLOR_ARRAY,
};

function getPointer(gl: GLContext, pname: number, out: PointerVariable): void {
  if (pname === GL.FEEDBACK_BUFFER_POINTER || pname === GL.SELECTION_BUFFER_POINTER) {
    const { buffer } = (pname === GL.FEEDBACK_BUFFER_POINTER ? gl.feedback : gl.selection).output;
    out.value = buffer && bytesOf(buffer);
    return;
  }
  const name = arrayNamed(gl.state, lookUpEnum("pointer", checkOffered(gl, pname), ARRAYS))!;
  const { pointer, buffer, offset } = gl.state.arrays[name];
  out.value = pointer;
  if (buffer) out.offset = offset;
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
  glGetStringi({ extensionNames }, name: number, index: number): string {
    checkEnum("list of strings", name, [GL.EXTENSIONS]);
    checkValue(index < extensionNames.length, `there is no extension ${index}`);
    return extensionNames[index];
  },
  glGetString: ({ driver: { identity }, extensionNames }, name: number) =>
    lookUpEnum("string", name, {
      [GL.VENDOR]: "Triptych",
      [GL.RENDERER]: identity.renderer,
      [GL.VERSION]: "1.1",
      [GL.EXTENSIONS]: extensionNames.join(" "),
    }),
};
