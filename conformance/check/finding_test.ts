import assert from "node:assert/strict";
import { join } from "node:path";
import { scratch } from "../dev/testing/fixtures.ts";
import { linkInstalledNames } from "./installed_headers.ts";
import { driverAmong } from "./libraries.ts";
import { looseSourcesOf, looseUnits, sourcesNamed } from "./loose.ts";
import { inputsUnder, mirror } from "./mirror.ts";
import { packagesFor } from "./packages.ts";
import { baselineOf, splitOperands } from "./places.ts";
import { portOf } from "./plan.ts";
import { programsOf } from "./programs.ts";
import { unitsOf } from "./recorder.ts";
import { tinyFork, write } from "./testdata/forks.ts";

function treeOf(files) {
  const folder = scratch();
  write(folder.path, files);
  return { ...folder, root: folder.path, files: inputsUnder(folder.path) };
}

Deno.test("the port is the console that the library's own code uses", () => {
  for (const port of ["gx", "pvr"]) {
    const noise = "void f(void) { GX_Begin(); pvr_prim(); }\n".repeat(500);
    using tree = treeOf({ ...tinyFork(port), "examples/other.c": noise, "src/notes.c": `/* ${noise} */` });
    assert.equal(portOf(tree), port);
  }
  using both = treeOf({ "gl.c": "void glEnd(void) { GX_End(); pvr_list_finish(); }" });
  assert.throws(() => portOf(both), { message: /both GX and the PVR/, guess: { port: "gx" } });
  using caller = treeOf({ "game.c": "int main() { if (x) { glEnd(); } GX_End(); }" });
  assert.throws(() => portOf(caller), { message: /no C or C\+\+ source here defines an OpenGL function/ });
});

Deno.test("loose sources leave out programs, samples and included files, and get their include path", () => {
  using tree = treeOf({
    "src/gl.c": '#include <GL/gl.h>\n#include <math.h>\n#include "table.c"\n#include "stack.h"\n',
    "src/table.c": "",
    "src/math.h": "",
    "src/tool.c": "int main(int count, char **words)\n{\n}",
    "util/stack.h": "",
    "util/stack.cpp": "",
    "include/GL/gl.h": "",
    "tests/helper.c": "",
  });
  const sources = looseSourcesOf(tree);
  assert.deepEqual(sources, ["src/gl.c", "util/stack.cpp"]);
  assert.deepEqual(looseUnits(tree, sources)[0].flags, ["-Iinclude", "-idiraftersrc", "-iquoteutil"]);
  assert.deepEqual(sourcesNamed(tree, ["./util/", "src/g*.c"]), ["util/stack.cpp", "src/gl.c"]);
  assert.throws(() => sourcesNamed(tree, ["source"]), /no C or C\+\+ source matches "source"/);
});

Deno.test("a recorded command keeps what changes the code, with paths from the fork's folder", () => {
  const places = { workspace: "/work", root: "/work/source", recorder: "/kit" };
  const words =
    "-Ofast -g3 -Wall -Werror -MMD -MF a.d -DX=1 -D Y -I ../include -I/work/build -I/kit/include " +
    "-isystem /opt/include -std=gnu99 -c a.c -o a.o";
  assert.deepEqual(unitsOf("/work/source/src", words.split(" "), places), [{
    folder: "/work/source",
    source: "src/a.c",
    flags: [
      "-ffast-math",
      "-DX=1",
      "-D",
      "Y",
      "-Iinclude",
      "-I../build",
      "-isystem/opt/include",
      "-std=gnu99",
    ],
  }]);
});

Deno.test("the driver is the largest OpenGL library with what it calls, and no other variant of it", () => {
  const files = {
    "software.c": "void glBegin(int mode) {}",
    "unrelated.c": "void load_png(void) {}",
    "hardware.c": "void glBegin(int mode) { push(); } void glEnd(void) {}",
    "containers.c": "void push(void) { grow(); }",
    "memory.c": "void grow(void) {}",
    "glu.c": "void gluLookAt(void) {}",
  };
  using tree = treeOf(files);
  const libraries = Object.keys(files).map((source) => [{ folder: tree.root, source, flags: [] }]);
  const chosen = (first) => driverAmong(libraries, first).map(({ source }) => source);
  assert.deepEqual(chosen(), ["hardware.c", "containers.c", "memory.c", "glu.c"]);
  assert.deepEqual(chosen(0), ["software.c", "glu.c"]);
  assert.deepEqual(driverAmong([libraries[1]]), []);
});

Deno.test("the copy has the inputs alone, follows every change, and leaves unchanged files as old as they were", () => {
  using tree = treeOf({
    "a.c": "one",
    "gone/b.c": "",
    "same.h": "",
    "a.o": "",
    ".git/HEAD": "",
    "out/CMakeCache.txt": "",
    "out/version.c": "",
  });
  Deno.symlinkSync(join(tree.root, "a.c"), join(tree.root, "link.c"));
  using copy = scratch();
  const update = () => mirror(tree.root, inputsUnder(tree.root), copy.path);
  update();
  assert.deepEqual(inputsUnder(copy.path), ["a.c", "gone/b.c", "link.c", "same.h"]);
  assert.equal(Deno.readLinkSync(join(copy.path, "link.c")), "a.c");

  Deno.utimeSync(join(copy.path, "same.h"), 1, 1);
  Deno.removeSync(join(tree.root, "gone"), { recursive: true });
  write(tree.root, { "a.c": "two", "gone": "now a file" });
  write(copy.path, { "generated.h": "" });
  update();
  assert.deepEqual(inputsUnder(copy.path), ["a.c", "gone", "link.c", "same.h"]);
  assert.equal(Deno.readTextFileSync(join(copy.path, "a.c")), "two");
  assert.equal(Deno.statSync(join(copy.path, "same.h")).mtime.getTime(), 1000);
});

Deno.test("the first operand is a folder or a filter", () => {
  assert.deepEqual(splitOperands([]), { folder: ".", filters: [] });
  assert.deepEqual(splitOperands(["gx/render/", "pvr"]), { folder: ".", filters: ["gx/render/", "pvr"] });
  assert.deepEqual(splitOperands(["*/gl/fog/*"]), { folder: ".", filters: ["*/gl/fog/*"] });
  assert.deepEqual(splitOperands(["..", "gx/"]), { folder: "..", filters: ["gx/"] });
  assert.throws(() => splitOperands(["../no-such-fork"]), /neither a folder nor a filter/);
});

Deno.test("baseline.txt is the fork's baseline only if Triptych wrote it", () => {
  using tree = treeOf({ "baseline.txt": "frames per second: 60\n" });
  assert.equal(baselineOf(tree.root, {}).path, join(tree.root, "triptych-baseline.txt"));
  write(tree.root, { "baseline.txt": "# Triptych baseline. Known failures\n" });
  assert.deepEqual(baselineOf(tree.root, {}), { path: join(tree.root, "baseline.txt"), isNamed: false });
  assert.deepEqual(baselineOf("fork", { baseline: "ci/known" }), { path: "fork/ci/known", isNamed: true });
});

Deno.test("a fork's packages are its own port's, with C++ and CMake only if it has them", () => {
  using plain = treeOf({ ...tinyFork("pvr"), "samples/cubes.cpp": "" });
  assert.deepEqual(packagesFor({ folder: plain.root, settings: {} }), [
    "gcc-i686-linux-gnu",
    "libc6-dev-i386-cross",
    "qemu-user",
    "make",
    "git",
  ]);
  using full = treeOf({ ...tinyFork("gx"), "src/arrays.cpp": "", "CMakeLists.txt": "" });
  assert.match(
    packagesFor({ folder: full.root, settings: {} }).join(" "),
    /g\+\+-powerpc-linux-gnu libc6-dev-powerpc-cross .* cmake$/,
  );
});

Deno.test("each main under a path is a program, with its own folder's sources and the shared ones", () => {
  const main = "int main() {}";
  using tree = treeOf({
    "demos/shared.c": "",
    "demos/cube/main.c": main,
    "demos/cube/mesh.c": "",
    "demos/cube/romdisk/crate.bmp": "",
    "demos/flat/gears.c": main,
    "demos/flat/teapot.cpp": main,
    "demos/flat/shaders.c": "",
    "demos/old/gears.c": main,
  });
  const inTree = (paths) => paths.map((path) => path.slice(tree.root.length + 1));
  const programs = programsOf(tree, ["demos/*", {
    sources: ["demos/flat/t*", "demos/shared.c"],
    frames: [3],
  }]);
  assert.deepEqual(programs.map(({ name, sources }) => [name, ...inTree(sources)]), [
    ["cube", "demos/cube/main.c", "demos/cube/mesh.c"],
    ["flat-gears", "demos/flat/gears.c"],
    ["old-gears", "demos/old/gears.c"],
    ["teapot", "demos/flat/teapot.cpp", "demos/shared.c"],
  ]);
  assert.deepEqual(inTree([programs[0].files, ...programs[0].helpers]), [
    "demos/cube/romdisk",
    "demos/flat/shaders.c",
    "demos/shared.c",
  ]);
  assert.throws(() => programsOf(tree, ["demos/shared.c"]), /no source in demos\/shared\.c has a main/);
});

Deno.test("gl.h is found by the name that it has once installed", () => {
  using tree = treeOf({ "include/gl.h": "the header", "src/matrix.c": "#include <KGL/gl.h>\n" });
  using workspace = scratch();
  const [flag] = linkInstalledNames(tree, workspace.path);
  assert.equal(Deno.readTextFileSync(join(tree.root, flag.slice(2), "KGL/gl.h")), "the header");
  using usual = treeOf(tinyFork("gx"));
  assert.deepEqual(linkInstalledNames(usual, workspace.path), []);
});
