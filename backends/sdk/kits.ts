/** The kits, by the port that each is for. */
import { InputError } from "../common/input_error.ts";
import { gxKit } from "./gx/kit.ts";
import type { Kit } from "./kit.ts";
import { pvrKit } from "./pvr/kit.ts";

const KITS: readonly Kit[] = [gxKit, pvrKit];

/** The kit that the user named. */
export function kitNamed(name: string | undefined): Kit {
  const kit = KITS.find(({ port }) => port === name);
  if (kit) return kit;
  const found = name === undefined ? "none" : `"${name}"`;
  throw new InputError(`expected a kit, ${KITS.map(({ port }) => port).join(" or ")}, found ${found}`);
}
