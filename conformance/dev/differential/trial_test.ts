// These need no Mesa. They hold that the random scenes are valid, reach everything, and show a fault.
import assert from "node:assert/strict";
import { GL_CALLS } from "../../../backends/api/gl_calls.ts";
import { pgl } from "../../../backends/pgl/backend.ts";
import { readScene } from "../../../backends/scene/reader.ts";
import { scratch } from "../testing/fixtures.ts";
import { differencesBetween } from "./compare.ts";
import { failureOf } from "./failure.ts";
import { enums } from "./random.ts";
import { makeTrial } from "./trial.ts";

const MOST_SEEDS = 400;

/** PGL, deaf to the calls whose name and first argument start with `start`. */
function ignoring(start) {
  const isHeard = ([name, first]) => !`${name} ${first}`.startsWith(start);
  return {
    ...pgl,
    name: "deaf",
    play: (scene) => pgl.play({ ...scene, calls: scene.calls.filter(isHeard) }),
  };
}

Deno.test("a seed stands for one scene", () => {
  assert.deepEqual(makeTrial(5).scene(), makeTrial(5).scene());
  assert.notDeepEqual(makeTrial(5).scene().calls, makeTrial(6).scene().calls);
});

Deno.test("the scenes call every entry point, and do nothing that is undefined", () => {
  const unreached = new Set(Object.keys(GL_CALLS));
  for (let seed = 0; seed < MOST_SEEDS && unreached.size > 0; seed++) {
    const scene = makeTrial(seed).scene();
    if (scene.calls.filter(([name]) => unreached.delete(name)).length === 0) continue;
    const { diagnostics, missingFunctions } = pgl.play(scene);
    assert.deepEqual([...diagnostics.filter(({ kind }) => kind !== "gl-error"), ...missingFunctions], []);
  }
  assert.deepEqual([...unreached], []);
});

Deno.test("the leeways do not hide the loss of any feature from the frame", () => {
  const enables = enums(
    `LIGHTING COLOR_MATERIAL NORMALIZE CLIP_PLANE TEXTURE_GEN TEXTURE_1D TEXTURE_2D FOG CULL_FACE
    POINT_SMOOTH LINE_SMOOTH LINE_STIPPLE POLYGON_STIPPLE POLYGON_OFFSET_FILL SCISSOR_TEST ALPHA_TEST STENCIL_TEST
    DEPTH_TEST BLEND COLOR_LOGIC_OP INDEX_LOGIC_OP AUTO_NORMAL`,
  );
  const calls =
    `glLightModel glMaterial glShadeModel glPointSize glLineWidth glPolygonMode glEdgeFlag glTexEnv
    glTexParameter glTexSubImage glCopyTex glColorMask glAccum glDrawPixels glCopyPixels glBitmap glPixelZoom
    glCallList glEvalMesh glDepthRange`.split(/\s+/);
  const unseen = new Set([...enables.map((cap) => `glEnable ${cap}`), ...calls]);
  for (let seed = 0; seed < MOST_SEEDS && unseen.size > 0; seed++) {
    const trial = makeTrial(seed), scene = trial.scene();
    scene.calls = scene.calls.filter(([name]) => !/^(glGet|record)/.test(name));
    const made = scene.calls.map(([name, first]) => `${name} ${first}`);
    let right;
    for (const start of unseen) {
      if (!made.some((call) => call.startsWith(start))) continue;
      const found = differencesBetween(trial, right ??= pgl.play(scene), ignoring(start).play(scene));
      if (found.some((line) => /^(the picture|glReadPixels)/.test(line))) unseen.delete(start);
    }
  }
  assert.deepEqual([...unseen], []);
});

Deno.test("a failure names its seed, and leaves a reduced scene that still shows it", () => {
  using folder = scratch();
  const deaf = ignoring("glVertex3");
  assert.equal(failureOf([pgl, pgl], 1, () => folder.path), null);
  const failure = failureOf([pgl, deaf], 1, () => folder.path);
  assert.match(failure, /^seed 1: pgl and deaf differ in\n[^]*\n[123] of its 40 steps[^]*"glVertex3/);
  const reduced = readScene(`${folder.path}/seed-1.json`);
  assert.notDeepEqual(differencesBetween(makeTrial(1), pgl.play(reduced), deaf.play(reduced)), []);
});
