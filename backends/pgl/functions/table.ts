/** Gathers PGL's functions for the player. Each takes the process in place of the anchor block. */
import { HOST_FUNCTIONS, PGL_FUNCTIONS } from "../../api/pgl_calls.ts";
import type { SceneFunction } from "../../scene/player.ts";
import { AnchorBlock } from "../pm/desktop.ts";
import type { Process } from "../process.ts";
import * as buffers from "./buffers.ts";
import * as configs from "./configs.ts";
import * as contexts from "./contexts.ts";
import * as fonts from "./fonts.ts";
import * as machine from "./machine.ts";

type Name = keyof typeof PGL_FUNCTIONS | keyof typeof HOST_FUNCTIONS;

const FUNCTIONS: Record<Name, (process: Process, ...args: never[]) => unknown> = {
  ...buffers,
  ...configs,
  ...contexts,
  ...fonts,
  ...machine,
};

/** A PGL or host function by name. Without a live anchor block a PGL function fails and does nothing. */
export function pglFunction(process: Process, name: string): SceneFunction | undefined {
  const implementation = FUNCTIONS[name as Name];
  if (Object.hasOwn(HOST_FUNCTIONS, name)) return (...args: never[]) => implementation(process, ...args);
  if (!Object.hasOwn(PGL_FUNCTIONS, name)) return undefined;
  const failure = name === "pglIsIndirect" ? contexts.NOT_A_CONTEXT : 0;
  return (hab: number, ...args: never[]) =>
    process.handles.find(hab, AnchorBlock) ? implementation(process, ...args) : failure;
}
