import assert from "node:assert/strict";
import { prototypeOf } from "../api/api.ts";
import { parseHeaders, withOwnEnums } from "./headers.ts";

Deno.test("only the enums that differ from OpenGL's are a driver's own", () => {
  const { declared, enums } = parseHeaders(
    "",
    `void glEnd (void);\n"GL_POINTS" 0x01\n"GL_LINES" 1\n"GL_FOG" ((GLenum) 4u)\n"GL_BLEND" GL_BLEND\n`,
  );
  assert.deepEqual(enums, { GL_POINTS: 1, GL_FOG: 4 });
  assert.ok(declared.has("glEnd"));
});

Deno.test("a function name that is a macro for another is an alias", () => {
  const { aliases } = parseHeaders("", `"glEnd" glEnd\n"glGenerateMipmapEXT" glGenerateMipmap\n`);
  assert.deepEqual([...aliases], [["glGenerateMipmapEXT", "glGenerateMipmap"]]);
});

Deno.test("an enum is translated by its name, and by its value only where that is unambiguous", () => {
  const translate = withOwnEnums({ GL_LINES: 2, GL_FOG: 4, GL_REPLACE: 0 });
  const passed = (call, ...args) => translate(call, prototypeOf(call[0]), args);
  assert.deepEqual(passed(["glBegin", "GL_LINES"], 1), [2]);
  assert.deepEqual(passed(["glBlendFunc", "GL_ONE", 1], 1, 1), [1, 1]);
  assert.deepEqual(passed(["glEnable", 0xb60], 0xb60), [4]);
  assert.deepEqual(passed(["glLineWidth", 0xb60], 0xb60), [0xb60]);
  assert.deepEqual(passed(["glTexEnvi", 8, 9, "GL_REPLACE"], 8, 9, 0x1e01), [8, 9, 0]);
  assert.deepEqual(passed(["glTexEnviv", 8, 9, ["GL_REPLACE"]], 8, 9, Int32Array.of(0x1e01))[2][0], 0);
});
