/** What `check` asks of git. It changes nothing in the repository. */
import { dirname, join } from "node:path";
import { InputError } from "../../backends/common/input_error.ts";
import { isInstalled } from "../../backends/sdk/tools.ts";
import { exists } from "../files.ts";

/** Where a folder is in its repository. */
export interface Checkout {
  root: string;
  /** The way from the root to the folder: empty, or ending in a slash. */
  prefix: string;
}

/** A hook runs with these set, and they would send every command to the hook's repository. */
const HOOK_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX"];

/** The environment for git, and for builds that may run it. */
export function environmentWithoutGit(): Record<string, string> {
  return Object.fromEntries(
    Object.entries(Deno.env.toObject()).filter(([name]) => !HOOK_VARIABLES.includes(name)),
  );
}

function git(
  folder: string,
  args: string[],
  more: Record<string, string> = {},
): { text?: string; complaint: string } {
  if (!isInstalled("git")) return { complaint: "git is not installed" };
  const env = { ...environmentWithoutGit(), ...more };
  const output = new Deno.Command("git", { args, cwd: folder, env, clearEnv: true }).outputSync();
  const [text, complaint] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { text: output.success ? text : undefined, complaint: complaint.trim().split("\n")[0] };
}

/** The repository that tracks a folder's files, if one does. */
export function checkoutOf(folder: string): Checkout | undefined {
  const [root, prefix] = git(folder, ["rev-parse", "--show-toplevel", "--show-prefix"]).text?.split("\n") ??
    [];
  return root && (!prefix || trackedFiles(folder).length) ? { root, prefix } : undefined;
}

/** The files under a folder that git tracks, relative to it. */
export function trackedFiles(folder: string): string[] {
  return git(folder, ["ls-files", "-z"]).text?.split("\0").filter(Boolean) ?? [];
}

function parseRevision(folder: string, revision: string): ReturnType<typeof git> {
  return git(folder, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]);
}

/** Whether git knows a revision. */
export function isRevision(folder: string, revision: string): boolean {
  return parseRevision(folder, revision).text !== undefined;
}

/** The full name of the commit that `--before` names. */
export function commitOf(folder: string, revision: string): string {
  const { text, complaint } = parseRevision(folder, revision);
  if (text) return text.trim();
  const isShallow = git(folder, ["rev-parse", "--is-shallow-repository"]).text?.trim() === "true";
  const reason = isShallow ? "this clone is shallow, so fetch it first" : complaint;
  throw new InputError(
    `--before: "${revision}" is neither a folder nor a git revision${reason && ` (${reason})`}`,
  );
}

/** Writes a commit's files into a folder, with those of each submodule that is checked out. */
export function exportCommit(root: string, commit: string, into: string): void {
  const index = `${into}.index`;
  const ask = (...args: string[]): string => {
    const { text, complaint } = git(root, ["-c", "core.sparseCheckout=false", ...args], {
      GIT_INDEX_FILE: index,
    });
    if (text === undefined) {
      throw new InputError(`the files of ${commit} in ${root} cannot be read: ${complaint}`);
    }
    return text;
  };
  Deno.mkdirSync(dirname(into), { recursive: true });
  ask("read-tree", commit);
  ask("checkout-index", "--all", "--force", `--prefix=${into}/`);
  const entries = ask("ls-files", "--stage", "-z");
  Deno.removeSync(index);
  for (const [, inner, path] of entries.matchAll(/(?:^|\0)160000 (\w+) \d\t([^\0]+)/g)) {
    const submodule = join(root, path);
    if (exists(`${submodule}/.git`)) exportCommit(submodule, inner, join(into, path));
  }
}
