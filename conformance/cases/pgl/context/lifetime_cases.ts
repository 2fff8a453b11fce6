/** Creating and destroying contexts, and what kind they are. */
import { buildScene, record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { pictureIs, returned, returnedSatisfies } from "../../../expect/mod.ts";
import { type BodyRow, ownBody, table } from "../../../table.ts";
import {
  boundScene,
  clearTo,
  colorOf,
  createContext,
  failed,
  MADE_UP_HANDLE,
  pglScene,
  SIZE,
  succeeded,
  TEAL,
  WINDOW,
} from "../support.ts";

function notAContext(label: string): Expectation {
  return returnedSatisfies("pglIsIndirect reports an error", label, "negative", (value) => Number(value) < 0);
}

const create = table("pgl/context/create", { clauses: ["pgl/5.3/create"], needs: ["pgl-calls"] }, [
  {
    id: "new-handle-each-time",
    body: () => ({
      scene: pglScene((gl) => {
        createContext(gl, "first");
        createContext(gl, "second");
      }),
      expect: [
        returned("there is a context", "first", "first"),
        returned("the second is another", "second", "second"),
      ],
    }),
  },
  {
    id: "a-scene-starts-with-one",
    body: () => ({
      scene: buildScene(SIZE, (gl) => {
        gl.WinInitialize(0, record("hab"));
        gl.pglGetCurrentContext("hab", record("context"));
        gl.pglGetCurrentWindow("hab", record("window"));
        gl.pglMakeCurrent("hab", "context", "window", record("bound again"));
        gl.WinQueryWindowRect("window", record("rectangle", 4));
      }),
      expect: [
        succeeded("it can be bound like any other", "bound again"),
        returned("its window has the scene's size", "rectangle", WINDOW),
      ],
    }),
  },
  {
    id: "does-not-bind",
    body: () => ({
      scene: boundScene({}, (gl) => {
        createContext(gl, "other");
        gl.pglGetCurrentContext("hab", record("current"));
      }),
      expect: [returned("the current context stays", "current", "context")],
    }),
  },
  {
    id: "starts-with-default-state",
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.glLineWidth(3);
        gl.glEnable("GL_BLEND");
        createContext(gl, "other", { share: "context" });
        gl.pglMakeCurrent("hab", "other", "window");
        gl.glGetFloatv("GL_LINE_WIDTH", record("width"));
        gl.glIsEnabled("GL_BLEND", record("blend"));
      }),
      expect: [
        returned("the line width is the default", "width", 1),
        returned("blending is off", "blend", 0),
      ],
    }),
  },
], ownBody);

function kindAfter(available: boolean | undefined, direct: boolean, kinds: number[]): () => CaseBody {
  return () => ({
    scene: pglScene((gl) => {
      if (available !== undefined) gl.hostSetDirect(available);
      createContext(gl, "context", { direct });
      gl.pglIsIndirect("hab", "context", record("indirect"));
    }),
    expect: [
      returnedSatisfies(
        "pglIsIndirect tells the kind",
        "indirect",
        kinds.join(" or "),
        (v) => kinds.some((k) => k === v),
      ),
    ],
  });
}

const kind = table("pgl/context/kind", { clauses: ["pgl/5.7/kind"], needs: ["pgl-calls"] }, [
  {
    id: "indirect-requested",
    clauses: ["pgl/5.3/indirect"],
    body: kindAfter(undefined, false, [1]),
  },
  {
    id: "direct-requested",
    clauses: ["pgl/5.3/fall-back"],
    body: kindAfter(undefined, true, [0, 1]),
  },
  {
    id: "direct-available",
    clauses: ["pgl/5.3/fall-back"],
    needs: ["display-choice"],
    body: kindAfter(true, true, [0]),
  },
  {
    id: "direct-falls-back",
    clauses: ["pgl/5.3/fall-back"],
    needs: ["display-choice"],
    body: kindAfter(false, true, [1]),
  },
  // The general cases draw with this context, and so would otherwise leave the direct route untried.
  {
    id: "of-the-starting-context",
    level: "documented",
    needs: ["display-choice"],
    body: () => ({
      scene: buildScene(SIZE, (gl) => {
        gl.WinInitialize(0, record("hab"));
        gl.pglGetCurrentContext("hab", record("context"));
        gl.pglIsIndirect("hab", "context", record("indirect"));
      }),
      expect: [returned("a scene starts with a direct context", "indirect", 0)],
    }),
  },
  {
    id: "of-a-context-that-is-not-current",
    needs: ["display-choice"],
    body: () => ({
      scene: boundScene({ direct: true }, (gl) => {
        createContext(gl, "other");
        gl.pglIsIndirect("hab", "other", record("other is indirect"));
        gl.pglIsIndirect("hab", "context", record("current is indirect"));
      }),
      expect: [
        returned("the other is indirect", "other is indirect", 1),
        returned("the current one is direct", "current is indirect", 0),
      ],
    }),
  },
], ownBody);

const destroy = table("pgl/context/destroy", { clauses: ["pgl/5.5/destroy"], needs: ["pgl-calls"] }, [
  {
    id: "never-bound",
    body: () => ({
      scene: pglScene((gl) => {
        createContext(gl, "context");
        gl.pglDestroyContext("hab", "context", record("destroyed"));
        gl.pglIsIndirect("hab", "context", record("kind"));
      }),
      expect: [succeeded("pglDestroyContext succeeds", "destroyed"), notAContext("kind")],
    }),
  },
  {
    id: "after-being-replaced",
    body: () => ({
      scene: boundScene({}, (gl) => {
        createContext(gl, "other");
        gl.pglMakeCurrent("hab", "other", "window");
        gl.pglDestroyContext("hab", "context", record("destroyed"));
        gl.pglIsIndirect("hab", "context", record("kind"));
        gl.pglGetCurrentContext("hab", record("current"));
        clearTo(gl, TEAL);
      }),
      expect: [
        succeeded("pglDestroyContext succeeds", "destroyed"),
        notAContext("kind"),
        returned("the other context is still current", "current", "other"),
        pictureIs("it still draws", colorOf(TEAL)),
      ],
    }),
  },
  {
    id: "bound-is-ignored",
    clauses: ["pgl/5.5/bound"],
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.pglDestroyContext("hab", "context", record("result"));
        gl.pglGetCurrentContext("hab", record("current"));
        clearTo(gl, TEAL);
      }),
      expect: [
        succeeded("the call reports success", "result"),
        returned("the context is still current", "current", "context"),
        pictureIs("it still draws", colorOf(TEAL)),
      ],
    }),
  },
  {
    id: "bound-is-not-deferred",
    clauses: ["pgl/5.5/bound"],
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.pglDestroyContext("hab", "context");
        gl.pglMakeCurrent("hab", null, null);
        gl.pglIsIndirect("hab", "context", record("kind after unbinding"));
        gl.pglDestroyContext("hab", "context", record("second call"));
        gl.pglIsIndirect("hab", "context", record("kind"));
      }),
      expect: [
        returned("the context outlives the unbinding", "kind after unbinding", 1),
        succeeded("a second call succeeds", "second call"),
        notAContext("kind"),
      ],
    }),
  },
], ownBody);

/** Ways to come by something that is not a context. */
const BAD_CONTEXTS: Record<string, (gl: SceneBuilder) => string | number | null> = {
  "null": () => null,
  "made-up": () => MADE_UP_HANDLE,
  "destroyed": (gl) => {
    createContext(gl, "gone");
    gl.pglDestroyContext("hab", "gone");
    return "gone";
  },
};

type Use = (gl: SceneBuilder, bad: string | number | null) => void;

function withBadContexts(
  name: string,
  clause: string,
  use: Use,
  expectation: Expectation,
  except?: string,
): BodyRow[] {
  return Object.entries(BAD_CONTEXTS).filter(([kind]) => kind !== except).map(([kind, make]) => ({
    id: `${name}-${kind}`,
    clauses: [`pgl/${clause}`],
    body: () => ({
      scene: boundScene({}, (gl) => {
        use(gl, make(gl));
        gl.pglIsIndirect("hab", "context", record("good context"));
      }),
      expect: [expectation, returned("the good context is unharmed", "good context", 1)],
    }),
  }));
}

const result = record("result");
const fails = failed("the call returns False", "result");
const noContext = returned("there is no new context", "result", null);

const badHandles = table("pgl/context/bad-handle", { clauses: [], needs: ["pgl-calls"] }, [
  ...withBadContexts("destroy", "5.5/error", (gl, bad) => gl.pglDestroyContext("hab", bad, result), fails),
  ...withBadContexts(
    "is-indirect",
    "5.7/error",
    (gl, bad) => gl.pglIsIndirect("hab", bad, result),
    notAContext("result"),
  ),
  ...withBadContexts(
    "copy-from",
    "5.6/error",
    (gl, bad) => gl.pglCopyContext("hab", bad, "context", "GL_LINE_BIT", result),
    fails,
  ),
  ...withBadContexts(
    "copy-to",
    "5.6/error",
    (gl, bad) => gl.pglCopyContext("hab", "context", bad, "GL_LINE_BIT", result),
    fails,
  ),
  ...withBadContexts(
    "bind",
    "5.4/error",
    (gl, bad) => gl.pglMakeCurrent("hab", bad, "window", result),
    fails,
    "null",
  ),
  ...withBadContexts(
    "share-with",
    "5.3/error",
    (gl, bad) => gl.pglCreateContext("hab", "config of context", bad, false, result),
    noContext,
    "null",
  ),
  {
    id: "create-null-config",
    clauses: ["pgl/5.3/error"],
    body: () => ({
      scene: pglScene((gl) => gl.pglCreateContext("hab", null, null, false, result)),
      expect: [noContext],
    }),
  },
  {
    id: "ended-anchor-block",
    clauses: ["pgl/5.3/error"],
    level: "advisory",
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.WinInitialize(0, record("ended"));
        gl.WinTerminate("ended");
        gl.pglCreateContext("ended", "config of context", null, false, result);
        gl.pglIsIndirect("ended", "context", record("kind"));
        gl.pglMakeCurrent("ended", null, null, record("unbound"));
      }),
      expect: [noContext, notAContext("kind"), failed("unbinding fails", "unbound")],
    }),
  },
], ownBody);

export default [...create, ...kind, ...destroy, ...badHandles];
