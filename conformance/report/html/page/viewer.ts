/** Shows expected, actual and their difference: side by side, under a slider, or blinking. */
import type { ComparedPictures } from "../../../results/results.ts";
import { element } from "./dom.ts";
import { colorOf, loadPicture, paintDifference, veilUncompared, verdictOf } from "./pictures.ts";

const VIEW_MODES = { side: "Side by side", slider: "Slider", blink: "Blink" } as const;
type ViewMode = keyof typeof VIEW_MODES;

const ZOOMS = [0.125, 0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The mode stays as it is from one case to the next. */
let lastViewMode: ViewMode = "side";

interface Pixel {
  x: number;
  y: number;
}

interface Shown {
  expected: ImageData | null;
  actual: ImageData | null;
  verdicts: ImageData | null;
}

/** The element fills once the pictures are decoded. `pixel` is where the read-out starts. */
export function pictureViewer(
  paths: Partial<ComparedPictures>,
  urls: Record<string, string | undefined>,
  pixel: Pixel = { x: 0, y: 0 },
): HTMLElement {
  const root = element("div", { class: "viewer" });
  const wanted = [paths.expected, paths.actual, paths.verdicts];
  Promise.all(wanted.map((path) => loadPicture(path && urls[path]))).then(([expected, actual, verdicts]) => {
    if (expected || actual) new Viewer(root, { expected, actual, verdicts }, pixel);
    const lost = wanted.filter((path) => path && !urls[path]);
    if (lost.length) {
      root.append(element("p", { class: "muted" }, `Not in the report's folder: ${lost.join(", ")}`));
    }
  });
  return root;
}

class Viewer {
  readonly #root: HTMLElement;
  readonly #shown: Shown;
  readonly #size: [width: number, height: number];
  readonly #stage = element("div", {
    class: "stage",
    tabindex: 0,
    "aria-label": "Pictures. The arrow keys move the read-out.",
  });
  readonly #readOut = element("output", { class: "read-out" });
  readonly #zoomLabel = element("span", { class: "zoom" });
  #pixel: Pixel;
  #zoom: number;

  constructor(root: HTMLElement, shown: Shown, pixel: Pixel) {
    this.#root = root;
    this.#shown = shown;
    this.#pixel = pixel;
    const pictures = Object.values(shown).filter(Boolean) as ImageData[];
    this.#size = [Math.max(...pictures.map((p) => p.width)), Math.max(...pictures.map((p) => p.height))];
    const fits = Math.min((root.clientWidth / pictures.length - 16) / this.#size[0], 360 / this.#size[1]);
    this.#zoom = Math.max(0, ZOOMS.findLastIndex((zoom) => zoom <= fits));

    const isPair = Boolean(shown.expected && shown.actual);
    const button = (key: string, label: string, onclick: () => void, mode?: string): HTMLElement =>
      element("button", { onclick, "data-key": key, "data-mode": mode, title: `Key: ${key}` }, label);
    const modes = Object.entries(VIEW_MODES).map(([mode, label], i) =>
      button(String(i + 1), label, () => this.#show(lastViewMode = mode as ViewMode), mode)
    );
    const zoomButtons = [
      button("-", "\u2212", () => this.#zoomBy(-1)),
      this.#zoomLabel,
      button("+", "+", () => this.#zoomBy(1)),
    ];
    root.append(element("div", { class: "tools" }, isPair && modes, zoomButtons), this.#stage, this.#readOut);
    this.#stage.addEventListener("keydown", (event) => this.#step(event));
    this.#show(isPair ? lastViewMode : "side");
  }

  #show(mode: ViewMode): void {
    const { expected, actual, verdicts } = this.#shown;
    for (const button of this.#root.querySelectorAll<HTMLElement>("[data-mode]")) {
      button.setAttribute("aria-pressed", String(button.dataset.mode === mode));
    }
    const figures = mode === "side"
      ? [
        expected && this.#figure("Expected", verdicts ? veilUncompared(expected, verdicts) : expected),
        actual && this.#figure("Actual", actual),
        actual && verdicts &&
        this.#figure("Diff: red is wrong, blue was not compared", paintDifference(actual, verdicts)),
      ]
      : [this.#figure(mode === "slider" ? this.#slider() : blinkCaption(), expected!, actual!)];
    this.#stage.dataset.view = mode;
    this.#stage.replaceChildren(...figures.filter((figure) => figure !== null));
    this.#zoomBy(0);
  }

  #slider(): HTMLElement {
    const split = (): void => this.#stage.style.setProperty("--split", `${range.value}%`);
    const range = element("input", {
      type: "range",
      value: 50,
      "aria-label": "Where expected ends and actual begins",
      oninput: split,
    });
    split();
    return element("span", { class: "split" }, "Expected", range, "Actual");
  }

  #figure(caption: string | HTMLElement, ...layers: ImageData[]): HTMLElement {
    const canvases = layers.map((picture) => {
      const canvas = element("canvas", { width: picture.width, height: picture.height });
      canvas.getContext("2d")!.putImageData(picture, 0, 0);
      canvas.style.width = `calc(${picture.width}px * var(--zoom))`;
      return canvas;
    });
    const point = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top } = layered.getBoundingClientRect();
      this.#moveTo(
        Math.floor((clientX - left) / ZOOMS[this.#zoom]),
        Math.floor((clientY - top) / ZOOMS[this.#zoom]),
      );
    };
    const layered = element(
      "div",
      { class: "layers", onpointermove: point, onpointerdown: point },
      canvases,
      element("i", { class: "cursor" }),
    );
    const frame = element("div", {
      class: "frame",
      onscroll: () => this.#scrollTo(frame.scrollLeft, frame.scrollTop),
    }, layered);
    return element("figure", {}, element("figcaption", {}, caption), frame);
  }

  /** The frames scroll as one, so that they always show the same pixels. */
  #scrollTo(left: number, top: number): void {
    for (const frame of this.#stage.querySelectorAll(".frame")) frame.scrollTo(left, top);
  }

  #zoomBy(steps: number): void {
    this.#zoom = Math.min(Math.max(this.#zoom + steps, 0), ZOOMS.length - 1);
    this.#stage.style.setProperty("--zoom", String(ZOOMS[this.#zoom]));
    this.#zoomLabel.textContent = `${ZOOMS[this.#zoom]}\u00d7`;
    this.#moveTo(this.#pixel.x, this.#pixel.y);
    this.#centre();
  }

  #centre(): void {
    const { clientWidth, clientHeight } = this.#stage.querySelector(".frame")!;
    const zoom = ZOOMS[this.#zoom];
    this.#scrollTo(
      (this.#pixel.x + 0.5) * zoom - clientWidth / 2,
      (this.#pixel.y + 0.5) * zoom - clientHeight / 2,
    );
  }

  #step(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.target !== this.#stage) return;
    event.preventDefault();
    this.#moveTo(this.#pixel.x + arrow[0], this.#pixel.y + arrow[1]);
    this.#centre();
  }

  #moveTo(column: number, row: number): void {
    const [x, y] = [column, row].map((value, axis) => Math.min(Math.max(value, 0), this.#size[axis] - 1));
    this.#pixel = { x, y };
    this.#stage.style.setProperty("--x", String(x));
    this.#stage.style.setProperty("--y", String(y));
    this.#readOut.replaceChildren(...pixelReadOut(this.#shown, x, y));
  }
}

function blinkCaption(): HTMLElement {
  return element(
    "span",
    { class: "blinking" },
    element("span", {}, "Expected"),
    element("span", {}, "Actual"),
  );
}

function pixelReadOut(shown: Shown, x: number, y: number): HTMLElement[] {
  const [expected, actual, verdictColor] = [shown.expected, shown.actual, shown.verdicts].map((picture) =>
    colorOf(picture, x, y)
  );
  const verdict = verdictColor && verdictOf(verdictColor[0]);
  const swatch = (label: string, color: number[]): HTMLElement =>
    element(
      "span",
      {},
      `${label} `,
      element("i", { class: "swatch", style: `background: rgb(${color})` }),
      color.join(", "),
    );
  const isCompared = expected && verdict !== "not compared";
  const gaps = isCompared &&
    actual?.map((level, i) => `${level > expected[i] ? "+" : ""}${level - expected[i]}`);
  return [
    element("b", {}, `(${x}, ${y})`),
    isCompared && swatch("expected", expected),
    actual && swatch("actual", actual),
    gaps && element("span", {}, `difference ${gaps.join(", ")}`),
    verdict && element("b", { class: verdict === "wrong" ? "wrong" : "muted" }, verdict),
  ].filter((part) => part instanceof HTMLElement);
}
