/** One call of pglChooseConfig, and the answers that pass. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import type { Row } from "../../../table.ts";
import {
  type Attributes,
  FIELD_COUNT,
  type MadeUpConfig,
  pglScene,
  setConfigs,
  terminated,
} from "../support.ts";

/** A list, and the ids of the configs that may be returned for it. None means NULL. */
export interface Choice extends Row {
  list: Attributes;
  passes: readonly number[];
}

/** A choice from a table of the case's own, whose configs are numbered from 1. */
export interface MadeUpChoice extends Choice {
  configs: readonly MadeUpConfig[];
}

/** Chooses from the library's own table. */
export function chooseFromTable1({ list, passes }: Choice): CaseBody {
  return { scene: pglScene((gl) => choose(gl, list, "id")), expect: [chose(list, passes, "id")] };
}

/** Chooses once with each config at the head of the table, so that its place there cannot give the answer. */
export function chooseFromMadeUp({ configs, list, passes }: MadeUpChoice): CaseBody {
  const numbered = configs.map((config, i) => ({ ...config, vid: i + 1 }));
  const label = (first: number): string => `id, with config ${first + 1} listed first`;
  return {
    scene: pglScene((gl) =>
      numbered.forEach((_, first) => {
        setConfigs(gl, [...numbered.slice(first), ...numbered.slice(0, first)]);
        choose(gl, list, label(first));
      })
    ),
    expect: numbered.map((_, first) => chose(list, passes, label(first))),
  };
}

/** Records the chosen config's fields. They stay zero for NULL, and no config has the id 0. */
export function choose(gl: SceneBuilder, list: Attributes, label: string): void {
  gl.pglChooseConfig("hab", terminated(list), record(`pointer for ${label}`));
  gl.hostConfigFields(`pointer for ${label}`, record(label, FIELD_COUNT));
}

/** The config that `choose` recorded has one of these ids. */
export function chose(list: Attributes, passes: readonly number[], label: string): Expectation {
  const answer = passes.length === 0 ? "NULL" : `config ${passes.join(" or ")}`;
  const ids = passes.length === 0 ? [0] : passes;
  return returnedSatisfies(
    `{${[...list, "None"].join(", ")}} gives ${answer}`,
    label,
    `the fields of ${answer}, starting with ${ids.join(" or ")}`,
    (fields) => Array.isArray(fields) && ids.some((id) => id === fields[0]),
  );
}
