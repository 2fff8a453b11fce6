import assert from "node:assert/strict";
import { join } from "node:path";
import { mesa } from "../../backends/oracles/mesa/backend.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { sceneAsC } from "./c_source.ts";
import { tableOf } from "./summary.ts";

/** Draws each scene on a fresh context, and writes its RGB bytes from the top row down. */
const mainFor = (scenes) => `
#include <stdio.h>
#include <stdlib.h>
void *OSMesaCreateContextExt(GLenum, GLint, GLint, GLint, void *);
GLboolean OSMesaMakeCurrent(void *, void *, GLenum, GLsizei, GLsizei);
void OSMesaDestroyContext(void *);
static void draw(void (*show)(void), int width, int height) {
  GLubyte *frame = calloc(4, width * height);
  void *context = OSMesaCreateContextExt(GL_RGBA, 24, 8, 16, NULL);
  OSMesaMakeCurrent(context, frame, GL_UNSIGNED_BYTE, width, height);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
  show();
  glFinish();
  for (int y = height - 1; y >= 0; y--) {
    for (int x = 0; x < width; x++) fwrite(frame + 4 * (y * width + x), 1, 3, stdout);
  }
  OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
  OSMesaDestroyContext(context);
}
int main(void) {
${scenes.map(({ size }, n) => `  void show_${n}(void); draw(show_${n}, ${size});`).join("\n")}
}
`;

function run(command, args, cwd) {
  const { success, stdout, stderr } = new Deno.Command(command, { args, cwd }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr).slice(0, 4000));
  return stdout;
}

Deno.test("a case of each table compiles as C, and draws on Mesa what its scene does", async () => {
  using folder = scratch();
  const cases = (await selectCases(["pgl/gl/"], ["pgl"]))
    .filter(({ needs }) => needs.every((need) => mesa.capabilities.includes(need)));
  const shown = [...Map.groupBy(cases, ({ id }) => tableOf(id)).values()].flatMap((table) => {
    const { id, build } = table[table.length >> 1], { scene } = build(), c = sceneAsC(scene);
    const isPlainOpenGl = scene.calls.every(([name]) => name.startsWith("gl") || name === "record");
    return isPlainOpenGl && scene.calls.length < 2000 && !c.includes("in the scene's file")
      ? [{ id, scene, c }]
      : [];
  });
  assert.ok(shown.length > 200, `only ${shown.length} tables`);

  const write = (name, text) => (Deno.writeTextFileSync(join(folder.path, name), text), name);
  write(
    "head.h",
    "#define GL_GLEXT_PROTOTYPES\n#include <GL/gl.h>\n#include <math.h>\n#include <stddef.h>\n",
  );
  const sources = shown.map(({ c }, n) => write(`${n}.c`, `#define show show_${n}\n${c}`));
  sources.push(write("main.c", mainFor(shown.map(({ scene }) => scene))));
  run("cc", ["-std=c99", "head.h"], folder.path);
  run("cc", ["-std=c99", "-Werror", "-include", "head.h", ...sources, "-l:libOSMesa.so.8"], folder.path);

  const drawn = run(join(folder.path, "a.out"), [], folder.path);
  let at = 0;
  const differing = shown.filter(({ scene }) => {
    const { pixels } = mesa.play(scene).picture, own = drawn.subarray(at, at += pixels.length);
    return pixels.some((level, i) => level !== own[i]);
  });
  assert.deepEqual(differing.map(({ id }) => id), []);
});
