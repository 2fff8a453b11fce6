/** The expectation that a picture is the stored one. */
import type { Picture } from "../../backends/backend.ts";
import type { Mismatch } from "../case.ts";
import { colorAt, comparePictures, sizeOf, verdictsOf } from "../pictures/compare.ts";
import type { ReferenceExpectation, ReferenceOptions } from "../expect/reference_kind.ts";
import { type Likeness, likenessOf, referenceLimit } from "./likeness.ts";
import { ReferenceShelf } from "./shelf.ts";

type Compare = (stored: Picture) => Pick<Likeness, "verdicts" | "wrong" | "pixel"> | undefined;

/**
 * The picture is `references/ID.png`, which `triptych update ID` writes once an independent renderer agrees.
 * The reference backend has to draw it exactly. A fork has the port's tolerance, and edges are left out.
 */
export function matchesReference(
  what: string,
  options: ReferenceOptions = {},
  shelf: ReferenceShelf = new ReferenceShelf(),
): ReferenceExpectation {
  return {
    what,
    reads: ["picture"],
    reference: options,
    check({ picture }, { id, port }) {
      const { steps, text } = referenceLimit(port, options);
      return mismatchOf(id, shelf.picture(id), picture, text, (stored) => likenessOf(stored, picture, steps));
    },
    checkExactly({ picture }, { id }) {
      const tolerance = "none: this backend drew the stored picture";
      return mismatchOf(
        id,
        shelf.picture(id),
        picture,
        tolerance,
        (stored) => {
          const { wrong, pixel } = comparePictures(stored, picture);
          return wrong ? { wrong, pixel, verdicts: verdictsOf(stored, picture) } : undefined;
        },
      );
    },
  };
}

function mismatchOf(
  id: string,
  stored: Picture | undefined,
  actual: Picture,
  tolerance: string,
  compare: Compare,
): Mismatch | undefined {
  if (!stored) {
    return { expected: `references/${id}.png`, actual: `no such file; "triptych update ${id}" makes it` };
  }
  if (sizeOf(stored) !== sizeOf(actual)) {
    return { expected: `${sizeOf(stored)} pixels`, actual: `${sizeOf(actual)} pixels` };
  }
  const comparison = compare(stored);
  if (!comparison?.pixel) return undefined;
  const { wrong, pixel, verdicts } = comparison;
  return {
    expected: `${colorAt(stored, pixel)}, as in references/${id}.png`,
    actual: `${colorAt(actual, pixel)}; ${wrong} of ${verdicts.length} pixels are wrong`,
    tolerance,
    pixel,
    pictures: { expected: stored, actual, verdicts },
  };
}
