import { basename, join } from "node:path";
import type { Observation } from "../../backends/backend.ts";
import { ForkError } from "../../backends/process/fork_error.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { readScene } from "../../backends/scene/reader.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { filesUnder, isFolder, makeFolder, writeAtomically } from "../files.ts";
import { encodePng } from "../pictures/png_encoder.ts";
import { oneLine, printable } from "../../backends/common/escape.ts";
import { diagnosticText } from "../results/words.ts";
import { hardwareOf, observe, openSubject, referenceBackend, type Subject } from "../judge/subject.ts";
import { defineCommand, integerOption } from "./support/command.ts";
import { DEFAULT_FRAME, programFrames } from "./support/program_frames.ts";
import { DEFAULT_OUT } from "./support/shared_options.ts";
import { secondsOf, singleSourceOf, SOURCE_OPTIONS } from "./support/source_options.ts";

const SCENE_EXTENSION = /\.json(\.gz)?$/i;
const MOST_DIAGNOSTICS = 20;

interface Job {
  subject: Subject;
  out: string;
  dump: boolean;
  /** How many plays to time, or 0. */
  plays: number;
}

export default defineCommand({
  summary: "Draw scene files, or frames of whole programs, and write their pictures",
  operands: "[SCENE...]",
  details:
    "NAME.json or NAME.json.gz gives NAME.png. A folder stands for the scenes under it, and their pictures keep\n" +
    "its layout. Frame N of a program gives NAME-N.png. Diagnostics go to stderr.",
  options: {
    ...SOURCE_OPTIONS,
    timeout: { value: "SECONDS", help: "how long the program of --exec may take over a scene (default 10)" },
    program: { value: "NAME", many: true, help: "draw a program that was built with the C driver of --exec" },
    frames: {
      value: "LIST",
      help: `its frames, such as 1,30-32 (default ${DEFAULT_FRAME}); alone, those of every program`,
    },
    out: { value: "DIR", help: `where the files go (default ${DEFAULT_OUT})` },
    dump: { help: "also write the hardware stream (NAME.dff or NAME.ta) and a listing of it (NAME.txt)" },
    time: {
      value: "N",
      help: "print NAME MILLISECONDS: the median of N plays on fresh contexts, after a warm-up",
    },
  },
  async run(operands, flags) {
    const plays = flags.time ? integerOption("time", flags.time, 1, 100000) : 0;
    const source = singleSourceOf(flags);
    const frames = flags.program || flags.frames ? programFrames(flags) : new Map<string, Scene>();
    if (!operands.length && !frames.size) throw new InputError("name at least one scene file to render");
    const scenes = findScenes(operands);
    const twice = [...frames.keys()].find((name) => scenes.has(name));
    if (twice) {
      throw new InputError(
        `${scenes.get(twice)} and a program's frame would both be written as ${twice}.png`,
      );
    }
    const subject = await openSubject(source, secondsOf(flags));
    const job = { subject, out: flags.out ?? DEFAULT_OUT, dump: flags.dump ?? false, plays };
    try {
      makeFolder(job.out);
      let code = 0;
      for (const [name, path] of scenes) {
        code = Math.max(code, await reporting(path, () => render(job, name, readScene(path))));
      }
      const failed = new Set<string | undefined>();
      for (const [name, scene] of frames) {
        // A program that has failed has no later frames either.
        if (failed.has(scene.program?.name)) continue;
        const outcome = await reporting(name, () => render(job, name, scene));
        if (outcome) failed.add(scene.program?.name);
        code = Math.max(code, outcome);
      }
      return code;
    } finally {
      await subject.close?.();
    }
  },
});

/** Each scene's path, by the name that its files get. */
function findScenes(operands: string[]): Map<string, string> {
  const scenes = new Map<string, string>();
  for (const operand of operands) {
    const found = isFolder(operand)
      ? filesUnder(operand, SCENE_EXTENSION).map((file) => [file, join(operand, file)])
      : [[basename(operand), operand]];
    if (!found.length) throw new InputError(`${operand} holds no .json or .json.gz scene`);
    for (const [file, path] of found) {
      const name = file.replace(SCENE_EXTENSION, "");
      const rival = scenes.get(name) ?? path;
      if (rival !== path) throw new InputError(`${rival} and ${path} would both be written as ${name}.png`);
      scenes.set(name, path);
    }
  }
  return scenes;
}

/** A bad scene or a crashed fork does not keep the other scenes from being drawn. Returns the exit code. */
async function reporting(path: string, draw: () => Promise<void>): Promise<number> {
  try {
    await draw();
    return 0;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ForkError)) throw error;
    console.error(
      `triptych: ${oneLine(error.message.startsWith(path) ? error.message : `${path}: ${error.message}`)}`,
    );
    if (error instanceof InputError) return 2;
    if (error.stderr.trim()) console.error(printable(error.stderr.trimEnd()));
    return 1;
  }
}

async function render(job: Job, name: string, scene: Scene): Promise<void> {
  const play = async (): Promise<Observation> => (await observe(await job.subject.play(scene))).observation;
  if (job.subject.kind === "mesa") await refuseIfUnsafe(scene);
  const observation = await play();
  writeAtomically(join(job.out, `${name}.png`), encodePng(observation.picture));
  const remarks = remarksOn(observation);
  if (job.dump && observation.stream) {
    const hardware = await hardwareOf(observation.stream.port);
    const { extension, bytes } = hardware.dump(observation.stream);
    writeAtomically(join(job.out, `${name}.${extension.replace(/^\./, "")}`), bytes);
    writeAtomically(join(job.out, `${name}.txt`), hardware.listing(observation.stream, observation.draws));
  } else if (job.dump) remarks.push(`${job.subject.name} has no hardware stream to dump`);
  for (const remark of remarks) console.error(oneLine(`${name}: ${remark}`));
  if (job.plays) console.log(`${oneLine(name)} ${(await medianTime(play, job.plays)).toFixed(2)}`);
}

/** Mesa trusts the lengths of arrays as any C library does, and would take the process down. */
async function refuseIfUnsafe(scene: Scene): Promise<void> {
  const { diagnostics = [] } = (await referenceBackend("pgl")).play(scene);
  const overrun = diagnostics.find(({ kind, message }) =>
    kind === "misuse" && message.includes("was not carried out")
  );
  if (overrun) throw new InputError(`Mesa cannot be given this scene: ${diagnosticText(overrun)}`);
}

function remarksOn({ diagnostics = [], missingFunctions = [] }: Observation): string[] {
  const hidden = diagnostics.length - MOST_DIAGNOSTICS;
  return [
    ...missingFunctions.length ? [`the library lacks ${missingFunctions.join(", ")}`] : [],
    ...diagnostics.slice(0, MOST_DIAGNOSTICS).map(diagnosticText),
    ...hidden > 0 ? [`and ${hidden} more diagnostics`] : [],
  ];
}

/** The play that made the picture was the warm-up. */
async function medianTime(play: () => Promise<unknown>, plays: number): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < plays; i++) {
    const start = performance.now();
    await play();
    times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  return (times[(plays - 1) >> 1] + times[plays >> 1]) / 2;
}
