/** Maps the scene's own names for objects, lists and handles to the implementation's. */
import { bytesOf, listOffsets } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import type { ObjectKind } from "../api/prototype.ts";
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { quote } from "./shape.ts";

/** No port hands out more lists than this at once, so a longer range is mapped only that far. */
const LONGEST_RANGE = 1 << 20;

export class ObjectNames {
  readonly #objects: Partial<Record<ObjectKind, Map<number, number>>> = {};
  /** Only the names that differ from the implementation's. */
  readonly #lists = new Map<number, number>();
  readonly #handles = new Map<string, number>();
  readonly #handleLabels = new Map<number, string>();
  /** The last argument of glListBase, as the scene wrote it. */
  sceneListBase = 0;

  bindObject(kind: ObjectKind, sceneName: number, name: number): void {
    (this.#objects[kind] ??= new Map()).set(sceneName, name);
  }

  object(kind: ObjectKind, sceneName: number): number {
    return this.#objects[kind]?.get(sceneName) ?? sceneName;
  }

  bindLists(sceneFirst: number, first: number, count: number): void {
    if (first === 0 || (first === sceneFirst && this.#lists.size === 0)) return;
    for (let i = 0; i < Math.min(count, LONGEST_RANGE); i++) {
      if (first === sceneFirst) this.#lists.delete(sceneFirst + i);
      else this.#lists.set(sceneFirst + i, first + i);
    }
  }

  list(sceneName: number): number {
    return this.#lists.get(sceneName) ?? sceneName;
  }

  /** The arguments of glCallLists, rewritten only where its offsets would otherwise reach other lists. */
  callListsArguments(
    count: number,
    type: number,
    lists: Uint8Array | null,
  ): [number, number, Uint8Array | null] {
    const offsets = lists && count > 0 ? listOffsets(count, type, lists) ?? [] : [];
    const base = this.sceneListBase;
    const mapped = offsets.map((offset) => this.list(base + offset) - this.list(base));
    if (mapped.every((offset, i) => offset === offsets[i])) return [count, type, lists];
    return [count, GL.INT, bytesOf(new Int32Array(mapped))];
  }

  /** Names a returned handle, and gives the first name that it ever had: null for a null handle. */
  bindHandle(label: string, handle: number): string | null {
    this.#handles.set(label, handle);
    if (handle === 0) return null;
    if (!this.#handleLabels.has(handle)) this.#handleLabels.set(handle, label);
    return this.#handleLabels.get(handle)!;
  }

  handle(label: string): number {
    const handle = this.#handles.get(label);
    if (handle !== undefined) return handle;
    throw new InputError(`no earlier call returns ${quote(label)}${didYouMean(label, this.#handles.keys())}`);
  }
}
