/** How a command gives up. It throws before it changes anything, and the dispatcher records the error. */
import { GL, glEnumName } from "../api/gl_enums.ts";

/** An OpenGL error. It is not an Error, because scenes raise these on purpose and a stack trace is slow. */
export class GLError {
  constructor(readonly code: number, readonly reason: string) {}
}

/** Something that OpenGL leaves undefined, such as reading past an array. The command is not carried out. */
export class Misuse {
  constructor(readonly reason: string) {}
}

export function invalidEnum(what: string, value: number): GLError {
  return new GLError(GL.INVALID_ENUM, `${glEnumName(value)} is not a valid ${what}`);
}

/** Gives `value` back if it is one of `allowed`. */
export function checkEnum(what: string, value: number, allowed: readonly number[]): number {
  if (!allowed.includes(value)) throw invalidEnum(what, value);
  return value;
}

/** For enums with consecutive values: gives the distance from `first`. */
export function checkEnumRange(what: string, value: number, first: number, last: number): number {
  if (!(value >= first && value <= last)) throw invalidEnum(what, value);
  return value - first;
}

/** Gives what a table holds for an enum. */
export function lookUpEnum<T>(
  what: string,
  value: number,
  table: Readonly<Record<number, T | undefined>>,
): T {
  const found = table[value];
  if (found === undefined) throw invalidEnum(what, value);
  return found;
}

export function checkValue(holds: boolean, reason: string): asserts holds {
  if (!holds) throw new GLError(GL.INVALID_VALUE, reason);
}

export function checkOperation(holds: boolean, reason: string): asserts holds {
  if (!holds) throw new GLError(GL.INVALID_OPERATION, reason);
}

export function checkSize(width: number, height: number): void {
  checkValue(width >= 0 && height >= 0, "a width or height is negative");
}

/** Checks that a pointer has as many elements behind it as a command is about to touch. */
export function checkRoom<T extends ArrayLike<number>>(what: string, memory: T | null, needed: number): T {
  if (memory && memory.length >= needed) return memory;
  const unit = memory && !(memory instanceof Uint8Array) ? "values" : "bytes";
  throw new Misuse(
    `${what} needs ${needed} ${unit}, but ${memory ? `has ${memory.length}` : "is a null pointer"}`,
  );
}

/** Pushes onto one of OpenGL's bounded stacks. */
export function push<T>(what: string, stack: T[], limit: number, item: T): void {
  if (stack.length >= limit) throw new GLError(GL.STACK_OVERFLOW, `the ${what} stack is full`);
  stack.push(item);
}

export function pop<T>(what: string, stack: T[]): T {
  if (stack.length === 0) {
    throw new GLError(GL.STACK_UNDERFLOW, `there is nothing to pop from the ${what} stack`);
  }
  return stack.pop()!;
}
