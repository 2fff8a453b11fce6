/** One test for each kind of trial, on a fork that has just the fault which that trial is for. */
import assert from "node:assert/strict";
import { ForkError } from "../../backends/process/fork_error.ts";
import { changing, ignoring, search } from "./test_support.ts";

const titlesOf = ({ causes }) => causes.map(({ title }) => title);

const crashing = (isFatal, place, timedOut = false) => ({
  misread(call) {
    if (isFatal(call)) throw Object.assign(new ForkError("stopped", "", timedOut), { place });
    return [call];
  },
});

Deno.test("valid calls that one test of the fork refuses are one cause, with the fork's own words", async () => {
  const isRefused = (call) => call[0] === "glPixelStorei" && /UNPACK_SKIP/.test(call[1]);
  const refusing = {
    misread: (call) => [isRefused(call) ? ["glPixelStorei", "GL_FLAT", 0] : call],
    tamper(answer, { calls }) {
      const call = calls.findIndex(isRefused), note = { kind: "note", message: "no skipping", call };
      return { ...answer, diagnostics: call < 0 ? [] : [note] };
    },
  };
  const { causes: [cause, ...others] } = await search("pgl", ["pgl/gl/pixels/unpack-texture"], [refusing]);
  assert.deepEqual(others, []);
  assert.match(
    cause.title,
    /^glPixelStorei\(GL_UNPACK_SKIP_\w+\) is refused with GL_INVALID_ENUM \(also .*SKIP/,
  );
  assert.deepEqual(cause.said, ["no skipping"]);
});

Deno.test("a needless error from a call that is carried out is not blamed for another bug", async () => {
  const complains = {
    misread: (call) => call[0] === "glEnable" ? [call, ["glHint", "GL_FLAT", "GL_FLAT"]] : [call],
  };
  const { causes } = await search("pgl", ["pgl/gl/depth/function"], [
    complains,
    changing("glDepthFunc", 1, (func) => func === "GL_ALWAYS" ? "GL_NEVER" : func),
  ]);
  assert.deepEqual(causes.map(({ title }) => title.split(" ")[0]), ["glDepthFunc(GL_ALWAYS)"]);
});

Deno.test("a crash is named by the call that brings it on, and not the one that it happens in", async () => {
  const fault = {
    misread(call, state) {
      if (call[0] === "glColorPointer") state.type = call[2];
      return crashing(([name]) => /^glDraw/.test(name) && state.type === "GL_INT", "draw.c:7").misread(call);
    },
  };
  assert.deepEqual(titlesOf(await search("pgl", ["pgl/gl/arrays/layout/color-"], [fault])), [
    "glColorPointer with type GL_INT crashes at draw.c:7",
  ]);
});

Deno.test("a hang with a place is tried like a crash", async () => {
  const fault = crashing((call) => call[0] === "glDepthFunc" && call[1] === "GL_NEVER", "wait.c:3", true);
  const { causes } = await search("pgl", ["pgl/gl/depth/function"], [fault]);
  assert.deepEqual(causes.map(({ title, source }) => [title, source.place]), [
    ["glDepthFunc(GL_NEVER) hangs at wait.c:3", "wait.c:3"],
  ]);
});

Deno.test("the scene's ambient light is found, though no call of the scene sets it", async () => {
  const dark = ["glLightModelfv", "GL_LIGHT_MODEL_AMBIENT", [0, 0, 0, 1]];
  const fault = { misread: (call) => call[0] === "glBegin" ? [dark, call] : [call] };
  const [first] = titlesOf(
    await search("pgl", ["pgl/gl/lighting/material", "pgl/gl/lighting/initial"], [fault]),
  );
  assert.equal(first, "the scene's ambient light has no effect");
});

Deno.test("changes that are lost after a draw are one cause, whichever parameter they are of", async () => {
  const fault = {
    misread(call, state) {
      state.hasDrawn = call[0] === "glEnd" || (state.hasDrawn && call[0] !== "glBindTexture");
      return call[0].startsWith("glTexParameter") && state.hasDrawn ? [] : [call];
    },
  };
  const { causes } = await search("pgl", ["pgl/gl/texture/parameter", "pgl/gl/texture-extensions/mirror"], [
    fault,
  ]);
  assert.equal(causes.length, 1);
  assert.ok(causes[0].cases.length >= 3);
  assert.match(causes[0].title, /(between two draws|has been drawn with) has no effect$/);
});

Deno.test("two calls that fail only together are named together", async () => {
  const fault = {
    misread(call) {
      return call.includes("GL_QUAD_STRIP") ? [["glDisable", "GL_CULL_FACE"], call] : [call];
    },
  };
  const [title, ...others] = titlesOf(await search("pgl", ["pgl/gl/culling/modes"], [fault]));
  assert.deepEqual(others, []);
  assert.match(title, /CULL_FACE.*, together with .*GL_QUAD_STRIP|GL_QUAD_STRIP, together with .*CULL_FACE/);
});

Deno.test("a getter that is wrong in one type is told from state that is not kept", async () => {
  const fault = changing("glGetDoublev", 1, () => "GL_ZOOM_Y");
  const filters = ["pgl/gl/queries/types/line", "pgl/gl/queries/types/fog", "pgl/gl/queries/types/point"];
  const { causes } = await search("pgl", filters, [fault, ignoring("glPointSize")]);
  const typed = causes.find(({ title }) => title.startsWith("glGet is right in one type"));
  assert.match(typed.workaround, /^ask with glGet/);
  assert.deepEqual(causes.filter((cause) => cause !== typed).map(({ cases }) => cases), [[filters[2]]]);
});

Deno.test("switches that glIsEnabled does not know are one cause", async () => {
  const forgets = changing(
    "glIsEnabled",
    1,
    (cap) => /NORMALIZE|FOG|BLEND/.test(cap) ? "GL_AUTO_NORMAL" : cap,
  );
  const [title, ...others] = titlesOf(await search("pgl", ["pgl/gl/queries/is-enabled"], [forgets]));
  assert.deepEqual(others, []);
  assert.match(title, /^glIsEnabled does not follow glEnable and glDisable \(.*GL_NORMALIZE/);
});

Deno.test("a draw that a list bakes the state into is not called carried out early", async () => {
  const executes = changing("glNewList", 2, () => "GL_COMPILE_AND_EXECUTE");
  const [early] = titlesOf(await search("pgl", ["pgl/gl/lists/making"], [executes]));
  assert.match(early, /^a call in a display list is carried out while the list is compiled/);

  const bakes = {
    misread(call, state) {
      state.isOpen = call[0] === "glNewList" || (state.isOpen && call[0] !== "glEndList");
      return state.isOpen && call[0] === "glBegin" ? [["glDisable", "GL_TEXTURE_2D"], call] : [call];
    },
  };
  const [baked] = titlesOf(await search("pgl", ["pgl/gl/lists/takes-state/texturing"], [bakes]));
  assert.doesNotMatch(baked, /carried out/);
});
