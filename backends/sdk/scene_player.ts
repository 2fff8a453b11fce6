/** Plays a scene's calls on the runner, between the calls that start the driver and end its frames. */
import { allSpellings, bareName } from "../api/spellings.ts";
import type { Answer } from "../external/protocol.ts";
import type { Passed } from "../scene/arguments.ts";
import { type Playback, playScene, type SceneFunction } from "../scene/player.ts";
import type { Call, Scene } from "../scene/scene.ts";
import { BUFFER_CALLS, type BufferStore, bufferStoresOf } from "./buffer_layouts.ts";
import { prototypeOrPlain } from "./dispatch.ts";
import type { Manifest } from "./driver_backend.ts";
import { withOwnEnums } from "./headers.ts";
import type { Capture, Kit } from "./kit.ts";
import { RemoteCalls } from "./remote_calls.ts";
import type { Session } from "./session.ts";
import { Command } from "./wire.ts";

/** A driver's answer, which always has a stream. */
export type Played = Answer & ReturnType<Capture["finish"]>;

/** Earlier frames are dropped, so that a long scene costs no more memory than a short one. */
const FRAMES_KEPT = 3;
/** What SDL has OpenGX make unless a program asks for more. */
const STENCIL_BITS = 4;

/** One scene on its way to the runner. */
interface Play {
  session: Session;
  calls: RemoteCalls;
  /** The frames that have yet to start. */
  framesLeft: number;
}

/** Knows one driver's functions and enums. */
export class ScenePlayer {
  readonly #manifest: Manifest;
  readonly #kit: Kit;
  readonly #ids: ReadonlyMap<string, number>;
  readonly #translate: ReturnType<typeof withOwnEnums>;

  constructor(manifest: Manifest, kit: Kit) {
    this.#manifest = manifest;
    this.#kit = kit;
    this.#ids = new Map(manifest.functions.map((name, id) => [name, id]));
    const respelt = Object.entries(manifest.enums)
      .flatMap(([name, value]) => allSpellings(name).map((spelling) => [spelling, value]));
    this.#translate = withOwnEnums({ ...Object.fromEntries(respelt), ...manifest.enums });
  }

  /** Whether a scene's call of this spelling reaches the driver. */
  has(name: string): boolean {
    return name === "swapBuffers" || this.#ids.has(name);
  }

  /** `traced` has the addresses of functions to watch once the driver has started. */
  play(scene: Scene, session: Session, traced?: number[]): Played {
    const { size } = scene;
    const swaps = scene.calls.slice(0, -1).filter((call) => call?.[0] === "swapBuffers").length;
    const play = { session, calls: new RemoteCalls(session, this.#kit.littleEndian), framesLeft: swaps + 1 };

    session.command(Command.BEGIN, ...size);
    startFrame(play);
    this.#enter(this.#manifest.init, play);
    if (scene.calls.some(usesStencil) && !this.#manifest.init.some((name) => /stencil/i.test(name))) {
      session.command(Command.STENCIL, STENCIL_BITS);
    }
    this.#playCalls({ format: 1, size, calls: this.#kit.prologue?.(size) ?? [] }, play, false);
    if (traced) session.command(Command.TRACE, ...traced);
    const { returns, missingFunctions } = this.#playCalls(scene, play, true);
    this.#enter(this.#manifest.swap, play);
    session.command(Command.END);
    session.run();

    const { stream, notes } = session.capture.finish();
    notes.push(...session.notes());
    return { stream, returns, notes, ...missingFunctions.length ? { missingFunctions } : {} };
  }

  #enter(names: readonly string[], { calls }: Play, index?: number): void {
    for (const name of names) calls.invoke(this.#ids.get(name)!, prototypeOrPlain(name), [], { index });
  }

  #playCalls(scene: Scene, play: Play, numbered: boolean): Playback {
    const cursor = { call: 0 };
    let stores: ReadonlyMap<number, BufferStore> | undefined;
    let seen = 0;
    // The player carries out memcpy itself, in memory that the runner has a copy of.
    const catchUp = (upTo: number): void => {
      let copied = false;
      for (; seen < upTo; seen++) copied ||= scene.calls[seen][0] === "memcpy";
      if (copied) play.calls.memory.refreshAll();
    };
    const swap = (): void => {
      catchUp(cursor.call);
      this.#enter(this.#manifest.swap, play, cursor.call);
      startFrame(play);
    };
    const lookUp = (name: string): SceneFunction | undefined => {
      if (name === "swapBuffers") return swap;
      const id = this.#ids.get(name);
      if (id === undefined) return undefined;
      const prototype = prototypeOrPlain(name);
      const storeOfCall = BUFFER_CALLS.includes(bareName(name))
        ? stores ??= bufferStoresOf(scene)
        : undefined;
      return (...args: Passed[]): unknown => {
        catchUp(cursor.call);
        const own = this.#translate(scene.calls[cursor.call], prototype, args);
        const occasion = { index: numbered ? cursor.call : undefined, store: storeOfCall?.get(cursor.call) };
        return play.calls.invoke(id, prototype, own, occasion);
      };
    };
    const playback = playScene(scene, lookUp, cursor);
    catchUp(scene.calls.length);
    return playback;
  }
}

function startFrame(play: Play): void {
  play.session.command(Command.FRAME, Number(play.framesLeft-- <= FRAMES_KEPT));
}

/** A program asks its window system for a stencil buffer only if it uses one. */
function usesStencil(call: Call): boolean {
  return Array.isArray(call) &&
    call.some((part) =>
      typeof part === "string" && (part.includes("STENCIL") || part.startsWith("glStencil"))
    );
}
