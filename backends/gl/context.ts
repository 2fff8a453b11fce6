/** One OpenGL context: its state, its objects, and the driver that draws for it. */
import { GL } from "../api/gl_enums.ts";
import type { Diagnostic } from "../backend.ts";
import { CAPABILITIES, type Capability } from "../capabilities/capabilities.ts";
import type { SavedAttributes } from "./attribute_groups.ts";
import type { DiagnosticLog } from "./diagnostic_log.ts";
import { DisplayLists, type ListStore } from "./display_lists.ts";
import type { Draw } from "./draw.ts";
import type { Driver, DriverContext, Visual } from "./driver.ts";
import type { EvaluatorMap } from "./evaluator.ts";
import { type Feature, featuresLackedBy } from "./features.ts";
import { ImmediateVertices } from "./immediate.ts";
import type { Matrix } from "./matrix.ts";
import { Feedback } from "./render_modes/feedback.ts";
import { Selection } from "./render_modes/selection.ts";
import { Dirty } from "./state/dirty.ts";
import { type GLState, initialState } from "./state/state.ts";
import { createTexture, type Texture } from "./state/texture.ts";

/** The objects that contexts can share. A texture name that is generated but not yet bound holds null. */
interface SharedObjects {
  lists: ListStore;
  textures: Map<number, Texture | null>;
  /** In all the images of those textures and of the contexts' default ones. */
  texels: number;
}

export class GLContext implements DriverContext {
  readonly state: GLState;
  readonly visual: Visual;
  dirty: number = Dirty.All;
  /** The first error since glGetError was last called. */
  error: number = GL.NO_ERROR;

  readonly shared: SharedObjects;
  readonly lists: DisplayLists;
  readonly immediate: ImmediateVertices = new ImmediateVertices();

  /** By target. The proxies only ever hold sizes. */
  readonly defaultTextures: Readonly<Record<number, Texture>> = {
    [GL.TEXTURE_1D]: createTexture(0, GL.TEXTURE_1D),
    [GL.TEXTURE_2D]: createTexture(0, GL.TEXTURE_2D),
    [GL.PROXY_TEXTURE_1D]: createTexture(0, GL.TEXTURE_1D),
    [GL.PROXY_TEXTURE_2D]: createTexture(0, GL.TEXTURE_2D),
  };
  readonly bindings: Record<number, Texture> = { ...this.defaultTextures };
  /** By target. One that is absent has its initial value. */
  readonly evaluatorMaps: Map<number, EvaluatorMap> = new Map();

  /** What lies below the top of each stack. */
  readonly matrixStacks: Record<keyof GLState["matrices"], Matrix[]> = {
    modelview: [],
    projection: [],
    texture: [],
  };
  readonly attributeStack: SavedAttributes[] = [];
  readonly clientAttributeStack: Partial<GLState>[] = [];

  renderMode: number = GL.RENDER;
  readonly feedback: Feedback = new Feedback(this);
  readonly selection: Selection = new Selection();

  readonly #log: DiagnosticLog;
  /** What the driver cannot do and the scene has not been told about yet. */
  #unreported: readonly Feature[];

  /** With `shareWith`, the two contexts have the same display lists and texture objects. */
  constructor(readonly driver: Driver, log: DiagnosticLog, shareWith?: GLContext) {
    this.visual = driver.visual;
    this.state = initialState(driver.visual.doubleBuffer);
    this.shared = shareWith?.shared ?? { lists: new Map(), textures: new Map(), texels: 0 };
    this.lists = new DisplayLists(this.shared.lists);
    this.#log = log;
    this.#unreported = featuresLackedBy(driver);
  }

  get call(): number {
    return this.#log.call;
  }

  /** Sizes the viewport and the scissor box, as the first bind to a window does. */
  setInitialSize(width: number, height: number): void {
    Object.assign(this.state.viewport, { width, height });
    Object.assign(this.state.scissor, { width, height });
    this.dirty = Dirty.All;
  }

  boundTexture(target: number): Texture {
    return this.bindings[target];
  }

  enabledTexture(): Texture | null {
    const { enabled } = this.state;
    if (enabled.has(GL.TEXTURE_2D)) return this.bindings[GL.TEXTURE_2D];
    return enabled.has(GL.TEXTURE_1D) ? this.bindings[GL.TEXTURE_1D] : null;
  }

  report(kind: Diagnostic["kind"], message: string): void {
    this.#log.report(kind, message);
  }

  uses(capability: Capability): void {
    if (this.driver.capabilities.includes(capability)) return;
    this.report("unsupported", `this port lacks "${capability}": ${CAPABILITIES[capability]}`);
  }

  /** Sends a checked draw to wherever the render mode says. */
  submit(draw: Draw): void {
    if (this.renderMode === GL.FEEDBACK) return this.feedback.draw(draw);
    if (this.renderMode === GL.SELECT) return this.selection.draw(this, draw);
    for (const feature of this.#unreported) {
      if (!feature.isUsed(this, draw)) continue;
      this.uses(feature.capability);
      this.#unreported = this.#unreported.filter((other) => other !== feature);
    }
    this.driver.draw(this, draw);
  }
}
