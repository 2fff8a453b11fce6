/** The data of the 32-byte vertex: position, coordinates, colour and padding. */
import { offsetBy, record } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import { pictureIs, regionIs, returned, roundings, samePicture } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { blendByAlpha, canvas, corners, SIDE, toClip, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, product, type Rgba, WHITE } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { noise, solid } from "../../support/images.ts";
import { carryAlpha, mapped, sampler, TEXTURED, useTexture } from "../../support/textures.ts";
import { hex, verticesAre } from "../support/sent.ts";
import {
  fastBytes,
  type FastVertex,
  PATHS,
  pointAt,
  ribbon,
  SHADED,
  shaded,
  STRIP,
  submit,
  TRIANGLES,
} from "../support/submission.ts";
import { packedColor, VERTEX_EOL } from "../support/words.ts";

const NEEDS = ["bgra-colors"] as const;
const TINT: Rgba = [1, 0.8, 0.6, 1];

/** A strip over the whole canvas, with the texture once across it. */
function cover(values: Partial<FastVertex>): FastVertex[] {
  return [0, 1, 3, 2].map((n) => {
    const at = corners(WHOLE)[n];
    return { position: toClip(at), uv: [at[0] / SIDE, at[1] / SIDE], color: WHITE, ...values };
  });
}

const color = table("pvr/fastpath/bgra", { clauses: ["gldc/fastpath/bgra"], needs: NEEDS }, [
  { id: "first-byte-is-blue", bytes: [255, 0, 0, 255] },
  { id: "second-byte-is-green", bytes: [0, 255, 0, 255] },
  { id: "third-byte-is-red", bytes: [0, 0, 255, 255] },
  { id: "fourth-byte-is-alpha", bytes: [0x20, 0xf0, 0xb0, 0x60] },
], ({ bytes: [b, g, r, a] }) => ({
  scene: canvas((gl) => {
    const bytes = new Uint8Array(fastBytes(STRIP, cover({})).buffer);
    for (let at = 24; at < bytes.length; at += 32) bytes.set([b, g, r, a], at);
    carryAlpha(gl, "pvr");
    blendByAlpha(gl);
    pointAt(gl, gl.data(bytes));
    gl.glDrawArrays(STRIP, 0, 4);
  }),
  expect: [
    pictureIs("the quad has the bytes' colour", over([r / 255, g / 255, b / 255, a / 255]), {
      tolerance: BLENDED,
    }),
  ],
}));

const padding = table("pvr/fastpath/padding", { clauses: ["gldc/fastpath/padding"], needs: NEEDS }, [
  { id: "all-ones", pad: 0xffffffff, path: "fast" },
  { id: "a-colour", pad: 0x80402010, path: "fast" },
  { id: "like-an-end-flag", pad: VERTEX_EOL, path: "fast" },
  { id: "under-fog", pad: 0xff808080, path: "fast", fog: true, needs: ["fog"] },
  { id: "in-a-direct-buffer", pad: 0xff808080, path: "direct", needs: ["direct-buffer"] },
], (row) => {
  const scene = (pad: number): Scene =>
    canvas((gl) => {
      useTexture(gl, noise(8, 8));
      if ("fog" in row) gl.glEnable("GL_FOG");
      submit(gl, row.path, STRIP, cover({ color: TINT, pad }));
    });
  return { scene: scene(row.pad), expect: [samePicture("the padding changes no pixel", scene(0))] };
});

const layout = table("pvr/fastpath/layout", {
  clauses: ["gldc/fastpath/layout", "gldc/fastpath/pointers"],
  needs: NEEDS,
}, [
  { id: "whole-structures", from: 0, to: 128, before: 0 },
  { id: "only-what-the-pointers-reach", from: 4, to: 124, before: 0 },
  { id: "inside-a-larger-block", from: 0, to: 128, before: 36 },
], ({ from, to, before }) => {
  const image = noise(16, 8), texel = sampler(image);
  return {
    scene: canvas((gl) => {
      const bytes = new Uint8Array(fastBytes(STRIP, cover({ color: TINT })).buffer).subarray(from, to);
      useTexture(gl, image);
      pointAt(gl, offsetBy(gl.data(Uint8Array.of(...Array(before).fill(255), ...bytes)), before - from));
      gl.glDrawArrays(STRIP, 0, 4);
    }),
    expect: [pictureIs(
      "position, coordinates and colour are each read from their place",
      mapped(WHOLE, (s, t) => texel(s, t) && product(texel(s, t)!, TINT)),
      { tolerance: [...TEXTURED, roundings(1, "modulation")] },
    )],
  };
});

const first = table("pvr/fastpath/first", { clauses: ["gldc/fastpath/single-copy"], needs: NEEDS }, [
  { id: "second-triangle", mode: TRIANGLES, first: 3, count: 3 },
  { id: "middle-of-a-strip", mode: STRIP, first: 1, count: 4 },
], ({ mode, first, count }) => ({
  scene: canvas((gl) => {
    pointAt(gl, gl.data(fastBytes(mode, ribbon(6))));
    gl.glDrawArrays(mode, first, count);
  }),
  expect: [
    pictureIs("only the chosen vertices are drawn", shaded(mode, ribbon(6).slice(first, first + count)), {
      tolerance: SHADED,
    }),
  ],
}));

const GIVEN = ribbon(5).map((vertex, n): FastVertex => ({ ...vertex, color: [n / 5, 0.2, 1 - n / 5, 0.6] }));

const sent = table(
  "pvr/fastpath/sent",
  { clauses: ["gldc/fastpath/untouched", "gldc/fastpath/32-bytes"], needs: NEEDS, level: "documented" },
  PATHS.map((path) => ({
    id: path,
    path,
    needs: path === "direct" ? ["direct-buffer" as const] : [],
    clauses: path === "immediate" ? ["gldc/immediate/becomes-fast-vertices"] : [],
  })),
  ({ path }) => {
    const pixels = ([x, y]: readonly number[]): string => `(${x.toFixed(2)}, ${y.toFixed(2)})`;
    return {
      scene: canvas((gl) => {
        useTexture(gl, noise(8, 8));
        submit(gl, path, STRIP, GIVEN);
      }),
      expect: [
        verticesAre("a vertex takes 32 bytes", GIVEN.map(() => "32 bytes"), ({ bytes }) => `${bytes} bytes`),
        verticesAre(
          "colours arrive as given",
          GIVEN.map(({ color }) => hex(packedColor(color))),
          ({ color }) => hex(color),
        ),
        verticesAre(
          "coordinates arrive as given",
          GIVEN.map(({ uv }) => uv.map(Math.fround).join()),
          ({ uv }) => uv.join(),
        ),
        verticesAre(
          "positions become pixels from the top left",
          ribbon(5).map(({ at: [x, y] }) => pixels([x, SIDE - y])),
          ({ position }) => pixels(position),
        ),
      ],
    };
  },
);

const copies = table("pvr/fastpath/copy", {
  clauses: ["gldc/arrays/second-copy", "gldc/fastpath/dynamic-data"],
  needs: NEEDS,
}, [
  { id: "array-is-reused" },
], () => {
  const written = fastBytes(TRIANGLES, ribbon(6).slice(3).map((vertex) => ({ ...vertex, flags: 7, pad: 9 })));
  return {
    scene: canvas((gl) => {
      const array = gl.data(fastBytes(TRIANGLES, ribbon(6).slice(0, 3)));
      pointAt(gl, array);
      gl.glDrawArrays(TRIANGLES, 0, 3);
      gl.memcpy(array, gl.data(written), 96);
      gl.glDrawArrays(TRIANGLES, 0, 3);
      gl.record(array, "u32", 24, record("array"));
    }),
    expect: [
      pictureIs("each draw shows the array as it was then", shaded(TRIANGLES, ribbon(6)), {
        tolerance: SHADED,
      }),
      returned("the driver does not write to the program's array", "array", [...written]),
    ],
  };
});

const invalid = table("pvr/fastpath/invalid", {
  clauses: ["gldc/fastpath/valid-data"],
  needs: NEEDS,
  level: "documented",
}, [
  { id: "nan-position", change: { position: [NaN, 0, 0] } },
  { id: "infinite-position", change: { position: [0.9, -Infinity, 0] } },
  { id: "nan-u", change: { uv: [NaN, 0] } },
  { id: "infinite-v", change: { uv: [0, Infinity] } },
], ({ change }) => ({
  scene: canvas((gl) => {
    useTexture(gl, solid(8, 8, WHITE));
    submit(
      gl,
      "fast",
      TRIANGLES,
      ribbon(6).map((vertex, n) => ({ ...vertex, color: TINT, ...n === 5 ? change : {} })),
    );
  }),
  expect: [
    regionIs("the sound triangle is drawn", [6, 16, 3, 8], TINT),
    regionIs("the other leaves the far side alone", [0, 0, 2, SIDE], BACKGROUND),
  ],
}));

export default [...color, ...padding, ...layout, ...first, ...sent, ...copies, ...invalid];
