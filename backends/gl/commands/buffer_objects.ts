/** Vertex and index buffer objects. Their bytes stay in the front end, so a driver sees only arrays. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { PointerVariable } from "../../scene/memory.ts";
import type { GLContext } from "../context.ts";
import {
  checkEnum,
  checkEnumRange,
  checkOperation,
  checkRoom,
  checkValue,
  GLError,
  lookUpEnum,
} from "../errors.ts";
import { deleteNames, generateNames, objectNamed } from "../object_names.ts";
import { BufferObject } from "../state/client.ts";
import { type Commands, getterCommands } from "./command.ts";

type Pointer = Uint8Array | null;

/** In all buffers together. A null pointer asks for that much in a single call. */
const MAX_BUFFER_BYTES = 1 << 28;

const BINDINGS = { [GL.ARRAY_BUFFER]: "array", [GL.ELEMENT_ARRAY_BUFFER]: "elements" } as const;

/** Drawing, reading and copying follow each of these. */
const USAGES = [GL.STREAM_DRAW, GL.STATIC_DRAW, GL.DYNAMIC_DRAW].flatMap((
  draw,
) => [draw, draw + 1, draw + 2]);

function boundBuffer({ state }: GLContext, target: number): BufferObject {
  const buffer = state.buffers[lookUpEnum("buffer target", target, BINDINGS)];
  checkOperation(buffer !== null, "no buffer is bound");
  return buffer;
}

function rangeOf(gl: GLContext, target: number, offset: number, size: number): Uint8Array {
  const { bytes, mapped } = boundBuffer(gl, target);
  checkValue(
    offset >= 0 && size >= 0 && offset + size <= bytes.length,
    `${size} bytes at ${offset} lie outside the buffer, which has ${bytes.length}`,
  );
  checkOperation(!mapped, "the buffer is mapped");
  return bytes.subarray(offset, offset + size);
}

function unbindEverywhere({ state: { buffers, arrays } }: GLContext, buffer: BufferObject): void {
  if (buffers.array === buffer) buffers.array = null;
  if (buffers.elements === buffer) buffers.elements = null;
  for (const array of Object.values(arrays)) if (array.buffer === buffer) array.buffer = null;
}

export const BUFFER_OBJECT_COMMANDS: Commands = {
  glGenBuffers: ({ shared }, count: number, out: NumberArray) => generateNames(shared.buffers, count, out),
  glIsBuffer: ({ shared }, name: number) => Number(Boolean(shared.buffers.get(name))),
  glBindBuffer({ state, shared }, target: number, name: number): void {
    const binding = lookUpEnum("buffer target", target, BINDINGS);
    state.buffers[binding] = objectNamed(shared.buffers, name, () => new BufferObject(name));
  },
  glDeleteBuffers(gl, count: number, names: NumberArray): void {
    for (const buffer of deleteNames(gl.shared.buffers, count, names)) {
      unbindEverywhere(gl, buffer);
      gl.shared.bufferBytes -= buffer.bytes.length;
    }
  },

  glBufferData(gl, target: number, size: number, data: Pointer, usage: number): void {
    const buffer = boundBuffer(gl, target);
    checkValue(size >= 0, "the size is negative");
    checkEnum("usage", usage, USAGES);
    const total = gl.shared.bufferBytes + size - buffer.bytes.length;
    if (total > MAX_BUFFER_BYTES) {
      throw new GLError(
        GL.OUT_OF_MEMORY,
        `the buffers would be over the limit of ${MAX_BUFFER_BYTES} bytes in all`,
      );
    }
    buffer.bytes = data ? checkRoom("the data", data, size).slice(0, size) : new Uint8Array(size);
    Object.assign(buffer, { usage, access: GL.READ_WRITE, mapped: false });
    gl.shared.bufferBytes = total;
  },
  glBufferSubData(gl, target: number, offset: number, size: number, data: Pointer): void {
    const range = rangeOf(gl, target, offset, size);
    if (size > 0) range.set(checkRoom("the data", data, size).subarray(0, size));
  },
  glGetBufferSubData(gl, target: number, offset: number, size: number, out: Pointer): void {
    const range = rangeOf(gl, target, offset, size);
    if (size > 0) checkRoom("the output", out, size).set(range);
  },

  glMapBuffer(gl, target: number, access: number): Uint8Array {
    checkEnumRange("access", access, GL.READ_ONLY, GL.READ_WRITE);
    const buffer = boundBuffer(gl, target);
    checkOperation(!buffer.mapped, "the buffer is mapped already");
    Object.assign(buffer, { access, mapped: true });
    return buffer.bytes;
  },
  glUnmapBuffer(gl, target: number): number {
    const buffer = boundBuffer(gl, target);
    checkOperation(buffer.mapped, "the buffer is not mapped");
    buffer.mapped = false;
    return GL.TRUE;
  },

  ...getterCommands("glGetBufferParameter", (gl, target, pname) => {
    const { bytes, usage, access, mapped } = boundBuffer(gl, target);
    return lookUpEnum<number | boolean>("buffer property", pname, {
      [GL.BUFFER_SIZE]: bytes.length,
      [GL.BUFFER_USAGE]: usage,
      [GL.BUFFER_ACCESS]: access,
      [GL.BUFFER_MAPPED]: mapped,
    });
  }),
  glGetBufferPointerv(gl, target: number, pname: number, out: PointerVariable): void {
    checkEnum("buffer pointer", pname, [GL.BUFFER_MAP_POINTER]);
    const { bytes, mapped } = boundBuffer(gl, target);
    out.value = mapped ? bytes : null;
  },
};
