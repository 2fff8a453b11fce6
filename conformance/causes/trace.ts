/** A stream's draws beside those of the reference backend for the same scene. */
import type { DrawNote, Observation } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { DescribedDraw } from "../../backends/stream.ts";
import { alignDraws, type DrawPair } from "./difference.ts";
import { hardwareOf, referenceBackend, type Subject } from "../judge/subject.ts";

/** An observation with its stream decoded. Without a stream it has no draws. */
export interface Decoded {
  observation: Observation;
  draws: DescribedDraw[];
}

/** Counted from the picture's top left. */
export interface Pixel {
  x: number;
  y: number;
}

/** For the reference backend itself, and for a fork without a stream, `pairs` is empty. */
export interface Trace {
  own: Decoded;
  reference: Decoded;
  pairs: DrawPair[];
}

/** Plays the scene on the reference backend, and pairs the two streams' draws. */
export async function traceOf(scene: Scene, observation: Observation, subject: Subject): Promise<Trace> {
  const own = await decode(observation);
  if (subject.kind === "reference" || !observation.stream) return { own, reference: own, pairs: [] };
  const reference = await decode((await referenceBackend(subject.port)).play(scene));
  return { own, reference, pairs: alignDraws(reference.draws, own.draws) };
}

/** The index of the last draw that changed a pixel. */
export async function lastDrawAt(
  { observation: { stream } }: Decoded,
  { x, y }: Pixel,
): Promise<number | undefined> {
  return stream && (await hardwareOf(stream.port)).lastDrawAt(stream, x, y);
}

/** The trace with its paired draws described as a pixel sees them, where the hardware has such a view. */
export async function seenFrom(pixel: Pixel | undefined, { own, reference, pairs }: Trace): Promise<Trace> {
  const narrow = async ({ observation, draws }: Decoded, side: keyof DrawPair): Promise<Decoded> => {
    const stream = observation.stream!, { describeAt } = await hardwareOf(stream.port);
    const seen = draws.map((draw, index) =>
      pixel && describeAt && pairs.some((pair) => pair[side] === index)
        ? describeAt(stream, index, pixel.x, pixel.y)
        : draw
    );
    return { observation, draws: seen };
  };
  return { own: await narrow(own, "actual"), reference: await narrow(reference, "expected"), pairs };
}

/** The scene's call behind a pair. The reference's notes come first: a C driver has none. */
export function callOf({ expected, actual }: DrawPair, { reference, own }: Trace): number | undefined {
  const [{ observation, draws }, index] = expected === undefined ? [own, actual!] : [reference, expected];
  return callAt(observation.draws ?? [], draws[index].offset);
}

async function decode(observation: Observation): Promise<Decoded> {
  const { stream } = observation;
  return { observation, draws: stream ? (await hardwareOf(stream.port)).describe(stream) : [] };
}

/** Notes are in the order of the calls, which on PVR is not that of the stream. */
function callAt(notes: DrawNote[], offset: number): number | undefined {
  return notes.toSorted((a, b) => a.offset - b.offset).findLast((note) => note.offset <= offset)?.call;
}
