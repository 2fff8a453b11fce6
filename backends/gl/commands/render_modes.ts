/** Switching between rendering, selection and feedback. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnumRange, checkOperation, pop, push } from "../errors.ts";
import { NAME_STACK_DEPTH } from "../render_modes/selection.ts";
import type { Command, Commands } from "./command.ts";

/** A change to the name stack counts only in selection mode, and first closes the hit under the old names. */
function nameCommand(change: (names: number[], name: number) => void): Command {
  return ({ renderMode, selection }, name: number) => {
    if (renderMode !== GL.SELECT) return;
    const names = [...selection.names];
    change(names, name);
    selection.closeHit();
    selection.names = names;
  };
}

function setRenderMode(gl: GLContext, mode: number): number {
  const { selection, feedback, renderMode } = gl;
  checkEnumRange("render mode", mode, GL.RENDER, GL.SELECT);
  checkOperation(mode !== GL.SELECT || selection.output.buffer !== null, "there was no glSelectBuffer");
  checkOperation(mode !== GL.FEEDBACK || feedback.output.buffer !== null, "there was no glFeedbackBuffer");
  gl.renderMode = mode;
  if (renderMode === GL.SELECT) return selection.finish();
  return renderMode === GL.FEEDBACK ? feedback.output.finish() : 0;
}

export const RENDER_MODE_COMMANDS: Commands = {
  glRenderMode: setRenderMode,
  glSelectBuffer(gl, size: number, buffer: NumberArray): void {
    checkOperation(gl.renderMode !== GL.SELECT, "the buffer is in use");
    gl.selection.output.attach(buffer, size);
  },
  glFeedbackBuffer(gl, size: number, type: number, buffer: NumberArray): void {
    checkOperation(gl.renderMode !== GL.FEEDBACK, "the buffer is in use");
    checkEnumRange("feedback type", type, GL["2D"], GL["4D_COLOR_TEXTURE"]);
    gl.feedback.output.attach(buffer, size);
    gl.feedback.type = type;
  },
  glPassThrough(gl, token: number): void {
    if (gl.renderMode === GL.FEEDBACK) gl.feedback.output.write([GL.PASS_THROUGH_TOKEN, token]);
  },
  glInitNames: nameCommand((names) => names.splice(0)),
  glPushName: nameCommand((names, name) => push("name", names, NAME_STACK_DEPTH, name)),
  glPopName: nameCommand((names) => pop("name", names)),
  glLoadName: nameCommand((names, name) => {
    checkOperation(names.length > 0, "the name stack is empty");
    names[names.length - 1] = name;
  }),
};
