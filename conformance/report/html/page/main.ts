/** Puts the page together. */
import { casesView } from "./cases_view.ts";
import { ClausesView } from "./clauses_view.ts";
import type { PageData } from "./data.ts";
import { diffView } from "./diff_view.ts";
import { element } from "./dom.ts";
import { followKeys, keysDialog, switchTheme } from "./keys.ts";
import { overview } from "./overview.ts";
import { Router, type Tab } from "./router.ts";
import { reportOf } from "./run_index.ts";

function tabsOf(page: PageData): Tab[] {
  if (page.kind === "diff") return [{ name: "cases", label: "Pictures", make: () => diffView(page) }];
  const report = reportOf(page);
  return [
    { name: "overview", label: "Overview", make: () => overview(report) },
    { name: "cases", label: "Cases", make: () => casesView(report) },
    { name: "clauses", label: "Clauses", make: () => new ClausesView(report) },
  ];
}

const router = new Router(tabsOf(JSON.parse(document.getElementById("data")!.textContent!)));
const header = element(
  "header",
  {},
  element("h1", {}, "Triptych"),
  element("div", { class: "tabs" }, [...router.links.values()]),
  element("button", { onclick: switchTheme }, "Theme"),
  element("button", { class: "keys", onclick: () => keysDialog.showModal() }, "Keys"),
);
document.body.append(header, router.main, keysDialog);
followKeys(router);
router.start();
