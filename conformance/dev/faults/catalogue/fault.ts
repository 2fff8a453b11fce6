/** A realistic bug, as edits to the reference backends' source. */
import { type Port, PORTS } from "../../../../backends/backend.ts";
import { InputError } from "../../../../backends/common/input_error.ts";

/** A file under backends/, text that occurs in it once, and what to put there. Line breaks need not match. */
export type Edit = readonly [file: string, find: string, replace: string];

/** One entry of the catalogue. */
export interface Fault {
  /** The part of the product, then a short name: `gx/texture/ia8-byte-order`. */
  id: string;
  /** What goes wrong. */
  what: string;
  /** The commit that fixed this bug in a real port, if it is one that happened. */
  history?: string;
  edits: readonly Edit[];
}

/** A fault that nobody is known to have shipped. */
export function fault(id: string, what: string, ...edits: Edit[]): Fault {
  return { id, what, edits };
}

/** The edits for each port on which a bug could happen. `rest` stands for the ports that are not named. */
export type PortEdits = Partial<Record<Port | "rest", readonly Edit[]>>;

/** A bug from a real port's history, as one fault for each port: `gx/NAME`, `pvr/NAME` and `pgl/NAME`. */
export function known(name: string, history: string, what: string, byPort: PortEdits): Fault[] {
  return PORTS.flatMap((port) => {
    const edits = byPort[port] ?? byPort.rest;
    return edits ? [{ id: `${port}/${name}`, what, history, edits }] : [];
  });
}

/** The changed files, by their paths from the project's root. Throws if the source has moved on. */
export function applyFault({ id, edits }: Fault, read: (file: string) => string): Map<string, string> {
  const changed = new Map<string, string>();
  for (const [path, find, replace] of edits) {
    const file = `backends/${path}`;
    const text = changed.get(file) ?? read(file);
    const pattern = new RegExp(find.trim().split(/\s+/).map(RegExp.escape).join("\\s+"), "g");
    const found = text.match(pattern)?.length ?? 0;
    if (found !== 1) {
      throw new InputError(`fault ${id}: expected "${find}" once in ${file}, found it ${found} times`);
    }
    changed.set(file, text.replace(pattern, () => replace));
  }
  return changed;
}
