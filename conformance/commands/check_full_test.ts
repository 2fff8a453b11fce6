import assert from "node:assert/strict";
import { join } from "node:path";
import { breakQuads, commit, edit, git, QUADS, run, tinyFork, write } from "../check/testdata/forks.ts";
import { CLI } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { exists } from "../files.ts";

// The tests share a cache that starts empty, so that they can count what is compiled.
const cache = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(cache, { recursive: true }));
const ENV = { TRIPTYCH_CACHE: cache };
const CHECK = [Deno.execPath(), ...CLI, "check", "--jobs=1", "--budget=0", "--timeout=60"];

/** A committed fork, with `check(code, ...args)`, which has to exit with that code and returns what was printed. */
function forkOf(files) {
  const folder = scratch();
  write(folder.path, files);
  commit(folder.path);
  const check = (code, ...args) => {
    const ran = run(folder.path, [...CHECK, ...args], ENV);
    assert.equal(ran.code, code, ran.text);
    return ran.text;
  };
  const results = () => JSON.parse(Deno.readTextFileSync(join(folder.path, "triptych-out/results.json")));
  return { ...folder, check, results };
}

/** It compiles only with the build's own macro and with the generated header, and only if it is optimised. */
const GUARDED = `#include "generated.h"
#if !defined(FROM_THE_BUILD) || !defined(__OPTIMIZE__) || defined(__OPTIMIZE_SIZE__)
#error wrong flags
#endif
void glFlush(void) { int unused; }
`;

const ROUTES = {
  "CMake": ["gx", {
    "generated.h.in": "",
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.13)
      project(tiny C)
      option(TINY_BUILD_SAMPLES "" ON)
      configure_file(generated.h.in \${CMAKE_SOURCE_DIR}/src/generated.h)
      add_library(tiny STATIC src/driver.c src/flush.c)
      target_include_directories(tiny PUBLIC include)
      target_compile_options(tiny PRIVATE -DFROM_THE_BUILD -O0 -Wall -Werror)
      if(TINY_BUILD_SAMPLES)
        find_package(NoSuchPackage REQUIRED)
      endif()`,
  }],
  "Make": ["pvr", {
    "Makefile":
      "TARGET = libtiny.a\nOBJS = src/driver.o src/flush.o\nKOS_CFLAGS += -Iinclude -Os -DFROM_THE_BUILD\n" +
      "src/generated.h:\n\ttouch $@\ninclude $(KOS_BASE)/addons/Makefile.prefab\n",
  }],
  "Make in src": ["gx", {
    "src/Makefile": "include $(DEVKITPPC)/wii_rules\nall:\n\ttouch generated.h\n" +
      "\tpowerpc-eabi-gcc -mrvl -I ../include -DFROM_THE_BUILD -c driver.c flush.c\n" +
      "\t$(AR) rcs libtiny.a driver.o flush.o\n",
  }],
  "loose sources": ["pvr", { "src/generated.h": "#define FROM_THE_BUILD\n" }],
};

for (const [route, [port, files]] of Object.entries(ROUTES)) {
  Deno.test(`check builds from ${route}, only what changed, and leaves the tree clean`, () => {
    using fork = forkOf({ ...tinyFork(port), "src/flush.c": `/* ${route} */\n${GUARDED}`, ...files });
    const quads = `${port}/${QUADS}`;
    assert.match(
      fork.check(0, quads),
      new RegExp(`for ${port}, from ${route}\n  compiled [12] of 2 sources`),
    );
    assert.ok(exists(join(fork.path, "triptych-out/index.html")));
    assert.equal(git(fork.path, "status", "--porcelain", "--ignored"), "!! triptych-out/");
    assert.match(fork.check(0, quads), /compiled 0 of 2 sources/);

    breakQuads(fork.path);
    assert.match(fork.check(1, quads), /compiled 1 of 2 sources/);
    write(fork.path, { "triptych.json": '{"flags": ["-fwrapv"]}' });
    assert.match(fork.check(1, quads), /compiled 2 of 2 sources/);
  });
}

Deno.test("a baseline is written in one step, applied unasked, and catches a new failure", () => {
  using fork = forkOf(tinyFork("gx"));
  const filter = "gx/gl/primitives/assembly/";
  edit(join(fork.path, "src/tiny_gl.h"), "draw_triangle(v, v + i - 1, v + i)", "draw_triangle(v, v, v + i)");
  assert.match(fork.check(1, filter), /To accept these failures.* --update-baseline\n/);
  assert.match(fork.check(0, filter, "--update-baseline"), /triptych-baseline\.txt: \d+ lines of failures/);
  fork.check(0, filter);
  fork.check(1, filter, "--no-baseline");
  breakQuads(fork.path);
  fork.check(1, filter);
  const failed = fork.results().results.filter(({ status }) => status === "fail").map(({ id }) => id);
  assert.ok(failed.includes(`gx/${QUADS}`) && failed.every((id) => id.includes("quads")), failed.join());
});

Deno.test("--before takes a revision or a folder, for a fork that lies inside a larger repository", () => {
  const inner = Object.entries(tinyFork("gx")).map(([path, text]) => [`lib/gl/${path}`, text]);
  using fork = forkOf({
    ...Object.fromEntries(inner),
    "lib/gl/src/flush.c": '#include "../../../shared.h"\n',
    "shared.h": "void glFlush(void) {}\n",
  });
  using other = forkOf(tinyFork("gx"));
  const args = ["lib/gl", `gx/${QUADS}`, "--before"];
  fork.check(0, ...args, "HEAD");
  breakQuads(join(fork.path, "lib/gl"));
  assert.match(fork.check(1, ...args, "main"), /Building gl@\w{7} .*\n +compiled 0 of 2/);
  assert.equal(fork.results().results[0].before.status, "pass");
  fork.check(1, ...args, other.path);
  commit(fork.path);
  fork.check(0, ...args, "HEAD");
  assert.equal(git(fork.path, "status", "--porcelain"), "");
  assert.match(fork.check(2, ...args, "nowhere"), /"nowhere" is neither a folder nor a git revision/);
  assert.ok(!exists(join(fork.path, "triptych-out/results.json")), "the earlier verdict is gone");
});

Deno.test("git bisect steps over a commit that does not build and one where nothing runs", () => {
  using fork = forkOf(tinyFork("gx"));
  const quads = `gx/${QUADS}`, good = git(fork.path, "rev-parse", "HEAD");
  const header = join(fork.path, "src/tiny_gl.h");
  for (const [right, wrong] of [["void glEnd(void)", "void glEnd(void"], ["void glEnd(", "void renamed("]]) {
    edit(header, right, wrong);
    commit(fork.path);
    fork.check(125, "--bisect", quads);
    edit(header, wrong, right);
  }
  commit(fork.path);
  breakQuads(fork.path);
  const culprit = commit(fork.path);
  fork.check(128, "--bisect", "gx/no/such/case");
  fork.check(128, "--bisect", "--no-such-option");

  git(fork.path, "bisect", "start", commit(fork.path), good);
  const { text } = run(fork.path, ["git", "bisect", "run", ...CHECK, "--bisect", quads], ENV);
  assert.ok(text.includes(`${culprit} is the first bad commit`), text);
});

Deno.test("what cannot be found out is guessed, offered, and written on request", () => {
  using fork = forkOf(tinyFork("pvr"));
  edit(join(fork.path, "src/driver.c"), "void glKosInit(", "void tinyStart(");
  edit(join(fork.path, "src/driver.c"), "void glKosSwapBuffers(", "void tinyPresent(");
  assert.match(
    fork.check(2),
    /"init": \["tinyStart"\][^]*--write-settings\n.*function that starts the driver/,
  );
  assert.ok(!exists(join(fork.path, "triptych.json")));
  write(fork.path, { "triptych.json": '{"timeLimit": 9}' });
  fork.check(0, "--write-settings");
  assert.deepEqual(JSON.parse(Deno.readTextFileSync(join(fork.path, "triptych.json"))), {
    port: "pvr",
    build: "sources",
    init: ["tinyStart"],
    swap: ["tinyPresent"],
    programs: ["samples"],
    timeLimit: 9,
  });
  fork.check(0, `pvr/${QUADS}`);
});

Deno.test("an old driver's inline functions link, and an init function gets its arguments", () => {
  using fork = forkOf({
    ...tinyFork("gx"),
    "src/flush.c": "inline __attribute__((noinline)) int old(volatile int x) { return x; }\n" +
      "void set_up(int a, int b) { if (old(a) != 3 || b != -1) __builtin_trap(); }\n",
    "triptych.json": '{"init": ["ogx_initialize", "set_up(3, -1)"]}',
  });
  fork.check(0, `gx/${QUADS}`);
  edit(join(fork.path, "triptych.json"), "3,", "4,");
  assert.match(fork.check(1, `gx/${QUADS}`), /warning: on a plain triangle the driver crashed/);
});

Deno.test("a stub is not implemented, a feature with a bug is tested, and losing one is a regression", () => {
  using fork = forkOf(tinyFork("gx"));
  const driver = join(fork.path, "src/driver.c");
  const body = "GX_SetColorUpdate(r || g || b);";
  const type = "unsigned char";
  write(fork.path, {
    "src/driver.c": `${
      Deno.readTextFileSync(driver)
    }void glColorMask(${type} r, ${type} g, ${type} b, ${type} a) { ${body} }\n`,
  });
  commit(fork.path);
  const filters = ["gx/gl/masks/", `gx/${QUADS}`];
  const backend = () => fork.results().backends[0];
  fork.check(0, `gx/${QUADS}`);
  assert.ok(backend().capabilities.includes("color-mask"));

  edit(driver, body, "GX_SetColorUpdate(a);");
  fork.check(0, `gx/${QUADS}`);
  assert.ok(backend().capabilities.includes("color-mask"));

  edit(driver, "GX_SetColorUpdate(a);", "");
  assert.match(fork.check(0, ...filters), /Not implemented:[^]*color-mask/);
  assert.match(backend().notImplemented["color-mask"], /no effect/);
  fork.check(1, ...filters, "--before", "HEAD");
  fork.check(0, `gx/${QUADS}`, "--with", "color-mask");
  assert.ok(backend().capabilities.includes("color-mask") && !backend().notImplemented["color-mask"]);
});

/** It draws a quad in the colour that a helper shared by all samples chooses. */
const SAMPLE = `#include "colors.h"
void glKosInit(void), glKosSwapBuffers(void), glClear(unsigned), glEnd(void);
#include <GL/gl.h>
int main(void) {
  for (glKosInit();; glKosSwapBuffers()) {
    glClear(0x4000);
    choose_color();
    glBegin(7);
    glVertex3f(-.5f, -.5f, 0), glVertex3f(.5f, -.5f, 0), glVertex3f(.5f, .5f, 0), glVertex3f(-.5f, .5f, 0);
    glEnd();
  }
}
`;

Deno.test("a bug in the driver turns its own samples red, by --before and by their pictures", () => {
  using fork = forkOf({
    ...tinyFork("pvr"),
    "samples/quad/main.c": SAMPLE,
    "samples/colors.h": "void choose_color(void);\n",
    "samples/colors.c":
      "void glColor3f(float, float, float);\nvoid choose_color(void) { glColor3f(1, 0, 1); }\n",
  });
  const quad = "pvr/own/quad-10";
  assert.match(fork.check(0, "--write-settings"), /"programs": \["samples"\]/);
  assert.match(fork.check(0, "pvr/own/", "--before", "HEAD"), /the program broken was not built/);
  assert.doesNotMatch(fork.check(0, quad, "--update-pictures"), /broken/);
  assert.ok(exists(join(fork.path, "triptych-cases/quad-10.png")));
  fork.check(0, quad);

  breakQuads(fork.path);
  fork.check(1, quad);
  Deno.removeSync(join(fork.path, "triptych-cases"), { recursive: true });
  fork.check(1, "pvr/own/", "--before", "HEAD");
  assert.deepEqual(fork.results().results.filter(({ status }) => status === "fail").map(({ id }) => id), [
    quad,
  ]);
});

Deno.test("an entry point may be a variable that points to a function", () => {
  using fork = forkOf(tinyFork("gx"));
  edit(join(fork.path, "include/GL/gl.h"), "void glBegin(", "extern void (*glBegin)(");
  const definition = "static void begin(unsigned);\nvoid (*glBegin)(unsigned) = begin;\nstatic void begin(";
  edit(join(fork.path, "src/tiny_gl.h"), "void glBegin(", definition);
  assert.match(fork.check(0, `gx/${QUADS}`), /^1 passed/m);
});
