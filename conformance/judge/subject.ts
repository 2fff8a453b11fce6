/** The backend under test, wherever it comes from. Only the parts that a run uses are loaded. */
import type { Observation, Port, SynchronousBackend } from "../../backends/backend.ts";
import type { Answer, Answerer, Identity } from "../../backends/external/protocol.ts";
import { InputError } from "../../backends/common/input_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Hardware, Stream } from "../../backends/stream.ts";
import type { Evidence } from "../case.ts";
import { importLater } from "../import_later.ts";
import { forkDigest } from "./fork_digest.ts";
import { POLICIES, type Policy } from "./policy.ts";

/** Where a backend comes from. `port` is the one that the user asked for. */
export type Source =
  | { kind: "reference" | "mesa"; port?: Port }
  | { kind: "module" | "program" | "captures"; port?: Port; location: string };

/** A backend as its source gives it. */
export interface Opened extends Identity {
  /** `name` is the scene's name among exported scenes, which is how its capture is found. */
  play(scene: Scene, name?: string): Answer | Promise<Answer>;
  /** For a compiled driver: where in its source a scene leads. */
  trace?(scene: Scene): SourceTrace | Promise<SourceTrace>;
  close?(): void | Promise<void>;
  /** Features that probing found a compiled driver to lack, each with what the probe saw. */
  notImplemented?: Record<string, string>;
  /** A digest of the fork. */
  build?: string;
}

/** What a scene does inside a compiled driver. */
export interface SourceTrace {
  /** The driver's functions that it enters. */
  functions: string[];
  /** The file and line behind each stretch of the stream, by the stretch's first byte. */
  senders: { offset: number; place: string }[];
}

/** The backend under test. */
export interface Subject extends Opened {
  kind: keyof typeof POLICIES;
  policy: Policy;
}

/** An observation, and which of its parts the backend really supplied. */
export interface Observed {
  observation: Observation;
  evidence: ReadonlySet<Evidence>;
}

/** Opens a source. A fork has its own port; for the other kinds `source.port` says which. */
export async function openSubject(source: Source, seconds: number): Promise<Subject> {
  const [kind, backend] = await openBackend(source, seconds);
  const { name, port, capabilities, notImplemented } = backend;
  if (source.port && port !== source.port) {
    await backend.close?.();
    throw new InputError(`--backend says ${source.port}, but the fork "${name}" is a ${port} port`);
  }
  return {
    kind,
    policy: POLICIES[kind],
    name,
    port,
    capabilities,
    notImplemented,
    build: backend.build ?? ("location" in source ? forkDigest(source) : undefined),
    play: backend.play.bind(backend),
    trace: backend.trace?.bind(backend),
    close: backend.close?.bind(backend),
  };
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

async function openBackend(source: Source, seconds: number): Promise<[Subject["kind"], Opened]> {
  switch (source.kind) {
    case "reference":
      return [source.kind, await referenceBackend(source.port!)];
    case "mesa":
      return [source.kind, await exportOf<Answerer>("oracles/mesa/backend.ts", "mesa")];
    case "captures": {
      const { openCaptures } = await importLater<typeof import("./captures.ts")>("judge/captures.ts");
      return [source.kind, openCaptures(source.location, await referenceBackend(source.port!))];
    }
    case "module":
      return [
        source.kind,
        await (await exportOf<Starter>("external/module.ts", "startModule"))(source.location, seconds),
      ];
    case "program": {
      const openLauncher = await exportOf<(command: string) => Opened | undefined>(
        "sdk/launcher.ts",
        "openLauncher",
      );
      // A driver looks for qemu on the PATH. Without that permission, its launcher does so in a process of its own.
      const driver = Deno.permissions.querySync({ name: "env" }).state === "granted" &&
        openLauncher(source.location);
      if (driver) return ["compiled", driver];
      return [
        source.kind,
        await (await exportOf<Starter>("external/program.ts", "startCommand"))(source.location, seconds),
      ];
    }
  }
}

type Starter = (location: string, seconds: number) => Promise<Opened>;

async function exportOf<T>(file: string, name: string): Promise<T> {
  return (await importLater<Record<string, T>>(`../backends/${file}`))[name];
}
