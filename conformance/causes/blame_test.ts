import assert from "node:assert/strict";
import { gx } from "../../backends/gx/backend.ts";
import { pvr } from "../../backends/pvr/backend.ts";
import { buildScene } from "../../backends/scene/builder.ts";
import { pixelIs } from "../expect/mod.ts";
import { caseWith, scratch } from "../dev/testing/fixtures.ts";
import { isRounding } from "./difference.ts";
import { runCase } from "../runner/run_case.ts";

/** State that shows in every draw's facts, and in no pixel of these scenes. */
const HARMLESS = [
  ["glEnable", "GL_CULL_FACE"],
  ["glEnable", "GL_ALPHA_TEST"],
  ["glAlphaFunc", "GL_GREATER", 0.1],
  ["glEnable", "GL_FOG"],
  ["glFogf", "GL_FOG_DENSITY", 0.0001],
];

/** A red square, then a green one at the same depth. */
const SCENE = buildScene([32, 32], (gl) => {
  gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
  gl.glEnable("GL_DEPTH_TEST");
  gl.glColor3f(1, 0, 0);
  gl.glRectf(-0.5, -0.5, 0.5, 0.5);
  gl.glDepthFunc("GL_LEQUAL");
  gl.glColor3f(0, 1, 0);
  gl.glRectf(-0.5, -0.5, 0.5, 0.5);
});

async function differenceOf(backend, kind, translate) {
  using folder = scratch();
  const play = (scene) => backend.play({ ...scene, calls: translate(scene.calls) });
  const expect = [pixelIs("it is green", [16, 16], [0, 1, 0])];
  const testCase = caseWith([], { port: backend.port, build: () => ({ scene: SCENE, expect }) });
  const result = await runCase(testCase, { ...backend, kind, play }, { out: folder.path, documented: true });
  assert.equal(result.status, "fail");
  return result.failure.difference;
}

Deno.test("a program's habits are not blamed for its bug", async () => {
  const translate = (calls) => [...HARMLESS, ...calls.filter(([name]) => name !== "glDepthFunc")];
  const difference = await differenceOf(gx, "program", translate);
  assert.match(difference.text, /expected LEQUAL, got LESS/);
  assert.deepEqual([difference.call, difference.facts.length], [6, 1]);
  assert.match((await differenceOf(gx, "module", translate)).text, /culling/);
});

Deno.test("on the PVR, a program that cuts its polygons differently is compared at the pixel", async () => {
  const corners = [[-1, -1], [1, -1], [1, 1], [1, 1], [-1, 1], [-1, -1]];
  const asTriangles = [
    ["glBegin", "GL_TRIANGLES"],
    ...corners.map(([x, y]) => ["glVertex2f", x / 2, y / 2]),
    ["glEnd"],
  ];
  const translate = (calls) => [
    ["glEnable", "GL_CULL_FACE"],
    ...calls.flatMap((call) =>
      call[0] === "glRectf" ? asTriangles : call[0] === "glColor3f" ? [[...call.slice(0, 3), 1]] : [call]
    ),
  ];
  const { text } = await differenceOf(pvr, "program", translate);
  assert.equal(text, "vertex colour at the pixel: expected ARGB FF00FF00, got ARGB FF00FFFF");
});

Deno.test("a level of colour is rounding, and a count or a name is not", () => {
  const rounds = (name, expected, actual) => isRounding({ name, expected, actual });
  assert.ok(rounds("vertex 1, colour", "ARGB FF80FF00", "ARGB FF7FFE01"));
  assert.ok(rounds("UV at the pixel", "(0.5, -0.25)", "(0.504, -0.251)"));
  assert.ok(!rounds("vertex 1, colour", "ARGB FF80FF00", "ARGB FF70FF00"));
  assert.ok(!rounds("colour channel count", "1", "2"));
  assert.ok(!rounds("TEV stage 0, colour input A", "C0", "C1"));
});
