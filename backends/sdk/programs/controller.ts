/** The one controller that a whole program sees, whichever library it asks through. */
import { InputError } from "../../common/input_error.ts";
import { didYouMean } from "../../common/suggest.ts";
import type { ProgramFrame } from "../../scene/scene.ts";

const NAMES = ["A", "B", "X", "Y", "L", "R", "Z", "START", "UP", "DOWN", "LEFT", "RIGHT"];

/** Each button's bit. */
export const BUTTONS: Readonly<Record<string, number>> = Object.fromEntries(
  NAMES.map((name, i) => [name, 1 << i]),
);

/** A stick that is pushed all the way, right or up. */
export const STICK_RANGE = 32767;

/** The buttons and the stick's two axes during a frame. Throws if the script names an unknown button anywhere. */
export function controllerAt(script: ProgramFrame["input"] = [], frame: number): [number, number, number] {
  const steps = script.map((step) => ({ ...step, bits: bitsOf(step.buttons ?? []) }));
  const step = steps.sort((a, b) => a.frame - b.frame).findLast((each) => each.frame <= frame);
  const [x, y] = step?.stick ?? [0, 0];
  return [step?.bits ?? 0, Math.round(x * STICK_RANGE), Math.round(y * STICK_RANGE)];
}

function bitsOf(buttons: readonly string[]): number {
  return buttons.reduce((bits, name) => {
    if (NAMES.includes(name.toUpperCase())) return bits | BUTTONS[name.toUpperCase()];
    throw new InputError(
      `there is no button "${name}"${didYouMean(name, NAMES) || `: they are ${NAMES.join(", ")}`}`,
    );
  }, 0);
}
