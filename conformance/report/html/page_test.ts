import assert from "node:assert/strict";
import { parse } from "@babel/parser";
import { getBindingIdentifiers } from "@babel/types";
import { scratch } from "../../dev/testing/fixtures.ts";
import { markdownReport } from "../markdown.ts";
import { runReport } from "./mod.ts";
import { largeRun } from "./test_support.ts";

using folder = scratch();
const run = await largeRun(folder.path);
const html = runReport(run, folder.path);
const script = (opening: string) => html.split(`<script ${opening}>`)[1].split("</script>")[0];

Deno.test("each module of the page parses, and finds all that it imports on the page", () => {
  const urls = Object.entries<string>(JSON.parse(script('type="importmap"')).imports);
  const sources = urls.map(([name, url]) => [name, atob(url.split(",")[1])]);
  const modules = new Map(
    [...sources, ["start", script('type="module"')]]
      .map(([name, source]) => [name, parse(source, { sourceType: "module" }).program.body]),
  );
  assert.ok(modules.size > 10);
  for (const [name, body] of modules) {
    for (const { source, specifiers } of body.filter(({ source }) => source)) {
      assert.ok(modules.has(source.value), `${name} imports ${source.value}, which is not on the page`);
      const exported = modules.get(source.value).filter(({ type }) => type === "ExportNamedDeclaration")
        .flatMap(({ declaration }) => Object.keys(getBindingIdentifiers(declaration, false, true)));
      for (const { imported } of specifiers) {
        assert.ok(exported.includes(imported.name), `${name}: ${imported.name}`);
      }
    }
  }
});

Deno.test("the page has the summary's causes in its order, and carries their files", () => {
  const { bugs, missing, files } = JSON.parse(script('id="data" type="application/json"'));
  const number = (text: string) => [...text.matchAll(/\| bug (\d+)/g)].map(([, n]) => n);
  assert.deepEqual(
    bugs.slice(0, 30).flatMap(({ title }) => number(`| ${title}`)),
    number(markdownReport(run)).slice(0, 30),
  );
  assert.deepEqual([bugs.length, missing.map(({ cost }) => cost)], [59, [
    "5 cases failed",
    "275 cases skipped",
  ]]);
  assert.match(files[bugs[0].scene], /^data:application\/json/);
  assert.match(files[bugs[0].check.pictures.verdicts], /^data:image\/png/);
  assert.ok(html.includes('<meta name="generator" content="Triptych">'));
});
