/** Counts of statuses, as badges, as a bar and as a filter. */
import { type Address, amend, linkTo } from "./address.ts";
import { aside, badge, type Child, element, numeral } from "./dom.ts";
import { matcher } from "./search.ts";
import type { Item } from "./split_view.ts";

type Counted = readonly { status?: string }[];

/** Each status that occurs with its count, in the order of `statuses`. */
function countsOf(statuses: readonly string[], entries: Counted): [string, number][] {
  const byStatus = Map.groupBy(entries, ({ status }) => status);
  return statuses.filter((status) => byStatus.has(status)).map((
    status,
  ) => [status, byStatus.get(status)!.length]);
}

/** A badge for each status that occurs. */
export function tally(statuses: readonly string[], entries: Counted): Child {
  return countsOf(statuses, entries).map(([status, count]) => badge(status, `${numeral(count)} ${status}`));
}

/** A bar in which each status has its share. */
export function statusBar(statuses: readonly string[], entries: Counted): HTMLElement {
  const parts = countsOf(statuses, entries).map(([status, count]) =>
    element("i", { "data-status": status, style: `flex: ${count}`, title: `${numeral(count)} ${status}` })
  );
  return element("div", { class: "bar" }, parts);
}

/** Buttons that each keep one status, with the number of the search's matches that have it. */
export function statusFilter(
  statuses: readonly string[],
  items: Item[],
  address: Address,
  selection: string,
): Child {
  const counts = new Map(countsOf(statuses, items.filter(matcher(address.search))));
  return statuses.filter((status) => counts.has(status) || status === address.status).map((status) => {
    const isPressed = status === address.status;
    const onclick = (): void => amend({ status: isPressed ? undefined : status, [selection]: undefined });
    return element(
      "button",
      { class: "badge", name: status, "data-status": status, "aria-pressed": String(isPressed), onclick },
      `${numeral(counts.get(status) ?? 0)} ${status}`,
    );
  });
}

/** Says how many matches of the search the status filter hides. */
export function filterHint(items: Item[], address: Address): Child {
  if (!address.status) return undefined;
  const hidden =
    items.filter(matcher(address.search)).filter(({ status }) => status !== address.status).length;
  const link = element("a", { href: linkTo({ ...address, status: undefined }) }, "Show every status");
  return hidden > 0 && aside(`The filter hides ${numeral(hidden)} that match. `, link);
}
