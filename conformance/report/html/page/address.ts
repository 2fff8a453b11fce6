/**
 * The part of the address after `#` says everything that the page shows: the view, the open item, the search
 * and the filters. So Back, a reload and a copied link all lead to the same place.
 */

/** Such as `{ case: "gx/gl/fog/linear", search: "fog" }`. An empty value is left out of the address. */
export type Address = Readonly<Record<string, string | undefined>>;

/** A part of the page that has a tab. */
export interface View {
  root: HTMLElement;
  /** The parts that scroll, of which Back restores the places. The last takes the keyboard's focus. */
  scrollers: HTMLElement[];
  search: HTMLInputElement;
  /** Shows what the address says. */
  show(address: Address): void;
  /** Opens the item that is `step` items or groups away. */
  step?(step: number, unit: "item" | "group"): void;
}

/** Fired on the window after `amend`. */
export const AMENDED = "address-amended";

/** What the browser's address says now. */
export function currentAddress(): Address {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** A link within the page. */
export function linkTo(address: Address): string {
  const present = Object.entries(address).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#${new URLSearchParams(present).toString().replaceAll("%2F", "/").replaceAll("%3A", ":")}`;
}

/** Changes the address without a step in the history, and without showing it anew. */
export function amendQuietly(changes: Address): void {
  const link = linkTo({ ...currentAddress(), ...changes });
  if (link === (location.hash || "#")) return;
  try {
    history.replaceState(history.state, "", link);
  } catch {
    // Browsers ration replaceState, and a key that is held down uses the ration up.
    location.replace(link);
  }
}

/** Changes the address and shows it. Typing and stepping use this, so that they do not fill the history. */
export function amend(changes: Address): void {
  amendQuietly(changes);
  dispatchEvent(new Event(AMENDED));
}
