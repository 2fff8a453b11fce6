/** Writes a scene and its expectations side by side, so that each check stands next to its cause. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Port } from "../../../backends/backend.ts";
import { buildScene, record, type SceneBuilder } from "../../../backends/scene/builder.ts";
import { scalarValue } from "../../../backends/scene/scalars.ts";
import type { Recording } from "../../../backends/scene/scene.ts";
import type { CaseBody, Expectation } from "../../case.ts";
import {
  type Box,
  type Color,
  errorIs,
  type Formula,
  type GlError,
  type Margin,
  pictureIs,
  regionIs,
  returned,
  type Tolerance,
  type WantedValue,
} from "../../expect/mod.ts";
import type { Row } from "../../table.ts";
import { canvas, fill, SIDE } from "./canvas.ts";
import { painted, type Shape } from "./shapes.ts";

/** Pixels along each side of a cell. */
export const CELL = 8;

/** For values of up to a few hundred that have been through single-precision arithmetic. */
export const SINGLE_PRECISION: Margin = { within: 1e-4, reason: "single precision" };

/** A state variable's value, with enumerants by name. */
export type StateValue = number | boolean | EnumName | readonly (number | boolean | EnumName)[];

/** The numbers that a query gives for a value. */
export function numbersOf(value: StateValue): number[] {
  return Array.isArray(value) ? value.map(scalarValue) : [scalarValue(value as number | boolean | EnumName)];
}

/** Collects expectations while a scene is written. It hands out the canvas in sixteen cells. */
export class Sheet {
  readonly expectations: Expectation[] = [];
  #cells = 0;

  constructor(readonly gl: SceneBuilder) {}

  expect(...expectations: Expectation[]): void {
    this.expectations.push(...expectations);
  }

  /** The next free cell, from the bottom left. */
  cell(): Box {
    const perRow = SIDE / CELL, index = this.#cells++;
    if (index >= perRow * perRow) throw new Error(`a sheet has only ${perRow * perRow} cells`);
    return [index % perRow * CELL, Math.floor(index / perRow) * CELL, CELL, CELL];
  }

  /** Fills the next cell with the current state, and expects it to end up in this colour. */
  swatch(what: string, color: Color, tolerance?: Tolerance): void {
    const box = this.cell();
    fill(this.gl, box);
    this.region(what, box, color, tolerance);
  }

  /** A box ends up in this colour, or follows this formula. */
  region(what: string, box: Box, wanted: Color | Formula, tolerance?: Tolerance): void {
    this.expect(regionIs(what, box, wanted, { tolerance }));
  }

  /** The whole picture ends up in this colour, or follows this formula. */
  picture(what: string, wanted: Color | Formula, tolerance?: Tolerance): void {
    this.expect(pictureIs(what, wanted, { tolerance }));
  }

  /** The picture is these shapes over the background, and nothing else. */
  shapes(what: string, shapes: readonly Shape[], tolerance?: Tolerance): void {
    this.picture(what, painted(shapes), tolerance);
  }

  /** `query` makes a call that writes through a pointer, and these values arrive there. */
  writes(what: string, wanted: WantedValue, query: (into: Recording) => void, margin?: Margin): void {
    const label = this.#label();
    query(record(label, Array.isArray(wanted) ? wanted.length : 1));
    this.expect(returned(what, label, wanted, margin));
  }

  /** `query` makes a call that returns this value. */
  returns(what: string, wanted: number | boolean, query: (into: Recording) => void): void {
    const label = this.#label();
    query(record(label));
    this.expect(returned(what, label, Number(wanted)));
  }

  /** glGetFloatv gives this value now. */
  state(pname: EnumName, wanted: StateValue, what = `${pname} reads back`): void {
    this.writes(what, numbersOf(wanted), (into) => this.gl.glGetFloatv(pname, into), SINGLE_PRECISION);
  }

  /** glGetError gives this now. `cause` names what came before, such as a call. */
  error(error: GlError, cause?: string): void {
    const label = this.#label(), expectation = errorIs(error, label);
    this.gl.glGetError(record(label));
    this.expect(cause ? { ...expectation, what: `${cause}: ${expectation.what}` } : expectation);
  }

  #label(): string {
    return `check ${this.expectations.length + 1}`;
  }
}

/** Makes calls, and says on the sheet what they should do. */
export type Write = (gl: SceneBuilder, sheet: Sheet) => void;

/** A case on a cleared canvas. */
export function onSheet(write: Write, size?: readonly [number, number]): CaseBody {
  let expect: Expectation[] = [];
  const scene = canvas((gl) => {
    const sheet = new Sheet(gl);
    write(gl, sheet);
    expect = sheet.expectations;
  }, size);
  return { scene, expect };
}

/** The frame of a case that reads values only. The viewport and the scissor box start at this size. */
export const SMALL_FRAME = [4, 2] as const;

/** A case that reads values only, on a context that no call has touched. */
export function onBareSheet(write: Write): CaseBody {
  let expect: Expectation[] = [];
  const scene = buildScene(SMALL_FRAME, (gl) => {
    const sheet = new Sheet(gl);
    expect = sheet.expectations;
    write(gl, sheet);
  });
  return { scene, expect };
}

/** A row that writes its own calls and checks. */
export interface WrittenRow extends Row {
  size?: readonly [number, number];
  write(gl: SceneBuilder, sheet: Sheet, port: Port): void;
}

/** Builds a row that writes itself, on a cleared canvas. */
export function written(row: WrittenRow, port: Port): CaseBody {
  return onSheet((gl, sheet) => row.write(gl, sheet, port), row.size);
}

/** As `written`, with `setUp` before each row. */
export function writtenAfter(setUp: WrittenRow["write"]): (row: WrittenRow, port: Port) => CaseBody {
  return (row, port) =>
    onSheet((gl, sheet) => {
      setUp(gl, sheet, port);
      row.write(gl, sheet, port);
    }, row.size);
}

/** A row that checks returned values only. */
export interface ValueRow extends Row {
  write: WrittenRow["write"];
}

/** Builds such a row, on a context that no call has touched. */
export function valuesOnly(row: ValueRow, port: Port): CaseBody {
  return onBareSheet((gl, sheet) => row.write(gl, sheet, port));
}
