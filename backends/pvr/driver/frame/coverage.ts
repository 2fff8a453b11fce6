import type { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, Word } from "../../format/parameters.ts";

/** A rectangle of the frame, with y running down. Its right and bottom edges are not part of it. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** So many areas are told apart. Further ones are merged into the last, which keeps each question quick. */
const MOST_AREAS = 64;

/** The box around the vertices from word `first` up to word `end`. */
export function areaOf({ floats }: BlockList, first: number, end: number): Area {
  const area = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let at = first; at < end; at += BLOCK_WORDS) {
    area.left = Math.min(area.left, floats[at + Word.X]);
    area.right = Math.max(area.right, floats[at + Word.X]);
    area.top = Math.min(area.top, floats[at + Word.Y]);
    area.bottom = Math.max(area.bottom, floats[at + Word.Y]);
  }
  return area;
}

/** Where some draws may have been. It can err, but only towards too much. */
export class Coverage {
  readonly #areas: Area[] = [];

  get isEmpty(): boolean {
    return this.#areas.length === 0;
  }

  add(area: Area): void {
    const last = this.#areas.length === MOST_AREAS ? this.#areas.pop()! : area;
    this.#areas.push({
      left: Math.min(area.left, last.left),
      top: Math.min(area.top, last.top),
      right: Math.max(area.right, last.right),
      bottom: Math.max(area.bottom, last.bottom),
    });
  }

  meets({ left, top, right, bottom }: Area): boolean {
    return this.#areas.some((area) =>
      area.left < right && left < area.right && area.top < bottom && top < area.bottom
    );
  }
}
