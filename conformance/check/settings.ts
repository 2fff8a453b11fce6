/** `triptych.json`: what `check` cannot find out about a fork, or should do differently. */
import * as v from "valibot";
import { CAPABILITIES, type Capability } from "../../backends/capabilities/capabilities.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { didYouMean } from "../../backends/common/suggest.ts";
import { decodeText } from "../../backends/common/text.ts";
import { parseEntry } from "../../backends/sdk/build_link.ts";
import { exists, readInput } from "../files.ts";

/** The file's name, in the fork's folder. */
export const SETTINGS_FILE = "triptych.json";

const text = v.pipe(v.string("expected text"), v.regex(/^[^\0]+$/, "expected text that is not empty"));
const listOf = <T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> =>
  v.array(item, "expected a list");
const texts = v.optional(listOf(text));
const choice = <const T extends string[]>(...words: T): v.PicklistSchema<T, string> =>
  v.picklist(words, `expected one of ${words.join(", ")}`);
const count = (most: number): v.GenericSchema<number> =>
  v.custom(
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most,
    `expected a whole number from 1 to ${most}`,
  );
const record = <const T extends v.ObjectEntries>(
  entries: T,
): v.StrictObjectSchema<T, v.ErrorMessage<v.StrictObjectIssue>> =>
  v.strictObject(entries, ({ expected, input }) => {
    if (expected === "never") {
      return `there is no such setting${didYouMean(String(input), Object.keys(entries))}`;
    }
    return expected === "Object" ? "expected an object" : "it is missing";
  });

const LAST_FRAME = 100_000;
const axis = v.number("expected a number");

const PROGRAM = record({
  sources: v.pipe(listOf(text), v.nonEmpty("expected at least one file or folder")),
  name: v.optional(v.pipe(text, v.regex(/^\w[\w.-]*$/, "expected letters, digits, dots and dashes"))),
  files: v.optional(text),
  flags: texts,
  frames: v.optional(listOf(count(LAST_FRAME))),
  args: texts,
  input: v.optional(listOf(record({
    frame: count(LAST_FRAME),
    buttons: texts,
    stick: v.optional(v.strictTuple([axis, axis], "expected two numbers")),
  }))),
});

const SETTINGS = record({
  port: v.optional(choice("gx", "pvr")),
  build: v.optional(choice("cmake", "make", "sources")),
  folder: v.optional(text),
  target: v.optional(text),
  arguments: texts,
  sources: texts,
  exclude: texts,
  flags: texts,
  headers: texts,
  init: texts,
  swap: texts,
  with: texts,
  without: texts,
  timeLimit: v.optional(count(3600)),
  documented: v.optional(v.boolean("expected true or false")),
  baseline: v.optional(text),
  skip: texts,
  cases: v.optional(text),
  programs: v.optional(listOf(v.lazy((entry) => typeof entry === "string" ? text : PROGRAM))),
});

/** A fork's settings. docs/c-drivers.md says what each means. */
export type Settings = v.InferOutput<typeof SETTINGS>;

/** A program that is described in full, and not by a path alone. */
export type ProgramSettings = v.InferOutput<typeof PROGRAM>;

/** The settings in a file, or undefined if there is none. */
export function readSettings(path: string): Settings | undefined {
  return exists(path) ? readInput(path, (bytes) => parseSettings(decodeText(bytes))) : undefined;
}

/** Checks the text of a settings file. An error names the setting that is wrong. */
export function parseSettings(json: string): Settings {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new InputError(`it is not JSON: ${(error as Error).message}`);
  }
  if (Array.isArray(value)) throw new InputError("expected an object");
  const result = v.safeParse(SETTINGS, value, { abortEarly: true });
  if (!result.success) {
    const [issue] = result.issues;
    throw new InputError([v.getDotPath(issue), issue.message].filter(Boolean).join(": "));
  }
  const settings = result.output;
  capabilitiesNamed("with", settings.with);
  capabilitiesNamed("without", settings.without);
  [...settings.init ?? [], ...settings.swap ?? []].forEach(parseEntry);
  return settings;
}

/** Checks that each name is a capability's. `place` says where the names were given. */
export function capabilitiesNamed(place: string, names: readonly string[] = []): Capability[] {
  const unknown = names.find((name) => !Object.hasOwn(CAPABILITIES, name));
  if (unknown === undefined) return names as Capability[];
  const suggestion = didYouMean(unknown, Object.keys(CAPABILITIES));
  throw new InputError(`${place}: there is no capability "${unknown}"${suggestion}`);
}

/** The text of a settings file, with one setting on each line. */
export function formatSettings(settings: Settings): string {
  const lines = Object.entries(settings).filter(([, value]) => value !== undefined).map(([name, value]) => {
    const json = Array.isArray(value)
      ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]`
      : JSON.stringify(value);
    return `  "${name}": ${json}`;
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}

/** Something that `check` cannot find out, with its best guess at the settings that would say it. */
export class NeedsSettings extends InputError {
  readonly guess: Settings;

  constructor(message: string, guess: Settings) {
    super(message);
    this.guess = guess;
  }
}
