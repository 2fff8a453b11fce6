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
import { checkOffered, isOffered } from "../extensions.ts";
import { arrayNamed } from "../state/client.ts";
import { isUnitEnable, onUnit } from "../state/units.ts";
import type { Commands } from "./command.ts";

/** Where `state.enabled` has a capability, or nothing for an enum that glEnable does not take. */
function enableKey(gl: GLContext, cap: number): number | undefined {
  if (isUnitEnable(cap)) return onUnit(cap, gl.state.activeUnit);
  const isKnown = cap < onUnit(0, 1) && ENABLES.has(cap) && isOffered(gl, cap);
  return isKnown || gl.driver.extensions?.enables?.includes(cap) ? cap : undefined;
}

function setEnabled(gl: GLContext, name: number, on: boolean): void {
  const cap = enableKey(gl, name);
  if (cap === undefined) throw invalidEnum("capability", checkOffered(gl, name));
  const { enabled } = gl.state;
  if (enabled.has(cap) === on) return;
  enabled[on ? "add" : "delete"](cap);
  gl.dirty |= ENABLES.get(cap)?.dirty ?? 0;
  if (cap === GL.COLOR_MATERIAL) trackColorMaterial(gl);
}

/** Whether a capability or an array is on, or nothing for an enum that is neither. */
export function enabledState(gl: GLContext, cap: number): boolean | undefined {
  const array = arrayNamed(gl.state, cap);
  if (array && isOffered(gl, cap)) return gl.state.arrays[array].enabled;
  const key = enableKey(gl, cap);
  return key === undefined ? undefined : gl.state.enabled.has(key);
}

export const MODE_COMMANDS: Commands = {
  glEnable: (gl, cap: number) => setEnabled(gl, cap, true),
  glDisable: (gl, cap: number) => setEnabled(gl, cap, false),
  glIsEnabled(gl, cap: number): number {
    const on = enabledState(gl, cap);
    if (on === undefined) throw invalidEnum("capability", cap);
    return Number(on);
  },
  glHint(gl, target: number, mode: number): void {
    if (target === GL.GENERATE_MIPMAP_HINT) checkOffered(gl, target);
    else checkEnumRange("hint", target, GL.PERSPECTIVE_CORRECTION_HINT, GL.FOG_HINT);
    checkEnumRange("hint mode", mode, GL.DONT_CARE, GL.NICEST);
    gl.state.hints[target] = mode;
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
