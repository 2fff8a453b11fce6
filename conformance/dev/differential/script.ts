/** A random scene while it is being written: its calls, its memory, and how closely each result must agree. */
import { GL_CALLS } from "../../../backends/api/gl_calls.ts";
import type {
  Argument,
  Call,
  DataBlock,
  DataPointer,
  ElementType,
  Recording,
} from "../../../backends/scene/scene.ts";
import { Random } from "./random.ts";

/** Pixels on a side of the frame. */
export const SIDE = 48;

/** How two lists of numbers may differ. */
export interface Leeway {
  absolute: number;
  relative?: number;
  /** The share of the numbers that may differ by more. */
  outliers?: number;
}

export const EXACT: Leeway = { absolute: 0 };
/** Mesa keeps its state in single precision. */
export const REAL: Leeway = { absolute: 1e-3, relative: 1e-3 };

/** Adds some calls that are valid whatever came before, so that any step can be left out of a scene. */
export type Step = (s: Script) => void;

/** One of OpenGL's element types, by each of its names, with the integer that stands for 1. */
export interface NumberType {
  suffix: string;
  name: string;
  element: ElementType;
  bytes: number;
  one: number;
}

const TYPE_ROWS: [string, string, ElementType, number, number][] = [
  ["b", "GL_BYTE", "i8", 1, 127],
  ["ub", "GL_UNSIGNED_BYTE", "u8", 1, 255],
  ["s", "GL_SHORT", "i16", 2, 32767],
  ["us", "GL_UNSIGNED_SHORT", "u16", 2, 65535],
  ["i", "GL_INT", "i32", 4, 2 ** 31 - 1],
  ["ui", "GL_UNSIGNED_INT", "u32", 4, 2 ** 32 - 1],
  ["f", "GL_FLOAT", "f32", 4, 1],
  ["d", "GL_DOUBLE", "f64", 8, 1],
];

export function numberType(suffix: string): NumberType {
  const [, name, element, bytes, one] = TYPE_ROWS.find((row) => row[0] === suffix)!;
  return { suffix, name, element, bytes, one };
}

/** Fractions as a type stores them. */
export function scaled({ one }: NumberType, fractions: readonly number[]): number[] {
  return fractions.map((fraction) => one === 1 ? fraction : Math.trunc(fraction * one) + 0);
}

export class Script extends Random {
  calls: Call[] = [];

  readonly leeways = new Map<string, Leeway>();
  /** Mesa keeps stale components when the size of an attribute changes, so a scene has one size of each. */
  readonly colorSize = this.integer(3, 4);
  readonly texCoordSize = this.pick([1, 2, 2, 2, 3, 4]);
  readonly #blocks: [string, DataBlock][] = [];

  call(name: string, ...args: Argument[]): void {
    this.calls.push([name, ...args]);
  }

  /** One of the types whose suffixes are given, with spaces between them. */
  pickType(suffixes: string): NumberType {
    return numberType(this.pick(suffixes.split(" ")));
  }

  /** Calls `stem` for a type, in its vector form or with the values one by one, where it has that choice. */
  typed(stem: string, { suffix }: NumberType, leading: Argument[], values: (number | string)[]): void {
    const hasScalarForm = stem + suffix in GL_CALLS && (leading.length === 0 || values.length === 1);
    if (hasScalarForm && this.chance()) this.call(stem + suffix, ...leading, ...values);
    else this.call(`${stem}${suffix}v`, ...leading, values);
  }

  /** Sets a property such as a light's, through the integer form or the float one. */
  property(stem: string, leading: Argument[], values: (number | string)[]): void {
    const whole = values.every((value) => typeof value === "string" || Number.isInteger(value));
    this.typed(stem, this.pickType(whole ? "i f" : "f"), leading, values);
  }

  colorProperty(stem: string, leading: Argument[], brightest = 1): void {
    const type = this.pickType("i f f");
    this.typed(stem, type, leading, scaled(type, [...this.reals(3, 0, brightest), this.real(0.2, 1)]));
  }

  /** Mostly on. */
  toggle(caps: string): void {
    this.call(this.chance(0.7) ? "glEnable" : "glDisable", this.pickEnum(caps));
  }

  /** Runs `body` with some capabilities off. */
  without(caps: readonly string[], body: () => void): void {
    this.call("glPushAttrib", "GL_ENABLE_BIT");
    for (const cap of caps) this.call("glDisable", cap);
    body();
    this.call("glPopAttrib");
  }

  block(element: ElementType, values: readonly number[]): DataPointer {
    const data = `block${this.#blocks.length}`;
    this.#blocks.push([data, { [element]: values }]);
    return { data };
  }

  /** The blocks that some calls point to. */
  dataFor(calls: readonly Call[]): Record<string, DataBlock> {
    const used = new Set(
      calls.flatMap((call) => call.map((argument) => (argument as DataPointer | null)?.data)),
    );
    return Object.fromEntries(this.#blocks.filter(([name]) => used.has(name)));
  }

  /** A result to compare. */
  probe(about: string, leeway: Leeway, count?: number): Recording {
    const returns = `${about} #${this.leeways.size}`;
    this.leeways.set(returns, leeway);
    return count === undefined ? { returns } : { returns, count };
  }

  /** Calls a query, and compares `count` values behind its last argument. */
  query(name: string, args: Argument[], leeway: Leeway, count: number): void {
    this.call(name, ...args, this.probe([name, ...args].join(" "), leeway, count));
  }

  /** Calls a function, and compares what it returns. */
  ask(name: string, ...args: Argument[]): void {
    this.call(name, ...args, this.probe([name, ...args].join(" "), EXACT));
  }
}
