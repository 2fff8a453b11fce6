/** Tells what a change to a scene does to a symptom. */
import type { Observation } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { sizeOf } from "../pictures/compare.ts";
import { likenessOf, referenceLimit } from "../references/likeness.ts";
import type { Lab } from "./lab.ts";
import { distance, gapAt, type Reading, type Symptom } from "./symptom.ts";

/**
 * `kept`: the oracle and the fork both read as they did. `cured`: they now agree. `changed`: they differ in
 * another way. `unsound`: the scene is no longer one that a fork has to get right.
 */
export type Effect = "kept" | "cured" | "changed" | "unsound";

/** One pixel can come right by chance, so a cure may leave only this share of the wrong ones. */
const LEFT_BY_A_CURE = 0.5;

/** One symptom, with the readings that show it. */
export class Experiment {
  readonly expected: Reading | undefined;
  /** What the oracle had to say about the case's own scene. A scene made from it may say no more. */
  readonly #complaints: ReadonlySet<string>;

  /** `wrongPixels` is how many the fork gets wrong in the symptom's scene, where the symptom is one of them. */
  constructor(
    readonly lab: Lab,
    readonly symptom: Symptom,
    readonly actual: Reading | undefined,
    readonly wrongPixels = 0,
  ) {
    const observation = lab.oracle(symptom.oracle, symptom.scene)!;
    this.expected = symptom.read({ observation }, true);
    this.#complaints = new Set(complaintsOf(observation));
  }

  /** Takes the fork's reading of the symptom's scene. */
  static async start(lab: Lab, symptom: Symptom): Promise<Experiment> {
    const play = await lab.fork(symptom.scene);
    const wrong = wrongPixelsOf(symptom, play.observation, lab.oracle(symptom.oracle, symptom.scene));
    return new Experiment(lab, symptom, symptom.read(play, false), wrong);
  }

  /** The same experiment, with the readings of a scene that was made from this one's. */
  on(scene: Scene): Promise<Experiment> {
    return Experiment.start(this.lab, { ...this.symptom, scene });
  }

  alike(a: Reading | undefined, b: Reading | undefined): boolean {
    return distance(a, b) <= this.symptom.margin;
  }

  /** The oracle's play of a scene. */
  onOracle(scene: Scene): Observation | undefined {
    return this.lab.oracle(this.symptom.oracle, scene);
  }

  /** The oracle's reading, sound or not. */
  oracleReading(scene: Scene): Reading | undefined {
    const observation = this.onOracle(scene);
    return observation && this.symptom.read({ observation }, true);
  }

  async forkReading(scene: Scene): Promise<Reading | undefined> {
    return this.symptom.read(await this.lab.fork(scene), false);
  }

  /** Whether the oracle, given `changed`, makes what the fork made of the symptom's scene: the whole picture too. */
  async isImitatedBy(changed: Scene): Promise<boolean> {
    if (!this.alike(this.oracleReading(changed), this.actual)) return false;
    const [own, other] = [(await this.lab.fork(this.symptom.scene)).observation, this.onOracle(changed)];
    if (!own || !other || sizeOf(own.picture) !== sizeOf(other.picture)) return false;
    return likenessOf(other.picture, own.picture, referenceLimit(this.lab.subject.port, {}).steps).wrong ===
      0;
  }

  isSound(scene: Scene): boolean {
    const observation = this.onOracle(scene);
    return observation !== undefined && complaintsOf(observation).every((one) => this.#complaints.has(one));
  }

  /** Whether a scene should read as the case's own does. This costs no play on the fork. */
  meansTheSame(scene: Scene): boolean {
    return !this.lab.isSpent && this.isSound(scene) && this.alike(this.oracleReading(scene), this.expected);
  }

  async keeps(scene: Scene): Promise<boolean> {
    return this.meansTheSame(scene) && this.alike(await this.forkReading(scene), this.actual);
  }

  async effectOf(scene: Scene): Promise<Effect> {
    const right = this.lab.isSpent || !this.isSound(scene) ? undefined : this.oracleReading(scene);
    if (right === undefined) return "unsound";
    const play = await this.lab.fork(scene), reading = this.symptom.read(play, false);
    if (!play.observation && play.error === undefined) return "unsound";
    if (this.alike(reading, right)) {
      const wrong = wrongPixelsOf(this.symptom, play.observation, this.onOracle(scene));
      return wrong <= LEFT_BY_A_CURE * this.wrongPixels ? "cured" : "changed";
    }
    return this.alike(right, this.expected) && this.alike(reading, this.actual) ? "kept" : "changed";
  }
}

/** 0 for a symptom that is not in the picture. */
function wrongPixelsOf({ pixel, margin }: Symptom, own?: Observation, right?: Observation): number {
  if (!pixel || !own || !right || sizeOf(own.picture) !== sizeOf(right.picture)) return 0;
  let wrong = 0;
  for (let index = 0; index < own.picture.width * own.picture.height; index++) {
    if (gapAt(own.picture, right.picture, index) > margin) wrong++;
  }
  return wrong;
}

function complaintsOf({ diagnostics = [] }: Observation): string[] {
  // Of the notes, only those on something left open matter, and they belong to no call that draws.
  return diagnostics.filter(({ kind, message }) => kind !== "note" || message.startsWith("the scene ends"))
    .map(({ kind, message }) => kind === "stream" ? kind : message);
}
