import assert from "node:assert/strict";
import { dirname, join, normalize } from "node:path/posix";
import { filesUnder } from "./files.ts";
import { ROOT } from "./dev/testing/command_line.ts";

const sources = ["backends", "conformance"]
  .flatMap((top) =>
    filesUnder(join(ROOT, top), /(?<!_test|^test_support)\.ts$/).map((file) => `${top}/${file}`)
  );

/** The project's files that each source file loads. Types alone load nothing, and so do not count. */
const imports = new Map(sources.map((file) => {
  const text = Deno.readTextFileSync(join(ROOT, file)).replace(/^(import|export) type [^;]*;$/gm, "");
  return [file, pathsIn(file, text)];
}));

function pathsIn(file, text) {
  const paths = [...text.matchAll(/^(?! \*).*(?:from |import\()"(\.[^"]+)"/gm)];
  return paths.map(([, path]) => normalize(join(dirname(file), path)));
}

/** Each chain of imports that leads from a file of one kind to a file of another. */
function chains(from, to) {
  const starts = sources.filter((file) => from.test(file));
  assert.ok(
    starts.length > 0 && sources.concat("cli.ts").some((file) => to.test(file)),
    `${from} or ${to} matches no file`,
  );
  const reached = new Map(starts.map((file) => [file, file]));
  const found = [];
  for (const [file, chain] of reached) {
    for (const next of imports.get(file) ?? []) {
      if (to.test(next)) found.push(`${chain} > ${next}`);
      else if (!reached.has(next)) reached.set(next, `${chain} > ${next}`);
    }
  }
  return found;
}

Deno.test("imports run from the command line to the suite to the backends", () => {
  assert.deepEqual(chains(/^backends\//, /^(conformance\/|cli\.ts|mod\.ts)/), []);
  assert.deepEqual(chains(/^conformance\//, /^(cli|mod)\.ts/), []);
  assert.notDeepEqual(chains(/^conformance\//, /^backends\//), []);
});

Deno.test("no circle of imports joins two folders, not even through types", () => {
  // A folder here is one directly under backends/ or conformance/. The files beside those are shared types.
  const folderOf = (file) => file.split("/").length > 2 ? file.split("/", 2).join("/") : undefined;
  const uses = new Map();
  for (const file of sources.filter(folderOf)) {
    const used = pathsIn(file, Deno.readTextFileSync(join(ROOT, file))).map(folderOf);
    uses.set(folderOf(file), new Set([...uses.get(folderOf(file)) ?? [], ...used]));
  }
  assert.ok(uses.get("conformance/runner").has("conformance/results"));
  const circles = [...uses.keys()].flatMap((start) => {
    const reached = new Map([[start, start]]);
    for (const [folder, chain] of reached) {
      for (const next of uses.get(folder) ?? []) {
        if (next === start && folder !== start) return [`${chain} > ${start}`];
        if (!reached.has(next)) reached.set(next, `${chain} > ${next}`);
      }
    }
    return [];
  });
  assert.deepEqual(circles, []);
});

Deno.test("the product uses no development tool, since the package leaves those out", () => {
  assert.deepEqual(chains(/^(?!conformance\/dev\/)/, /^conformance\/dev\//), []);
});

Deno.test("members are made private with #, and not in TypeScript's way too", () => {
  const keyword = /^(?! *\/?\*| *\/\/).*\bprivate (readonly |static |async )*\w+[(:?! ]/m;
  assert.deepEqual(sources.filter((file) => keyword.test(Deno.readTextFileSync(join(ROOT, file)))), []);
});

Deno.test("a GPU model knows neither OpenGL nor a driver", () => {
  assert.deepEqual(chains(/^backends\/\w+\/gpu\//, /^backends\/(gl|\w+\/(driver|library))\//), []);
  assert.deepEqual(chains(/^backends\/\w+\/hardware\.ts/, /^backends\/(gl|\w+\/driver)\//), []);
});

Deno.test("a port imports no other port, and the shared parts import none", () => {
  for (const port of ["gx", "pvr", "pgl"]) {
    const others = new RegExp(`^backends/(?!${port}/|sdk/|oracles/)`);
    assert.deepEqual(chains(others, new RegExp(`^backends/${port}/`)), []);
  }
});

Deno.test("a case's expected values use no backend's arithmetic", () => {
  // A case may decode a stream to look at it, so what counts is what it imports itself.
  const arithmetic = /^backends\/(gl|raster|pgl|oracles|\w+\/(driver|library|gpu))\//;
  const offenders = sources.filter((file) => /^conformance\/(cases|expect)\//.test(file))
    .flatMap((file) =>
      imports.get(file).filter((path) => arithmetic.test(path)).map((path) => `${file} > ${path}`)
    );
  assert.deepEqual(offenders, []);
});
