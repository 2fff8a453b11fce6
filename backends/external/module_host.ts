/**
 * The process in which a fork that is a module runs. Its argument is the module's address. It imports no
 * package, so that the fork's own import map cannot change it.
 */
import { InputError } from "../common/input_error.ts";
import { excerpt, ForkError, isTimeout, messageOf } from "../process/fork_error.ts";
import { type Answerer, HOST_MARK } from "./protocol.ts";
import { serve } from "./serve.ts";

async function load(address: string): Promise<Answerer> {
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

// A fork's promise that never settles is a hang. With nothing else to wait for, Deno would exit.
setInterval(() => {}, 60_000);
try {
  await serve(await load(Deno.args[0]), HOST_MARK);
  Deno.exit(0);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  Deno.exit(2);
}
