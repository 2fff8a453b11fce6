/**
 * Times GLdc's five submission paths, from the program's calls until its vertices lie in the driver's list.
 * The transformation, which is the same for all five, and the GPU are left out.
 */
import { GL } from "../../../backends/api/gl_enums.ts";
import { KOS } from "../../../backends/api/kos_enums.ts";
import { GLContext } from "../../../backends/gl/context.ts";
import { DiagnosticLog } from "../../../backends/gl/diagnostic_log.ts";
import { entryPoint } from "../../../backends/gl/dispatch.ts";
import type { Draw } from "../../../backends/gl/draw.ts";
import type { DriverContext } from "../../../backends/gl/driver.ts";
import { GldcDriver } from "../../../backends/pvr/driver/driver.ts";
import { extensionFunctions } from "../../../backends/pvr/driver/extensions.ts";
import type { Path } from "../../../backends/pvr/driver/submission/paths.ts";
import { stage } from "../../../backends/pvr/driver/submission/staging.ts";
import {
  BLOCK_BYTES,
  BLOCK_WORDS,
  VERTEX,
  VERTEX_EOL,
  Word,
} from "../../../backends/pvr/format/parameters.ts";
import { drawStream } from "../../../backends/pvr/gpu/gpu.ts";
import { median, type Table } from "./measure.ts";

/** The length of the article's strip, and so few strips that the system seldom interrupts a frame. */
const LENGTH = 128, STRIPS = 16;
const WARM_UP_FRAMES = 300, FRAMES = 1001;

/** The driver, stopped where submission ends. */
class Submitter extends GldcDriver {
  readonly paths = new Set<Path>();
  bytesCopied = 0;

  override draw(gl: DriverContext, draw: Draw): void {
    const { path } = this.route(gl, draw);
    const gathered = path === "immediate" ? draw.count * draw.arrays.vertex.stride : 0;
    const indices = (draw.indices ?? draw.elements)?.byteLength ?? 0;
    this.bytesCopied += gathered + indices + stage(this.vertices, draw, path, gl.state.current);
    this.paths.add(path);
  }
}

type Functions = Record<string, (...args: unknown[]) => unknown>;

/** Sets a path up. The result submits one strip, which it first works out anew if it is given a time. */
type Program = (gl: Functions) => (time?: number) => void;

const xOf = (n: number): number => n >> 1;
const yOf = (n: number): number => n & 1;
const zOf = (n: number, time: number): number => n * time;

function enableArrays(gl: Functions): void {
  for (const array of [GL.VERTEX_ARRAY, GL.TEXTURE_COORD_ARRAY, GL.COLOR_ARRAY]) {
    gl.glEnableClientState(array);
  }
}

function writeFastVertices({ buffer, byteOffset }: Uint8Array, time: number): void {
  const words = new Uint32Array(buffer, byteOffset), floats = new Float32Array(buffer, byteOffset);
  for (let n = 0, at = 0; n < LENGTH; n++, at += BLOCK_WORDS) {
    words[at + Word.FLAGS] = n === LENGTH - 1 ? VERTEX_EOL : VERTEX;
    floats[at + Word.X] = floats[at + Word.U] = xOf(n);
    floats[at + Word.Y] = floats[at + Word.V] = yOf(n);
    floats[at + Word.Z] = zOf(n, time);
    words[at + Word.COLOR] = 0xffff8000 | n;
  }
}

function fastVertices(): Uint8Array {
  const bytes = new Uint8Array(LENGTH * BLOCK_BYTES);
  writeFastVertices(bytes, 0);
  return bytes;
}

function pointAt(gl: Functions, vertices: Uint8Array): void {
  gl.glVertexPointer(3, GL.FLOAT, BLOCK_BYTES, vertices.subarray(4 * Word.X));
  gl.glTexCoordPointer(2, GL.FLOAT, BLOCK_BYTES, vertices.subarray(4 * Word.U));
  gl.glColorPointer(GL.BGRA, GL.UNSIGNED_BYTE, BLOCK_BYTES, vertices.subarray(4 * Word.COLOR));
}

function separateArrays(gl: Functions, draw: () => void): ReturnType<Program> {
  const positions = new Float32Array(3 * LENGTH), coordinates = new Float32Array(2 * LENGTH);
  const colors = new Uint32Array(LENGTH);
  const write = (time: number): void => {
    for (let n = 0; n < LENGTH; n++) {
      positions[3 * n] = coordinates[2 * n] = xOf(n);
      positions[3 * n + 1] = coordinates[2 * n + 1] = yOf(n);
      positions[3 * n + 2] = zOf(n, time);
      colors[n] = 0xff0080ff | n << 16;
    }
  };
  write(0);
  return (time) => {
    if (time !== undefined) write(time);
    gl.glVertexPointer(3, GL.FLOAT, 0, new Uint8Array(positions.buffer));
    gl.glTexCoordPointer(2, GL.FLOAT, 0, new Uint8Array(coordinates.buffer));
    gl.glColorPointer(4, GL.UNSIGNED_BYTE, 0, new Uint8Array(colors.buffer));
    draw();
  };
}

/** In the article's order, the fastest first. */
const PROGRAMS: Readonly<Record<Path, Program>> = {
  direct(gl) {
    const own = fastVertices();
    gl.glEnable(KOS.DIRECT_BUFFER_KOS);
    return (time) => {
      const pointer = { value: own };
      gl.glDirectBufferReserve_INTERNAL_KOS(LENGTH, pointer, GL.TRIANGLE_STRIP);
      pointAt(gl, pointer.value);
      if (time === undefined) pointer.value.set(own);
      else writeFastVertices(pointer.value, time);
      gl.glDrawArrays(GL.TRIANGLE_STRIP, 0, LENGTH);
    };
  },
  fast(gl) {
    const own = fastVertices();
    return (time) => {
      pointAt(gl, own);
      if (time !== undefined) writeFastVertices(own, time);
      gl.glDrawArrays(GL.TRIANGLE_STRIP, 0, LENGTH);
    };
  },
  arrays: (gl) => separateArrays(gl, () => gl.glDrawArrays(GL.TRIANGLE_STRIP, 0, LENGTH)),
  indexed(gl) {
    const indices = new Uint8Array(Uint16Array.from({ length: LENGTH }, (_, n) => n).buffer);
    return separateArrays(gl, () => gl.glDrawElements(GL.TRIANGLE_STRIP, LENGTH, GL.UNSIGNED_SHORT, indices));
  },
  immediate: ({ glBegin, glColor4ub, glTexCoord2f, glVertex3f, glEnd }) => (time = 0) => {
    glBegin(GL.TRIANGLE_STRIP);
    for (let n = 0; n < LENGTH; n++) {
      glColor4ub(255, 128, n, 255);
      glTexCoord2f(xOf(n), yOf(n));
      glVertex3f(xOf(n), yOf(n), zOf(n, time));
    }
    glEnd();
  },
};

/** One path on a context of its own. */
class Trial {
  readonly driver = new Submitter([640, 480], (stream) => drawStream(stream).picture);
  readonly #log = new DiagnosticLog();
  readonly #submit: ReturnType<Program>;

  constructor(readonly path: Path) {
    const context = new GLContext(this.driver, this.#log), own = extensionFunctions(context, this.driver);
    const gl = new Proxy({} as Functions, {
      get: (known, name: string) =>
        known[name] ??= (own(name) ?? entryPoint(context, name)) as Functions[string],
    });
    enableArrays(gl);
    this.#submit = PROGRAMS[path](gl);
  }

  /** Nanoseconds for each vertex of one frame. */
  frame(time?: number): number {
    const { driver } = this, start = performance.now();
    driver.vertices.length = driver.bytesCopied = 0;
    for (let strip = 0; strip < STRIPS; strip++) this.#submit(time);
    const elapsed = performance.now() - start, taken = [...driver.paths].join();
    if (taken !== this.path || this.#log.diagnostics.length > 0) {
      throw new Error(
        `the ${this.path} program took the path "${taken}": ${this.#log.diagnostics[0]?.message}`,
      );
    }
    return 1e6 * elapsed / (STRIPS * LENGTH);
  }
}

/** The paths take turns frame by frame, so that a busy machine slows them all alike. */
export function benchSubmission(): Table {
  const trials = (Object.keys(PROGRAMS) as Path[]).map((path) => new Trial(path));
  const frames = Array.from(
    { length: WARM_UP_FRAMES + FRAMES },
    (_, frame) =>
      trials.map((trial) => {
        // The first frame after another path's finds the caches cold, and is not counted.
        trial.frame();
        return [trial.frame(), trial.frame(frame / 60)];
      }),
  ).slice(WARM_UP_FRAMES);
  return [
    ["path", "bytes copied per vertex", "ns per vertex, static data", "ns per vertex, generated data"],
    ...trials.map(({ path, driver }, n) => [
      path,
      String(Math.round(driver.bytesCopied / (STRIPS * LENGTH))),
      ...[0, 1].map((kind) => median(frames.map((frame) => frame[n][kind]))),
    ]),
  ];
}
