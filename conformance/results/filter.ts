/** Selecting cases by id. */
import { InputError } from "../../backends/common/input_error.ts";
import { didYouMean } from "../../backends/common/suggest.ts";

const WILDCARD = /[*?[{]/;
const GLOB_PART = /\*\*\/|\*+|\?|\[!?[\w-]+\]|\{[\w,./-]*\}|[^\w/]/g;

/** Whether a filter has a wildcard. */
export function isGlob(filter: string): boolean {
  return WILDCARD.test(filter);
}

/** What every id that a filter selects starts with. */
export function literalPrefix(filter: string): string {
  return filter.split(WILDCARD)[0];
}

/**
 * Matches whole ids, and everything under a folder that it matches. `*` is any text, slashes included,
 * `?` one character, `[a-c]` one of a set and `{a,b}` either word.
 */
export function globPattern(glob: string): RegExp {
  const source = glob.replace(/\/$/, "").replace(GLOB_PART, (part) => {
    if (part === "**/") return "(?:.*/)?";
    if (part[0] === "*") return ".*";
    if (part === "?") return ".";
    if (part.length === 1) return RegExp.escape(part);
    if (part[0] === "[") return part.replace("!", "^");
    return `(?:${part.slice(1, -1).split(",").map(RegExp.escape).join("|")})`;
  });
  try {
    return new RegExp(`^${source}(?:/|$)`);
  } catch {
    throw new InputError(`"${glob}" is not a valid glob`);
  }
}

/** The ids that one filter selects. A whole id selects that case alone, though longer ids start with it. */
export function idsMatching(filter: string, ids: readonly string[]): string[] {
  if (ids.includes(filter)) return [filter];
  if (!isGlob(filter)) return ids.filter((id) => id.startsWith(filter));
  const pattern = globPattern(filter);
  return ids.filter((id) => pattern.test(id));
}

/** Whether filters and skips would select an id, for ids that are not at hand as a list. */
export function isSelected(
  id: string,
  { filters, skips = [] }: { filters: readonly string[]; skips?: readonly string[] },
): boolean {
  const matches = (filter: string): boolean => idsMatching(filter, [id]).length > 0;
  return (!filters.length || filters.some(matches)) && !skips.some(matches);
}

/** Whether an id is that of a fork's own case. */
export function isOwnCase(id: string): boolean {
  return /^\w+\/own\//.test(id);
}

/** The end of the message for a filter that matched nothing: the nearest id or folder. */
export function suggestFilter(filter: string, ids: readonly string[]): string {
  const depth = filter.replace(/\/$/, "").split("/").length;
  return didYouMean(filter, new Set(ids.map((id) => id.split("/").slice(0, depth).join("/"))));
}
