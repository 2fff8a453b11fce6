/**
 * The process in which a fork that is a module runs. Its argument is the module's address. It imports no
 * package, so that the fork's own import map cannot change it.
 */
import { InputError } from "../common/input_error.ts";
import { loadModule } from "./load_module.ts";
import { HOST_MARK } from "./protocol.ts";
import { serve } from "./serve.ts";

// A fork's promise that never settles is a hang. With nothing else to wait for, Deno would exit.
setInterval(() => {}, 60_000);
try {
  await serve(await loadModule(Deno.args[0]), HOST_MARK);
  Deno.exit(0);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  Deno.exit(2);
}
