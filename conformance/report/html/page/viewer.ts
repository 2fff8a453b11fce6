/** Shows pictures and their difference: side by side, under a slider, or blinking. */
import type { Files } from "./data.ts";
import { aside, type Child, element } from "./dom.ts";
import {
  canvasOf,
  chequered,
  paintDifference,
  type Panel,
  panelsOf,
  type PicturePaths,
  type Pictures,
  withPictures,
} from "./pictures.ts";
import { pixelReadOut } from "./read_out.ts";

const MODES = { side: "Side by side", slider: "Slider", blink: "Blink" } as const;
type Mode = keyof typeof MODES;

const ZOOMS = [0.0625, 0.125, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, 64];
const TALLEST_AT_FIRST = 300;
const GAP = 10;
const ARROWS: Record<string, Pixel | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The mode stays as it is from one case to the next. */
let lastMode: Mode = "side";

interface Pixel {
  x: number;
  y: number;
}

/** The element fills once the pictures are decoded. `wrongPixel` is where the read-out starts. */
export function pictureViewer(paths: PicturePaths, files: Files, wrongPixel?: Pixel): HTMLElement {
  const root = element("div", { class: "viewer" });
  withPictures(paths, files, (pictures) => {
    if (pictures.expected || pictures.actual || pictures.before) new Viewer(root, pictures, wrongPixel);
    const lost = Object.entries(paths).filter(([side, path]) => path && !pictures[side as keyof Pictures]);
    if (lost.length) root.append(aside(`Missing or damaged: ${lost.map(([, path]) => path).join(", ")}`));
  });
  return root;
}

/** One pixel is pinned. The mouse only borrows the read-out, and zooming keeps the pinned pixel in the middle. */
class Viewer {
  readonly #root: HTMLElement;
  readonly #pictures: Pictures;
  readonly #panels: Panel[];
  readonly #width: number;
  readonly #height: number;
  readonly #stage = element("div", {
    class: "stage",
    tabindex: 0,
    "aria-label": "Pictures. The arrow keys move the read-out.",
    onkeydown: (event: KeyboardEvent) => this.#step(event),
  });
  readonly #readOut = element("output", { class: "read-out" });
  readonly #zoomLabel = element("span", { class: "zoom" });
  /** What the slider and the blink hold the actual picture against. */
  #base: Panel;
  #mode: Mode = "side";
  #pinned: Pixel;
  #zoom: number;

  constructor(root: HTMLElement, pictures: Pictures, wrongPixel: Pixel | undefined) {
    this.#root = root;
    this.#pictures = pictures;
    this.#panels = panelsOf(pictures);
    this.#base = this.#panels[0];
    this.#width = Math.max(...this.#panels.map(({ picture }) => picture.width));
    this.#height = Math.max(...this.#panels.map(({ picture }) => picture.height));
    this.#pinned = this.#within(wrongPixel ?? { x: 0, y: 0 });
    const across = this.#panels.length + (pictures.verdicts ? 1 : 0);
    const fits = Math.min(
      ((root.clientWidth + GAP) / across - GAP) / this.#width,
      TALLEST_AT_FIRST / this.#height,
    );
    this.#zoom = Math.max(0, ZOOMS.findLastIndex((zoom) => zoom <= fits));

    const isPair = Boolean(pictures.actual) && this.#panels.length > 1;
    root.append(this.#tools(isPair, wrongPixel), this.#stage, this.#readOut);
    if (pictures.verdicts) {
      root.append(aside("Diff: red is wrong, and blue was not compared."));
    }
    this.#show(isPair ? lastMode : "side");
  }

  #tools(isPair: boolean, wrongPixel: Pixel | undefined): HTMLElement {
    const button = (key: string, label: string, onclick: () => void, mode?: string): HTMLElement =>
      element("button", { onclick, "data-key": key, "data-mode": mode, title: `Key: ${key}` }, label);
    const modes = Object.entries(MODES).map(([mode, label], i) =>
      button(String(i + 1), label, () => this.#show(lastMode = mode as Mode), mode)
    );
    const zoom = [
      button("-", "−", () => this.#zoomBy(-1)),
      this.#zoomLabel,
      button("+", "+", () => this.#zoomBy(1)),
    ];
    return element(
      "div",
      { class: "tools" },
      isPair && element("span", { class: "joined" }, modes),
      element("span", { class: "joined" }, zoom),
      wrongPixel && button("w", "Wrong pixel", () => this.#pin(wrongPixel, true)),
      isPair && this.#baseChoice(),
    );
  }

  #baseChoice(): Child {
    const bases = this.#panels.filter(({ side }) => side !== "actual");
    const onchange = (): void => {
      this.#base = bases[select.selectedIndex];
      this.#show(this.#mode);
    };
    const options = bases.map(({ caption }) => element("option", {}, `Against ${caption.toLowerCase()}`));
    const select = element("select", { class: "base", "aria-label": "Compare with", onchange }, options);
    return bases.length > 1 && select;
  }

  #show(mode: Mode): void {
    this.#mode = mode;
    this.#root.dataset.view = mode;
    for (const button of this.#root.querySelectorAll<HTMLElement>("[data-mode]")) {
      button.setAttribute("aria-pressed", String(button.dataset.mode === mode));
    }
    // The slider is about to go, and the keyboard's focus would go with it.
    if (this.#stage.contains(document.activeElement)) this.#stage.focus({ preventScroll: true });
    this.#stage.replaceChildren(...mode === "side" ? this.#sideBySide() : [this.#overlaid(mode)]);
    this.#zoomBy(0);
  }

  #sideBySide(): HTMLElement[] {
    const { actual, verdicts } = this.#pictures;
    const figures = this.#panels.map(({ caption, picture }) => this.#figure(caption, picture));
    if (!actual || !verdicts) return figures;
    return [...figures, this.#figure("Diff", paintDifference(actual, verdicts))];
  }

  #overlaid(mode: Mode): HTMLElement {
    const layers = [this.#base, this.#panels.find(({ side }) => side === "actual")!];
    const [under, over] = layers.map(({ caption }) => element("span", {}, caption));
    const split = (): void => this.#stage.style.setProperty("--split", `${range.value}%`);
    const range = element("input", {
      type: "range",
      value: 50,
      "aria-label": "Where the pictures meet",
      oninput: split,
    });
    split();
    const caption = element("span", { class: mode }, under, mode === "slider" && range, over);
    // Both get one size, or the larger would show through where the smaller has ended.
    return this.#figure(
      caption,
      ...layers.map(({ picture }) => chequered(picture, this.#width, this.#height)),
    );
  }

  #figure(caption: Child, ...layers: ImageData[]): HTMLElement {
    const canvases = layers.map(canvasOf);
    for (const canvas of canvases) canvas.style.width = `calc(${canvas.width}px * var(--zoom))`;
    const pixelUnder = ({ clientX, clientY }: MouseEvent): Pixel => {
      const { left, top } = layered.getBoundingClientRect();
      const zoom = ZOOMS[this.#zoom];
      return this.#within({ x: Math.floor((clientX - left) / zoom), y: Math.floor((clientY - top) / zoom) });
    };
    const listeners = {
      onpointermove: (event: PointerEvent) => this.#read(pixelUnder(event)),
      onpointerleave: () => this.#read(this.#pinned),
      onclick: (event: MouseEvent) => this.#pin(pixelUnder(event), false),
    };
    const layered = element(
      "div",
      { class: "layers", ...listeners },
      canvases,
      element("i", { class: "cursor" }),
    );
    const onscroll = (): void => this.#scrollTo(frame.scrollLeft, frame.scrollTop);
    const frame = element("div", { class: "frame", tabindex: -1, onscroll }, layered);
    return element("figure", {}, frame, element("figcaption", {}, caption));
  }

  /** The frames scroll as one, so that they always show the same pixels. */
  #scrollTo(left: number, top: number): void {
    for (const frame of this.#stage.querySelectorAll(".frame")) frame.scrollTo(left, top);
  }

  #zoomBy(steps: number): void {
    this.#zoom = Math.min(Math.max(this.#zoom + steps, 0), ZOOMS.length - 1);
    this.#stage.style.setProperty("--zoom", String(ZOOMS[this.#zoom]));
    this.#zoomLabel.textContent = `${ZOOMS[this.#zoom]}×`;
    this.#pin(this.#pinned, true);
  }

  #step(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    this.#pin({ x: this.#pinned.x + arrow.x, y: this.#pinned.y + arrow.y }, true);
  }

  #pin(pixel: Pixel, centres: boolean): void {
    const { x, y } = this.#pinned = this.#within(pixel);
    this.#stage.style.setProperty("--x", String(x));
    this.#stage.style.setProperty("--y", String(y));
    this.#read(this.#pinned);
    if (!centres) return;
    const { clientWidth, clientHeight } = this.#stage.querySelector(".frame")!;
    const zoom = ZOOMS[this.#zoom];
    this.#scrollTo((x + 0.5) * zoom - clientWidth / 2, (y + 0.5) * zoom - clientHeight / 2);
  }

  #read({ x, y }: Pixel): void {
    this.#readOut.replaceChildren(...pixelReadOut(this.#pictures, x, y));
  }

  #within({ x, y }: Pixel): Pixel {
    return { x: Math.min(Math.max(x, 0), this.#width - 1), y: Math.min(Math.max(y, 0), this.#height - 1) };
  }
}
