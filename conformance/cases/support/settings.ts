/** Describes state as data: the call that sets it, the queries that read it, and two values for it. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Capability } from "../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import type { Argument } from "../../../backends/scene/scene.ts";
import type { Margin } from "../../expect/mod.ts";
import { keysOf } from "./names.ts";
import { numbersOf, type Sheet, SINGLE_PRECISION, type StateValue } from "./sheet.ts";

/** A function's name and its arguments. */
export type Call = readonly [name: string, ...args: Argument[]];

/** Which of a variable's two values. */
export type Phase = "initial" | "changed";

type Values = readonly [initial: StateValue, changed: StateValue];

export interface Variable extends Record<Phase, StateValue> {
  /** Every function that can read it, with the natural one first. */
  getters: readonly string[];
  /** Their arguments before the output. */
  args: readonly Argument[];
}

/** One call, and the variables that it sets. */
export interface Setting {
  call(phase: Phase): Call;
  variables: readonly Variable[];
  /** GL_ENABLE_BIT saves it, as well as its own group. */
  isEnable?: boolean;
  /** OpenGL leaves the first value open, so a case has to set `initial` itself. */
  startsOpen?: boolean;
}

/** Settings that share an attribute group and the capabilities that they need. */
export interface Family {
  id: string;
  /** Absent for state that no stack of attributes saves. */
  bit?: EnumName;
  needs?: readonly Capability[];
  settings: readonly Setting[];
}

/** Colours, normals and depths, which an integer query scales instead of rounding. */
const SCALED = /COLOR$|CLEAR_VALUE|AMBIENT$|DIFFUSE|SPECULAR|EMISSION|CURRENT_NORMAL|DEPTH_RANGE/;
const NOT_SCALED = /MAP_COLOR|(INDEX|STENCIL)_CLEAR/;

/** The specification and the reference pages do not agree on what an integer query makes of these. */
const FLOAT_ONLY = /ALPHA_TEST_REF|PRIORITY/;

export const LARGEST_INT = 2 ** 31 - 1;
const SCALED_MARGIN: Margin = { within: LARGEST_INT * 1e-5, reason: "one part in 100,000" };

function isScaled(args: readonly Argument[]): boolean {
  const pname = String(args.at(-1));
  return SCALED.test(pname) && !NOT_SCALED.test(pname);
}

/** A variable that glGet reads. */
export function simple(pname: EnumName, [initial, changed]: Values): Variable {
  const isWhole = !isScaled([pname]) && [initial, changed].flatMap(numbersOf).every(Number.isInteger);
  const natural = isWhole ? ["glGetIntegerv", "glGetFloatv"] : ["glGetFloatv", "glGetIntegerv"];
  return { getters: [...natural, "glGetDoublev", "glGetBooleanv"], args: [pname], initial, changed };
}

/** A call that takes its variables' numbers one after the other, between `lead` and `tail`. */
export function command(
  [name, ...lead]: Call,
  values: Partial<Record<EnumName, Values>>,
  ...tail: Argument[]
): Setting {
  const variables = keysOf(values).map((pname) => simple(pname, values[pname]!));
  return { variables, call: (phase) => [name, ...lead, ...variables.flatMap((one) => one[phase]), ...tail] };
}

/** Switches that start off. */
export function enables(...caps: string[]): Setting[] {
  return caps.map((cap) => enable(cap as EnumName));
}

export function enable(cap: EnumName, initial = false): Setting {
  const variable = simple(cap, [initial, !initial]), isClient = cap.endsWith("_ARRAY");
  return {
    isEnable: !isClient,
    variables: [{ ...variable, getters: ["glIsEnabled", ...variable.getters] }],
    call: (phase) => [`${variable[phase] ? "glEnable" : "glDisable"}${isClient ? "ClientState" : ""}`, cap],
  };
}

/** Properties that a family such as glLight sets by name. Without `lead`, glGet reads them. */
export function properties([stem, ...lead]: Call, values: Partial<Record<EnumName, Values>>): Setting[] {
  const types = stem === "glTexGen" ? ["f", "i", "d"] : ["f", "i"];
  const getters = types.map((type) => `glGet${stem.slice(2)}${type}v`);
  return keysOf(values).map((pname) => {
    const [initial, changed] = values[pname]!;
    const suffix = Array.isArray(initial) ? "fv" : typeof initial === "number" ? "f" : "i";
    const variable = lead.length
      ? { getters, args: [...lead, pname], initial, changed }
      : simple(pname, [initial, changed]);
    return {
      variables: [variable],
      call: (phase) => [stem + suffix, ...lead, pname, variable[phase] as Argument],
    };
  });
}

/** A call as C would write it. */
export function callText([name, ...args]: Call): string {
  const text = (arg: Argument): string =>
    Array.isArray(arg) ? `{${arg.join(", ")}}` : typeof arg === "object" && arg ? "..." : String(arg);
  return `${name}(${args.map(text).join(", ")})`;
}

export function apply(gl: SceneBuilder, settings: readonly Setting[], phase: Phase): void {
  for (const setting of settings) gl.call(...setting.call(phase));
}

/** Sets what OpenGL leaves open, so that every variable has its `initial` value. */
export function settle(gl: SceneBuilder, settings: readonly Setting[]): void {
  apply(gl, settings.filter(({ startsOpen }) => startsOpen), "initial");
}

/** One query gives this value, converted to the query's type. */
export function expectQuery(sheet: Sheet, when: string, query: Call, value: StateValue): void {
  const [getter, ...args] = query, numbers = numbersOf(value);
  const what = `${callText(query)} ${when}${typeof value === "string" ? ` (${value})` : ""}`;
  if (getter === "glIsEnabled") {
    return sheet.returns(what, numbers[0], (into) => sheet.gl.call(...query, into));
  }
  const isInteger = /(Integer|i)v$/.test(getter);
  if (isInteger && FLOAT_ONLY.test(String(args.at(-1)))) return;
  const reads = (wanted: number[], margin?: Margin): void =>
    sheet.writes(what, wanted, (into) => sheet.gl.call(...query, into), margin);
  if (getter === "glGetBooleanv") reads(numbers.map((number) => Number(number !== 0)));
  else if (!isInteger) reads(numbers, SINGLE_PRECISION);
  else if (isScaled(args)) reads(numbers.map((number) => Math.round(number * LARGEST_INT)), SCALED_MARGIN);
  else reads(numbers.map(Math.round));
}

/** Each variable's natural query gives its value of this phase. */
export function expectPhase(sheet: Sheet, when: string, settings: readonly Setting[], phase: Phase): void {
  for (const variable of settings.flatMap(({ variables }) => variables)) {
    expectQuery(sheet, when, [variable.getters[0], ...variable.args], variable[phase]);
  }
}
