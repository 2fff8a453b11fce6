/** pglUsePMBitmapFont and pglUsePMOutlineFont. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import type { CaseBody } from "../../../case.ts";
import { errorIs, pictureIs, returned, samePicture } from "../../../expect/mod.ts";
import { type BodyRow, ownBody, table } from "../../../table.ts";
import { boundScene, bytesOf, colorOf, failed, MADE_UP_HANDLE, ORANGE, succeeded } from "../support.ts";

type Kind = "bitmap" | "outline";

const BASE = 100;
const code = (character: string): number => character.charCodeAt(0);

/** Has the fonts "bitmap" and "outline", and a projection in which a unit is a pixel. */
function fontScene(body: (gl: SceneBuilder) => void, size: [number, number] = [16, 9]): Scene {
  return boundScene({ size }, (gl) => {
    gl.WinGetPS("window", record("screen"));
    gl.GpiCreateLogFont("screen", "Triptych Bitmap", record("bitmap"));
    gl.GpiCreateLogFont("screen", "Triptych Outline", record("outline"));
    gl.glOrtho(0, size[0], 0, size[1], -1, 1);
    gl.glColor3ubv(bytesOf(ORANGE));
    body(gl);
  });
}

function use(
  gl: SceneBuilder,
  kind: Kind,
  first: number,
  count: number,
  font: string | number = kind,
  base = BASE,
): void {
  const call = kind === "bitmap" ? gl.pglUsePMBitmapFont : gl.pglUsePMOutlineFont;
  call("hab", font, first, count, base, record("result"));
}

function askLists(gl: SceneBuilder, lists: number[]): void {
  for (const list of lists) gl.glIsList(list, record(`list ${list}`));
}

function refused(kind: Kind, body: (gl: SceneBuilder) => void): () => CaseBody {
  return () => ({
    scene: fontScene((gl) => {
      body(gl);
      askLists(gl, [BASE]);
    }),
    expect: [
      failed(`the ${kind} call returns NULL`, "result"),
      returned("no list is made", `list ${BASE}`, 0),
    ],
  });
}

/** What the two calls have in common. */
function commonRows(kind: Kind, section: string): BodyRow[] {
  const error = `${section}/error`;
  return [
    {
      id: "list-range",
      body: () => ({
        scene: fontScene((gl) => {
          use(gl, kind, code("A"), 3);
          askLists(gl, [BASE - 1, BASE, BASE + 2, BASE + 3]);
          gl.glGetError(record("error"));
        }),
        expect: [
          succeeded("the call succeeds", "result"),
          returned("the list before the range is not made", `list ${BASE - 1}`, 0),
          returned("the first list is made", `list ${BASE}`, 1),
          returned("the last list is made", `list ${BASE + 2}`, 1),
          returned("the list after the range is not made", `list ${BASE + 3}`, 0),
          errorIs("GL_NO_ERROR"),
        ],
      }),
    },
    {
      id: "draws-nothing-itself",
      body: () => ({
        scene: fontScene((gl) => {
          gl.glRasterPos2i(2, 2);
          gl.glTranslatef(2, 2, 0);
          use(gl, kind, 0, 128);
        }),
        expect: [
          succeeded("the call succeeds", "result"),
          pictureIs("the lists are compiled, not run", [0, 0, 0]),
        ],
      }),
    },
    {
      id: "missing-glyph",
      clauses: [`pgl/${section}/missing`],
      body: () => ({
        scene: fontScene((gl) => {
          gl.glNewList(BASE, "GL_COMPILE");
          gl.glRecti(0, 0, 4, 4);
          gl.glEndList();
          use(gl, kind, code("~"), 1);
          gl.glRasterPos2i(2, 3);
          gl.glCallList(BASE);
          gl.glGetIntegerv("GL_CURRENT_RASTER_POSITION", record("position", 2));
          askLists(gl, [BASE]);
        }),
        expect: [
          returned("there is a list", `list ${BASE}`, 1),
          pictureIs("it has replaced the old one, and draws nothing", [0, 0, 0]),
          returned("it moves nothing", "position", [2, 3]),
        ],
      }),
    },
    {
      id: "other-kind-of-font",
      clauses: [`pgl/${error}`],
      body: refused(kind, (gl) => use(gl, kind, code("A"), 1, kind === "bitmap" ? "outline" : "bitmap")),
    },
    {
      id: "empty-range",
      body: () => ({
        scene: fontScene((gl) => {
          use(gl, kind, code("A"), 0);
          askLists(gl, [BASE]);
        }),
        expect: [returned("no list is made", `list ${BASE}`, 0)],
      }),
    },
    {
      id: "list-0",
      clauses: [`pgl/${error}`],
      body: refused(kind, (gl) => use(gl, kind, code("A"), 1, kind, 0)),
    },
    {
      id: "past-the-code-page",
      clauses: [`pgl/${error}`],
      level: "advisory",
      body: refused(kind, (gl) => use(gl, kind, 0xffff, 2)),
    },
    {
      id: "made-up-font",
      clauses: [`pgl/${error}`],
      body: refused(kind, (gl) => use(gl, kind, code("A"), 1, MADE_UP_HANDLE)),
    },
    {
      id: "negative-count",
      clauses: [`pgl/${error}`],
      level: "advisory",
      body: refused(kind, (gl) => use(gl, kind, code("A"), -1)),
    },
    {
      id: "negative-first",
      clauses: [`pgl/${error}`],
      level: "advisory",
      body: refused(kind, (gl) => use(gl, kind, -1, 2)),
    },
    {
      id: "no-context",
      clauses: [`pgl/${section}/ignored`],
      body: () => ({
        scene: fontScene((gl) => {
          gl.pglMakeCurrent("hab", null, null);
          use(gl, kind, code("A"), 1);
          gl.pglMakeCurrent("hab", "context", "window");
          askLists(gl, [BASE]);
        }),
        expect: [returned("no list is made", `list ${BASE}`, 0)],
      }),
    },
  ];
}

const common = ([["bitmap", "5.13"], ["outline", "5.14"]] as const).flatMap(([kind, section]) =>
  table(
    `pgl/fonts/${kind}`,
    { clauses: [`pgl/${section}/lists`], needs: ["pgl-calls", "fonts"] },
    commonRows(kind, section),
    ownBody,
  )
);

/** "F,Q" with its origin at (1, 2), from the top. The comma and the Q reach below the baseline. */
const F_COMMA_Q = [
  "###......#.",
  "#.......#.#",
  "##......#.#",
  "#.......#.#",
  "#....#...#.",
  "....#.....#",
];

function write(gl: SceneBuilder, text: string, first: number): void {
  gl.glListBase(BASE - first);
  gl.glRasterPos2i(1, 2);
  gl.glCallLists(text.length, "GL_UNSIGNED_BYTE", [...text].map(code));
}

const showsFCommaQ = pictureIs(
  "the glyphs stand on the baseline, four pixels apart, in the raster colour",
  (x, y) => colorOf(F_COMMA_Q[6 - y]?.[x - 1] === "#" ? ORANGE : 0),
);

const TYPEFACE = "0123456789 .,-ABCDEFGHIJKLMNOPQRSTUVWXYZ";

const bitmaps = table("pgl/fonts/bitmap", { clauses: ["pgl/5.13/glyphs"], needs: ["pgl-calls", "fonts"] }, [
  {
    id: "text",
    body: () => ({
      scene: fontScene((gl) => {
        use(gl, "bitmap", code(" "), 64);
        write(gl, "F,Q", code(" "));
      }),
      expect: [showsFCommaQ],
    }),
  },
  {
    id: "whatever-the-pixel-store",
    body: () => ({
      scene: fontScene((gl) => {
        gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 8);
        gl.glPixelStorei("GL_UNPACK_ROW_LENGTH", 20);
        gl.glPixelStorei("GL_UNPACK_SKIP_ROWS", 1);
        gl.glPixelStorei("GL_UNPACK_SKIP_PIXELS", 2);
        use(gl, "bitmap", code(","), 40);
        write(gl, "F,Q", code(","));
        gl.glGetIntegerv("GL_UNPACK_ALIGNMENT", record("alignment"));
        gl.glGetIntegerv("GL_UNPACK_LSB_FIRST", record("bit order"));
      }),
      expect: [
        showsFCommaQ,
        returned("the program's alignment is kept", "alignment", 8),
        returned("so is its bit order", "bit order", 0),
      ],
    }),
  },
  {
    id: "same-as-gpi",
    body: () => {
      const size: [number, number] = [4 * TYPEFACE.length + 2, 8];
      const byGpi = fontScene((gl) => {
        gl.pglWaitGL("hab", record("space"));
        gl.GpiSetColor("space", ORANGE);
        gl.GpiCharStringAt("space", 1, 2, `~${TYPEFACE}`);
        gl.pglWaitPM("hab");
        gl.glDrawBuffer("GL_FRONT");
      }, size);
      return {
        scene: fontScene((gl) => {
          use(gl, "bitmap", 0, 128);
          write(gl, `~${TYPEFACE}`, 0);
        }, size),
        expect: [samePicture("every glyph is the one that Gpi writes", byGpi)],
      };
    },
  },
], ownBody);

/** A glyph's contours, in cells. */
const OUTLINES: [id: string, character: string, contours: number[][][]][] = [
  ["one-contour", "L", [[[0, 0], [3, 0], [3, 1], [1, 1], [1, 5], [0, 5]]]],
  ["with-a-hole", "0", [[[0, 0], [3, 0], [3, 5], [0, 5]], [[1, 1], [2, 1], [2, 4], [1, 4]]]],
];

/** Three pixels to a cell, with corners on pixel centres. Which line lights a corner is left open. */
function outlineScene(body: (gl: SceneBuilder) => void): Scene {
  return fontScene((gl) => {
    gl.glTranslatef(1.5, 1.5, 0);
    gl.glScalef(3, 3, 1);
    body(gl);
  }, [24, 19]);
}

function onContour(contours: number[][][], x: number, y: number): "corner" | "side" | undefined {
  const [u, v] = [(x - 1) / 3, (y - 1) / 3];
  if (contours.flat().some(([cu, cv]) => cu === u && cv === v)) return "corner";
  const between = (a: number, b: number, value: number): boolean => (value - a) * (value - b) <= 0;
  const onSide = (loop: number[][]): boolean =>
    loop.some(([u0, v0], i) => between(u0, loop.at(i - 1)![0], u) && between(v0, loop.at(i - 1)![1], v));
  return contours.some(onSide) ? "side" : undefined;
}

const outlines = table("pgl/fonts/outline", { clauses: ["pgl/5.14/glyphs"], needs: ["pgl-calls", "fonts"] }, [
  ...OUTLINES.map(([id, character, contours]) => ({
    id,
    body: () => ({
      scene: outlineScene((gl) => {
        use(gl, "outline", code(character) - 2, 4);
        gl.glCallList(BASE + 2);
      }),
      expect: [pictureIs("lines run round each contour, and the inside stays empty", (x, y) => {
        const place = onContour(contours, x, y);
        return place === "corner" ? undefined : colorOf(place ? ORANGE : 0);
      })],
    }),
  })),
  {
    id: "advance",
    level: "advisory",
    body: () => ({
      scene: fontScene((gl) => {
        use(gl, "outline", code("L"), 1);
        gl.glLoadIdentity();
        gl.glCallList(BASE);
        gl.glGetFloatv("GL_MODELVIEW_MATRIX", record("matrix", 16));
      }),
      expect: [
        returned("the origin moves on by four cells", "matrix", [
          1,
          0,
          0,
          0,
          0,
          1,
          0,
          0,
          0,
          0,
          1,
          0,
          4,
          0,
          0,
          1,
        ]),
      ],
    }),
  },
], ownBody);

export default [...common, ...bitmaps, ...outlines];
