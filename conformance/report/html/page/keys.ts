/** The keyboard, the theme, and the dialog that lists the keys. */
import { element, fields } from "./dom.ts";
import type { Router } from "./router.ts";

const KEY_HELP: [keys: string, action: string][] = [
  ["j, k", "next and previous item"],
  ["n, p", "next and previous group"],
  ["o, a, c", "the overview, all cases, the clauses"],
  ["/", "search. Among the cases, port:gx, topic:fog, level:required and clause:ID match exactly"],
  ["1, 2, 3", "side by side, slider, blink"],
  ["+, -", "zoom on the pinned pixel. A click pins another"],
  ["w", "pin the wrong pixel again"],
  ["v", "go to the pictures, where the arrow keys move the pin"],
  ["t", "light or dark"],
  ["?", "this list"],
];

/** Lists the keys. A click or Escape closes it. */
export const keysDialog: HTMLDialogElement = element(
  "dialog",
  { onclick: () => keysDialog.close() },
  element("h2", {}, "Keys"),
  fields(KEY_HELP),
);

/** From light to dark, or back. */
export function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** Makes the keys work. */
export function followKeys(router: Router): void {
  const actions = actionsOf(router);
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || keysDialog.open) return;
    if (event.target instanceof HTMLSelectElement) return;
    if (event.target === router.view.search) {
      if (event.key === "Enter") router.view.step?.(0, "item");
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      return router.focus();
    }
    // On most keyboards "+" needs the shift key and "=" does not.
    const key = event.key === "=" ? "+" : event.key;
    if (actions.has(key)) event.preventDefault();
    actions.get(key)?.();
    for (const button of router.main.querySelectorAll<HTMLElement>("[data-key]")) {
      if (button.dataset.key === key) button.click();
    }
  });
}

function actionsOf(router: Router): Map<string, () => void> {
  const step = (by: number, unit: "item" | "group") => (): void => {
    router.view.step?.(by, unit);
    router.focus();
  };
  const open = (name: string) => (): void => router.links.get(name)?.click();
  const isOnClauses = (): boolean => router.links.get("clauses")?.getAttribute("aria-current") === "true";
  const goToPictures = (): void => {
    const viewer = router.main.querySelector(".viewer");
    viewer?.scrollIntoView({ block: "nearest" });
    viewer?.querySelector<HTMLElement>(".stage")?.focus({ preventScroll: true });
  };
  return new Map(Object.entries({
    "j": step(1, "item"),
    "k": step(-1, "item"),
    "n": step(1, "group"),
    "p": step(-1, "group"),
    "o": open("overview"),
    "a": open("cases"),
    "c": () => open(isOnClauses() ? "cases" : "clauses")(),
    "/": () => {
      router.view.search.focus();
      router.view.search.select();
    },
    "v": goToPictures,
    "t": switchTheme,
    "?": () => keysDialog.showModal(),
  }));
}
