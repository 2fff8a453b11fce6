/** What a built program's launcher runs. Its arguments are the compiled runner's path and the manifest. */
import { InputError } from "../common/input_error.ts";
import { serve } from "../external/serve.ts";
import { DriverBackend } from "./driver_backend.ts";

try {
  const [program, manifest] = Deno.args;
  await serve(new DriverBackend(JSON.parse(manifest), program));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  Deno.exit(2);
}
