/** Trials on when a fork carries out the calls of a display list. */
import type { Call, Scene } from "../../backends/scene/scene.ts";
import { isDraw, withArguments, withCalls, without } from "./calls.ts";
import type { Experiment } from "./experiment.ts";
import { coarsePieces } from "./pieces.ts";

const EXECUTING = { mode: "GL_COMPILE_AND_EXECUTE" };

/** A call within glNewList and glEndList that the fork treats as if it came before them. */
export async function carriedOutEarly(experiment: Experiment, scene: Scene): Promise<Call | undefined> {
  const { calls } = scene, { kind } = experiment.symptom;
  const start = calls.findLastIndex(([name]) => name === "glNewList");
  const end = calls.findLastIndex(([name]) => name === "glEndList");
  if (start < 0 || /crash|hang|stream/.test(kind)) return undefined;
  // Where a value is wrong, the picture may be wrong for another reason.
  const imitates = (changed: Call[]): boolean | Promise<boolean> =>
    kind === "picture"
      ? experiment.isImitatedBy(withCalls(scene, changed))
      : experiment.alike(experiment.oracleReading(withCalls(scene, changed)), experiment.actual);
  const listed = coarsePieces(scene).filter(([first]) => start < first && first < end);
  // Two calls may only show together, as a glClearColor and its glClear do.
  const settings = listed.filter(([first]) => !isDraw(calls[first])).flat();
  for (const some of [...listed, settings, listed.flat()]) {
    const others = without(scene, some).calls, moved = some.map((index) => calls[index]);
    if (!await imitates(others.toSpliced(start, 0, ...moved)) || await imitates(others)) continue;
    const draw = moved.find(isDraw);
    if (!draw) return moved.at(-1);
    // A list that keeps the state of the moment when it was compiled looks the same, until nothing calls it.
    const uncalled = withCalls(scene, calls.filter(([name]) => !name.startsWith("glCallList")));
    if (experiment.alike(await experiment.forkReading(uncalled), experiment.actual)) return draw;
  }
  const executing = calls.map((call) => withArguments(call, call[0] === "glNewList" ? EXECUTING : {}));
  return await imitates(executing) ? calls[listed[0]?.[0]] : undefined;
}
