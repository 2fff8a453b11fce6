/** The search box, and what its words match. */
import { amend } from "./address.ts";
import { element } from "./dom.ts";

/** Something that a search can find. */
export interface Findable {
  /** Everything that a search looks through, in lower case. */
  text: string;
  /** Words that match only whole, such as `port:gx`. */
  tags?: string[];
}

/** The text of a `Findable`. */
export function searchText(...parts: (string | undefined)[]): string {
  return parts.join(" ").toLowerCase();
}

/** A test of whether something has every word of a search. */
export function matcher(search = ""): (candidate: Findable) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return ({ text, tags }) => words.every((word) => text.includes(word) || tags?.includes(word));
}

/** A box whose text goes into the address. A new search drops the parameter `selection`, if one is named. */
export function searchBox(placeholder: string, selection?: string): HTMLInputElement {
  const box = element("input", {
    type: "search",
    placeholder,
    "aria-label": placeholder,
    "aria-keyshortcuts": "/",
    oninput: () => amend({ search: box.value, ...selection && { [selection]: undefined } }),
  });
  return box;
}

/** A choice whose value goes into the address. The first option is the one that the address leaves out. */
export function choice(
  parameter: string,
  label: string,
  options: [value: string, text: string][],
): HTMLSelectElement {
  const select = element(
    "select",
    { name: parameter, "aria-label": label, onchange: () => amend({ [parameter]: select.value }) },
    options.map(([value, text]) => element("option", { value }, text)),
  );
  return select;
}
