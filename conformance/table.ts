/** Turns typed rows into cases. Nothing else makes a case: what tables share is a `build` function. */
import { type Port, PORTS } from "../backends/backend.ts";
import type { Capability } from "../backends/capabilities/capabilities.ts";
import type { Case, CaseBody, Level } from "./case.ts";

/** What all rows of a table have in common. */
export interface TableOptions {
  /** Ids of the clauses that every row checks. */
  clauses: readonly string[];
  /** `required` unless given. */
  level?: Level;
  /** Capabilities that every row needs. */
  needs?: readonly Capability[];
}

/** A row's own clauses come before the table's, its needs add to them, and its level replaces the table's. */
export interface Row extends Partial<TableOptions> {
  /** The last part of the case's id. */
  id: string;
}

/** Cases for one port. `path` starts with the port, and each id is `path/row.id`. */
export function table<const R extends Row>(
  path: `${Port}/${string}`,
  options: TableOptions,
  rows: readonly R[],
  build: (row: R) => CaseBody,
): Case[] {
  const port = path.slice(0, path.indexOf("/")) as Port;
  return rows.map((row) => ({
    id: `${path}/${row.id}`,
    port,
    clauses: union(row.clauses, options.clauses),
    level: row.level ?? options.level ?? "required",
    needs: union(options.needs, row.needs),
    build: () => build(row),
  }));
}

/** A general OpenGL table, written once and run on each port as `PORT/gl/path/row.id`. */
export function glTable<const R extends Row>(
  path: string,
  options: TableOptions & { ports?: readonly Port[] },
  rows: readonly R[],
  build: (row: R, port: Port) => CaseBody,
): Case[] {
  return (options.ports ?? PORTS).flatMap((port) =>
    table(`${port}/gl/${path}`, options, rows, (row) => build(row, port))
  );
}

/** A row that makes its own scene and expectations. */
export interface BodyRow extends Row {
  body(): CaseBody;
}

/** The `build` of a table whose rows have too little in common to be data. */
export function ownBody(row: BodyRow): CaseBody {
  return row.body();
}

/** Most rows add nothing, and share their table's list. */
function union<T>(first: readonly T[] = [], second: readonly T[] = []): readonly T[] {
  if (first.length === 0 || second.length === 0) return first.length ? first : second;
  return [...first, ...second.filter((item) => !first.includes(item))];
}
