/** The direct buffer: its use, its fallback and each misuse. */
import { record } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { diagnosed, errorIs, pictureIs, returned, returnedSatisfies } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw } from "../../support/canvas.ts";
import { pathsAre, stripsAre } from "../support/sent.ts";
import {
  type CanvasVertex,
  fastBytes,
  fillReservation,
  type Mode,
  pointAt,
  ribbon,
  SHADED,
  shaded,
  STRIP,
  submit,
  TRIANGLES,
} from "../support/submission.ts";
import { VERTEX, VERTEX_EOL } from "../support/words.ts";

const NEEDS = ["direct-buffer"] as const;
const SIX = ribbon(6), LEFT = SIX.slice(0, 3), RIGHT = SIX.slice(3);

const enabled = (draw: Draw): Draw => (gl) => {
  gl.glEnable("GL_DIRECT_BUFFER_KOS");
  draw(gl);
  gl.glDisable("GL_DIRECT_BUFFER_KOS");
};

const drawn = table(
  "pvr/direct/draw",
  { clauses: ["gldc/direct/sequence", "gldc/direct/reserve"], needs: NEEDS },
  [
    { id: "strip", mode: STRIP, draw: (gl) => submit(gl, "direct", STRIP, SIX) },
    { id: "triangles", mode: TRIANGLES, draw: (gl) => submit(gl, "direct", TRIANGLES, SIX) },
    {
      id: "twice-under-one-enable",
      mode: TRIANGLES,
      draw: enabled((gl) => {
        for (const half of [LEFT, RIGHT]) {
          fillReservation(gl, STRIP, half);
          gl.glDrawArrays(STRIP, 0, 3);
        }
      }),
    },
    {
      id: "between-other-draws",
      mode: STRIP,
      draw(gl) {
        submit(gl, "immediate", STRIP, SIX.slice(0, 3));
        submit(gl, "direct", STRIP, SIX.slice(1, 5));
        submit(gl, "fast", STRIP, SIX.slice(3));
      },
    },
    {
      id: "after-a-clear",
      mode: STRIP,
      draw(gl) {
        submit(gl, "direct", TRIANGLES, ribbon(3));
        gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
        submit(gl, "direct", STRIP, SIX);
      },
    },
    {
      id: "state-set-after-reserving",
      level: "documented",
      mode: STRIP,
      draw: enabled((gl) => {
        fillReservation(gl, STRIP, SIX);
        blendByAlpha(gl);
        gl.glDrawArrays(STRIP, 0, 6);
      }),
    },
  ] satisfies { id: string; mode: Mode; draw: Draw; level?: "documented" }[],
  ({ mode, draw }) => ({
    scene: canvas(draw),
    expect: [pictureIs("what the program wrote is drawn", shaded(mode, SIX), { tolerance: SHADED })],
  }),
);

const ownList = table("pvr/direct/own-list", {
  clauses: ["gldc/direct/own-list"],
  needs: NEEDS,
  level: "documented",
}, [
  { id: "pointer-moves" },
], () => ({
  scene: canvas(enabled((gl) => {
    const pointer = gl.data(new Uint8Array(32));
    gl.glDirectBufferReserve_INTERNAL_KOS(6, pointer, TRIANGLES);
    pointAt(gl, pointer);
    gl.memcpy(pointer, gl.data(fastBytes(TRIANGLES, SIX)), 6 * 32);
    gl.glDrawArrays(TRIANGLES, 0, 6);
  })),
  expect: [
    pathsAre(["direct"]),
    stripsAre("six vertices fit, although the program's own buffer holds one", [3, 3]),
  ],
}));

const queries = table("pvr/direct/query", { clauses: [], needs: [...NEEDS, "queries"] }, [
  {
    id: "enable",
    clauses: ["gldc/direct/enable"],
    scene: () =>
      canvas((gl) => {
        gl.glIsEnabled(0xef01, record("before"));
        enabled(() => gl.glIsEnabled(0xef01, record("during")))(gl);
        gl.glIsEnabled(0xef01, record("after"));
        gl.glGetError(record("error"));
      }),
    expect: [
      returned("it starts off", "before", 0),
      returned("glEnable turns it on", "during", 1),
      returned("glDisable turns it off", "after", 0),
      errorIs("GL_NO_ERROR"),
    ],
  },
  {
    id: "address",
    clauses: ["gldc/direct/address"],
    level: "documented",
    scene: () =>
      canvas(enabled((gl) => {
        fillReservation(gl, STRIP, SIX);
        gl.glGetIntegerv(0xef02, record("open", 1));
        gl.glDrawArrays(STRIP, 0, 6);
        gl.glGetIntegerv(0xef02, record("drawn", 1));
      })),
    expect: [
      returnedSatisfies(
        "a reservation lies in main RAM",
        "open",
        "a multiple of 32 from 0x8C000000 to 0x8CFFFFFF",
        (value) => {
          const address = Number([value].flat()[0]);
          return address >>> 24 === 0x8c && address % 32 === 0;
        },
      ),
      returned("the draw ends it", "drawn", [0]),
    ],
  },
], ({ scene, expect }) => ({ scene: scene(), expect: [...expect] }));

const withoutExtension: Draw = (gl) => {
  const pointer = gl.data(new Uint8Array(6 * 32));
  pointAt(gl, pointer);
  gl.memcpy(pointer, gl.data(fastBytes(STRIP, SIX)), 6 * 32);
  gl.glDrawArrays(STRIP, 0, 6);
};

const notEnabled: Draw = (gl) => {
  fillReservation(gl, STRIP, SIX);
  gl.glDrawArrays(STRIP, 0, 6);
};

const showsStrip = (): Expectation =>
  pictureIs("the strip is drawn", shaded(STRIP, SIX), { tolerance: SHADED });

const fallback = table("pvr/direct/fallback", { clauses: ["gldc/direct/fallback"], needs: ["bgra-colors"] }, [
  { id: "picture", draw: withoutExtension, expect: () => [showsStrip()] },
  { id: "path", level: "documented", draw: withoutExtension, expect: () => [pathsAre(["fast"])] },
  {
    id: "not-enabled",
    level: "documented",
    needs: NEEDS,
    draw: notEnabled,
    expect: () => [showsStrip(), pathsAre(["fast"]), diagnosed("the driver says why", "note", /not enabled/)],
  },
], ({ draw, expect }) => ({ scene: canvas(draw), expect: expect() }));

const reservedThen = (mode: Mode, vertices: readonly CanvasVertex[], then: Draw): Draw => (gl) => {
  fillReservation(gl, mode, vertices);
  then(gl);
};

const reserve = (count: number, mode: Mode | "GL_QUADS"): Draw => (gl) =>
  gl.glDirectBufferReserve_INTERNAL_KOS(count, gl.data(new Uint8Array(32)), mode);

const flagged = (mode: Mode, n: number, flags: number): Draw =>
  reservedThen(mode, SIX.with(n, { ...SIX[n], flags }), (gl) => gl.glDrawArrays(mode, 0, 6));

interface Misuse {
  id: string;
  clauses?: readonly string[];
  draw: Draw;
  says: RegExp;
  /** What the reference goes on to draw. */
  shows: readonly [Mode, readonly CanvasVertex[]];
}

const FLAGS = ["gldc/direct/correct-data"], RESERVE = ["gldc/direct/reserve"], NOTHING = [STRIP, []] as const;

const MISUSES: Misuse[] = [
  {
    id: "another-count",
    draw: reservedThen(STRIP, SIX, (gl) => gl.glDrawArrays(STRIP, 1, 4)),
    says: /6 vertices were reserved, but the draw has 4/,
    shows: [STRIP, SIX.slice(1, 5)],
  },
  {
    id: "another-mode",
    draw: reservedThen(STRIP, SIX, (gl) => gl.glDrawArrays(TRIANGLES, 0, 6)),
    says: /GL_TRIANGLE_STRIP was reserved, but the draw is GL_TRIANGLES/,
    shows: [TRIANGLES, SIX],
  },
  {
    id: "other-pointers",
    draw: reservedThen(TRIANGLES, LEFT, (gl) => submit(gl, "fast", TRIANGLES, RIGHT)),
    says: /do not point at the reservation/,
    shows: [TRIANGLES, RIGHT],
  },
  {
    id: "indexed",
    draw: reservedThen(
      TRIANGLES,
      SIX,
      (gl) => gl.glDrawElements(TRIANGLES, 6, "GL_UNSIGNED_BYTE", gl.data({ u8: [5, 4, 3, 2, 1, 0] })),
    ),
    says: /fast path's conditions: the draw is indexed/,
    shows: [TRIANGLES, SIX],
  },
  {
    id: "no-reservation",
    draw: (gl) => submit(gl, "fast", STRIP, SIX),
    says: /no reservation/,
    shows: [STRIP, SIX],
  },
  {
    id: "reserved-twice",
    draw: reservedThen(STRIP, LEFT, reservedThen(STRIP, SIX, (gl) => gl.glDrawArrays(STRIP, 0, 6))),
    says: /3 vertices is not drawn before another/,
    shows: [STRIP, SIX],
  },
  {
    id: "never-drawn",
    draw: reservedThen(STRIP, SIX, () => {}),
    says: /before the frame ends/,
    shows: NOTHING,
  },
  {
    id: "cleared-in-between",
    draw: reservedThen(STRIP, SIX, (gl) => gl.glClear("GL_COLOR_BUFFER_BIT")),
    says: /before a clear/,
    shows: NOTHING,
  },
  {
    id: "no-end-flag",
    clauses: FLAGS,
    draw: flagged(STRIP, 5, VERTEX),
    says: /vertex 5 .*needs VERTEX_EOL/,
    shows: [STRIP, SIX],
  },
  {
    id: "triangle-not-ended",
    clauses: FLAGS,
    draw: flagged(TRIANGLES, 2, VERTEX),
    says: /vertex 2 .*needs VERTEX_EOL/,
    shows: [TRIANGLES, SIX],
  },
  {
    id: "early-end-flag",
    clauses: FLAGS,
    draw: flagged(STRIP, 3, VERTEX_EOL),
    says: /vertex 3 .*needs VERTEX$/,
    shows: [STRIP, SIX],
  },
  {
    id: "flags-unset",
    clauses: FLAGS,
    draw: flagged(STRIP, 0, 0),
    says: /vertex 0 has the flags 00000000/,
    shows: [STRIP, SIX],
  },
  {
    id: "reserving-quads",
    clauses: RESERVE,
    draw: reserve(4, "GL_QUADS"),
    says: /mode is neither/,
    shows: NOTHING,
  },
  { id: "reserving-nothing", clauses: RESERVE, draw: reserve(0, STRIP), says: /count is 0/, shows: NOTHING },
  {
    id: "reserving-more-than-ram",
    clauses: RESERVE,
    draw: reserve(2 ** 19 + 1, STRIP),
    says: /not 1 to 524288/,
    shows: NOTHING,
  },
];

const misuses = table(
  "pvr/direct/misuse",
  { clauses: ["gldc/direct/exact-draw"], needs: NEEDS, level: "documented" },
  MISUSES,
  ({ draw, says, shows }) => ({
    scene: canvas(enabled(draw)),
    expect: [
      diagnosed("the misuse is named", "misuse", says),
      pictureIs("the draw falls back to what its pointers say", shaded(...shows), { tolerance: SHADED }),
    ],
  }),
);

export default [...drawn, ...ownList, ...queries, ...fallback, ...misuses];
