/** The capabilities that a scene needs by its calls alone, so that no table has to repeat them. */
import { ADDED_IN_1_1 } from "../../backends/api/gl_calls.ts";
import { GX_CALLS } from "../../backends/api/gx_calls.ts";
import { PGL_CALLS } from "../../backends/api/pgl_calls.ts";
import { CAPABILITY_OF_CALL, capabilityOfCall } from "../../backends/capabilities/calls.ts";
import type { Capability } from "../../backends/capabilities/capabilities.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";

const CALLS_OF: [Capability, readonly string[]][] = [
  ["gl-1.1", ADDED_IN_1_1],
  ["gx-calls", Object.keys(GX_CALLS)],
  ["pgl-calls", Object.keys(PGL_CALLS)],
  ["display-lists", ["glNewList"]],
  ["attribute-stacks", ["glPushAttrib", "glPushClientAttrib"]],
];

const NEED_OF_CALL = new Map(CALLS_OF.flatMap(([need, calls]) => calls.map((call) => [call, need] as const)));

/** What a scene's calls need. */
export function impliedNeeds(scene: Scene): Set<Capability> {
  const needs = new Set<Capability>();
  for (const call of scene.calls) {
    const name = call[0];
    const need = CAPABILITY_OF_CALL.has(name)
      ? capabilityOfCall(name, call.slice(1))
      : NEED_OF_CALL.get(name);
    if (need) needs.add(need);
  }
  return needs;
}

/** A case's scenes: the one under test, then those of its expectations. */
export function scenesOf({ scene, expect }: CaseBody): Scene[] {
  return [...new Set([scene, ...expect.flatMap((expectation) => expectation.otherScenes ?? [])])];
}

/** The name under which a case's scene is exported and captured. */
export function sceneName(id: string, index: number): string {
  return index === 0 ? id : `${id}@${index}`;
}

/** What a case declares that it needs, and what its scenes' calls imply. */
export function needsOf(testCase: Case, body: CaseBody): Capability[] {
  return [...new Set([...testCase.needs, ...scenesOf(body).flatMap((scene) => [...impliedNeeds(scene)])])];
}

/** The body of a case that a backend can play, or else the capabilities that it lacks. */
export function prepare(testCase: Case, has: readonly Capability[]): CaseBody | { lacks: Capability[] } {
  const declared = testCase.needs.filter((need) => !has.includes(need));
  if (declared.length) return { lacks: declared };
  const body = testCase.build();
  const lacks = needsOf(testCase, body).filter((need) => !has.includes(need));
  return lacks.length ? { lacks } : body;
}
