/** The filter that a kit's compiler puts between preprocessing and compiling. Its argument names the kit. */
import { readFileSync } from "node:fs";
import process from "node:process";
import { kitNamed } from "./kits.ts";

// Latin-1 carries every byte through unchanged, whatever the source's encoding.
const source = readFileSync(process.stdin.fd, "latin1");
process.stdout.write(kitNamed(Deno.args[0]).translate?.(source) ?? source, "latin1");
