/** Keeps a fork's words as text wherever they are shown. */

/** Control characters but tab and line feed, marks that reorder text, and what XML cannot hold. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u2028-\u202e\u2066-\u2069\ufffe\uffff\p{Cs}]/gu;

/** Spells out whatever a terminal would obey instead of show. Line breaks stay. */
export function printable(text: string): string {
  return text.replaceAll("\r\n", "\n")
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
    // GitHub Actions and Azure Pipelines take commands from a job's output.
    .replace(/^(\s*):(?=:)/gm, "$1\\u003a").replace(/##(?=(vso)?\[)/g, "#\\u0023");
}

/** Printable text on one line. */
export function oneLine(text: string): string {
  return printable(text).split("\n").map((line) => line.trim()).filter(Boolean).join(" ");
}

/** Text for an XML element or attribute. */
export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text for a line or a table cell of GitHub's Markdown, which makes links of bare addresses too. */
export function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[&<>]/g, (character) => ({ "&": "&amp;", "<": "&lt;" })[character] ?? "&gt;")
    .replace(/[\\`*_[\]|~#!$@]|:(?=\S)|(?<=www)\./gi, "\\$&");
}

/** An argument as a POSIX shell needs it. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** An argument as the user's own shell needs it. Windows has no single quotes. */
export function typedWord(text: string, os: string = Deno.build.os): string {
  if (os !== "windows") return shellWord(text);
  return /^[\w@+=:./\\-]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}
