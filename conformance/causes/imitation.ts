/** Finds what a fork makes of some calls, by changing them until the oracle gives what the fork gave. */
import { prototypeOf } from "../../backends/api/api.ts";
import { GL } from "../../backends/api/gl_enums.ts";
import type { Argument, Call } from "../../backends/scene/scene.ts";
import { isDraw, recordingOf, withArguments, withCalls, without } from "./calls.ts";
import type { Experiment } from "./experiment.ts";
import { isVertex } from "./pieces.ts";
import { SCENE_AMBIENT, situationsOf } from "./situations.ts";
import { DRAWS_NOTHING, NO_EFFECT } from "./titles.ts";
import { withoutSceneAmbient } from "./variants.ts";

/** A change to a call, and the words for a fork that behaves so. */
type Misreading = { words: string; isEnum?: boolean; change(call: Call): Call };

/** Enums whose values lie this near one another are usually choices for the same parameter. */
const ENUM_REACH = 9;

/** Words such as "has no effect", where one change to the calls gives the fork's whole picture. */
export async function imitate(
  experiment: Experiment,
  feature: string,
  indices: number[],
): Promise<string | undefined> {
  const { scene } = experiment.symptom, first = scene.calls[indices[0]];
  if (feature === SCENE_AMBIENT) {
    return await experiment.isImitatedBy(withoutSceneAmbient(scene)!) ? NO_EFFECT : undefined;
  }
  // What a draw has from the state around it is not changed by changing the draw.
  const isSituation = [...situationsOf(scene).values()].some((some) => some.has(feature));
  if (recordingOf(first) || isVertex(first) || isSituation) return undefined;

  if (first[0] !== "glBegin" && await experiment.isImitatedBy(without(scene, indices))) {
    return isDraw(first) ? DRAWS_NOTHING : NO_EFFECT;
  }
  const fitting: Misreading[] = [];
  for (const misreading of misreadingsOf(first)) {
    const misread = withCalls(
      scene,
      scene.calls.map((call, i) =>
        indices.includes(i) && call[0] === first[0] ? misreading.change(call) : call
      ),
    );
    if (experiment.isSound(misread) && await experiment.isImitatedBy(misread)) fitting.push(misreading);
  }
  // Two changes of numbers may come to the same, as a negated angle and a negated axis do. Two enums are a guess.
  return fitting.length === 1 || fitting.length === 2 && !fitting[0].isEnum ? fitting[0].words : undefined;
}

function misreadingsOf(call: Call): Misreading[] {
  const parameters = (prototypeOf(call[0])?.parameters ?? []).filter(({ passing }) => passing === "value");
  const valueOf = (each: Call, name: string): Argument =>
    each[1 + prototypeOf(each[0])!.parameters.findIndex((parameter) => parameter.name === name)] as Argument;
  return parameters.flatMap(({ name, type }, position): Misreading[] => {
    const value = valueOf(call, name);
    const taking = (other: Argument): Misreading => ({
      words: parameters.length === 1 || name === "param"
        ? `acts as ${other}`
        : `acts as if ${name} were ${other}`,
      isEnum: typeof other === "string",
      change: (each) => withArguments(each, { [name]: other }),
    });
    const swaps = parameters.slice(position + 1).filter((other) => other.type === type && type !== "enum")
      .map((other): Misreading => ({
        words: `acts as if ${name} and ${other.name} were swapped`,
        change: (each) =>
          withArguments(each, { [name]: valueOf(each, other.name), [other.name]: valueOf(each, name) }),
      }));
    if (typeof value === "string") {
      return /^(pname|cap|target|light)$/.test(name) ? [] : neighboursOf(value).map(taking);
    }
    if (typeof value !== "number") return [];
    const negated: Misreading = {
      words: `acts as if ${name} had the other sign`,
      change: (each) => withArguments(each, { [name]: -Number(valueOf(each, name)) }),
    };
    return [...[0, 1].filter((other) => other !== value).map(taking), ...value ? [negated] : [], ...swaps];
  });
}

/** One name for each value near an enum's. */
function neighboursOf(name: string): string[] {
  const value = GL[name.slice("GL_".length) as keyof typeof GL];
  const near = Object.entries(GL).filter(([, other]) =>
    other !== value && Math.abs(other - value) <= ENUM_REACH
  );
  const isPrimitive = value <= GL.POLYGON && /POINTS|LINE|TRIANGLE|QUAD|POLYGON/.test(name);
  const fitting = value > ENUM_REACH
    ? near
    : near.filter(([other]) =>
      isPrimitive && /^(POINTS|LINES|POLYGON|(LINE|TRIANGLE|QUAD)(S|_STRIP|_LOOP|_FAN))$/.test(other)
    );
  return [...Map.groupBy(fitting, ([, other]) => other).values()].map(([[first]]) => `GL_${first}`);
}
