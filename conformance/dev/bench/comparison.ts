/** Times the comparison of two pictures beside pixelmatch. */
import pixelmatch from "pixelmatch";
import type { Picture } from "../../../backends/backend.ts";
import { pgl } from "../../../backends/pgl/backend.ts";
import { comparePictures } from "../../pictures/compare.ts";
import { type Table, timeOf } from "./measure.ts";
import { blendScene, fillScene } from "./scenes.ts";

function withAlpha({ pixels }: Picture): Uint8Array {
  return Uint8Array.from(
    { length: pixels.length / 3 * 4 },
    (_, at) => at % 4 === 3 ? 255 : pixels[3 * (at >> 2) + at % 4],
  );
}

/** pixelmatch gets its cheapest settings: no picture of the differences, and no search for antialiasing. */
export function benchComparison(): Table {
  const expected = pgl.play(blendScene(400)).picture;
  const others = {
    "equal": blendScene(400),
    "one sprite missing": blendScene(399),
    "all pixels differ": fillScene(),
  };
  const rows = Object.entries(others).map(([name, scene]) => {
    const actual = pgl.play(scene).picture;
    const [a, b] = [expected, actual].map(withAlpha);
    return [
      name,
      timeOf(201, () => comparePictures(expected, actual)),
      timeOf(
        201,
        () => pixelmatch(a, b, undefined, expected.width, expected.height, { threshold: 0, includeAA: true }),
      ),
    ];
  });
  return [["640x480 pair", "Triptych, ms", "pixelmatch, ms"], ...rows];
}
