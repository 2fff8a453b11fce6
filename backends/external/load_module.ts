/** Imports a fork's module into this process. */
import { InputError } from "../common/input_error.ts";
import { excerpt, ForkError, isTimeout, messageOf } from "../process/fork_error.ts";
import type { Answerer } from "./protocol.ts";

/** What it throws becomes a `ForkError`. Neither its identity nor its answers are checked here. */
export async function loadModule(address: string): Promise<Answerer> {
  const fork = await import(address).then((module) => module.default, (error) => {
    throw new InputError(`it cannot be loaded: ${excerpt(messageOf(error), 500)}`);
  });
  if (typeof fork?.play !== "function") {
    throw new InputError("the default export has to be a Backend: { name, port, capabilities, play }");
  }
  const { name, port, capabilities } = fork;
  return {
    name,
    port,
    capabilities,
    async play(scene) {
      try {
        return await fork.play(scene);
      } catch (error) {
        const stack = error instanceof Error ? excerpt(String(error.stack), 4000) : "";
        throw new ForkError(`the fork threw: ${excerpt(messageOf(error), 1000)}`, stack, isTimeout(error));
      }
    },
  };
}
