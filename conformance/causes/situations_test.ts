import assert from "node:assert/strict";
import { situationsOf } from "./situations.ts";

const triangle = (z) => [
  ["glBegin", "GL_TRIANGLES"],
  ["glVertex3f", 0, 0, 0],
  ["glVertex3f", 1, 0, 0],
  ["glVertex3f", 0, 1, z],
  ["glEnd"],
];

const IMAGE = ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGBA", 1, 1, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", [
  1,
  2,
  3,
  4,
]];
const filter = (name) => ["glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", name];

function found(...calls) {
  return [...situationsOf({ format: 1, size: [4, 4], calls })].map(([call, some]) => [call, [...some]]);
}

Deno.test("a plain draw is in no situation, and one through the near plane is", () => {
  assert.deepEqual(found(...triangle(0), ...triangle(-2)), [
    [4, []],
    [9, ["a primitive that crosses the near plane"]],
  ]);
});

Deno.test("a coordinate that is not finite is a situation", () => {
  assert.deepEqual(found(...triangle("NaN")), [[4, ["a vertex with an infinite or NaN coordinate"]]]);
});

Deno.test("a q other than 1 is found whether a call or the texture matrix gives it", () => {
  const q = "a texture coordinate with a q other than 1";
  const textured = [["glEnable", "GL_TEXTURE_2D"], filter("GL_NEAREST"), IMAGE];
  const scalesQ = [["glMatrixMode", "GL_TEXTURE"], ["glLoadMatrixf", [
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    2,
  ]]];
  for (const [calls, holds] of [[[], false], [[["glTexCoord4f", 0, 0, 0, 2]], true], [scalesQ, true]]) {
    assert.equal(found(...textured, ...calls, ...triangle(0))[0][1].includes(q), holds);
  }
});

Deno.test("a texture counts as changed only at the draw after the change", () => {
  const draws = found(
    ["glEnable", "GL_TEXTURE_2D"],
    filter("GL_NEAREST"),
    IMAGE,
    ...triangle(0),
    filter("GL_LINEAR"),
    ...triangle(0),
    ...triangle(0),
  );
  assert.deepEqual(draws.map(([, some]) => some.some((one) => one.startsWith("changing"))), [
    false,
    true,
    false,
  ]);
});
