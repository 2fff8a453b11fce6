/** Every probe, by the capability that it finds. */
import type { Capability } from "../../capabilities/capabilities.ts";
import { DREAMCAST_PROBES } from "./dreamcast.ts";
import { EXTENSION_PROBES } from "./extensions.ts";
import { FRAGMENT_PROBES } from "./fragments.ts";
import { GEOMETRY_PROBES } from "./geometry.ts";
import { LIGHTING_PROBES } from "./lighting.ts";
import { PIXEL_PROBES } from "./pixels.ts";
import type { Probe } from "./probe.ts";
import { STATE_PROBES } from "./state.ts";
import { TEXTURE_EXTENSION_PROBES } from "./texture_extensions.ts";
import { TEXTURE_PROBES } from "./textures.ts";

/** A capability with no entry is as the kit assumes. */
export const PROBES: Readonly<Partial<Record<Capability, Probe>>> = {
  ...STATE_PROBES,
  ...GEOMETRY_PROBES,
  ...LIGHTING_PROBES,
  ...TEXTURE_PROBES,
  ...PIXEL_PROBES,
  ...FRAGMENT_PROBES,
  ...EXTENSION_PROBES,
  ...TEXTURE_EXTENSION_PROBES,
  ...DREAMCAST_PROBES,
};

/** What no C driver has, and why. */
export const NEVER: Readonly<Partial<Record<Capability, string>>> = {
  "gx-calls": "raw calls go past the driver",
  "ta-calls": "raw calls go past the driver",
  "limit-reports": "a C driver gives no diagnostics",
  "index-mode": "neither console has a frame of colour indices",
};
