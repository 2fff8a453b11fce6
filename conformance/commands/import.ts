import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { PORTS } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { STARTING_CONFIG } from "../../backends/pgl/configs.ts";
import { Framebuffer } from "../../backends/pgl/renderer/framebuffer.ts";
import { Renderer } from "../../backends/pgl/renderer/renderer.ts";
import { MAX_SCENE_BYTES, MAX_SCENE_CALLS, MAX_SCENE_SIDE } from "../../backends/scene/limits.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { importFrame } from "../../backends/trace/mod.ts";
import { attempt, exists, writeAtomically } from "../files.ts";
import { referenceBackend } from "../judge/subject.ts";
import { portingReport } from "../report/porting.ts";
import { defineCommand, integerOption } from "./support/command.ts";

export default defineCommand({
  summary: "Turn a frame of an apitrace file into a scene, and list what each port lacks for it",
  operands: "TRACE",
  details:
    "Record a trace with `apitrace trace -o game.trace GAME`. A frame ends where the program swaps buffers.",
  options: {
    frame: { value: "N", help: "the frame, counted from 1 (default 1)" },
    out: { value: "SCENE", help: "the scene to write: NAME.json.gz, or NAME.json" },
    fit: { value: "WxH", help: "scale a larger window down to fit, such as 640x480 for a console" },
    window: { value: "WxH", help: "the size of the program's window, where the trace misleads" },
    "client-arrays": { help: "turn buffer objects into client arrays, for a port that has none" },
    "allow-cut": { help: "take a whole frame from a file that is cut short after it" },
  },
  async run(operands, flags) {
    if (operands.length !== 1) {
      throw new InputError(`import takes one trace, and was given ${operands.length}`);
    }
    const [trace] = operands;
    const out = checkedOut(flags.out, trace);
    const options = {
      frame: integerOption("frame", flags.frame ?? "1", 1, Number.MAX_SAFE_INTEGER),
      fit: sizeOption("fit", flags.fit),
      window: sizeOption("window", flags.window),
      clientArrays: flags["client-arrays"],
      allowCut: flags["allow-cut"],
      painter: (width: number, height: number) =>
        new Renderer(new Framebuffer(STARTING_CONFIG, width, height)),
    };
    attempt(trace, () => Deno.openSync(trace).close());
    const imported = await importFrame(trace, options).catch((error) => {
      throw error instanceof InputError ? new InputError(`${trace}: ${error.message}`) : error;
    });
    const text = sceneText(imported.scene);
    writeAtomically(out, /\.gz$/i.test(out) ? gzipSync(text) : text);
    console.log(portingReport(imported, out, await Promise.all(PORTS.map(referenceBackend))));
    return 0;
  },
});

function checkedOut(out: string | undefined, trace: string): string {
  if (!out) throw new InputError("name the scene to write with --out, such as --out frame.json.gz");
  if (!/\.json(\.gz)?$/i.test(out)) {
    throw new InputError(`--out must end in .json.gz or .json, and is "${out}"`);
  }
  const real = (path: string): string => exists(path) ? Deno.realPathSync(path) : resolve(path);
  if (real(out) === real(trace)) throw new InputError(`--out ${out} is the trace itself`);
  return out;
}

function sizeOption(name: string, text: string | undefined): [number, number] | undefined {
  if (text === undefined) return undefined;
  const [width, height] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if ([width, height].every((side) => side >= 1 && side <= MAX_SCENE_SIDE)) return [width, height];
  throw new InputError(
    `--${name} takes WxH with sides from 1 to ${MAX_SCENE_SIDE}, such as 640x480, not "${text}"`,
  );
}

/** One call a line, so that grep and an editor work on the file. */
function sceneText({ calls, data = {}, ...head }: Scene): Uint8Array {
  const blocks = Object.entries(data).map(([name, block]) => `"${name}":${JSON.stringify(block)}`);
  const lines = calls.map((call) => JSON.stringify(call));
  const length = [...blocks, ...lines].reduce((sum, line) => sum + line.length + 2, 1024);
  if (length > MAX_SCENE_BYTES || calls.length > MAX_SCENE_CALLS) {
    const limit = `${MAX_SCENE_CALLS} calls and ${MAX_SCENE_BYTES / 2 ** 20} MiB`;
    throw new InputError(`the frame is too large for a scene, which holds ${limit}`);
  }
  const start = JSON.stringify(head).slice(0, -1);
  return new TextEncoder().encode(
    `${start},"calls":[\n${lines.join(",\n")}\n],"data":{\n${blocks.join(",\n")}\n}}\n`,
  );
}
