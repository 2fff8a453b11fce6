/** Display lists. */
import { listOffsets } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import { checkEnum, checkOperation, checkValue, invalidEnum, Misuse } from "../errors.ts";
import type { Commands } from "./command.ts";

export const LIST_COMMANDS: Commands = {
  glNewList({ lists }, name: number, mode: number): void {
    checkValue(name !== 0, "0 cannot name a list");
    checkEnum("list mode", mode, [GL.COMPILE, GL.COMPILE_AND_EXECUTE]);
    checkOperation(!lists.open, "another list is being compiled");
    lists.open = { name, mode, commands: [] };
  },
  glEndList({ lists }): void {
    checkOperation(lists.open !== null, "there was no glNewList");
    lists.store.set(lists.open.name, lists.open.commands);
    lists.open = null;
  },
  glGenLists({ lists }, range: number): number {
    checkValue(range >= 0, "the range is negative");
    return range === 0 ? 0 : lists.generate(range);
  },
  glDeleteLists({ lists }, first: number, range: number): void {
    checkValue(range >= 0, "the range is negative");
    lists.delete(first, range);
  },
  glIsList: ({ lists }, name: number) => Number(lists.store.has(name)),
  glListBase: ({ state }, base: number) => state.list.base = base,
  glCallList(gl, name: number): void {
    checkValue(name !== 0, "0 names no list");
    gl.lists.run(gl, name);
  },
  glCallLists(gl, count: number, type: number, pointer: Uint8Array | null): void {
    const offsets = listOffsets(Math.max(0, count), type, pointer ?? new Uint8Array());
    if (!offsets) throw invalidEnum("type of list name", type);
    checkValue(count >= 0, "the count is negative");
    if (offsets.length < count) {
      throw new Misuse(`it reads ${count} names, but their pointer has ${offsets.length}`);
    }
    const { base } = gl.state.list;
    for (const offset of offsets) gl.lists.run(gl, (base + offset) >>> 0);
  },
};
