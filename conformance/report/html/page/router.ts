/** Shows the view that the address names, and puts the reader back in place after Back and Forward. */
import { type Address, AMENDED, currentAddress, type View } from "./address.ts";
import { element } from "./dom.ts";
import { picturesShown } from "./pictures.ts";

/** A view that is made when it is first shown. */
export interface Tab {
  /** Its name in the address. */
  name: string;
  label: string;
  make(): View;
}

export class Router {
  readonly main: HTMLElement = element("main");
  /** One link for each tab. Each leads to where the reader last was in that view. */
  readonly links: ReadonlyMap<string, HTMLAnchorElement>;
  readonly #tabs: readonly Tab[];
  readonly #views = new Map<Tab, View>();
  /** How far each part was scrolled, for each step of the history. */
  readonly #places = new Map<number, number[]>();
  /** The same for each view, as it was left. */
  readonly #leftAt = new Map<View, { hash: string; place: number[] }>();
  #step = 0;
  #hash = "";
  #view: View | undefined;

  constructor(tabs: readonly Tab[]) {
    this.#tabs = tabs;
    this.links = new Map(
      tabs.map(({ name, label }) => [name, element("a", { href: `#view=${name}` }, label)]),
    );
  }

  /** The view that is shown. */
  get view(): View {
    return this.#view!;
  }

  /** Shows the address now, and whenever it changes. */
  start(): void {
    addEventListener("popstate", () => this.#arrive());
    addEventListener(AMENDED, () => this.#show());
    this.#arrive();
  }

  /** Gives the keyboard to the part that scrolls. */
  focus(): void {
    this.view.scrollers.at(-1)!.focus({ preventScroll: true });
  }

  async #arrive(): Promise<void> {
    if (this.#view) {
      const place = this.#scrollers().map(({ scrollTop }) => scrollTop);
      this.#places.set(this.#step, place);
      this.#leftAt.set(this.#view, { hash: this.#hash, place });
    }
    // A step keeps its number across a reload, so a counter would give one number twice.
    const step = this.#step = history.state?.step ?? Math.random();
    history.replaceState({ step }, "");
    this.#show();
    this.focus();
    const left = this.#leftAt.get(this.view);
    const place = this.#places.get(step) ?? (left?.hash === this.#hash ? left.place : undefined);
    if (!place) return this.main.scrollTo(0, 0);
    await picturesShown();
    if (step === this.#step) this.#scrollers().forEach((scroller, i) => scroller.scrollTo(0, place[i]));
  }

  /** On a narrow screen it is the whole view that scrolls. */
  #scrollers(): HTMLElement[] {
    return [this.main, ...this.view.scrollers];
  }

  #show(): void {
    const address = currentAddress();
    const tab = this.#tabs.find(({ name }) => name === viewNameOf(address)) ?? this.#tabs[0];
    const view = this.#view = this.#views.get(tab) ?? tab.make();
    this.#views.set(tab, view);
    if (!view.root.isConnected) this.main.replaceChildren(view.root);
    view.show(address);
    this.#hash = location.hash;
    for (const [name, link] of this.links) link.setAttribute("aria-current", String(name === tab.name));
    this.links.get(tab.name)!.href = this.#hash || "#";
  }
}

/** Links to a case or a search have never had to name their view. */
function viewNameOf(address: Address): string | undefined {
  if (address.view) return address.view;
  return address.item ? "overview" : address.case || address.search ? "cases" : undefined;
}
