/** Faults that only a console's caches would show. The model always draws from RAM, so these read the stream. */
import { type DecodedDraw, decodeDraws } from "../../../../backends/gx/inspect/draws.ts";
import { DRAW_DONE, TEXTURE_INVALIDATE } from "../../../../backends/gx/registers/bp.ts";
import { NOT_FLUSHED } from "../../../../backends/stream.ts";
import type { Expectation } from "../../../case.ts";
import { streamHolds } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas, type Draw } from "../../support/canvas.ts";
import { packed } from "../../support/images.ts";
import { fillTextured, newTexture, setFilters } from "../../support/textures.ts";
import { byteNoise } from "./stored_texels.ts";
import { COMPRESSED, type Request, RGB, RGBA, uploadAs } from "./upload.ts";

interface CacheRow extends Row {
  request?: Request;
  /** What happens between two draws. */
  change: Draw;
}

/** Whether `later` reads other texels from an address that `earlier` read. */
function rereadsChanged(earlier: DecodedDraw, later: DecodedDraw): boolean {
  return later.textures.some(({ address, bytes }) =>
    earlier.textures.some((old) =>
      old.address === address && old.bytes.some((byte, at) => at < bytes.length && byte !== bytes[at])
    )
  );
}

/** `register` is the index of the one that the command writes. */
function changesComeWith(command: string, register: number): Expectation {
  return streamHolds(`new texels at an old address come with ${command}`, "gx", (stream) => {
    const draws = decodeDraws(stream);
    if (!draws.some(({ textures }) => textures.length)) {
      return { expected: "a textured draw", actual: "none" };
    }
    const stale = draws.find((draw, index) =>
      draws.slice(0, index).some((earlier) =>
        earlier.offset > draw.writtenAt[register] && rereadsChanged(earlier, draw)
      )
    );
    return stale && {
      expected: `${command} between the two draws that read them`,
      actual: "there is none, so a console could mix the two images",
      offset: stale.offset,
    };
  });
}

/** Only a driver that runs on a processor with a cache, as under the GX kit, can get this note. */
const flushed: Expectation = {
  what: "all that the GPU reads has been flushed to RAM",
  reads: ["stream"],
  check({ diagnostics = [] }) {
    const note = diagnostics.find(({ message }) => message.includes(NOT_FLUSHED));
    return note && { expected: "a flush of every changed byte", actual: note.message, offset: note.offset };
  },
};

const replace = (request: Request): Draw => (gl) => uploadAs(gl, request, byteNoise(8, 8, 2));

const ROWS: CacheRow[] = [
  { id: "invalidates-the-texture-cache", change: replace(RGB) },
  { id: "rgba8-replaced", request: RGBA, change: replace(RGBA) },
  { id: "cmpr-replaced", request: COMPRESSED, change: replace(COMPRESSED), needs: ["compressed-textures"] },
  {
    id: "last-tile-patched",
    change(gl) {
      const texels = gl.data(packed(byteNoise(4, 4, 2), "GL_RGB"));
      gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 4, 4, 4, 4, "GL_RGB", "GL_UNSIGNED_BYTE", texels);
    },
  },
  {
    id: "moved-by-more-levels",
    needs: ["mipmaps"],
    change(gl) {
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      for (const level of [1, 2, 3]) uploadAs(gl, RGB, byteNoise(8 >> level, 8 >> level, level), level);
    },
  },
  {
    id: "memory-of-a-deleted-texture",
    change(gl) {
      gl.glDeleteTextures(1, [1]);
      newTexture(gl, 2);
      uploadAs(gl, RGB, byteNoise(8, 8, 2), 0, 2);
    },
  },
  {
    // A driver may clear depth through a Z texture of its own.
    id: "clear-depth-changed",
    needs: ["depth-clear"],
    change(gl) {
      gl.glClearDepth(0.25);
      gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
    },
  },
];

function drawAround({ request = RGB, change }: Omit<CacheRow, "id">): Draw {
  return (gl) => {
    newTexture(gl);
    uploadAs(gl, request, byteNoise(8, 8, 1));
    fillTextured(gl, [0, 0, 8, 8]);
    change(gl);
    fillTextured(gl, [8, 0, 8, 8]);
  };
}

const OPTIONS = { clauses: ["opengx/4.3/caches"] };

const caches = table("gx/texture/upload", OPTIONS, ROWS, (row) => ({
  scene: canvas(drawAround(row)),
  expect: [changesComeWith("a texture cache invalidate", TEXTURE_INVALIDATE.index), flushed],
}));

/** A draw-sync token would serve as well, and leaves nothing to check in the stream. */
const waiting = table("gx/texture/upload", { ...OPTIONS, level: "advisory" }, [
  { id: "waits-for-earlier-draws", change: replace(RGB) },
], (row) => ({
  scene: canvas(drawAround(row)),
  expect: [changesComeWith("a wait for the GPU", DRAW_DONE.index)],
}));

export default [...caches, ...waiting];
