/// <reference lib="dom" />
/** Builds elements. Strings only ever become text nodes, which is what keeps a fork's words harmless. */

/** What an element can hold. Whatever is false or empty is left out. */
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

/** A coloured label. */
export function badge(status: string, text: string = status): HTMLElement {
  return element("span", { class: "badge", "data-status": status }, text);
}

/** Content under a heading. */
export function section(title: Child, ...children: Child[]): HTMLElement {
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

/** A table. */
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

/** Plain words in a quiet colour. */
export function aside(...children: Child[]): HTMLElement {
  return element("p", { class: "muted" }, children);
}

/** Text in which backticks mark code, as in the clauses. */
export function prose(text: string): Child {
  return text.split(/`([^`]+)`/).map((part, i) => i % 2 ? element("code", {}, part) : part);
}

/** An id, a path or a call that breaks between its parts where it does not fit, so that its end is never lost. */
export function breakable(path: string): Child {
  return path.split(/(?<=[/|(])/).map((part) => [part, element("wbr")]);
}

/** Content that is folded away under a line. */
export function folded(summary: Child, ...children: Child[]): HTMLElement {
  return element("details", {}, element("summary", {}, summary), children);
}

/** A number with its thousands set off. */
export function numeral(count: number): string {
  return count.toLocaleString("en");
}

/** A button that copies some text. Where the browser refuses, it selects `shownIn` for copying by hand. */
export function copyButton(label: string, text: string, shownIn: HTMLElement): HTMLElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      shownIn.closest("details")?.setAttribute("open", "");
      getSelection()?.selectAllChildren(shownIn);
      button.textContent = "Selected";
    }
    setTimeout(() => button.textContent = label, 1500);
  };
  const button = element("button", { onclick: copy }, label);
  return button;
}

/** A command with a button that copies it. */
export function copyable(command: string): HTMLElement {
  const code = element("code", {}, command);
  return element("div", { class: "command" }, code, copyButton("Copy", command, code));
}
