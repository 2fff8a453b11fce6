/**
 * A trace does not hold what a program drew or copied into a texture. This notes which frames each such picture
 * comes from, so that only those frames need to be drawn.
 */
import type { Box } from "../gl/state/state.ts";
import type { Texture } from "../gl/state/texture.ts";

/** Numbers of frames, in rising order. None is ever changed in place. */
export type Frames = readonly number[];

/** A picture that feeds on itself, as motion blur does, would need every frame. It gets its first and its last. */
const FIRST_FRAMES = 16;
const LAST_FRAMES = 32;
/** The most frames that a picture is made from. */
export const MOST_FRAMES = FIRST_FRAMES + LAST_FRAMES;

const MOST_PATCHES = 64;
const EVERYWHERE: Box = { x: 0, y: 0, width: Infinity, height: Infinity };

/** The frames of both. */
export function union(a: Frames, b: Frames): Frames {
  if (b.every((frame) => a.includes(frame))) return a;
  const all = [...new Set([...a, ...b])].sort((x, y) => x - y);
  return all.length > MOST_FRAMES ? [...all.slice(0, FIRST_FRAMES), ...all.slice(-LAST_FRAMES)] : all;
}

export class DrawnTextures {
  readonly #patches = new WeakMap<Texture, { box: Box; frames: Frames }[]>();

  /** The frames that a texture's contents come from. None for one that was only uploaded. */
  framesOf(texture: Texture | null): Frames {
    const patches = texture && this.#patches.get(texture);
    return patches ? patches.map(({ frames }) => frames).reduce(union) : [];
  }

  /** A part of the texture, or all of it, now comes from these frames alone. */
  overwrite(texture: Texture, frames: Frames, box: Box = EVERYWHERE): void {
    const left = (this.#patches.get(texture) ?? []).filter((patch) => !contains(box, patch.box));
    this.#patches.set(texture, [...left, { box, frames }]);
    if (left.length >= MOST_PATCHES) this.add(texture, []);
  }

  /** Something from these frames was drawn over the texture. */
  add(texture: Texture, frames: Frames): void {
    this.#patches.set(texture, [{ box: EVERYWHERE, frames: union(this.framesOf(texture), frames) }]);
  }
}

function contains(outer: Box, inner: Box): boolean {
  return outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width &&
    outer.y <= inner.y && outer.y + outer.height >= inner.y + inner.height;
}
