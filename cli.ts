/** The `triptych` command: arguments in, exit code out. */
import { main } from "./conformance/commands/support/dispatch.ts";

if (import.meta.main) Deno.exit(await main(Deno.args));
