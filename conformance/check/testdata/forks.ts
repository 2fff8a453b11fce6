/** Small forks for the tests, laid out as real ones are. Their code is the SDK's tiny drivers. */
import { dirname, join } from "node:path";
import { TESTDATA } from "../../../backends/sdk/testdata/support.ts";

/** Files by their paths. */
export type Files = Record<string, string>;

/** What a command did. `text` is its stdout and then its stderr. */
export interface Ran {
  code: number;
  text: string;
}

/** The cases that the bug of `breakQuads` fails, after the port. */
export const QUADS = "gl/primitives/assembly/quads-immediate";

const HEADER = "void glBegin(unsigned mode);\nvoid glVertex3f(float x, float y, float z);\n";

/** A driver of two sources, a private header and a public one, with a sample that does not compile. */
export function tinyFork(port: "gx" | "pvr"): Files {
  return {
    "src/driver.c": `#include <GL/gl.h>\n${Deno.readTextFileSync(`${TESTDATA}tiny_${port}.c`)}`,
    "src/tiny_gl.h": Deno.readTextFileSync(`${TESTDATA}tiny_gl.h`),
    "src/flush.c": "void glFlush(void) {}\n",
    "include/GL/gl.h": HEADER,
    "samples/broken/main.c": "#include <no_such_library.h>\nint main(void) { return 0; }\n",
  };
}

/** Writes files into a folder. */
export function write(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
    Deno.writeTextFileSync(join(folder, path), text);
  }
}

/** Replaces some text in a file. */
export function edit(path: string, right: string, wrong: string): void {
  const text = Deno.readTextFileSync(path);
  if (!text.includes(right)) throw new Error(`${path} does not contain ${right}`);
  Deno.writeTextFileSync(path, text.replace(right, wrong));
}

/** Makes the driver draw half of each quad, by a change to a header. */
export function breakQuads(folder: string): void {
  edit(join(folder, "src/tiny_gl.h"), "i % 4 >= 2", "i % 4 == 2");
}

/** Runs a command to its end. */
export function run(
  cwd: string,
  [command, ...args]: readonly string[],
  env: Record<string, string> = {},
): Ran {
  const { code, stdout, stderr } = new Deno.Command(command, { args, cwd, env: { NO_COLOR: "1", ...env } })
    .outputSync();
  return { code, text: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

/** Runs git, which has to succeed, and returns what it printed. */
export function git(folder: string, ...args: string[]): string {
  const { code, text } = run(folder, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    ...args,
  ]);
  if (code) throw new Error(`git ${args.join(" ")}: ${text}`);
  return text.trim();
}

/** Commits everything, in a new repository if there is none, and returns the commit. */
export function commit(folder: string): string {
  git(folder, "init", "--quiet", "--initial-branch=main");
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--allow-empty", "--message=Change");
  return git(folder, "rev-parse", "HEAD");
}
