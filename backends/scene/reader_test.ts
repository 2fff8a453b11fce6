import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { CALL_NAMES } from "../api/api.ts";
import { InputError } from "../common/input_error.ts";
import { MAX_SCENE_BYTES } from "./limits.ts";
import { parseScene, readScene } from "./reader.ts";

const scene = { format: 1, size: [4, 2], about: "é", data: { xy: { f32: [1, 2] } }, calls: [["glFlush"]] };
const text = JSON.stringify(scene, null, 1);
const parse = (value) => parseScene(Buffer.from(JSON.stringify(value)));

Deno.test("a scene reads the same however it was saved", () => {
  const forms = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text.replaceAll("\n", "  \r\n\r\n")}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
    new Uint8Array(Uint32Array.from(`\ufeff${text}`, (letter) => letter.codePointAt(0)).buffer),
  ];
  for (const bytes of forms) {
    assert.deepEqual(parseScene(bytes), scene);
    assert.deepEqual(parseScene(gzipSync(bytes)), scene);
  }
});

Deno.test("an unreadable file is named with its cause", () => {
  const folder = Deno.makeTempDirSync({ prefix: "scène " });
  const refusal = (bytes, message) => {
    Deno.writeFileSync(`${folder}/a.json`, bytes);
    assert.throws(
      () => readScene(`${folder}/a.json`),
      (error) => error.message.startsWith(`${folder}/a.json: ${message}`),
    );
  };
  refusal(Buffer.from(" \n"), "the file is empty");
  refusal(Buffer.from(text.slice(0, 30)), "not valid JSON");
  refusal(Buffer.from(text, "latin1"), "the text is not valid UTF-8");
  refusal(gzipSync(text).subarray(0, 20), "broken gzip data");
  assert.throws(() => readScene(`${folder}/b.json`), /b\.json: no such file/);
  assert.throws(() => readScene(folder), /found a folder/);
  Deno.removeSync(folder, { recursive: true });
});

Deno.test("a scene's outline and limits are checked", () => {
  assert.throws(() => parse({ ...scene, format: 2 }), /reads scene format 1, found 2/);
  assert.throws(() => parse({ ...scene, size: [0, 4] }), /"size": expected a width and a height/);
  assert.throws(() => parse({ ...scene, size: [4, 1e6] }), /over the limit of 4096/);
  assert.throws(
    () => parse({ format: 1, size: [4, 4], call: [] }),
    /unknown key "call"; did you mean calls\?/,
  );
  assert.throws(
    () => parse({ ...scene, data: { a: { u8: [1, 256] } } }),
    /data "a": element 1: 256 does not fit u8/,
  );
  assert.throws(() => parse({ ...scene, data: { a: { base64: "?" } } }), /data "a": expected base64/);
  assert.throws(() => parseScene(Buffer.from("[".repeat(50000) + "]".repeat(50000))), InputError);
});

Deno.test("a file that unpacks past the limit is refused", () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, " "));
  const bomb = Buffer.concat(Array(MAX_SCENE_BYTES / 2 ** 24 + 1).fill(member));
  assert.throws(() => parseScene(bomb), /over the limit of 256 MiB once unpacked/);
});

Deno.test("any bytes and any calls give a scene or an InputError", () => {
  const survives = (read) => {
    try {
      return read().format === 1;
    } catch (error) {
      return error instanceof InputError && !error.message.includes("\n");
    }
  };
  const argument = fc.oneof(
    fc.integer({ min: -2, max: 20 }),
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom("GL_FLOAT", "f32", { data: "xy" }, { data: "xy", offset: 3 }, { returns: "x" }, {
      returns: 1,
      count: 2,
    }),
  );
  const call = fc.tuple(fc.constantFrom(...CALL_NAMES), fc.array(argument, { maxLength: 5 })).map((
    [name, args],
  ) => [name, ...args]);
  const options = { seed: 1, numRuns: 3000 };
  fc.assert(fc.property(call, (call) => survives(() => parse({ ...scene, calls: [call] }))), options);
  fc.assert(fc.property(fc.uint8Array(), (bytes) => survives(() => parseScene(bytes))), options);
  const key = fc.constantFrom(...Object.keys(scene));
  fc.assert(
    fc.property(key, argument, (key, value) => survives(() => parse({ ...scene, [key]: value }))),
    options,
  );
});
