/**
 * A context's state as the calls that would set it. Comparing two such descriptions gives the few calls that
 * lead from one state to the other, so a scene names no feature that its program left alone.
 */
import { GL } from "../../api/gl_enums.ts";
import type { GlArgument, GlCall } from "../gl_call.ts";

/** One piece of state. Its calls may assume that every selector is neutral, and must leave them so. */
export type Setting = readonly GlCall[];

/** State that changes what other calls mean, such as the matrix mode. */
export interface Selector {
  neutral: GlCall;
  now: GlCall;
}

/** Two descriptions of one kind have the same settings in the same places. */
export interface Settings {
  settings: Setting[];
  selectors: Selector[];
}

/** Settings that take one call each. */
export function each(...calls: GlCall[]): Setting[] {
  return calls.map((call) => [call]);
}

/** Settings that need a selector at another value. Unit 0 needs none, so that OpenGL 1.1 stays enough. */
export function onTextureUnit(select: string, unit: number, settings: Setting[]): Setting[] {
  if (unit === 0) return settings;
  return settings.map((calls) =>
    calls.length ? [[select, GL.TEXTURE0 + unit], ...calls, [select, GL.TEXTURE0]] : []
  );
}

/** The calls that lead from one state to another. */
export function transition(from: Settings, to: Settings): GlCall[] {
  const changed = to.settings.filter((calls, i) => !isSameSetting(calls, from.settings[i])).flat();
  if (changed.length === 0) {
    return to.selectors.filter(({ now }, i) => !isSameCall(now, from.selectors[i].now)).map(({ now }) => now);
  }
  const isSet = ({ neutral, now }: Selector): boolean => !isSameCall(neutral, now);
  return [
    ...from.selectors.filter(isSet).map(({ neutral }) => neutral),
    ...changed,
    ...to.selectors.filter(isSet).map(({ now }) => now),
  ];
}

function isSameSetting(a: Setting, b: Setting): boolean {
  return a.length === b.length && a.every((call, i) => isSameCall(call, b[i]));
}

function isSameCall(a: GlCall, b: GlCall): boolean {
  return a[0] === b[0] && a.every((argument, i) => isSameArgument(argument, b[i]));
}

/** Client memory is compared by identity, since it may be large. */
function isSameArgument(a: GlArgument | string, b: GlArgument | string): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((value, i) => value === b[i]);
}
