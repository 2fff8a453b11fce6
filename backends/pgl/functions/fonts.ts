/** Display lists from Presentation Manager's fonts (5.13, 5.14), made with ordinary OpenGL calls. */
import { GL } from "../../api/gl_enums.ts";
import { ADVANCE, GLYPH_BOX, glyphCells, glyphContours, LogicalFont, type Point } from "../pm/glyphs.ts";
import type { Process } from "../process.ts";
import type { RenderingContext } from "../rendering_context.ts";

/** A code page has at most this many glyphs. */
const GLYPH_LIMIT = 0x10000;

/** How a glyph's rows are laid out for glBitmap, whatever the program has asked of glPixelStore. */
const GLYPH_LAYOUT: readonly (readonly [name: number, value: number])[] = [
  [GL.UNPACK_LSB_FIRST, 1],
  [GL.UNPACK_ROW_LENGTH, 0],
  [GL.UNPACK_SKIP_ROWS, 0],
  [GL.UNPACK_SKIP_PIXELS, 0],
  [GL.UNPACK_ALIGNMENT, 1],
];

type UseFont = (process: Process, id: number, first: number, count: number, listBase: number) => boolean;

export const pglUsePMBitmapFont: UseFont = useFont("bitmap", compileBitmap);
export const pglUsePMOutlineFont: UseFont = useFont("outline", compileOutline);

function useFont(
  kind: LogicalFont["kind"],
  compile: (gl: RenderingContext, cells: Point[]) => void,
): UseFont {
  return ({ handles, current }, id, first, count, listBase) => {
    const gl = current?.context;
    if (!gl?.canStartList || handles.find(id, LogicalFont)?.kind !== kind) return false;
    if (first < 0 || count < 0 || first + count > GLYPH_LIMIT || listBase === 0) return false;
    for (let i = 0; i < count; i++) {
      const cells = glyphCells(first + i);
      gl.call("glNewList", listBase + i, GL.COMPILE);
      if (cells) compile(gl, cells);
      gl.call("glEndList");
    }
    return true;
  };
}

function compileBitmap(gl: RenderingContext, cells: Point[]): void {
  const { width, height, descent } = GLYPH_BOX;
  const rows = new Uint8Array(height);
  for (const [x, y] of cells) rows[y + descent] |= 1 << x;

  const saved = GLYPH_LAYOUT.map(([name]) => {
    const value = new Int32Array(1);
    gl.call("glGetIntegerv", name, value);
    return [name, value[0]];
  });
  for (const [name, value] of GLYPH_LAYOUT) gl.call("glPixelStorei", name, value);
  gl.call("glBitmap", width, height, 0, descent, ADVANCE, 0, rows);
  for (const [name, value] of saved) gl.call("glPixelStorei", name, value);
}

function compileOutline(gl: RenderingContext, cells: Point[]): void {
  for (const contour of glyphContours(cells)) {
    gl.call("glBegin", GL.LINE_LOOP);
    for (const [x, y] of contour) gl.call("glVertex2i", x, y);
    gl.call("glEnd");
  }
  gl.call("glTranslatef", ADVANCE, 0, 0);
}
