/** A list in groups that fold, with a search above it, beside the item that is open. */
import { type Address, amend, amendQuietly, currentAddress, linkTo, type View } from "./address.ts";
import { aside, type Child, element, numeral } from "./dom.ts";
import { type Findable, matcher, searchBox } from "./search.ts";

/** One line of the list. */
export interface Item extends Findable {
  /** What the address calls it. */
  id: string;
  status?: string;
  row(): Child;
  detail(): HTMLElement;
}

/** Items under one heading. */
export interface Group {
  title: string;
  items: Item[];
  /** How many items show at first. With 0 the group starts folded. */
  shownAtFirst: number;
}

/** What a split view lists. */
export interface Listing {
  /** The view's name in the address, if it needs one. */
  name?: string;
  /** The parameter of the address that names the open item. */
  parameter: string;
  placeholder: string;
  groups(address: Address): Group[];
  /** Controls beside the search. */
  controls?(address: Address): Child;
  /** What to offer for a search, below its matches. */
  searchHint?(address: Address): Child;
}

/** A search with no more matches than this unfolds every group. */
const FEW_MATCHES = 60;

/** On a narrow screen the list and the item take turns. This width is also in `layout.css`. */
const NARROW = matchMedia("(max-width: 760px)");

export class SplitView implements View {
  readonly root: HTMLElement;
  readonly search: HTMLInputElement;
  readonly scrollers: HTMLElement[];
  readonly #listing: Listing;
  readonly #controls = element("div", { class: "controls" });
  readonly #rows = element("div", { class: "rows" });
  readonly #detail = element("div", { class: "detail", tabindex: -1 });
  /** How many items the reader has chosen to see of a group, by its title. */
  readonly #chosen = new Map<string, number>();
  readonly #links = new WeakMap<Item, HTMLAnchorElement>();
  #matching: Group[] = [];
  #open: Item | undefined;

  constructor(listing: Listing, banner?: HTMLElement) {
    this.#listing = listing;
    this.search = searchBox(listing.placeholder, listing.parameter);
    this.scrollers = [this.#rows, this.#detail];
    const nav = element(
      "nav",
      {},
      element("div", { class: "finder" }, this.search, this.#controls),
      this.#rows,
    );
    this.root = element("div", { class: "split-view" }, banner, nav, this.#detail);
    NARROW.addEventListener("change", () => this.root.isConnected && this.show(currentAddress()));
  }

  show(address: Address): void {
    const { parameter, name } = this.#listing;
    const wanted = address[parameter];
    const groups = this.#listing.groups(address);
    const matches = matcher(address.search);
    const isListed = (item: Item): boolean =>
      item.id === wanted || matches(item) && (!address.status || item.status === address.status);
    this.#matching = groups
      .map((group) => ({ ...group, items: group.items.filter(isListed) }))
      .filter(({ items }) => items.length > 0);
    const items = this.#matching.flatMap(({ items }) => items);
    const item = wanted ? items.find(({ id }) => id === wanted) : NARROW.matches ? undefined : items[0];
    amendQuietly({ view: name, [parameter]: wanted ?? item?.id });

    if (this.search.value !== (address.search ?? "")) this.search.value = address.search ?? "";
    this.#showControls(address);
    this.root.classList.toggle("has-item", Boolean(wanted));
    const isNew = item !== this.#open;
    this.#open = item;
    if (item && isNew) this.#reveal(item);
    this.#showRows();
    if (item && !isNew) return;
    const back = linkTo({ ...currentAddress(), [parameter]: undefined });
    this.#detail.replaceChildren(
      element("a", { class: "back", href: back }, "← The list"),
      item?.detail() ?? aside(wanted && `This report has no ${wanted}.`),
    );
    this.#detail.scrollTo(0, 0);
    if (item) this.#bringIntoView(this.#links.get(item)!);
  }

  step(step: number, unit: "item" | "group"): void {
    const stops = this.#matching.flatMap(({ items }) =>
      unit === "group" ? [items] : items.map((item) => [item])
    );
    const at = stops.findIndex((items) => items.includes(this.#open!));
    const next = stops[at < 0 ? 0 : at + step]?.[0];
    if (next) amend({ [this.#listing.parameter]: next.id });
  }

  #showControls(address: Address): void {
    const focused = this.#controls.querySelector(":focus")?.getAttribute("name");
    this.#controls.replaceChildren(element("div", {}, this.#listing.controls?.(address)));
    if (focused) this.#controls.querySelector<HTMLElement>(`[name="${focused}"]`)?.focus();
  }

  /** A row that is far away comes to the middle, so that its neighbours show too. */
  #bringIntoView(link: HTMLElement): void {
    const [row, list] = [link.getBoundingClientRect(), this.#rows.getBoundingClientRect()];
    const isFar = row.top > list.bottom + row.height || row.bottom < list.top - row.height;
    link.scrollIntoView({ block: isFar ? "center" : "nearest" });
  }

  /** Unfolds the item's group far enough to show it. */
  #reveal(item: Item): void {
    const group = this.#matching.find(({ items }) => items.includes(item))!;
    if (group.items.indexOf(item) >= this.#shownOf(group)) this.#chosen.set(group.title, Infinity);
  }

  #shownOf({ title, shownAtFirst, items }: Group): number {
    const isSearching = Boolean(this.search.value) &&
      this.#matching.reduce((sum, { items }) => sum + items.length, 0) <= FEW_MATCHES;
    const atFirst = isSearching || items.length === shownAtFirst + 1 && shownAtFirst > 0
      ? Infinity
      : shownAtFirst;
    return this.#chosen.get(title) ?? atFirst;
  }

  #showRows(): void {
    const address = currentAddress();
    const place = this.#rows.scrollTop;
    const sections = this.#matching.map((group) => this.#section(group, address));
    const hint = address.search && this.#listing.searchHint?.(address);
    this.#rows.replaceChildren(
      element("div", {}, sections, !sections.length && aside("Nothing matches."), hint),
    );
    this.#rows.scrollTop = place;
  }

  #section(group: Group, address: Address): HTMLElement {
    const { title, items } = group;
    const shown = this.#shownOf(group);
    const choose = (count: number) => (): void => {
      this.#chosen.set(title, count);
      this.#showRows();
      const headings = this.#rows.querySelectorAll<HTMLElement>("h3 button");
      headings[this.#matching.indexOf(group)].focus({ preventScroll: true });
    };
    const heading = element(
      "button",
      { "aria-expanded": String(shown > 0), onclick: choose(shown > 0 ? 0 : group.shownAtFirst || Infinity) },
      element("span", {}, title),
      element("small", {}, numeral(items.length)),
    );
    const hidden = items.length - shown;
    return element(
      "section",
      {},
      element("h3", {}, heading),
      items.slice(0, shown).map((item) => this.#link(item, address)),
      shown > 0 && hidden > 0 &&
        element("button", { class: "more", onclick: choose(Infinity) }, `Show ${numeral(hidden)} more`),
    );
  }

  /** A link is made once, since its row may hold pictures. */
  #link(item: Item, address: Address): HTMLElement {
    const link = this.#links.get(item) ?? element("a", { "data-status": item.status }, item.row());
    this.#links.set(item, link);
    link.href = linkTo({ ...address, [this.#listing.parameter]: item.id });
    link.setAttribute("aria-current", String(item === this.#open));
    return link;
  }
}
