/** The filter that the PVR kit's compiler puts between preprocessing and compiling, or in the assembler's place. */
import { readFileSync } from "node:fs";
import process from "node:process";
import { translateFile } from "./files.ts";
import { translateAssembly } from "./statements.ts";

// Latin-1 carries every byte through unchanged, whatever the source's encoding.
const translate = Deno.args[0] === "assembler" ? translateFile : translateAssembly;
process.stdout.write(translate(readFileSync(process.stdin.fd, "latin1")), "latin1");
