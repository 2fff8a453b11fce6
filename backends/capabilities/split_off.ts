/** Capabilities that the first release took for granted, so that a fork written for it does not declare them. */
import type { Capability } from "./capabilities.ts";
import { EXTENSION_CAPABILITIES } from "./extensions.ts";

/** Their cases ran on every fork before these had names. */
export const SPLIT_OFF: readonly Capability[] = ["flat-shading"];

/** What a fork's list means. One that names nothing past OpenGL 1.1 may be from that release, and loses no case. */
export function withSplitOff(declared: readonly Capability[]): Capability[] {
  const isRecent = declared.some((name) => Object.hasOwn(EXTENSION_CAPABILITIES, name));
  return [...new Set([...declared, ...isRecent ? [] : SPLIT_OFF])];
}
