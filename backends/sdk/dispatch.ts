/** Generates the C that unpacks a call's words and calls the driver, from the entry-point tables. */
import { prototypeOf } from "../api/api.ts";
import type { BaseType, Parameter, Prototype } from "../api/prototype.ts";

const C_TYPES: Readonly<Record<BaseType, string>> = {
  void: "void",
  boolean: "unsigned char",
  byte: "signed char",
  ubyte: "unsigned char",
  short: "short",
  ushort: "unsigned short",
  int: "int",
  uint: "unsigned",
  sizei: "int",
  float: "float",
  double: "double",
  enum: "unsigned",
  bitfield: "unsigned",
  texture: "unsigned",
  list: "unsigned",
  handle: "unsigned",
  string: "void *",
  variable: "void *",
};

const letters = new WeakMap<Prototype, string>();

/** A function that no table has starts or ends a frame, and takes and returns nothing. */
export function prototypeOrPlain(name: string): Prototype {
  return prototypeOf(name) ?? { name, parameters: [], result: "void" };
}

/** How each argument travels: f for a float, d for a double, w for any other word. */
export function argumentLetters(prototype: Prototype): string {
  if (!letters.has(prototype)) letters.set(prototype, prototype.parameters.map(letterOf).join(""));
  return letters.get(prototype)!;
}

function letterOf({ type, passing }: Parameter): string {
  return passing === "value" && (type === "float" || type === "double") ? type[0] : "w";
}

/**
 * The source of `sdk_dispatch`, which numbers `functions` in order. Those that the driver's own headers
 * declare are called as declared there, since some drivers take floats where OpenGL has doubles.
 */
export function dispatchSource(
  includes: string,
  functions: readonly string[],
  declared: ReadonlySet<string>,
): string {
  const prototypes = functions.map(prototypeOrPlain);
  return `${includes}
#include "runner.h"
${prototypes.filter(({ name }) => !declared.has(name)).map(declaration).join("\n")}
#define READ(type, at) ({ type value_; __builtin_memcpy(&value_, words_ + at, sizeof value_); value_; })
uint32_t sdk_dispatch(uint32_t function_, const uint32_t *words_) {
  switch (function_) {
${prototypes.map((prototype, index) => `    case ${index}: ${callOf(prototype)}`).join("\n")}
  }
  sdk_fail("there is no function %u", function_);
}
`;
}

function cType({ type, passing }: Parameter): string {
  return passing === "value" ? C_TYPES[type] : "void *";
}

function declaration({ name, parameters, result }: Prototype): string {
  return `${C_TYPES[result]} ${name}(${parameters.map(cType).join(", ") || "void"});`;
}

function callOf({ name, parameters, result }: Prototype): string {
  let at = 0;
  const args = parameters.map((parameter) => {
    const text = argumentAt(parameter, at);
    at += letterOf(parameter) === "d" ? 2 : 1;
    return text;
  });
  const call = `${name}(${args.join(", ")})`;
  return result === "void" ? `${call}; return 0;` : `return (uint32_t)${call};`;
}

function argumentAt(parameter: Parameter, at: number): string {
  if (letterOf(parameter) !== "w") return `READ(${parameter.type}, ${at})`;
  return `(${cType(parameter)})words_[${at}]`;
}
