/** Enables, hints and the attribute stacks. */
import { GL } from "../../api/gl_enums.ts";
import {
  ATTRIBUTE_STACK_DEPTH,
  restoreAttributes,
  saveAttributes,
  saveClientAttributes,
} from "../attribute_groups.ts";
import { trackColorMaterial } from "../color_material.ts";
import type { GLContext } from "../context.ts";
import { ENABLES } from "../enables.ts";
import { checkEnumRange, invalidEnum, pop, push } from "../errors.ts";
import { ARRAY_NAMES } from "../state/client.ts";
import type { Commands } from "./command.ts";

function isEnable(gl: GLContext, cap: number): boolean {
  return ENABLES.has(cap) || (gl.driver.extensions?.enables?.includes(cap) ?? false);
}

function setEnabled(gl: GLContext, cap: number, on: boolean): void {
  if (!isEnable(gl, cap)) throw invalidEnum("capability", cap);
  const { enabled } = gl.state;
  if (enabled.has(cap) === on) return;
  enabled[on ? "add" : "delete"](cap);
  gl.dirty |= ENABLES.get(cap)?.dirty ?? 0;
  if (cap === GL.COLOR_MATERIAL) trackColorMaterial(gl);
}

/** Whether a capability or an array is on, or nothing for an enum that is neither. */
export function enabledState(gl: GLContext, cap: number): boolean | undefined {
  const array = ARRAY_NAMES.get(cap);
  if (array) return gl.state.arrays[array].enabled;
  return isEnable(gl, cap) ? gl.state.enabled.has(cap) : undefined;
}

export const MODE_COMMANDS: Commands = {
  glEnable: (gl, cap: number) => setEnabled(gl, cap, true),
  glDisable: (gl, cap: number) => setEnabled(gl, cap, false),
  glIsEnabled(gl, cap: number): number {
    const on = enabledState(gl, cap);
    if (on === undefined) throw invalidEnum("capability", cap);
    return Number(on);
  },
  glHint({ state }, target: number, mode: number): void {
    checkEnumRange("hint", target, GL.PERSPECTIVE_CORRECTION_HINT, GL.FOG_HINT);
    checkEnumRange("hint mode", mode, GL.DONT_CARE, GL.NICEST);
    state.hints[target] = mode;
  },

  glPushAttrib: (gl, mask: number) =>
    push("attribute", gl.attributeStack, ATTRIBUTE_STACK_DEPTH, saveAttributes(gl, mask)),
  glPopAttrib: (gl) => restoreAttributes(gl, pop("attribute", gl.attributeStack)),
  glPushClientAttrib: (gl, mask: number) =>
    push(
      "client attribute",
      gl.clientAttributeStack,
      ATTRIBUTE_STACK_DEPTH,
      saveClientAttributes(gl.state, mask),
    ),
  glPopClientAttrib: (gl) => Object.assign(gl.state, pop("client attribute", gl.clientAttributeStack)),
};
