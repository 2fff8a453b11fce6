/** Display lists shared between contexts. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Case, CaseBody } from "../../../case.ts";
import { pictureIs, returned } from "../../../expect/mod.ts";
import {
  boundScene,
  clearTo,
  colorOf,
  createContext,
  fillBox,
  ORANGE,
  PURPLE,
  scripts,
  TEAL,
  WHOLE,
} from "../support.ts";

const LIST = 7;
const BACKGROUND = PURPLE;

function define(gl: SceneBuilder, rgb: number): void {
  gl.glNewList(LIST, "GL_COMPILE");
  fillBox(gl, WHOLE, rgb);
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

const two = scripts("pgl/context/share", "5.3/share-lists", {
  "defined-before-sharing": listDraws(TEAL, (gl) => {
    define(gl, TEAL);
    enterNew(gl, "second", "context");
  }),
  "defined-after-sharing": listDraws(TEAL, (gl) => {
    createContext(gl, "second", { share: "context" });
    define(gl, TEAL);
    enter(gl, "second");
  }),
  "redefined-by-the-new-context": listDraws(ORANGE, (gl) => {
    define(gl, TEAL);
    enterNew(gl, "second", "context");
    define(gl, ORANGE);
    enter(gl, "context");
  }),
  "deleted-by-the-new-context": listDraws(null, (gl) => {
    define(gl, TEAL);
    enterNew(gl, "second", "context");
    gl.glDeleteLists(LIST, 1);
    enter(gl, "context");
  }),
  "not-shared": listDraws(null, (gl) => {
    define(gl, TEAL);
    enterNew(gl, "second");
  }),
  "same-number-in-two-contexts": listDraws(TEAL, (gl) => {
    define(gl, TEAL);
    enterNew(gl, "second");
    define(gl, ORANGE);
    enter(gl, "context");
  }),
  "acts-on-the-caller": () => ({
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
});

const many = scripts("pgl/context/share", "5.3/share-many", {
  "chain": listDraws(TEAL, (gl) => {
    createContext(gl, "second", { share: "context" });
    enterNew(gl, "third", "second");
    define(gl, TEAL);
    enter(gl, "context");
  }),
  "siblings": listDraws(TEAL, (gl) => {
    enterNew(gl, "second", "context");
    define(gl, TEAL);
    enterNew(gl, "third", "context");
  }),
  "two-groups": listDraws(null, (gl) => {
    createContext(gl, "stranger");
    enterNew(gl, "second", "context");
    define(gl, TEAL);
    enterNew(gl, "third", "stranger");
  }),
  "outlive-their-maker": {
    level: "advisory",
    build: listDraws(TEAL, (gl) => {
      define(gl, TEAL);
      enterNew(gl, "second", "context");
      gl.pglDestroyContext("hab", "context");
    }),
  },
});

const cases: Case[] = [...two, ...many];
export default cases;
