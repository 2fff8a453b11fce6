import assert from "node:assert/strict";
import { CAPABILITIES } from "../../capabilities/capabilities.ts";
import { PGL_CAPABILITIES } from "../../capabilities/pgl.ts";
import { gx } from "../../gx/backend.ts";
import { pgl } from "../../pgl/backend.ts";
import { pvr } from "../../pvr/backend.ts";
import { outcomeOf } from "./driver.ts";
import { candidatesFor, findCapabilities } from "./findings.ts";
import { NEVER, PROBES } from "./probes.ts";

/** Probes for some capabilities of a reference backend, whose calls `change` may rewrite, drop or die on. */
function probe(backend, names, { assumed = names, change = (call) => [call], functions = [] } = {}) {
  const play = (scene) => {
    try {
      const { picture, stream, returns } = backend.play({ ...scene, calls: scene.calls.flatMap(change) });
      return { ...stream ? outcomeOf(stream) : { pixels: picture.pixels }, returns };
    } catch (outcome) {
      if (outcome instanceof Error) throw outcome;
      return outcome;
    }
  };
  return findCapabilities({ port: backend.port, assumed, functions, play }, names);
}

const dropping = (pattern) => (call) => pattern.test(JSON.stringify(call)) ? [] : [call];
const dying = (pattern, outcome) => (call) => {
  if (pattern.test(JSON.stringify(call))) throw outcome;
  return [call];
};

Deno.test("every capability of a console has a probe, or a reason why no C driver has it", () => {
  const names = Object.keys(CAPABILITIES).filter((name) => !(name in PGL_CAPABILITIES));
  assert.deepEqual(names.filter((name) => !PROBES[name] === !NEVER[name]), []);
});

for (const backend of [gx, pvr, pgl]) {
  Deno.test(`the probes find what the ${backend.port} reference declares, with nothing assumed`, () => {
    const declared = candidatesFor(backend.port).filter((name) =>
      PROBES[name] && backend.capabilities.includes(name)
    );
    assert.ok(declared.length > 40);
    const { capabilities } = probe(backend, declared, { assumed: [] });
    assert.deepEqual(declared.filter((name) => !capabilities.includes(name)), []);
  });
}

Deno.test("the probes do not find what a console's frame and rasterizer cannot give", () => {
  const lacking = [
    "stencil",
    "accumulation",
    "exact-rasterization",
    "destination-alpha",
    "channel-mask",
    "antialiasing",
  ];
  for (const backend of [gx, pvr]) {
    const names = lacking.filter((name) => !backend.capabilities.includes(name));
    assert.deepEqual(probe(backend, names, { assumed: [] }), { capabilities: [], notImplemented: {} });
  }
});

Deno.test("a feature whose calls do nothing is not implemented", () => {
  const stubs = {
    "flat-shading": /glShadeModel/,
    "spotlights": /GL_SPOT_/,
    "two-sided-lighting": /TWO_SIDE/,
    "emission": /GL_EMISSION/,
    "attribute-stacks": /Attrib"/,
    "display-lists": /List"/,
    "selection": /glRenderMode/,
    "clip-planes": /CLIP_PLANE/,
    "texgen": /TEXTURE_GEN/,
    "draw-pixels": /glDrawPixels|glBitmap|glCopyPixels/,
    "fog": /GL_FOG/,
    "logic-op": /LOGIC_OP/,
    "color-mask": /glColorMask/,
    "depth-range": /glDepthRange/,
  };
  for (const [name, pattern] of Object.entries(stubs)) {
    const { capabilities, notImplemented } = probe(gx, [name], { change: dropping(pattern) });
    assert.deepEqual(capabilities, [], name);
    assert.match(notImplemented[name], /^it had no effect in \d+ probe scenes$/, name);
  }
});

Deno.test("a feature with a bug is still there", () => {
  const bugs = [
    ["spotlights", dropping(/GL_SPOT_(DIRECTION|EXPONENT)/)],
    ["draw-pixels", dropping(/glBitmap|glDrawPixels/)],
    ["attribute-stacks", dropping(/glP(ush|op)Attrib/)],
    ["fog", (call) => call[1] === "GL_FOG_DENSITY" ? [["glFogf", call[1], 0]] : [call]],
    ["logic-op", dying(/glLogicOp/, { crash: "the driver crashed (SIGSEGV)" })],
    // With no texturing at all, nothing can be said of what builds on it.
    ["texgen", dropping(/"glEnable","GL_TEXTURE_2D"/)],
    ["fog", dying(/glBegin/, { crash: "the driver ran out of time" })],
  ];
  for (const [name, change] of bugs) {
    assert.deepEqual(probe(gx, [name], { change }), { capabilities: [name], notImplemented: {} });
  }
});

Deno.test("a missing function, or a driver's own word, is what was seen", () => {
  const lacks = dying(/glLogicOp/, { missingFunctions: ["glLogicOp"] });
  assert.deepEqual(probe(gx, ["logic-op"], { change: lacks }).notImplemented, {
    "logic-op": "the driver has no glLogicOp",
  });
  const admits = dying(/glLogicOp/, {
    crash: 'crashed, after printing: Assertion `0 && "Not Implemented"\' failed',
  });
  assert.deepEqual(probe(gx, ["logic-op"], { change: admits }).capabilities, []);
});

Deno.test("a stencil buffer that has to be set up is pointed out", () => {
  const { notImplemented } = probe(pgl, ["stencil"], {
    assumed: [],
    change: dropping(/STENCIL_TEST/),
    functions: ["start", "my_stencil_create"],
  });
  assert.match(notImplemented.stencil, /if my_stencil_create sets it up/);
});
