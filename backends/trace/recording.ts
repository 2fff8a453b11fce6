/** The frame that is wanted: the state that it starts from, the objects that it uses, and its own calls. */
import { GL } from "../api/gl_enums.ts";
import { InputError } from "../common/input_error.ts";
import { MATRIX_NAMES } from "../gl/state/units.ts";
import { MAX_SCENE_CALLS } from "../scene/limits.ts";
import { type Frames, union } from "./drawn_textures.ts";
import type { GlCall } from "./gl_call.ts";
import { Shadow } from "./shadow.ts";
import type { Progress } from "./shadow_driver.ts";
import { unpackSettings } from "./state/client_settings.ts";
import { contextSettings } from "./state/context_settings.ts";
import { levelUpload } from "./state/definitions.ts";
import { windowPosition } from "./state/raster_position.ts";
import { type Settings, transition } from "./state/settings.ts";
import { UsedObjects } from "./used_objects.ts";

export class Recording {
  readonly objects: UsedObjects;
  /** For each copy from the window into a texture, an upload of its result. A scaled window needs those. */
  readonly uploads: Map<GlCall, GlCall[]> = new Map();
  /** The frames that those uploads come from. */
  uploadSources: Frames = [];
  /** Whether an object was described with something in it that this very frame drew. */
  needsOwnDrawing = false;
  readonly #progress: Progress;
  readonly #calls: GlCall[] = [];
  readonly #fresh: Shadow;
  readonly #raster: GlCall[];
  readonly #drawsAtStart: { window: number; raster: number };
  #gl: Shadow;
  /** How deep each of the context's stacks was when the scene took it up. The scene has nothing below that. */
  #floors = new Map<unknown[], number>();

  constructor(gl: Shadow, progress: Progress) {
    this.#progress = progress;
    this.#drawsAtStart = { window: progress.windowDraws, raster: progress.rasterDraws };
    this.objects = new UsedObjects(gl, (texture) => {
      this.needsOwnDrawing ||= progress.drawn.framesOf(texture).includes(progress.frame);
    });
    const { position, color } = gl.state.raster;
    this.#raster = [["glColor4f", ...color], ...windowPosition(position), ["glColor4f", 1, 1, 1, 1]];
    this.#gl = this.#fresh = new Shadow(progress);
    this.switchTo(gl);
  }

  /** The context whose state the scene has. */
  get gl(): Shadow {
    return this.#gl;
  }

  /** Whether anything has reached a window since the recording began. */
  get hasDrawn(): boolean {
    return this.#progress.windowDraws > this.#drawsAtStart.window;
  }

  /** A scene has one context. This gives it the state of another that shares its objects. */
  switchTo(gl: Shadow): void {
    this.#catchUp(contextSettings(this.#gl), gl);
    this.#calls.push(...gl.outputBuffers.values());
    this.#gl = gl;
    const stacks = [...Object.values(gl.matrixStacks), gl.attributeStack, gl.clientAttributeStack];
    this.#floors = new Map(stacks.map((stack) => [stack, stack.length]));
  }

  /** Carries out a call of the frame, and keeps it if the context accepts it. */
  follow(call: GlCall): boolean {
    const gl = this.#gl;
    const stack = this.#stackPoppedBy(call[0]);
    const before = stack && stack.length <= this.#floors.get(stack)! ? contextSettings(gl) : undefined;
    const kept = this.objects.admit(call);
    gl.lists.onRun = (name) => this.objects.use("list", name);
    if (!gl.follow(call)) return false;
    if (before) {
      // An earlier frame pushed this. The scene gets what the pop did, in place of the pop.
      this.#floors.set(stack!, stack!.length);
      this.#catchUp(before, gl);
    } else this.#calls.push(...kept);
    if (call[0].startsWith("glCopyTex") && !gl.framebuffers.read && !gl.lists.open) this.#keepUpload(call);
    if (this.#calls.length > MAX_SCENE_CALLS) {
      throw new InputError(`the frame has more than ${MAX_SCENE_CALLS} calls, which is the limit of a scene`);
    }
    return true;
  }

  /** Every call of the scene. */
  finish(): GlCall[] {
    const usesRaster = this.#progress.rasterDraws > this.#drawsAtStart.raster;
    // A scene's picture is the buffer that is bound at its end.
    const ending: GlCall[] = this.#gl.framebuffers.draw ? [["glBindFramebuffer", GL.FRAMEBUFFER, 0]] : [];
    return [...this.objects.definitions(), ...usesRaster ? this.#raster : [], ...this.#calls, ...ending];
  }

  #catchUp(before: Settings, gl: Shadow): void {
    for (const call of transition(before, contextSettings(gl))) {
      this.objects.useNamesIn(call);
      this.#calls.push(call);
    }
  }

  #stackPoppedBy(name: string): unknown[] | undefined {
    const { lists, state, matrixStacks, attributeStack, clientAttributeStack } = this.#gl;
    if (name === "glPopClientAttrib") return clientAttributeStack;
    if (lists.open) return undefined;
    if (name === "glPopAttrib") return attributeStack;
    if (name !== "glPopMatrix") return undefined;
    const { matrixMode } = state.transform;
    if (matrixMode === GL.TEXTURE) return matrixStacks[MATRIX_NAMES[state.activeUnit]];
    return matrixMode === GL.PROJECTION ? matrixStacks.projection : matrixStacks.modelview;
  }

  #keepUpload(copy: GlCall): void {
    const [target, level] = copy.slice(1) as number[];
    const texture = this.#gl.boundTexture(target);
    const image = texture.levels[level];
    if (!image) return;
    const [own, plain] = [unpackSettings(this.#gl.state), unpackSettings(this.#fresh.state)];
    const upload = this.#progress.isDrawing ? levelUpload(target, level, image) : [];
    this.uploads.set(copy, [...transition(own, plain), ...upload, ...transition(plain, own)]);
    this.uploadSources = union(this.uploadSources, this.#progress.drawn.framesOf(texture));
  }
}
