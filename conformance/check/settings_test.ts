import assert from "node:assert/strict";
import { scratch } from "../dev/testing/fixtures.ts";
import { formatSettings, parseSettings, readSettings } from "./settings.ts";

Deno.test("settings come back as they were written", () => {
  const settings = {
    port: "gx",
    init: ["start", "make_stencil(0, -1)"],
    documented: false,
    programs: ["samples/*", { sources: ["demo.c"], frames: [1, 30], input: [{ frame: 2, stick: [0, 1] }] }],
  };
  assert.deepEqual(parseSettings(formatSettings(settings)), settings);
});

Deno.test("a wrong setting is named, with what was expected", () => {
  const rows = [
    ["", /not JSON/],
    ["[]", /^expected an object$/],
    ["null", /^expected an object$/],
    ['{"prot": "gx"}', /^prot: there is no such setting; did you mean port\?$/],
    ['{"port": "pgl"}', /^port: expected one of gx, pvr$/],
    ['{"flags": "-DX"}', /^flags: expected a list$/],
    ['{"sources": ["a.c", ""]}', /^sources\.1: expected text that is not empty$/],
    ['{"timeLimit": 0.5}', /^timeLimit: expected a whole number from 1 to 3600$/],
    ['{"without": ["fgo"]}', /^without: there is no capability "fgo"; did you mean fog\?$/],
    ['{"init": ["start(); evil()"]}', /expected a function such as/],
    ['{"programs": [{"name": "a"}]}', /^programs\.0\.sources: it is missing$/],
    ['{"programs": [{"name": "../a", "sources": ["a.c"]}]}', /^programs\.0\.name: /],
  ];
  for (const [text, message] of rows) {
    assert.throws(() => parseSettings(text), { name: "InputError", message }, text);
  }
});

Deno.test("the file may be absent or have a byte-order mark, and an error starts with its path", () => {
  using folder = scratch();
  const path = `${folder.path}/triptych.json`;
  assert.equal(readSettings(path), undefined);
  Deno.writeTextFileSync(path, '\ufeff{"port": "pvr"}\r\n');
  assert.deepEqual(readSettings(path), { port: "pvr" });
  Deno.writeTextFileSync(path, '{"port": 1}');
  assert.throws(() => readSettings(path), { message: `${path}: port: expected one of gx, pvr` });
});
