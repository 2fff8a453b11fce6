/** The list of cases or pictures: grouped by cause, with search and status filters. */
import type { Entry, PageData } from "./data.ts";
import { badge, element, linkTo } from "./dom.ts";

/** Hidden at first, unless there is nothing else to show. */
const QUIET_STATUSES = ["pass", "skip", "same"];

/** Where there are several groups, a large one shows this many, so that one bug does not hide the next. */
const ROWS_OF_A_GROUP = 6;

export class EntryList {
  readonly root: HTMLElement;
  readonly search: HTMLInputElement = element("input", {
    type: "search",
    placeholder: "Search ids, clauses and messages  ( / )",
    "aria-label": "Search",
    oninput: () => this.#render(),
  });
  readonly #page: PageData;
  readonly #entries: readonly Entry[];
  readonly #filters = new Map<string, HTMLInputElement>();
  readonly #rows = element("div", { class: "rows" });
  /** The indices of the groups that show all their rows. */
  readonly #unfolded = new Set<number>();
  /** The entries that pass the filters, in the list's order, each with the index of its group. */
  #matches: { entry: Entry; group: number }[] = [];
  #links = new Map<Entry, HTMLElement>();
  #selected: Entry | undefined;

  constructor(page: PageData, entries: readonly Entry[]) {
    this.#page = page;
    this.#entries = entries;
    const byStatus = Map.groupBy(entries, ({ status }) => status);
    const allQuiet = [...byStatus.keys()].every((status) => QUIET_STATUSES.includes(status));
    const chips = page.statuses.filter((status) => byStatus.has(status)).map((status) => {
      const checked = allQuiet || !QUIET_STATUSES.includes(status);
      const box = element("input", {
        type: "checkbox",
        name: status,
        checked,
        onchange: () => this.#render(),
      });
      this.#filters.set(status, box);
      return element("label", {}, box, badge(status, `${byStatus.get(status)!.length} ${status}`));
    });
    this.root = element(
      "nav",
      { "aria-label": "Results" },
      this.search,
      element("div", { class: "filters" }, chips),
      this.#rows,
    );
    this.#render();
  }

  /** Searches among the entries of every status. */
  searchFor(text: string): void {
    this.search.value = text;
    for (const box of this.#filters.values()) box.checked = true;
    this.#render();
  }

  /** The entry `step` places from the selected one, or the first if none in the list is selected. */
  neighbour(step: number): Entry | undefined {
    const at = this.#matches.findIndex(({ entry }) => entry === this.#selected);
    return this.#matches[at < 0 ? 0 : at + step]?.entry;
  }

  /** The first entry of the group `step` groups away. */
  neighbouringGroup(step: number): Entry | undefined {
    const groups = [...Map.groupBy(this.#matches, ({ group }) => group).values()];
    const at = groups.findIndex((members) => members.some(({ entry }) => entry === this.#selected));
    return groups[at < 0 ? 0 : at + step]?.[0].entry;
  }

  select(entry: Entry): void {
    this.#links.get(this.#selected!)?.removeAttribute("aria-current");
    this.#selected = entry;
    const folded = this.#links.has(entry) ? undefined : this.#matches.find((match) => match.entry === entry);
    if (folded) this.#unfold(folded.group);
    this.#links.get(entry)?.setAttribute("aria-current", "true");
    this.#links.get(entry)?.scrollIntoView({ block: "nearest" });
  }

  #unfold(group: number): void {
    this.#unfolded.add(group);
    this.#render();
  }

  #render(): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const isShown = ({ status, text, tags }: Entry): boolean =>
      this.#filters.get(status)!.checked && words.every((word) => tags.includes(word) || text.includes(word));
    const groups = this.#page.groups
      .map(({ title, members }, index) => ({
        title,
        index,
        shown: members.map((at) => this.#entries[at]).filter(isShown),
      }))
      .filter(({ shown }) => shown.length > 0);
    this.#matches = groups.flatMap(({ shown, index }) => shown.map((entry) => ({ entry, group: index })));
    this.#links = new Map();
    const sections = groups.map(({ title, index, shown }) => {
      const isWhole = groups.length === 1 || this.#unfolded.has(index) || shown.length <= ROWS_OF_A_GROUP + 1;
      return element(
        "section",
        {},
        element("h3", {}, element("span", {}, title), element("small", {}, shown.length)),
        (isWhole ? shown : shown.slice(0, ROWS_OF_A_GROUP)).map((entry) => this.#link(entry)),
        !isWhole &&
          element(
            "button",
            { onclick: () => this.#unfold(index) },
            `and ${shown.length - ROWS_OF_A_GROUP} more`,
          ),
      );
    });
    this.#rows.replaceChildren(
      element("div", {}, sections.length ? sections : element("p", { class: "muted" }, "Nothing matches.")),
    );
  }

  #link(entry: Entry): HTMLElement {
    const { id, status } = entry;
    const attributes = {
      href: linkTo({ case: id }),
      title: `${status}: ${id}`,
      "data-status": status,
      "aria-current": entry === this.#selected && "true",
    };
    const link = element("a", attributes, id);
    this.#links.set(entry, link);
    return link;
  }
}
