/** Colour-index cases draw in a row of pixels on config 2 and read the indices back. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { errorIs, type GlError, returned } from "../../../expect/mod.ts";
import { boundScene, INDEX_CONFIG } from "../support.ts";

/** Pixels in the row. */
export const WIDTH = 4;

/** What the row is cleared to. Like the indices drawn over it, it has no symmetry in its bits. */
export const GROUND = 0x35;

/** Calls, and the indices that they leave. */
export interface IndexRow {
  id: string;
  draw(gl: SceneBuilder): void;
  /** One index for the whole row, or one for each pixel. */
  indices: number | readonly number[];
  /** The error that the calls raise, if any. */
  error?: GlError;
  /** Checks on anything else that the calls record. */
  also?: Expectation[];
  needs?: readonly Capability[];
}

/** Fills the row, whose pixels are units of x. */
export function fillRow(gl: SceneBuilder, index?: number): void {
  if (index !== undefined) gl.glIndexf(index);
  gl.glRecti(0, 0, WIDTH, 1);
}

/** What every colour-index table needs. */
export const INDEX_NEEDS = ["pgl-calls", "index-mode"] as const;

/** Builds an `IndexRow`. With dithering off OpenGL rounds, so a fractional index has one right answer. */
export function inIndexRow({ draw, indices, error = "GL_NO_ERROR", also = [] }: IndexRow): CaseBody {
  return {
    scene: boundScene({ vid: INDEX_CONFIG, size: [WIDTH, 1] }, (gl) => {
      gl.glDisable("GL_DITHER");
      gl.glMatrixMode("GL_PROJECTION");
      gl.glOrtho(0, WIDTH, 0, 1, -10, 10);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glClearIndex(GROUND);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      gl.glPushAttrib("GL_PIXEL_MODE_BIT");
      draw(gl);
      gl.glGetError(record("error"));
      gl.glPopAttrib();
      gl.glReadPixels(0, 0, WIDTH, 1, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", record("indices", WIDTH));
    }),
    expect: [
      errorIs(error),
      returned(
        "the row holds these indices",
        "indices",
        [indices].flat().length > 1 ? indices : Array(WIDTH).fill(indices),
      ),
      ...also,
    ],
  };
}
