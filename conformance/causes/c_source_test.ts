import assert from "node:assert/strict";
import { sceneAsC } from "./c_source.ts";

Deno.test("a scene as C has its data, its generated names and room for its answers", () => {
  const c = sceneAsC({
    format: 1,
    size: [4, 2],
    data: { "block 0": { f32: [0.5, 1] } },
    calls: [
      ["glGenTextures", 1, [7]],
      ["glBindTexture", "GL_TEXTURE_2D", 7],
      ["glGenLists", 2, { returns: 5 }],
      ["glCallList", 6],
      ["glVertexPointer", 2, "GL_FLOAT", 0, { data: "block 0", offset: 4 }],
      ["glDrawElements", "GL_POINTS", 1, "GL_UNSIGNED_SHORT", [0]],
      ["glClear", "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT"],
      ["glGetFloatv", "GL_FOG_START", { returns: "check 1" }],
      ["glGetError", { returns: "check 1" }],
    ],
  });
  assert.deepEqual(c.split("\n").map((line) => line.trim()).filter(Boolean), [
    "static GLfloat block_0[2] = {",
    "0.5, 1,",
    "};",
    "/* On a fresh context with a frame of 4x2 pixels. */",
    "void show(void)",
    "{",
    "GLuint textures[1] = {0};",
    "glGenTextures(1, textures);",
    "glBindTexture(GL_TEXTURE_2D, textures[0]);",
    "GLuint value_5 = glGenLists(2);",
    "glCallList(value_5 + 1);",
    "glVertexPointer(2, GL_FLOAT, 0, (void *)((char *)block_0 + 4));",
    "glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, (GLushort[]){0});",
    "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);",
    "GLfloat check_1[16] = {0};",
    "glGetFloatv(GL_FOG_START, check_1);",
    "GLenum check_1_2 = glGetError();",
    "}",
  ]);
});
