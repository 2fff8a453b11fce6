import assert from "node:assert/strict";
import { join } from "node:path";
import * as v from "valibot";
import { PORTS } from "../../backends/backend.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import { onBareSheet } from "../cases/support/sheet.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { runWith, scratch } from "../dev/testing/fixtures.ts";
import { hardwareOf, referenceBackend } from "../judge/subject.ts";
import { CAUSES, EXPLAINING } from "../results/causes_file.ts";
import { mergeCauses } from "./mod.ts";
import {
  changing,
  failingIds,
  forkWith,
  ignoring,
  resultsOn,
  search,
  searchOn,
  sharesOf,
} from "./test_support.ts";

const strictDepth = changing("glDepthFunc", 1, (func) => func === "GL_LEQUAL" ? "GL_LESS" : func);

const throwing = (name, error) => ({
  misread(call) {
    if (call[0] === name) throw error;
    return [call];
  },
});

const EIGHT = [
  strictDepth,
  ignoring("glFrontFace"),
  ignoring("glMaterialfv", "GL_EMISSION"),
  ignoring("glTexParameteri", "GL_TEXTURE_WRAP_S"),
  ignoring("glDisable", "GL_FOG"),
  changing("glRotatef", 1, (angle) => -angle),
  changing("glColorPointer", 3, () => 0),
  throwing("glPointSize", new Error("no points")),
];

const sceneOf = (out, cause) => JSON.parse(Deno.readTextFileSync(join(out, cause.scene)));

for (const port of PORTS) {
  Deno.test(`eight faults at once are told apart on ${port}`, async () => {
    using out = scratch();
    // Every other case keeps the test short, and leaves the search less to go by.
    const cases = (await selectCases([], [port])).filter((_, index) => index % 2 === 0);
    const fork = await forkWith(port, ...EIGHT), results = await resultsOn(fork, cases);
    const { causes } = await searchOn(fork, cases, results, { out: out.path });
    const failures = new Set(failingIds(results));
    assert.deepEqual(causes.flatMap((cause) => cause.cases).sort(), [...failures].sort());
    assert.ok(causes.length <= 20, `${causes.length} causes`);

    const singles = await Promise.all(EIGHT.map((fault) => forkWith(port, fault)));
    const shares = await sharesOf(causes, singles, cases.filter(({ id }) => failures.has(id)));
    const right = shares.reduce((sum, share) => sum + Math.max(...share), 0);
    assert.ok(right >= 0.95 * failures.size, `${right} of ${failures.size} are under the right cause`);

    const reference = await referenceBackend(port);
    const outcome = (backend, scene) => {
      try {
        const { picture, returns } = backend.play(scene);
        return JSON.stringify([[...picture.pixels], returns]);
      } catch (error) {
        return error.message;
      }
    };
    for (const [fault, single] of singles.entries()) {
      const own = causes.filter((cause, i) => cause.scene && shares[i][fault] === Math.max(...shares[i]));
      const shows = (scene) =>
        scene.calls.length <= 30 && outcome(single, scene) !== outcome(reference, scene);
      assert.ok(own.some((cause) => shows(sceneOf(out.path, cause))), `no small scene shows fault ${fault}`);
    }
  });
}

Deno.test("shards merge to the causes of the whole run, through their files", async () => {
  using out = scratch();
  const fork = await forkWith("pgl", ...EIGHT);
  const cases = await selectCases(["pgl/gl/depth/", "pgl/gl/culling/state", "pgl/gl/points/state"], ["pgl"]);
  const results = await resultsOn(fork, cases);
  const whole = await searchOn(fork, cases, results, { out: out.path });
  const shards = [];
  for (const index of [2, 0, 1]) {
    const part = results.filter((_, i) => i % 3 === index);
    const found = JSON.parse(
      JSON.stringify(await searchOn(fork, cases, part, { out: out.path, sharded: true })),
    );
    shards.push(
      runWith(part, {
        causes: v.parse(CAUSES, found.causes),
        explaining: v.parse(EXPLAINING, found.explaining),
      }),
    );
  }
  assert.ok(whole.causes.length >= 3);
  assert.deepEqual(...[mergeCauses(shards), whole].map((each) => JSON.parse(JSON.stringify(each))));
});

Deno.test("a cause names the call, what the fork makes of it, and the register", async () => {
  const { causes: [cause, ...others] } = await search("gx", ["gx/gl/depth/"], [strictDepth]);
  assert.deepEqual(others, []);
  assert.match(cause.title, /^glDepthFunc\(GL_LEQUAL\) /);
  assert.match(cause.difference.text, /depth comparison: expected LEQUAL, got LESS/);
  assert.deepEqual(cause.culprits.map((index) => cause.calls.calls[index]), ["glDepthFunc(GL_LEQUAL)"]);
  assert.match(cause.c, /^ {4}glDepthFunc\(GL_LEQUAL\);$/m);
});

for (const [port, wanted] of [["gx", /^depth comparison/], ["pvr", /^depth/]]) {
  Deno.test(`a harmless difference in the ${port} stream is passed over for the one that matters`, async () => {
    const habit = {
      misread: (call) => call[0] === "glBegin" ? [["glEnable", "GL_CULL_FACE"], call] : [call],
    };
    const { causes: [cause] } = await search(port, [`${port}/gl/depth/function`], [strictDepth, habit]);
    assert.equal(cause.difference.facts.length, 1);
    assert.match(cause.difference.text, wanted);
  });
}

Deno.test("a rewrite that cures a failure gives its title and a workaround", async () => {
  const losesNormal = {
    misread(call, state) {
      state.isInside = call[0] === "glBegin" || state.isInside && call[0] !== "glEnd";
      return call[0].startsWith("glNormal3") && !state.isInside ? [] : [call];
    },
  };
  const { causes: [cause] } = await search("pgl", ["pgl/gl/lighting/current-normal"], [losesNormal]);
  assert.equal(cause.title, "a normal set before glBegin is not used");
  assert.match(cause.workaround, /before each vertex/);
});

Deno.test("a broken stream leads, and a missing error check follows a wrong picture", async () => {
  const hardware = await hardwareOf("gx");
  const cutShort = {
    tamper(answer, { calls }) {
      if (!calls.some(([name]) => name === "glDepthMask")) return answer;
      const stream = { ...answer.stream, fifo: Uint8Array.of(...answer.stream.fifo, 0x61) };
      return { ...answer, stream, ...hardware.draw(stream) };
    },
  };
  const lenient = { misread: (call) => call[0] === "glLineWidth" && call[1] <= 0 ? [] : [call] };
  const filters = ["gx/gl/depth/function", "gx/gl/masks/depth", "gx/gl/errors/arguments/line-width"];
  const { causes } = await search("gx", filters, [cutShort, strictDepth, lenient]);
  assert.deepEqual([...new Set(causes.map(({ harm }) => harm))], ["stream", "picture", "error-check"]);
  assert.match(causes[0].title, /^glDepthMask.* breaks the stream/);
});

Deno.test("a hang is played again at most twice for its cause", async () => {
  using out = scratch();
  let hangs = 0;
  const hanging = {
    misread(call) {
      if (call[0] !== "glPointSize") return [call];
      hangs++;
      throw new ForkError("no answer", "", true);
    },
  };
  const [fork, cases] = [
    await forkWith("pgl", hanging),
    await selectCases(["pgl/gl/points/", "pgl/gl/depth/"]),
  ];
  const results = await resultsOn(fork, cases);
  hangs = 0;
  const { causes } = await searchOn(fork, cases, results, { out: out.path });
  assert.deepEqual(causes.map(({ title }) => title), ["glPointSize hangs"]);
  assert.ok(hangs <= 2 && causes[0].calls.calls.at(-1).startsWith("glPointSize"));
});

Deno.test("without plays, failures are grouped by their calls and marked as not tried", async () => {
  for (const [options, untried] of [[{ budget: 0 }, true], [{ replayable: false }, false]]) {
    const { causes, explaining, results } = await search("pgl", ["pgl/gl/depth/"], [strictDepth], options);
    assert.deepEqual(causes.map(({ tried, scene, cases }) => [tried, scene, cases.length]), [[
      false,
      undefined,
      failingIds(results).length,
    ]]);
    assert.match(causes[0].title, /glDepthFunc\(GL_LEQUAL\)/);
    assert.deepEqual([explaining.plays, explaining.untried], [0, untried ? causes[0].cases.length : 0]);
  }
});

Deno.test("a failure that got worse is explained by the check that is new, not by its old bug", async () => {
  using out = scratch();
  const fork = await forkWith("pgl", ignoring("glLineWidth"), ignoring("glPointSize"));
  const body = onBareSheet((gl, sheet) => {
    gl.glLineWidth(3);
    sheet.state("GL_LINE_WIDTH", 3);
    gl.glPointSize(2);
    sheet.state("GL_POINT_SIZE", 2);
  });
  const cases = [{
    id: "pgl/two",
    port: "pgl",
    clauses: [],
    level: "required",
    needs: [],
    build: () => body,
  }];
  const [result] = await resultsOn(fork, cases);
  for (
    const [drift, culprit] of [[undefined, /^glLineWidth/], [{ kind: "worse", check: "2" }, /^glPointSize/]]
  ) {
    const { causes } = await searchOn(fork, cases, [{ ...result, drift }], { out: out.path });
    assert.match(causes[0].title, culprit);
  }
});

Deno.test("the calls that fail through one wrong field of a header share a cause", async () => {
  const hardware = await hardwareOf("pvr");
  const cullsTheOtherWay = {
    tamper(answer) {
      const ta = answer.stream.ta.slice(), words = new Uint32Array(ta.buffer);
      for (let at = 0; at < words.length; at += 8) {
        if (words[at] >>> 29 === 4 && words[at + 1] & 1 << 28) words[at + 1] ^= 1 << 27;
      }
      const stream = { ...answer.stream, ta };
      return { ...answer, stream, ...hardware.draw(stream) };
    },
  };
  const { causes } = await search("pvr", ["pvr/gl/culling/state"], [cullsTheOtherWay]);
  assert.deepEqual(causes.map(({ difference }) => difference.facts[0].name), ["culling"]);
  assert.match(causes[0].title, /^(glEnable\(GL_CULL_FACE\)|culling) /);
});
