/** What a command is, and the one place where arguments are parsed. */
import { parseArgs } from "node:util";
import { InputError } from "../../../backends/common/input_error.ts";
import { didYouMean } from "../../../backends/common/suggest.ts";

/** One `--option`. It is a switch unless it names a value. */
export interface Option {
  /** What the help calls its value, such as "DIR". */
  value?: string;
  /** It may be repeated, and its values are a list. */
  many?: boolean;
  help: string;
}

/** The options that were given: text for those with a value, and true for switches. */
export type Flags<O> = {
  [Name in keyof O]?: O[Name] extends { many: true } ? string[] : O[Name] extends { value: string } ? string
  : boolean;
};

/** A command as its file describes it. */
export interface CommandDefinition<O extends Record<string, Option>> {
  /** One line for the list of commands. */
  summary: string;
  /** Its operands, such as "EXPECTED ACTUAL". A command without this takes none. */
  operands?: string;
  /** Further paragraphs of help. */
  details?: string;
  options: O;
  /** Returns the exit code: 0 for good, 1 for a regression or a difference. Wrong usage throws `InputError`. */
  run(operands: string[], flags: Flags<O>): number | Promise<number>;
  /** Called when the arguments cannot be parsed, with whatever could be made of the options. */
  refused?(flags: Record<string, unknown>, error: InputError): Promise<void>;
}

/** The default export of `conformance/commands/NAME.ts`. */
export interface Command {
  summary: string;
  main(name: string, args: string[]): number | Promise<number>;
}

/** Adds argument parsing and `--help` to a definition. */
export function defineCommand<const O extends Record<string, Option>>(
  definition: CommandDefinition<O>,
): Command {
  return {
    summary: definition.summary,
    async main(name, args) {
      if (args.includes("--help") || args.includes("-h")) {
        console.log(helpOf(name, definition));
        return 0;
      }
      const { positionals: operands, values, tokens } = parse(args, definition.options);
      try {
        checkOptions(name, tokens, definition.options);
        if (operands.length && !definition.operands) {
          throw new InputError(`${name} takes only options, and was given "${operands[0]}"`);
        }
      } catch (error) {
        if (error instanceof InputError) await definition.refused?.(values, error);
        throw error;
      }
      return await definition.run(operands, values as Flags<O>);
    },
  };
}

/** An option's value as a number from `least` to `most`. */
export function numberOption(name: string, text: string, least: number, most: number): number {
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`--${name} takes a number from ${least} to ${most}, not "${text}"`);
}

/** An option's value as a whole number from `least` to `most`. */
export function integerOption(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`--${name} takes a whole number from ${least} to ${most}, not "${text}"`);
}

/** An option's value as one of a few words. */
export function choiceOption<T extends string>(name: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((known) => known === text);
  if (!choice) throw new InputError(`--${name} takes one of ${choices.join(", ")}, not "${text}"`);
  return choice;
}

/** Two aligned columns. */
export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

type Parsed = ReturnType<typeof parseArgs<{ strict: false; tokens: true }>>;

function parse(args: string[], options: Record<string, Option>): Parsed {
  const types = Object.entries(options)
    .map(([name, { value, many = false }]) => [name, { type: value ? "string" : "boolean", multiple: many }]);
  // `deno task conformance -- --bail` hands on the "--" that npm users type.
  const given = args[0] === "--" && args[1]?.startsWith("--") ? args.slice(1) : args;
  return parseArgs({ args: given, options: Object.fromEntries(types), strict: false, tokens: true });
}

function checkOptions(command: string, tokens: Parsed["tokens"], options: Record<string, Option>): void {
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      const known = Object.keys(options).map((option) => `--${option}`);
      throw new InputError(`${command} has no option ${rawName}${didYouMean(rawName, known)}`);
    }
    const wanted = options[name].value;
    if (!wanted && value !== undefined) throw new InputError(`${rawName} takes no value`);
    if (wanted && (!value || !inlineValue && value.startsWith("--"))) {
      throw new InputError(`${rawName} needs a value: ${rawName} ${wanted}`);
    }
    if (wanted && seen.has(name) && !options[name].many) throw new InputError(`${rawName} is given twice`);
    seen.add(name);
  }
}

function helpOf<O extends Record<string, Option>>(name: string, definition: CommandDefinition<O>): string {
  const options = Object.entries(definition.options)
    .map(([option, { value, help }]) => [`--${option} ${value ?? ""}`, help] as const);
  return [
    ["Usage: triptych", name, definition.operands, "[OPTIONS]"].filter(Boolean).join(" "),
    `${definition.summary}.`,
    definition.details,
    `Options:\n${columns([...options, ["--help", "show this text"]])}`,
  ].filter(Boolean).join("\n\n");
}
