import assert from "node:assert/strict";
import fc from "fast-check";
import { prototypeOf } from "../api/api.ts";
import { PGL_CALLS, PGL_FUNCTIONS } from "../api/pgl_calls.ts";
import { InputError } from "../common/input_error.ts";
import { buildScene, record } from "../scene/builder.ts";
import { pgl } from "./backend.ts";
import { CONFIG_FIELDS, STARTING_CONFIG } from "./configs.ts";

const STYLE = "CS_SIZEREDRAW|CS_MOVENOTIFY";

Deno.test("a plain scene draws in the back buffer of config 5, and shows the front once unbound", () => {
  const scene = buildScene([2, 1], (gl) => {
    gl.glClearColor(0.2, 0.4, 0.6, 1);
    gl.glClear("GL_COLOR_BUFFER_BIT");
  });
  assert.deepEqual([...pgl.play(scene).picture.pixels], [51, 102, 153, 51, 102, 153]);
  scene.calls.push(["WinInitialize", 0, record("hab")], ["pglMakeCurrent", "hab", null, null]);
  assert.deepEqual([...pgl.play(scene).picture.pixels], [0, 0, 0, 0, 0, 0]);
});

Deno.test("a made-up config that the renderer cannot draw gives no context, and says why", () => {
  const changes = [{ redSize: 10 }, { blueSize: 0 }, { depthSize: 16 }, { stereo: true }, {
    accumBlueSize: 0,
  }];
  for (const change of changes) {
    const config = { ...STARTING_CONFIG, ...change };
    const { returns, diagnostics } = pgl.play(buildScene([1, 1], (gl) => {
      gl.WinInitialize(0, record("hab"));
      gl.hostSetConfigs(1, CONFIG_FIELDS.map((field) => Number(config[field])));
      gl.pglChooseConfig("hab", ["PGL_RGBA", 0], record("config"));
      gl.pglCreateContext("hab", "config", null, false, record("context"));
    }));
    assert.deepEqual([returns!.context, diagnostics![0].kind], [null, "unsupported"]);
  }
});

Deno.test("too few numbers for a table of configs is an input error", () => {
  const scene = buildScene([1, 1], (gl) => gl.hostSetConfigs(2, Array(17).fill(0)));
  assert.throws(
    () => pgl.play(scene),
    /call 0 \(hostSetConfigs\): expected 17 numbers for each of 2 configs/,
  );
});

Deno.test("no sequence of PGL calls crashes, whatever handles and numbers it passes", () => {
  assert.equal(Object.keys(PGL_FUNCTIONS).length, 18);
  const handle = fc.constantFrom("hab", "config", "context", "window", "space", "font", null, 7);
  const number = fc.constantFrom(0, 1, 3, 65, -1, 2 ** 31 - 1);
  const call = fc.constantFrom(...Object.keys(PGL_CALLS)).chain((name) =>
    fc.tuple(
      fc.constant(name),
      ...prototypeOf(name)!.parameters.map(({ name, type, passing }): fc.Arbitrary<unknown> => {
        if (passing !== "value") return passing === "in" ? fc.array(number) : fc.constant(record("out"));
        if (type === "handle") return name === "hab" ? fc.constant("hab") : handle;
        return type === "string" ? fc.constantFrom("A~", null) : number;
      }),
    )
  );
  fc.assert(
    fc.property(fc.array(call, { minLength: 20, maxLength: 40 }), (calls) => {
      const scene = buildScene([3, 2], (gl) => {
        gl.WinInitialize(0, record("hab"));
        gl.pglChooseConfig("hab", ["PGL_RGBA", 0], record("config"));
        gl.pglCreateContext("hab", "config", null, false, record("context"));
        gl.WinCreateWindow("hab", STYLE, 5, 4, record("window"));
        gl.pglMakeCurrent("hab", "context", "window");
        gl.pglWaitGL("hab", record("space"));
        gl.GpiCreateLogFont("space", "Triptych Bitmap", record("font"));
        for (const [name, ...args] of calls) gl.call(name, ...args as never[]);
      });
      try {
        const { picture, missingFunctions } = pgl.play(scene);
        assert.deepEqual([picture.pixels.length, missingFunctions], [3 * picture.width * picture.height, []]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
