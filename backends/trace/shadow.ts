/**
 * A context of the project's own front end, which follows a traced one. It holds the state and the objects
 * that the calls so far have left, and draws only in the frames that are asked for.
 */
import { prototypeOf } from "../api/api.ts";
import { POINTER_ARRAYS, viewAs } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import type { Diagnostic } from "../backend.ts";
import { GLContext } from "../gl/context.ts";
import { DiagnosticLog } from "../gl/diagnostic_log.ts";
import { entryPoint } from "../gl/dispatch.ts";
import { DisplayLists } from "../gl/display_lists.ts";
import type { GlCall } from "./gl_call.ts";
import { type Progress, ShadowDriver } from "./shadow_driver.ts";
import { ListSource } from "./state/list_source.ts";

type Runner = (call: GlCall) => void;

/** The names come from the trace, and binding a name makes its object. */
const MAKES_NAMES = /^glGen(Lists|Textures|Buffers|Framebuffers|Renderbuffers)$/;

/** Says which lists are run, which for glCallLists only running them can tell. */
class WatchedLists extends DisplayLists {
  onRun: ((name: number) => void) | undefined;

  override run(gl: GLContext, name: number): void {
    this.onRun?.(name);
    super.run(gl, name);
  }
}

export class Shadow extends GLContext {
  override readonly lists: WatchedLists = new WatchedLists(this.shared.lists);
  /** The calls of each list. Contexts that share lists share these. */
  readonly listSources: Map<number, GlCall[]>;
  /** The target that each buffer was first bound to, by its name. A port may store indices differently. */
  readonly bufferTargets: Map<number, number>;
  /** The last glSelectBuffer and glFeedbackBuffer. */
  readonly outputBuffers: Map<string, GlCall> = new Map();
  readonly #driver: ShadowDriver;
  readonly #runners = new Map<string, Runner>();
  #source: ListSource | undefined;
  #isMisused = false;

  constructor(progress: Progress, partner?: Shadow) {
    const driver = new ShadowDriver(progress);
    super(driver, new DiagnosticLog(), partner);
    this.#driver = driver;
    this.listSources = partner?.listSources ?? new Map();
    this.bufferTargets = partner?.bufferTargets ?? new Map();
  }

  override report(kind: Diagnostic["kind"]): void {
    if (kind === "misuse") this.#isMisused = true;
  }

  /** Carries a call out, and says whether it was accepted. */
  follow(call: GlCall): boolean {
    const [name] = call;
    let runner = this.#runners.get(name);
    if (!runner) this.#runners.set(name, runner = this.#runnerOf(name));
    this.error = GL.NO_ERROR;
    this.#isMisused = false;
    this.#source?.add(call, this.state);
    runner(call);
    // One bad call in a list does not undo the others, and a glEnd ends its primitive in any case.
    return this.error === GL.NO_ERROR && !this.#isMisused || name.startsWith("glCallList") ||
      name === "glEnd";
  }

  #runnerOf(name: string): Runner {
    if (MAKES_NAMES.test(name)) return () => {};
    const run = this.#plainRunner(name);
    const then = (more: (...args: number[]) => void): Runner => (call) => {
      run(call);
      if (this.error === GL.NO_ERROR) more(...call.slice(1) as number[]);
    };
    if (name.startsWith("glCopyTex")) return (call) => this.#copyTexture(call, run);
    switch (name) {
      case "glNewList":
        return then(() => this.#source = new ListSource());
      case "glEndList":
        return (call) => this.#endList(call, run);
      case "glDeleteLists":
        return then((first, count) => this.#forgetLists(first, count));
      case "glBindBuffer":
        return then((target, buffer) =>
          this.bufferTargets.has(buffer) || this.bufferTargets.set(buffer, target)
        );
      case "glDeleteBuffers":
        return then((_, names) => [names].flat().forEach((buffer) => this.bufferTargets.delete(buffer)));
      case "glTexImage2D":
        return then((target, level) => level === 0 && this.#driver.noteUpload(this, target));
      case "glSelectBuffer":
      case "glFeedbackBuffer":
        return (call) => then(() => this.outputBuffers.set(name, call))(call);
      default:
        return run;
    }
  }

  #plainRunner(name: string): Runner {
    const entry = entryPoint(this, name) as ((...args: unknown[]) => void) | undefined;
    if (!entry) return () => this.error = GL.INVALID_OPERATION;
    const { parameters } = prototypeOf(name)!;
    const pointers = parameters.flatMap(({ type, passing }, at) =>
      passing === "value" || type === "void"
        ? []
        : [{ at, Type: POINTER_ARRAYS[type as keyof typeof POINTER_ARRAYS] }]
    );
    return (call) => {
      const args: unknown[] = call.slice(1);
      for (const { at, Type } of pointers) {
        const given = args[at];
        if (given instanceof Uint8Array) args[at] = viewAs(Type, given);
        else if (given) args[at] = new Type(given as number[]);
      }
      entry(...args);
    };
  }

  #endList(call: GlCall, run: Runner): void {
    const name = this.lists.open?.name;
    run(call);
    if (name === undefined || this.lists.open) return;
    this.listSources.set(name, this.#source!.finish());
    this.#source = undefined;
  }

  #forgetLists(first: number, count: number): void {
    const names = count < this.listSources.size
      ? Array.from({ length: count }, (_, i) => first + i)
      : this.listSources.keys();
    for (const name of names) if (name >= first && name < first + count) this.listSources.delete(name);
  }

  /** Copying is slow, so in a frame that is not drawn the texture only gets its size. */
  #copyTexture(call: GlCall, run: Runner): void {
    const [name, target, level, ...rest] = call as [string, ...number[]];
    if (this.lists.open || target !== GL.TEXTURE_2D) {
      run(call);
      const row = name === "glCopyTexSubImage1D"
        ? { x: rest[0], y: 0, width: rest[3], height: 1 }
        : undefined;
      if (!this.lists.open && target === GL.TEXTURE_1D) this.#driver.noteCopy(this, target, row);
      return;
    }
    const isWhole = name === "glCopyTexImage2D";
    const [width, height] = isWhole ? rest.slice(3) : rest.slice(4);
    const old = this.boundTexture(target).levels[level];
    if (this.#driver.isDrawing) run(call);
    else if (isWhole && !(old?.width === width && old.height === height && old.internalFormat === rest[0])) {
      this.follow([
        "glTexImage2D",
        target,
        level,
        rest[0],
        width,
        height,
        rest[5],
        GL.RGBA,
        GL.UNSIGNED_BYTE,
        null,
      ]);
    }
    this.#driver.noteCopy(
      this,
      target,
      isWhole && level === 0 ? undefined : { x: rest[0], y: rest[1], width, height },
    );
  }
}
