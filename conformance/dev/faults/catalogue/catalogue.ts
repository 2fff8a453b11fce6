/** Every catalogued fault. */
import { InputError } from "../../../../backends/common/input_error.ts";
import { EXTENSION_FAULTS } from "./extensions.ts";
import type { Fault } from "./fault.ts";
import { GL_FAULTS } from "./gl.ts";
import { GLDC_HISTORY } from "./gldc_history.ts";
import { GX_DRIVER_FAULTS } from "./gx_driver.ts";
import { GX_HARDWARE_FAULTS } from "./gx_hardware.ts";
import { OPENGX_HISTORY } from "./opengx_history.ts";
import { PGL_FAULTS } from "./pgl.ts";
import { PVR_FAULTS } from "./pvr.ts";
import { RENDERER_FAULTS } from "./renderer.ts";

/** Grouped by the part of the product that they are in. */
export const FAULTS: readonly Fault[] = [
  ...OPENGX_HISTORY,
  ...GX_DRIVER_FAULTS,
  ...GX_HARDWARE_FAULTS,
  ...GLDC_HISTORY,
  ...PVR_FAULTS,
  ...PGL_FAULTS,
  ...RENDERER_FAULTS,
  ...GL_FAULTS,
  ...EXTENSION_FAULTS,
];

/** The faults whose ids start with one of the prefixes, or all if there are none. */
export function selectFaults(prefixes: readonly string[]): Fault[] {
  const stray = prefixes.find((prefix) => !FAULTS.some(({ id }) => id.startsWith(prefix)));
  if (stray) throw new InputError(`no fault's id starts with "${stray}"; --list prints them`);
  return FAULTS.filter(({ id }) => prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix)));
}
