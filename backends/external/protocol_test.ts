import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../common/input_error.ts";
import { ForkError } from "../process/fork_error.ts";
import { readLines } from "../process/lines.ts";
import { parseGreeting, parseReply } from "./program.ts";
import { type Answer, type Answerer, encodeMessage } from "./protocol.ts";
import { converse } from "./serve.ts";
import { parseAnswer } from "./validate.ts";

const SEEDED = { seed: 1, numRuns: 200 };
const PICTURE = { width: 1, height: 2, pixels: "AAECAwQF" };

const bytes = fc.uint8Array({ maxLength: 40 });
const word = fc.nat(0xffffffff);
const size = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }));
const scalar = fc.oneof(
  fc.double().filter((n) => !Object.is(n, -0)),
  fc.constantFrom(null, "context", NaN, -Infinity),
);
const plain = { noNullPrototype: true };
const answers: fc.Arbitrary<Answer> = fc.record({
  picture: size.chain(([width, height]) =>
    fc.uint8Array({ minLength: width * height * 3, maxLength: width * height * 3 }).map((pixels) => ({
      width,
      height,
      pixels,
    }))
  ),
  stream: fc.record({
    port: fc.constant("gx" as const),
    size,
    fifo: bytes,
    memory: fc.array(fc.record({ address: word, position: word, bytes }, plain)),
  }, plain),
  returns: fc.dictionary(fc.constantFrom("a", "b é"), fc.oneof(scalar, fc.array(scalar)), plain),
  diagnostics: fc.array(
    fc.record({ kind: fc.constant("note" as const), message: fc.string({ unit: "binary" }) }, plain),
  ),
  draws: fc.array(fc.record({ call: word, offset: word, path: fc.string() }, plain)),
}, { requiredKeys: ["picture"], ...plain });

Deno.test("any answer crosses the protocol as one line, unchanged", () => {
  const property = fc.property(answers, (answer) => {
    const line = encodeMessage({ id: 7, ...answer });
    assert.doesNotMatch(line, /[\r\n]/);
    assert.deepEqual(parseAnswer(parseReply(line, 7), "gx"), answer);
  });
  fc.assert(property, SEEDED);
});

Deno.test("a damaged line gives a sound answer or a refusal, and nothing else", () => {
  const property = fc.property(
    answers,
    fc.nat(),
    fc.nat(6),
    fc.oneof(fc.string(), fc.json()),
    (answer, place, cut, junk) => {
      const line = encodeMessage({ id: 7, ...answer });
      const at = place % line.length;
      try {
        const { picture } = parseAnswer(parseReply(line.slice(0, at) + junk + line.slice(at + cut), 7), "gx");
        return !picture || picture.pixels.length === picture.width * picture.height * 3;
      } catch (error) {
        return error instanceof ForkError || error instanceof InputError;
      }
    },
  );
  fc.assert(property, SEEDED);
});

Deno.test("a malformed answer is refused by the name of its field", () => {
  const refusals: [unknown, RegExp][] = [
    [undefined, /expected Object/],
    [{}, /neither a picture nor a stream/],
    [{ picture: { ...PICTURE, height: 3 } }, /picture: 1x3 RGB pixels take 9 bytes, not 6/],
    [{ picture: { ...PICTURE, width: 1e9 } }, /picture\.width: expected <=4096/],
    [{ picture: { ...PICTURE, pixels: "%%" } }, /picture\.pixels: expected base64/],
    [{ picture: { ...PICTURE, pixels: [0, 1] } }, /picture\.pixels: expected bytes/],
    [{ picture: PICTURE, diagnostics: [{ kind: "note" }] }, /diagnostics\.0\.message is missing/],
    [{ picture: PICTURE, returns: { n: {} } }, /returns\.n/],
    [{ missingFunctions: ["gl\nFog"] }, /expected a C name/],
    [
      { stream: { port: "gx", size: [1, 1], fifo: "", memory: [{ address: -1 }] } },
      /stream\.memory\.0\.address/,
    ],
    [{ stream: { port: "pvr", size: [1, 1], ta: "" } }, /a gx fork gave a pvr stream/],
  ];
  for (const [answer, message] of refusals) {
    assert.throws(() => parseAnswer(answer, "gx"), { name: "ForkError", message });
  }
});

Deno.test("a greeting has to name the version, a port and known capabilities", () => {
  const greet = (changes: object) =>
    parseGreeting(
      JSON.stringify({ protocol: 1, name: "n", port: "gx", capabilities: ["fog"], later: 0, ...changes }),
    );
  assert.deepEqual(greet({}), { name: "n", port: "gx", capabilities: ["fog"] });
  assert.throws(() => greet({ protocol: 2 }), /expected "protocol":1/);
  assert.throws(() => greet({ port: "n64" }), /port: expected/);
  assert.throws(() => greet({ capabilities: ["fogg"] }), /no capability "fogg"; did you mean fog/);
});

Deno.test("lines are the same however the pipe cuts them", async () => {
  const lines = fc.array(fc.string({ unit: "grapheme" }).map((text) => `{${text}}`));
  const property = fc.asyncProperty(
    lines,
    fc.integer({ min: 1, max: 9 }),
    fc.constantFrom("\n", " \r\n\r\n"),
    async (sent, step, end) => {
      const whole = new TextEncoder().encode(`\ufeff${sent.join(end)}`);
      const chunks = Array.from(
        { length: Math.ceil(whole.length / step) },
        (_, i) => whole.subarray(i * step, (i + 1) * step),
      );
      assert.deepEqual(await Array.fromAsync(readLines(ReadableStream.from(chunks))), sent);
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 50 });
});

Deno.test("an endless line is refused at the limit", async () => {
  let sent = 0;
  async function* flood() {
    for (;; sent++) yield new Uint8Array(100).fill(65);
  }
  await assert.rejects(Array.fromAsync(readLines(flood(), 1000)), /over the limit of 1000 bytes/);
  assert.equal(sent, 10);
});

Deno.test("a served backend greets, answers, and outlives its own errors", async () => {
  const errors = [new Error("broke"), new DOMException("hung", "TimeoutError")];
  const backend: Answerer = {
    name: "n",
    port: "pgl",
    capabilities: [],
    play: () => errors.length ? Promise.reject(errors.shift()) : { missingFunctions: ["glFogi"] },
  };
  const say = (...lines: string[]) => Array.fromAsync(converse(backend, ReadableStream.from(lines)));
  assert.deepEqual(await say(...[1, 2, 3].map((id) => `{"id":${id},"scene":{}}`)), [
    '{"protocol":1,"name":"n","port":"pgl","capabilities":[]}',
    '{"id":1,"error":"broke"}',
    '{"id":2,"error":"hung","timeout":true}',
    '{"id":3,"missingFunctions":["glFogi"]}',
  ]);
  await assert.rejects(say("hello"), { name: "InputError", message: /expected a request/ });
});
