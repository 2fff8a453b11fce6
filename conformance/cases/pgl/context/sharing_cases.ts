/** Display lists shared between contexts. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { pictureIs, returned } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
import {
  boundScene,
  clearTo,
  colorOf,
  createContext,
  fillBox,
  ORANGE,
  PURPLE,
  TEAL,
  WINDOW,
} from "../support.ts";

const LIST = 7;
const BACKGROUND = PURPLE;

function define(gl: SceneBuilder, rgb: number): void {
  gl.glNewList(LIST, "GL_COMPILE");
  fillBox(gl, WINDOW, rgb);
  gl.glEndList();
}

function enter(gl: SceneBuilder, context: string): void {
  gl.pglMakeCurrent("hab", context, "window");
}

function enterNew(gl: SceneBuilder, context: string, share?: string): void {
  createContext(gl, context, { share });
  enter(gl, context);
}

/** After `body`, the current context's list draws this colour, or is not there. */
function listDraws(rgb: number | null, body: (gl: SceneBuilder) => void): () => CaseBody {
  return () => ({
    scene: boundScene({}, (gl) => {
      body(gl);
      clearTo(gl, BACKGROUND);
      gl.glCallList(LIST);
      gl.glIsList(LIST, record("is a list"));
    }),
    expect: [
      returned(rgb === null ? "the list is unknown" : "the list is known", "is a list", Number(rgb !== null)),
      pictureIs("calling it draws what was last put in it, if anything", colorOf(rgb ?? BACKGROUND)),
    ],
  });
}

const two = table("pgl/context/share", { clauses: ["pgl/5.3/share-lists"], needs: ["pgl-calls"] }, [
  {
    id: "defined-before-sharing",
    body: listDraws(TEAL, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second", "context");
    }),
  },
  {
    id: "defined-after-sharing",
    body: listDraws(TEAL, (gl) => {
      createContext(gl, "second", { share: "context" });
      define(gl, TEAL);
      enter(gl, "second");
    }),
  },
  {
    id: "redefined-by-the-new-context",
    body: listDraws(ORANGE, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second", "context");
      define(gl, ORANGE);
      enter(gl, "context");
    }),
  },
  {
    id: "deleted-by-the-new-context",
    body: listDraws(null, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second", "context");
      gl.glDeleteLists(LIST, 1);
      enter(gl, "context");
    }),
  },
  {
    id: "not-shared",
    body: listDraws(null, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second");
    }),
  },
  {
    id: "same-number-in-two-contexts",
    body: listDraws(TEAL, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second");
      define(gl, ORANGE);
      enter(gl, "context");
    }),
  },
  {
    id: "acts-on-the-caller",
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.glNewList(LIST, "GL_COMPILE");
        gl.glLineWidth(3);
        gl.glEndList();
        enterNew(gl, "second", "context");
        gl.glCallList(LIST);
        gl.glGetFloatv("GL_LINE_WIDTH", record("caller's width"));
        enter(gl, "context");
        gl.glGetFloatv("GL_LINE_WIDTH", record("maker's width"));
      }),
      expect: [
        returned("the list changes the context that calls it", "caller's width", 3),
        returned("and not the one that made it", "maker's width", 1),
      ],
    }),
  },
], ownBody);

const many = table("pgl/context/share", { clauses: ["pgl/5.3/share-many"], needs: ["pgl-calls"] }, [
  {
    id: "chain",
    body: listDraws(TEAL, (gl) => {
      createContext(gl, "second", { share: "context" });
      enterNew(gl, "third", "second");
      define(gl, TEAL);
      enter(gl, "context");
    }),
  },
  {
    id: "siblings",
    body: listDraws(TEAL, (gl) => {
      enterNew(gl, "second", "context");
      define(gl, TEAL);
      enterNew(gl, "third", "context");
    }),
  },
  {
    id: "two-groups",
    body: listDraws(null, (gl) => {
      createContext(gl, "stranger");
      enterNew(gl, "second", "context");
      define(gl, TEAL);
      enterNew(gl, "third", "stranger");
    }),
  },
  {
    id: "outlive-their-maker",
    level: "advisory",
    body: listDraws(TEAL, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second", "context");
      gl.pglDestroyContext("hab", "context");
    }),
  },
], ownBody);

export default [...two, ...many];
