/** Puts the page together, and follows its links and keys. */
import { clauseMatrix } from "./clause_matrix.ts";
import { entriesOf, summaryOf } from "./contents.ts";
import type { Entry, PageData } from "./data.ts";
import { element, fields, linkTo } from "./dom.ts";
import { EntryList } from "./entry_list.ts";

const KEY_HELP: [keys: string, action: string][] = [
  ["j, k", "next and previous result"],
  ["n, p", "next and previous group"],
  ["/", "search; port:gx, level:required and clause:ID match exactly"],
  ["1, 2, 3", "side by side, slider, blink"],
  ["+, -", "zoom"],
  ["v", "go to the pictures, where the arrow keys move the read-out"],
  ["c", "clauses, and back"],
  ["t", "light or dark"],
  ["?", "this list"],
];

const pageData: PageData = JSON.parse(document.getElementById("data")!.textContent!);
const pageEntries = entriesOf(pageData);
const entryList = new EntryList(pageData, pageEntries);
const detailPane = element("div", { class: "detail" });
const resultsView = element("div", { class: "results" }, entryList.root, detailPane);
const mainPane = element("main");
const helpDialog = element(
  "dialog",
  { onclick: () => helpDialog.close() },
  element("h2", {}, "Keys"),
  fields(KEY_HELP),
);
const resultsTab = element("a", { href: "#" }, pageData.kind === "run" ? "Cases" : "Pictures");
const clausesTab = element("a", { href: linkTo({ view: "clauses" }) }, "Clauses");

/** Shows what the address says. */
function route(): void {
  const address = new URLSearchParams(location.hash.slice(1));
  const showsClauses = pageData.kind === "run" && address.get("view") === "clauses";
  resultsTab.setAttribute("aria-current", String(!showsClauses));
  clausesTab.setAttribute("aria-current", String(showsClauses));
  if (showsClauses) return mainPane.replaceChildren(clauseMatrix(pageData));
  if (!resultsView.isConnected) mainPane.replaceChildren(resultsView);
  if (address.has("search")) entryList.searchFor(address.get("search")!);
  const wanted = address.get("case");
  const entry = wanted === null ? entryList.neighbour(0) : pageEntries.find(({ id }) => id === wanted);
  detailPane.replaceChildren(
    entry?.detail() ?? element("p", { class: "muted" }, wanted && `This report has no ${wanted}.`),
  );
  detailPane.scrollTo(0, 0);
  if (entry) entryList.select(entry);
}

/** Stepping through results does not fill the browser's history. */
function stepTo(entry: Entry | undefined): void {
  if (!entry) return;
  history.replaceState(null, "", linkTo({ case: entry.id }));
  route();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

const KEY_ACTIONS: Record<string, (() => void) | undefined> = {
  "j": () => stepTo(entryList.neighbour(1)),
  "k": () => stepTo(entryList.neighbour(-1)),
  "n": () => stepTo(entryList.neighbouringGroup(1)),
  "p": () => stepTo(entryList.neighbouringGroup(-1)),
  "/": () => entryList.search.select(),
  "v": () => detailPane.querySelector<HTMLElement>(".stage")?.focus(),
  "c": () => (resultsView.isConnected ? clausesTab : resultsTab).click(),
  "t": switchTheme,
  "?": () => helpDialog.showModal(),
};

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === entryList.search) {
    if (event.key === "Enter") stepTo(entryList.neighbour(0));
    if (event.key === "Enter" || event.key === "Escape") entryList.search.blur();
    return;
  }
  // On most keyboards "+" needs the shift key and "=" does not.
  const key = event.key === "=" ? "+" : event.key;
  const action = KEY_ACTIONS[key];
  if (action) {
    event.preventDefault();
    action();
  }
  for (const button of detailPane.querySelectorAll<HTMLElement>("[data-key]")) {
    if (button.dataset.key === key) button.click();
  }
}

document.body.append(
  element(
    "header",
    {},
    element(
      "div",
      { class: "title" },
      element("h1", {}, "Triptych"),
      element("div", { class: "tabs" }, resultsTab, pageData.kind === "run" && clausesTab),
    ),
    summaryOf(pageData),
    element(
      "div",
      { class: "settings" },
      element("button", { onclick: switchTheme }, "Theme"),
      element("button", { onclick: () => helpDialog.showModal() }, "Keys"),
    ),
  ),
  mainPane,
  helpDialog,
);
addEventListener("hashchange", route);
document.addEventListener("keydown", onKey);
route();
