/** Finds a command by its file's name, and loads only that one. */
import { InputError } from "../../../backends/common/input_error.ts";
import { didYouMean } from "../../../backends/common/suggest.ts";
import { oneLine } from "../../../backends/common/escape.ts";
import { columns, type Command } from "./command.ts";

const FOLDER = new URL("../", import.meta.url);

/** Runs the command line, and returns the exit code. Only a verdict gives 1, so a fault of ours gives 2. */
export async function main(args: string[]): Promise<number> {
  guardOutput();
  addEventListener("unhandledrejection", (event) => Deno.exit(complain(event.reason)));
  try {
    return await dispatch(args);
  } catch (error) {
    return complain(error);
  }
}

function complain(error: unknown): 2 {
  const isExpected = error instanceof InputError || error instanceof Deno.errors.NotCapable;
  try {
    console.error(
      isExpected ? `triptych: ${oneLine(error.message)}` : `triptych has a fault: ${Deno.inspect(error)}`,
    );
  } catch {
    // The exit code is all that is left to speak with.
  }
  return 2;
}

/** A reader that has gone, as `head` does, changes nothing. Any other failure to print is an error. */
function guardOutput(): void {
  const print = console.log;
  console.log = (...parts: unknown[]): void => {
    try {
      print(...parts);
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return;
      throw new InputError(
        `cannot write to stdout: ${(error as Error).message.replace(/ \(os error.*/, "")}`,
      );
    }
  };
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  const names = commandNames();
  if (name === undefined) throw new InputError(`name a command (${names.join(", ")}), or ask for --help`);
  if (name === "help" && args.length) return dispatch([args[0], "--help"]);
  if (["help", "--help", "-h"].includes(name)) {
    console.log(await overview(names));
    return 0;
  }
  if (!names.includes(name)) throw new InputError(`there is no command "${name}"${didYouMean(name, names)}`);
  return (await load(name)).main(name, args);
}

function commandNames(): string[] {
  return [...Deno.readDirSync(FOLDER)].map((entry) => entry.name)
    .filter((file) => file.endsWith(".ts") && !file.endsWith("_test.ts"))
    .map((file) => file.slice(0, -3).replaceAll("_", "-")).sort();
}

async function load(name: string): Promise<Command> {
  return (await import(new URL(`${name.replaceAll("-", "_")}.ts`, FOLDER).href)).default;
}

async function overview(names: string[]): Promise<string> {
  const rows = await Promise.all(names.map(async (name) => [name, (await load(name)).summary] as const));
  return [
    "Usage: triptych COMMAND [OPTIONS]",
    "The conformance suite for OpenGX, GLdc and PGL.",
    `Commands:\n${columns(rows)}`,
    "Every command has --help. Exit code: 0 good, 1 a regression or a difference, 2 wrong usage or unreadable input.",
  ].join("\n\n");
}
