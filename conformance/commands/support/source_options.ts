/** The options that say which backend a command uses. */
import { PORTS } from "../../../backends/backend.ts";
import { InputError } from "../../../backends/common/input_error.ts";
import type { Source } from "../../judge/subject.ts";
import { choiceOption, type Flags, numberOption } from "./command.ts";

const DEFAULT_SECONDS = 10;

/** Shared by `run` and `render`. */
export const SOURCE_OPTIONS = {
  backend: { value: "NAME", help: "a reference backend (gx, pvr or pgl), or mesa" },
  against: { value: "MODULE.ts", help: "a fork that is a module whose default export is a Backend" },
  exec: { value: "COMMAND", help: "a fork that is a program speaking the JSON-lines protocol" },
  timeout: { value: "SECONDS", help: `how long a backend may take to answer (default ${DEFAULT_SECONDS})` },
} as const;

type SourceFlags = Flags<typeof SOURCE_OPTIONS> & { captures?: string };

const KINDS = { against: "module", exec: "program", captures: "captures" } as const;

/** The source that the flags name. Without any, it is the reference backends of all ports. */
export function sourceOf(flags: SourceFlags): Source {
  const backend = flags.backend ? choiceOption("backend", flags.backend, [...PORTS, "mesa"]) : undefined;
  const given = (["against", "exec", "captures"] as const).filter((flag) => flags[flag]);
  const rivals = [...given, ...backend === "mesa" ? ["backend mesa"] : []];
  if (rivals.length > 1) throw new InputError(`--${rivals[0]} and --${rivals[1]} cannot be used together`);
  if (backend === "mesa") return { kind: "mesa" };
  if (!given.length) return { kind: "reference", port: backend };
  return { kind: KINDS[given[0]], port: backend, location: flags[given[0]]! };
}

/** The source of a command that works with exactly one backend. */
export function singleSourceOf(flags: SourceFlags): Source {
  const source = sourceOf(flags);
  if (source.kind === "reference" && !source.port) {
    throw new InputError("say which backend to use, with --backend gx, pvr, pgl or mesa");
  }
  return source;
}

/** The value of `--timeout`. */
export function secondsOf(flags: SourceFlags): number {
  return flags.timeout ? numberOption("timeout", flags.timeout, 0.01, 86400) : DEFAULT_SECONDS;
}
