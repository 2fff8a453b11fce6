/** A made-up run with the size and shape of a real driver's first report. */
import { join } from "node:path";
import { paint, resultWith, runWith } from "../../dev/testing/fixtures.ts";
import { writeAtomically } from "../../files.ts";
import { storeCompared, storePicture } from "../../pictures/store.ts";
import type { Cause, Harm } from "../../results/causes.ts";
import type {
  CaseResult,
  FailedCheck,
  RunResults,
  SceneExcerpt,
  StreamDifference,
} from "../../results/results.ts";
import type { Clause } from "../../spec/clause.ts";

const TOPICS = ["lighting", "texture", "pixels", "fog", "arrays", "blend", "errors", "state"];
const CAUSES = 60;
const CLAUSES = 320;
const [WIDTH, HEIGHT] = [64, 48];

/** The only wrong pixel of every picture. The top row is not compared, and is drawn white. */
export const WRONG_PIXEL = { x: 50, y: 40 };

/** A failed check whose pictures are stored in `folder`. */
export async function checkIn(folder: string, shade = 0): Promise<FailedCheck> {
  const isWrong = (x: number, y: number): boolean => x === WRONG_PIXEL.x && y === WRONG_PIXEL.y;
  const right = (_: number, y: number): number[] => y === 0 ? [255, 255, 255] : [10, 20 + 3 * shade, 30];
  const pictures = await storeCompared(folder, {
    expected: paint(WIDTH, HEIGHT, right),
    actual: paint(WIDTH, HEIGHT, (x, y) => isWrong(x, y) ? [200, 20, 31] : right(x, y)),
    verdicts: new Uint8Array(WIDTH * HEIGHT).map((_, i) =>
      isWrong(i % WIDTH, i / WIDTH | 0) ? 2 : Number(i >= WIDTH)
    ),
  });
  const tolerance = "2 levels of 255";
  return {
    what: "the quad is dark",
    expected: "dark blue",
    actual: "red",
    tolerance,
    pixel: WRONG_PIXEL,
    pictures,
  };
}

/** A stream difference in the draw of call 3. */
export function differenceOf(text: string): StreamDifference {
  const facts = ["colour", "alpha"].map((name) => ({ name, expected: "RASC", actual: "ZERO" }));
  return { text, key: text, draw: 1, summary: "quads", offset: 0x40, call: 3, facts };
}

/** A scene of so many calls. */
export function excerpt(total: number): SceneExcerpt {
  const calls = Array.from({ length: total }, (_, i) => `glVertex3f(${i}, 0.25, -0.5)`);
  return { size: [WIDTH, HEIGHT], first: 0, calls, total };
}

/** About 1,400 failures of 60 causes, 1,100 skips and 2,000 passes. Cause N has the title "bug N: ...". */
export async function largeRun(folder: string): Promise<RunResults> {
  const results: CaseResult[] = [];
  const add = (status: CaseResult["status"], topic: number, changes: Partial<CaseResult> = {}): string => {
    const count = results.length;
    const id = `gx/gl/${
      TOPICS[topic % TOPICS.length]
    }/a-table-with-a-long-name/a-row-that-differs-at-its-end-${count}`;
    const clause = topic % TOPICS.length +
      TOPICS.length * (Math.floor(count / TOPICS.length) % (CLAUSES / TOPICS.length));
    results.push(resultWith(id, status, { clauses: [clauseOf(clause).id], ...changes }));
    return id;
  };
  const causes: Cause[] = [];
  for (let n = 0; n < CAUSES; n++) {
    const check = await checkIn(folder, n);
    const isCrash = n === 1;
    const draw = {
      index: 1,
      summary: "quads",
      offset: 0x120,
      call: 70,
      facts: [{ name: "fog", value: "off", offset: 8 }],
    };
    const detail = isCrash
      ? { reason: "SIGSEGV", crashedIn: 90, stderr: "last words" }
      : { reason: "it is red", failure: { checks: [check, check, check], diagnostics: [], draw } };
    const cases = Array.from(
      { length: n === 7 ? 190 : Math.ceil(260 / (n + 1)) },
      () => add(isCrash ? "crash" : "fail", n % 6, { ...detail, scene: excerpt(120) }),
    );
    causes.push(causeOf(folder, n, cases, isCrash ? undefined : check));
  }
  for (let i = 0; i < 1100; i++) {
    const lacks = i % 4 ? `feature-${i % 13}` : "stencil";
    add("skip", i, { reason: `the backend lacks ${lacks}`, lacks: [lacks] });
  }
  for (let i = 0; i < 2000; i++) add("pass", i);
  const clauses = Array.from({ length: CLAUSES }, (_, i) => clauseOf(i));
  return runWith(results, {
    causes,
    clauses: Object.fromEntries(clauses.map((clause) => [clause.id, clause])),
    explaining: { budget: 5000, plays: 5000, untried: 12 },
    backends: [{
      name: "a fork",
      port: "gx",
      capabilities: [],
      notImplemented: { stencil: "no stencil bits" },
    }],
  });
}

/** A run under `--before` in which one case got worse and one was fixed. */
export async function changedRun(folder: string): Promise<RunResults> {
  const picture = await storePicture(folder, paint(WIDTH, HEIGHT, () => [1, 2, 3]));
  const worse = resultWith("gx/a/worse", "fail", {
    failure: { checks: [await checkIn(folder)], diagnostics: [] },
    scene: excerpt(5),
    drift: { kind: "worse", text: "it passed before" },
    before: { status: "pass", picture, difference: differenceOf("input D: was RASC, is ZERO") },
  });
  const baseline = { path: "HEAD~1", before: true, strict: false, stale: [] };
  return runWith([resultWith("gx/a/fixed", "unexpected-pass"), worse], { baseline });
}

function clauseOf(index: number): Clause {
  const rule =
    `Rule ${index} says what \`glRule${index}\` does, at about the length that a real rule has in the documents.`;
  return { id: `gl/2.${index}/rule`, document: "gl", section: `2.${index}`, rule };
}

function causeOf(folder: string, index: number, cases: string[], check: FailedCheck | undefined): Cause {
  const harm: Harm = (["stream", "crash"] as const)[index] ??
    (index < 40 ? "picture" : index < CAUSES - 1 ? "error-check" : "not-implemented");
  const scene = `causes/bug-${index + 1}.json`;
  writeAtomically(join(folder, scene), JSON.stringify({ format: 1, size: [WIDTH, HEIGHT], calls: [] }));
  return {
    title: `bug ${index + 1}: a normal set before glBegin is not used`,
    key: String(index),
    port: "gx",
    tried: true,
    clause: clauseOf(index).id,
    calls: excerpt(11),
    culprits: [2],
    c: "glNormal3f(0, 0, 1);\nglBegin(GL_QUADS);",
    workaround: "set the normal inside glBegin",
    difference: check && differenceOf("input D: expected RASC, got ZERO"),
    source: { place: `src/state.c:${100 + index}`, functions: ["glBegin", "glEnd"] },
    harm,
    cases,
    scene,
    check,
  };
}
