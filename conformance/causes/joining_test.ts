import assert from "node:assert/strict";
import { joinedByTrials } from "./joining.ts";

/** A group of one failure, whose small scene has `suspects` too. */
function group(feature, { suspects = {}, field, imitation, topic = feature } = {}) {
  const text = `${field}: expected on, got off`;
  const evidence = {
    id: feature,
    suspects: Object.entries({ [feature]: 1, ...suspects }).map(([feature, weight]) => ({ feature, weight })),
    exhibit: {
      suspects: [{ feature, imitation }],
      difference: field && { text, key: text, facts: [{ name: field }] },
    },
  };
  const leader = { evidence, suspect: { feature, topic } };
  return { port: "gx", harm: "picture", feature, leader, members: [leader] };
}

const joined = (...groups) =>
  joinedByTrials(groups).map(({ members }) => members.map(({ evidence }) => evidence.id));

Deno.test("groups join where one field cures both, and one has the other's feature", () => {
  const fog = group("glEnable(GL_FOG)", { field: "fog" }), suspects = { "glEnable(GL_FOG)": 0.2 };
  assert.deepEqual(joined(group("glFog", { field: "fog", suspects }), fog), [["glEnable(GL_FOG)", "glFog"]]);
  assert.equal(joined(group("glFog", { field: "colour", suspects }), fog).length, 2);
  assert.equal(joined(group("glFog", { field: "fog" }), fog).length, 2);
});

Deno.test("a call that was seen to work does not take in a group that only ends in the same field", () => {
  const mask = group("glColorMask", { field: "update" });
  assert.equal(joined(mask, group("a list", { field: "update", suspects: { glColorMask: 0.2 } })).length, 2);
  assert.equal(joined(mask, group("a list", { field: "update", suspects: { glColorMask: 1 } })).length, 1);
});

Deno.test("groups join where the fork misreads them alike, which being ignored is not", () => {
  const alike = (imitation) => joined(group("glDrawArrays", { imitation }), group("glBegin", { imitation }));
  assert.equal(alike("acts as if mode were GL_LINE_STRIP").length, 1);
  assert.equal(alike("draws nothing").length, 2);
});
