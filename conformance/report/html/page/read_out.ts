/** What each picture has at one pixel, in words. */
import { element } from "./dom.ts";
import { colorAt, type Pictures, verdictAt } from "./pictures.ts";

/** The place, each colour, their difference and the verdict. */
export function pixelReadOut(pictures: Pictures, x: number, y: number): HTMLElement[] {
  const verdict = pictures.verdicts && verdictAt(pictures.verdicts, x, y);
  const expected = verdict === "not compared" ? undefined : colorAt(pictures.expected, x, y);
  const actual = colorAt(pictures.actual, x, y);
  const gaps = expected &&
    actual?.map((level, i) => `${level > expected[i] ? "+" : ""}${level - expected[i]}`);
  return [
    element("b", { title: "Counted from the top left" }, `(${x}, ${y})`),
    swatch("before", colorAt(pictures.before, x, y)),
    swatch("expected", expected),
    swatch(pictures.before ? "after" : "actual", actual),
    gaps && element("span", {}, `difference ${gaps.join(", ")}`),
    verdict && element("b", { class: verdict === "wrong" ? "wrong" : "muted" }, verdict),
  ].filter((part) => part !== undefined);
}

function swatch(label: string, color: number[] | undefined): HTMLElement | undefined {
  if (!color) return undefined;
  const patch = element("i", { class: "swatch", style: `background: rgb(${color})` });
  return element("span", {}, `${label} `, patch, color.join(", "));
}
