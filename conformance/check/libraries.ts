/** Picks the driver from among the libraries that a build makes. */
import { resolve } from "node:path";
import type { Unit } from "../../backends/sdk/build_objects.ts";
import { codeOf, definitionsIn, glDefinitionsIn } from "./sources.ts";

/** What a build system made of a fork. */
export interface Recorded {
  /** The driver's units. There are none if the build made no OpenGL. */
  units: Unit[];
  /** What the build printed. */
  log: string;
}

const pathsOf = (library: readonly Unit[]): string[] =>
  library.map(({ folder, source }) => resolve(folder, source));

/**
 * The library at index `first`, or else the one with the most OpenGL functions. With it come those that have
 * other OpenGL or GLU functions, and those that any of these calls. One that has the same functions again is
 * another variant of the driver, and is left out.
 */
export function driverAmong(libraries: readonly (readonly Unit[])[], first = -1): Unit[] {
  const waiting = libraries.map((units, index) => ({
    units,
    rank: index === first && units.length ? Infinity : pathsOf(units).flatMap(glDefinitionsIn).length,
    defined: new Set(pathsOf(units).flatMap(definitionsIn)),
  })).sort((a, b) => b.rank - a.rank);
  if (!waiting[0]?.rank) return [];

  const driver: Unit[] = [];
  const have = new Set<string>(), mentioned = new Set<string>();
  const isWanted = ({ defined }: (typeof waiting)[number]): boolean => {
    const api = [...defined].filter((name) => /^glu?[A-Z]/.test(name));
    return api.length
      ? !api.some((name) => have.has(name))
      : !defined.difference(have).isDisjointFrom(mentioned);
  };
  for (let next = 0; next >= 0; next = waiting.findIndex(isWanted)) {
    const [{ units, defined }] = waiting.splice(next, 1);
    driver.push(...units);
    for (const name of defined) have.add(name);
    for (const name of pathsOf(units).flatMap((path) => codeOf(path).match(/\w+/g) ?? [])) {
      mentioned.add(name);
    }
  }
  return driver;
}
