/** What `import` tells a porter: what the frame uses that each port lacks, and which draws miss the fast path. */
import type { DrawNote, Port, SynchronousBackend } from "../../backends/backend.ts";
import { CAPABILITIES, type Capability } from "../../backends/capabilities/capabilities.ts";
import { oneLine } from "../../backends/common/escape.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Loss } from "../../backends/trace/losses.ts";
import type { ImportedFrame } from "../../backends/trace/mod.ts";
import { counted } from "../results/words.ts";
import { list } from "./terminal.ts";

/** What both consoles can show. */
const CONSOLE_FRAME: [number, number] = [640, 480];
const MOST_LOSSES = 40;

/** What a port made of the frame. */
interface Trial {
  port: Port;
  /** What it lacks, in words, by a key that is equal for one lack on every port. */
  lacks: Map<string, string>;
  draws: DrawNote[];
  callCount: number;
  /** Whether it refused calls for lack of what others had to set up. */
  losesDraws: boolean;
}

/** Plays the frame on each backend, and gives the text to print. `path` is where the scene was written. */
export function portingReport(frame: ImportedFrame, path: string, backends: SynchronousBackend[]): string {
  const { scene, window, losses, notes } = frame;
  const isLarge = scene.size.some((side, axis) => side > CONSOLE_FRAME[axis]);
  const usesBuffers = scene.calls.some(([name]) => name === "glBufferData");
  const unbuffered = backends.filter(({ capabilities }) =>
    usesBuffers && !capabilities.includes("buffer-objects")
  );
  const small = isLarge ? frame.sketch(CONSOLE_FRAME, false) : scene;
  const trials = backends.map((backend) => {
    // Without its buffers a port would draw nothing, and all else that it lacks would stay hidden.
    if (!unbuffered.includes(backend)) return trialOf(backend, small, frame.capabilities);
    const fit = isLarge ? CONSOLE_FRAME : scene.size;
    return trialOf(backend, frame.sketch(fit, true), [...frame.capabilities, "buffer-objects"]);
  });
  const scaling = String(window) === String(scene.size) ? "" : `, scaled down from ${window.join("x")}`;
  const heading = [
    oneLine(
      `${scene.about} is now ${path}: ${scene.size.join("x")}${scaling}, ${
        counted(scene.calls.length, "call")
      }.`,
    ),
    ...notes,
    ...unbuffered.map(({ port }) =>
      `The ${port} port has no buffer objects. To draw it there, import it with --client-arrays.`
    ),
    ...isLarge
      ? [`A console's frame is smaller. To draw it on one, import it with --fit ${CONSOLE_FRAME.join("x")}.`]
      : [],
  ];
  return [
    heading.join("\n"),
    list("Calls that the scene cannot keep", losses.map(lossLine), MOST_LOSSES) ||
    "The scene keeps every call.",
    list("What the frame uses and a port lacks", lackLines(trials)) ||
    "Every port has all that the frame uses.",
    // A sketch may have other calls than the scene, and then a number would name the wrong one.
    ...trials.map((trial) => slowDraws(trial, trial.callCount === scene.calls.length)),
  ].filter(Boolean).join("\n\n");
}

function lossLine({ what, keptAs, inFrame, earlier }: Loss): string {
  const counts = [inFrame && `${inFrame} in the frame`, earlier && `${earlier} before it`];
  return `${what}: ${counts.filter(Boolean).join(", ")}${keptAs ? `; kept as ${keptAs}` : ""}`;
}

function trialOf(backend: SynchronousBackend, scene: Scene, capabilities: Capability[]): Trial {
  const { diagnostics = [], missingFunctions = [], draws = [] } = backend.play(scene);
  const lacks = new Map(missingFunctions.map((name) => [name, name]));
  const lacked = (Object.keys(CAPABILITIES) as Capability[]).filter((name) =>
    !backend.capabilities.includes(name)
  );
  const add = (capability: Capability): unknown =>
    lacks.set(capability, `${capability} (${CAPABILITIES[capability]})`);
  capabilities.filter((name) => lacked.includes(name)).forEach(add);
  for (const { kind, message } of diagnostics) {
    if (kind === "note" || kind === "misuse") continue;
    // One missing feature makes many calls fail, and each diagnostic quotes its name.
    const capability = lacked.find((name) => message.includes(`"${name}"`));
    const key = message.replace(/\b\d+(x\d+)?\b/g, "N");
    if (capability) add(capability);
    else if (!lacks.has(key)) lacks.set(key, message);
  }
  return {
    port: backend.port,
    lacks,
    draws,
    callCount: scene.calls.length,
    losesDraws: diagnostics.some(({ kind }) => kind === "misuse"),
  };
}

/** A column for each port, which names it where it lacks the thing. */
function lackLines(trials: Trial[]): string[] {
  const all = new Map(trials.flatMap(({ lacks }) => [...lacks]));
  const lines = [...all].map(([key, text]) => {
    const columns = trials.map(({ port, lacks }) => lacks.has(key) ? port : "·".repeat(port.length));
    return `${columns.join(" ")}  ${text}`;
  });
  return lines.sort();
}

function slowDraws({ port, draws, losesDraws }: Trial, namesCalls: boolean): string {
  const refused = losesDraws ? ` Others cannot be drawn on ${port} at all.` : "";
  if (draws.length === 0) return losesDraws ? `Some draws cannot be drawn on ${port} at all.` : "";
  const slow = draws.filter(({ missed }) => missed);
  const lines = [...Map.groupBy(slow, ({ missed }) => missed)].sort((a, b) => b[1].length - a[1].length)
    .map(([missed, some]) =>
      `  ${some.length} × ${missed}${namesCalls ? ` (first at call ${some[0].call})` : ""}`
    );
  const heading = `On ${port}, the fast path is missed by ${slow.length} of ${
    counted(draws.length, "draw")
  }.${refused}`;
  return [heading, ...lines].join("\n");
}
