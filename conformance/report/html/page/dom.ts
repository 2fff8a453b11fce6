/// <reference lib="dom" />
/** Builds elements. Strings only ever become text nodes, which is what keeps a fork's words harmless. */

export type Child = Node | string | number | false | null | undefined | readonly Child[];

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

/** An attribute that starts with `on` takes a listener; one that is false or undefined is left out. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) {
      node.setAttribute(name, value === true ? "" : String(value));
    }
  }
  appendTo(node, children);
  return node;
}

function appendTo(parent: Node, child: Child): void {
  if (Array.isArray(child)) child.forEach((part) => appendTo(parent, part));
  else if (child instanceof Node) parent.appendChild(child);
  else if (child || child === 0) parent.appendChild(document.createTextNode(String(child)));
}

export function badge(status: string, text: string = status): HTMLElement {
  return element("span", { class: "badge", "data-status": status }, text);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", {}, element("h3", {}, title), children);
}

/** Labelled values. A row without a value is left out. */
export function fields(rows: readonly [label: string, value: Child][]): HTMLElement {
  const present = rows.filter(([, value]) => value || value === 0);
  return element(
    "dl",
    {},
    present.map(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]),
  );
}

export function grid(headings: readonly string[], rows: readonly (readonly Child[])[]): HTMLTableElement {
  return element(
    "table",
    {},
    element(
      "thead",
      {},
      element("tr", {}, headings.map((heading) => element("th", { scope: "col" }, heading))),
    ),
    element(
      "tbody",
      {},
      rows.map((cells) => element("tr", {}, cells.map((cell) => element("td", {}, cell)))),
    ),
  );
}

/** A command with a button that copies it. */
export function copyable(command: string): HTMLElement {
  const code = element("code", {}, command);
  const copy = async (): Promise<void> => {
    // Selected text can still be copied by hand where the browser refuses the clipboard.
    getSelection()?.selectAllChildren(code);
    button.textContent =
      await navigator.clipboard?.writeText(command).then(() => "Copied", () => "Selected") ?? "Selected";
  };
  const button = element("button", { onclick: copy }, "Copy");
  return element("div", { class: "command" }, code, button);
}

/** A link within the page. */
export function linkTo(parameters: Record<string, string>): string {
  return `#${new URLSearchParams(parameters).toString().replaceAll("%2F", "/")}`;
}
