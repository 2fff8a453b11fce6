/** What the machine offers (5.15, 5.16), and the host calls that set it up or watch it. */
import { write } from "../pm/desktop.ts";
import { Window } from "../pm/window.ts";
import type { Process } from "../process.ts";

const CAPABILITY = { blitOnly: 1, advanced: 2 };
const VERSION = { major: 1, minor: 0 };

export function pglQueryCapability({ directAvailable }: Process): number {
  return directAvailable ? CAPABILITY.advanced : CAPABILITY.blitOnly;
}

export function pglQueryVersion(_: Process, major: Int32Array, minor: Int32Array): void {
  write(major, [VERSION.major]);
  write(minor, [VERSION.minor]);
}

/** Says whether contexts created from now on can be direct. */
export function hostSetDirect(process: Process, available: number): void {
  process.directAvailable = available !== 0;
}

/** How often a window's procedure has had a message. */
export function hostMessageCount({ handles }: Process, hwnd: number, message: number): number {
  return handles.find(hwnd, Window)?.timesReceived(message) ?? 0;
}
