/** The backend under test, wherever it comes from. Only the parts that a run uses are loaded. */
import type { Observation, Port, SynchronousBackend } from "../../backends/backend.ts";
import type { Answer, Answerer, Identity } from "../../backends/external/protocol.ts";
import { InputError } from "../../backends/common/input_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Hardware, Stream } from "../../backends/stream.ts";
import type { Evidence } from "../case.ts";

/** Where a backend comes from. `port` is the one that the user asked for. */
export type Source =
  | { kind: "reference" | "mesa"; port?: Port }
  | { kind: "module" | "program" | "captures"; port?: Port; location: string };

/** A backend, opened. */
export interface Subject extends Identity {
  kind: Source["kind"];
  /** `name` is the scene's name among exported scenes, which is how its capture is found. */
  play(scene: Scene, name?: string): Answer | Promise<Answer>;
  close?(): Promise<void>;
}

/** An observation, and which of its parts the backend really supplied. */
export interface Observed {
  observation: Observation;
  evidence: ReadonlySet<Evidence>;
}

/** Opens a source. A fork has its own port; for the other kinds `source.port` says which. */
export async function openSubject(source: Source, seconds: number): Promise<Subject> {
  const backend = await openBackend(source, seconds);
  const { name, port, capabilities } = backend;
  if (source.port && port !== source.port) {
    await backend.close?.();
    throw new InputError(`--backend says ${source.port}, but the fork "${name}" is a ${port} port`);
  }
  const [play, close] = [backend.play.bind(backend), backend.close?.bind(backend)];
  return { kind: source.kind, name, port, capabilities, play, close };
}

/** A port's reference backend. */
export function referenceBackend(port: Port): Promise<SynchronousBackend> {
  return exportOf(`${port}/backend.ts`, port);
}

/** A console's GPU model. */
export function hardwareOf(port: Stream["port"]): Promise<Hardware<Stream>> {
  return exportOf(`${port}/hardware.ts`, `${port}Hardware`);
}

/** Completes an answer: the GPU model draws a stream that came without a picture, or without diagnostics. */
export async function observe(answer: Answer): Promise<Observed> {
  const evidence = new Set<Evidence>(["picture"]);
  for (const part of ["returns", "stream", "draws", "diagnostics"] as const) {
    if (answer[part]) evidence.add(part);
  }
  const { stream, diagnostics, notes = [], missingFunctions } = answer;
  const drawn = stream && !(answer.picture && diagnostics)
    ? (await hardwareOf(stream.port)).draw(stream)
    : undefined;
  const picture = answer.picture ?? drawn?.picture;
  if (!picture) throw new InputError(`the library lacks ${missingFunctions?.join(", ")}, so it drew nothing`);
  const said = [...diagnostics ?? [], ...notes, ...drawn?.diagnostics ?? []];
  return { observation: { ...answer, picture, diagnostics: said }, evidence };
}

async function openBackend(source: Source, seconds: number): Promise<Omit<Subject, "kind">> {
  switch (source.kind) {
    case "reference":
      return await referenceBackend(source.port!);
    case "mesa":
      return await exportOf<Answerer>("oracles/mesa/backend.ts", "mesa");
    case "module":
      return (await import("../../backends/external/module.ts")).loadModule(source.location);
    case "program":
      return (await import("../../backends/external/program.ts")).Program.start(source.location, seconds);
    case "captures":
      return (await import("./captures.ts")).openCaptures(
        source.location,
        await referenceBackend(source.port!),
      );
  }
}

/** Deno reads every module that a literal `import()` leads to at start-up; a computed one waits its turn. */
async function exportOf<T>(file: string, name: string): Promise<T> {
  return (await import(new URL(`../../backends/${file}`, import.meta.url).href))[name];
}
