/** A fork that is a module whose default export is a `Backend`. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, withContext } from "../common/input_error.ts";
import { excerpt, ForkError, isTimeout, messageOf } from "../process/fork_error.ts";
import type { Answerer } from "./protocol.ts";
import { parseAnswer, parseIdentity } from "./validate.ts";

/** Loads the module into this process. Its answers are checked, and it cannot change a scene of ours. */
export async function loadModule(path: string): Promise<Answerer> {
  const fork = await defaultExport(path);
  if (typeof fork?.play !== "function") {
    throw new InputError(
      `${path}: the default export has to be a Backend: { name, port, capabilities, play }`,
    );
  }
  const { name, port, capabilities } = fork;
  const identity = withContext(path, () => parseIdentity({ name, port, capabilities }));
  return {
    ...identity,
    async play(scene) {
      let answer: unknown;
      try {
        answer = await fork.play(structuredClone(scene));
      } catch (error) {
        const stack = error instanceof Error ? excerpt(String(error.stack), 4000) : "";
        throw new ForkError(`the fork threw: ${excerpt(messageOf(error), 1000)}`, stack, isTimeout(error));
      }
      return parseAnswer(answer, identity.port);
    },
  };
}

async function defaultExport(path: string): Promise<Answerer | undefined> {
  try {
    return (await import(path.startsWith("file:") ? path : pathToFileURL(resolve(path)).href)).default;
  } catch (error) {
    throw new InputError(`${path} cannot be loaded: ${excerpt(messageOf(error), 500)}`);
  }
}
