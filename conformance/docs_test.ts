import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { exists, filesUnder } from "./files.ts";
import { rulingsPage } from "./report/rulings_page.ts";
import { loadClauses } from "./catalogue/catalogue.ts";
import { ROOT } from "./dev/testing/command_line.ts";

const PAGES = ["README.md", ...filesUnder(join(ROOT, "docs"), /\.md$/).map((file) => `docs/${file}`)];
const read = (path) => Deno.readTextFileSync(join(ROOT, path));

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );

Deno.test("every link in the manual leads somewhere", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return exists(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    })
  );
  assert.deepEqual(broken, []);
});

Deno.test("the README leads to every page", () => {
  assert.deepEqual(PAGES.slice(1).filter((page) => !read("README.md").includes(`](${page})`)), []);
});

Deno.test("the page of rulings says what the clauses say", async () => {
  // The formatter may escape a character or two.
  const plain = (text) => text.replaceAll("\\", "").trim();
  assert.ok(
    plain(read("docs/rulings.md")) === plain(rulingsPage(await loadClauses())),
    "write it again with: deno run -A cli.ts coverage --rulings > docs/rulings.md",
  );
});

Deno.test("the architecture page names every folder, and only files that exist", () => {
  const page = read("docs/architecture.md");
  const folders = ["backends", "conformance"].flatMap((top) => [...Deno.readDirSync(join(ROOT, top))])
    .filter(({ isDirectory }) => isDirectory).map(({ name }) => `\`${name}/\``);
  assert.deepEqual(folders.filter((folder) => !page.includes(folder)), []);
  const paths = [...page.matchAll(/`((?:backends|conformance)\/[\w/.]+)`/g)].map(([, path]) => path);
  assert.deepEqual(paths.filter((path) => !exists(join(ROOT, path))), []);
});
