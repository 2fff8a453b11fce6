/** What a port may be unable to do. A case that needs an undeclared capability is skipped. */
import { EXTENSION_CAPABILITIES } from "./extensions.ts";
import { GL_CAPABILITIES } from "./gl.ts";
import { GX_CAPABILITIES } from "./gx.ts";
import { PGL_CAPABILITIES } from "./pgl.ts";
import { PVR_CAPABILITIES } from "./pvr.ts";

/** Every capability, with what it stands for. */
export const CAPABILITIES: Readonly<Record<Capability, string>> = {
  ...GL_CAPABILITIES,
  ...EXTENSION_CAPABILITIES,
  ...GX_CAPABILITIES,
  ...PVR_CAPABILITIES,
  ...PGL_CAPABILITIES,
};

/** The name of a capability. */
export type Capability =
  | keyof typeof GL_CAPABILITIES
  | keyof typeof EXTENSION_CAPABILITIES
  | keyof typeof GX_CAPABILITIES
  | keyof typeof PVR_CAPABILITIES
  | keyof typeof PGL_CAPABILITIES;
