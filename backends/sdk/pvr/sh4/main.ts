/** The filter that the PVR kit's compiler puts between preprocessing and compiling. */
import { readFileSync } from "node:fs";
import process from "node:process";
import { translateAssembly } from "./statements.ts";

// Latin-1 carries every byte through unchanged, whatever the source's encoding.
process.stdout.write(translateAssembly(readFileSync(process.stdin.fd, "latin1")), "latin1");
