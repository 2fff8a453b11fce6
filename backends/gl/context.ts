/** One OpenGL context: its state, its objects, and the driver that draws for it. */
import { GL } from "../api/gl_enums.ts";
import type { Diagnostic } from "../backend.ts";
import { CAPABILITIES, type Capability } from "../capabilities/capabilities.ts";
import type { SavedAttributes } from "./attribute_groups.ts";
import type { DiagnosticLog } from "./diagnostic_log.ts";
import { DisplayLists, type ListStore } from "./display_lists.ts";
import type { Draw } from "./draw.ts";
import type { Driver, DriverContext, RenderTarget, Visual } from "./driver.ts";
import type { EvaluatorMap } from "./evaluator.ts";
import { extensionNames } from "./extensions.ts";
import { capabilitySet, type Feature, featuresLackedBy } from "./features.ts";
import { FramebufferBindings, type FramebufferObject, type Renderbuffer, visualOf } from "./framebuffers.ts";
import { ImmediateVertices } from "./immediate.ts";
import type { Matrix } from "./matrix.ts";
import type { NameTable } from "./object_names.ts";
import { Feedback } from "./render_modes/feedback.ts";
import { Selection } from "./render_modes/selection.ts";
import type { BufferObject } from "./state/client.ts";
import { Dirty } from "./state/dirty.ts";
import { type GLState, initialState } from "./state/state.ts";
import { createTexture, type Texture } from "./state/texture.ts";
import { onUnit, UNIT_COUNT } from "./state/units.ts";

/** The objects that contexts can share. */
interface SharedObjects {
  lists: ListStore;
  textures: NameTable<Texture>;
  buffers: NameTable<BufferObject>;
  framebuffers: NameTable<FramebufferObject>;
  renderbuffers: NameTable<Renderbuffer>;
  /** In all the images of those objects and of the contexts' default textures. */
  texels: number;
  bufferBytes: number;
}

export class GLContext implements DriverContext {
  readonly state: GLState;
  readonly unitCount: number;
  dirty: number = Dirty.All;
  /** The first error since glGetError was last called. */
  error: number = GL.NO_ERROR;

  readonly shared: SharedObjects;
  readonly lists: DisplayLists;
  readonly immediate: ImmediateVertices = new ImmediateVertices();

  /** By target, each made when it is first asked for. The proxies only ever hold sizes. */
  readonly #defaultTextures = new Map<number, Texture>();
  /** By `onUnit` of the target. Where there is none, the default texture is bound. */
  readonly #bindings = new Map<number, Texture>();
  readonly framebuffers: FramebufferBindings = new FramebufferBindings();
  /** By target. One that is absent has its initial value. */
  readonly evaluatorMaps: Map<number, EvaluatorMap> = new Map();

  /** What lies below the top of each stack. */
  readonly matrixStacks: Record<keyof GLState["matrices"], Matrix[]> = {
    modelview: [],
    projection: [],
    texture: [],
    texture1: [],
    texture2: [],
    texture3: [],
  };
  readonly attributeStack: SavedAttributes[] = [];
  readonly clientAttributeStack: Partial<GLState>[] = [];

  renderMode: number = GL.RENDER;
  readonly feedback: Feedback = new Feedback(this);
  readonly selection: Selection = new Selection();

  readonly #log: DiagnosticLog;
  readonly #capabilities: ReadonlySet<Capability>;
  /** What the driver cannot do and the scene has not been told about yet. */
  #unreported: readonly Feature[];

  /** With `shareWith`, the two contexts have the same display lists and texture objects. */
  constructor(readonly driver: Driver, log: DiagnosticLog, shareWith?: GLContext) {
    this.#capabilities = capabilitySet(driver);
    this.unitCount = this.has("four-texture-units") ? UNIT_COUNT : this.has("multitexture") ? 2 : 1;
    this.state = initialState(driver.visual.doubleBuffer);
    this.shared = shareWith?.shared ??
      {
        lists: new Map(),
        textures: new Map(),
        buffers: new Map(),
        framebuffers: new Map(),
        renderbuffers: new Map(),
        texels: 0,
        bufferBytes: 0,
      };
    this.lists = new DisplayLists(this.shared.lists);
    this.#log = log;
    this.#unreported = featuresLackedBy(driver);
  }

  get call(): number {
    return this.#log.call;
  }

  get visual(): Visual {
    const { draw } = this.framebuffers;
    return draw ? visualOf(draw) : this.driver.visual;
  }

  get renderTarget(): RenderTarget | null {
    return this.framebuffers.target;
  }

  get extensionNames(): string[] {
    return [...new Set([...this.driver.identity.extensions, ...extensionNames(this)])];
  }

  /** Sizes the viewport and the scissor box, as the first bind to a window does. */
  setInitialSize(width: number, height: number): void {
    Object.assign(this.state.viewport, { width, height });
    Object.assign(this.state.scissor, { width, height });
    this.dirty = Dirty.All;
  }

  /** The texture that the name 0 stands for. */
  defaultTexture(target: number): Texture {
    let texture = this.#defaultTextures.get(target);
    if (!texture) {
      const hasRows = target === GL.TEXTURE_2D || target === GL.PROXY_TEXTURE_2D;
      texture = createTexture(0, hasRows ? GL.TEXTURE_2D : GL.TEXTURE_1D);
      this.#defaultTextures.set(target, texture);
    }
    return texture;
  }

  boundTexture(target: number, unit: number = this.state.activeUnit): Texture {
    return this.#bindings.get(onUnit(target, unit)) ?? this.defaultTexture(target);
  }

  bindTexture(texture: Texture, unit: number = this.state.activeUnit): void {
    this.#bindings.set(onUnit(texture.target, unit), texture);
  }

  /** Puts the default texture in its place on every unit. */
  unbindTexture(texture: Texture): void {
    for (const [key, bound] of this.#bindings) if (bound === texture) this.#bindings.delete(key);
  }

  enabledTexture(unit: number = 0): Texture | null {
    const { enabled } = this.state;
    if (enabled.has(onUnit(GL.TEXTURE_2D, unit))) return this.boundTexture(GL.TEXTURE_2D, unit);
    return enabled.has(onUnit(GL.TEXTURE_1D, unit)) ? this.boundTexture(GL.TEXTURE_1D, unit) : null;
  }

  report(kind: Diagnostic["kind"], message: string): void {
    this.#log.report(kind, message);
  }

  has(capability: Capability): boolean {
    return this.#capabilities.has(capability);
  }

  uses(capability: Capability): void {
    if (this.has(capability)) return;
    this.report("unsupported", `this port lacks "${capability}": ${CAPABILITIES[capability]}`);
  }

  /** Sends a checked draw to wherever the render mode says. */
  submit(draw: Draw): void {
    if (this.renderMode === GL.FEEDBACK) return this.feedback.draw(draw);
    if (this.renderMode === GL.SELECT) return this.selection.draw(this, draw);
    this.framebuffers.aim(this, "draw");
    for (const feature of this.#unreported) {
      if (!feature.isUsed(this, draw)) continue;
      this.uses(feature.capability);
      this.#unreported = this.#unreported.filter((other) => other !== feature);
    }
    this.driver.draw(this, draw);
  }
}
