/** Turns commands into entry points: the glBegin rule, display-list compilation and error recording. */
import { FRAME_CALLS, prototypeOf } from "../api/api.ts";
import { EXTENSION_UNLISTED_CALLS, EXTENSION_VERTEX_CALLS } from "../api/extension_calls.ts";
import { UNLISTED_CALLS, VERTEX_CALLS } from "../api/gl_calls.ts";
import { GL, glEnumName } from "../api/gl_enums.ts";
import { bareName } from "../api/spellings.ts";
import { CAPABILITY_OF_CALL, capabilityOfCall } from "../capabilities/calls.ts";
import type { SceneFunction } from "../scene/player.ts";
import type { Command } from "./commands/command.ts";
import { COMMANDS } from "./commands/commands.ts";
import type { GLContext } from "./context.ts";
import { GLError, Misuse } from "./errors.ts";
import { captureCall } from "./list_capture.ts";

/** What every context shares of a function. Made on first use, so that a fresh context costs little. */
const prepared = new Map<string, { execute: Execute; isListed: boolean }>();

/** Whether `entryPoint` has a function of this name. */
export function isFrontEndCall(spelling: string): boolean {
  return Object.hasOwn(COMMANDS, bareName(spelling));
}

/**
 * One of the front end's functions in any spelling, bound to a context. Nothing for any other name. A call
 * that needs a feature which the driver lacks only reports that.
 */
export function entryPoint(gl: GLContext, spelling: string): SceneFunction | undefined {
  const name = bareName(spelling);
  if (!Object.hasOwn(COMMANDS, name)) return undefined;
  const capability = CAPABILITY_OF_CALL.get(name), bound = bind(gl, name);
  if (!capability || gl.has(capability)) return bound;
  return (...args) => capabilityOfCall(name, args) ? gl.uses(capability) : bound(...args);
}

function bind(gl: GLContext, name: string): SceneFunction {
  if (!prepared.has(name)) {
    const isListed = !(name in UNLISTED_CALLS || name in EXTENSION_UNLISTED_CALLS || name in FRAME_CALLS);
    prepared.set(name, { execute: guard(name, COMMANDS[name]), isListed });
  }
  const { execute, isListed } = prepared.get(name)!;
  if (!isListed) return (...args) => execute(gl, args);
  return (...args) => {
    const { open } = gl.lists;
    if (!open) return execute(gl, args);
    const listed = captureCall(gl, name, args, execute);
    if (listed) open.commands.push(listed);
    if (!listed || open.mode === GL.COMPILE_AND_EXECUTE) execute(gl, args);
  };
}

/** Makes an extension's command report errors as the core ones do. It is never compiled into a list. */
export function extensionEntryPoint(gl: GLContext, name: string, command: Command): SceneFunction {
  const execute = guard(name, command);
  return (...args) => execute(gl, args);
}

/** Runs a command whose errors are recorded, never thrown. */
export type Execute = (gl: GLContext, args: readonly unknown[]) => unknown;

function guard(name: string, command: Command): Execute {
  const allowedAfterBegin = name in VERTEX_CALLS || name in EXTENSION_VERTEX_CALLS;
  const resultOnError = prototypeOf(name)?.result === "string" ? null : 0;
  return (gl, args) => {
    try {
      if (!allowedAfterBegin && gl.immediate.mode !== null) {
        throw new GLError(GL.INVALID_OPERATION, "it stands between glBegin and glEnd");
      }
      return command(gl, ...args as never[]);
    } catch (thrown) {
      if (thrown instanceof Misuse) gl.report("misuse", `${name} was not carried out: ${thrown.reason}`);
      else if (thrown instanceof GLError) {
        gl.error ||= thrown.code;
        gl.report("gl-error", `${name} raised ${glEnumName(thrown.code)}: ${thrown.reason}`);
      } else throw thrown;
      return resultOnError;
    }
  };
}
