/** Plays the probes, and says what a driver has. */
import type { Port, Value } from "../../backend.ts";
import type { Capability } from "../../capabilities/capabilities.ts";
import { EXTENSION_CAPABILITIES } from "../../capabilities/extensions.ts";
import { GL_CAPABILITIES } from "../../capabilities/gl.ts";
import { GX_CAPABILITIES } from "../../capabilities/gx.ts";
import { PGL_CAPABILITIES } from "../../capabilities/pgl.ts";
import { PVR_CAPABILITIES } from "../../capabilities/pvr.ts";
import { buildScene } from "../../scene/builder.ts";
import type { Scene } from "../../scene/scene.ts";
import { clear, DRAWING, SIDE } from "./drawing.ts";
import type { Probe, Way } from "./probe.ts";
import { NEVER, PROBES } from "./probes.ts";

/** What became of one scene. */
export interface Outcome {
  pixels?: Uint8Array;
  returns?: Record<string, Value>;
  /** The state and data of the hardware's draws, as text to compare. */
  draws?(): string;
  missingFunctions?: readonly string[];
  /** How the driver crashed or hung. */
  crash?: string;
}

/** What is probed. */
export interface Probed {
  port: Port;
  /** What it is taken to have where a probe cannot tell. */
  assumed: readonly Capability[];
  /** Its functions, OpenGL's and others. */
  functions: Iterable<string>;
  play(scene: Scene): Outcome;
}

/** What the probes found. */
export interface Findings {
  capabilities: Capability[];
  /** What was seen of each capability that the driver could be expected to have, and lacks. */
  notImplemented: Record<string, string>;
}

/** What one pair of scenes showed. `lacks` names the function whose absence is the reason for no sign. */
type Sign = { seen: "effect" | "crash" | "nothing" | "unplayable"; lacks?: string };

const OWN_CAPABILITIES = { gx: GX_CAPABILITIES, pvr: PVR_CAPABILITIES, pgl: PGL_CAPABILITIES };
const ADMISSION = /not (yet )?(implemented|supported)|unimplemented|unsupported/i;
/** A driver may round differently on two paths to the same colour. */
const ROUNDING_LEVELS = 9;

/** The capabilities that a C driver for a port could have. */
export function candidatesFor(port: Port): Capability[] {
  const names = Object.keys({
    ...GL_CAPABILITIES,
    ...EXTENSION_CAPABILITIES,
    ...OWN_CAPABILITIES[port],
  }) as Capability[];
  return names.filter((name) => !NEVER[name]);
}

/** Probes for the named capabilities, or for all. */
export function findCapabilities(driver: Probed, names = candidatesFor(driver.port)): Findings {
  const findings: Findings = { capabilities: [], notImplemented: {} };
  const premises = new Map<Way, boolean>();
  const holds = (premise: Way): boolean => {
    if (!premises.has(premise)) premises.set(premise, signOf(driver, premise, "result").seen === "effect");
    return premises.get(premise)!;
  };
  for (const name of names) {
    const probe = PROBES[name];
    const isAssumed = driver.assumed.includes(name);
    const canTell = probe && holds(DRAWING) && holds(probe.premise ?? DRAWING);
    const absence = canTell ? absenceOf(driver, probe, isAssumed) : isAssumed ? undefined : "";
    const setUp = [...driver.functions].find((symbol) => symbol[0] !== "_" && probe?.setUpBy?.test(symbol));
    if (absence === undefined) findings.capabilities.push(name);
    else if (absence && setUp) {
      findings.notImplemented[name] = `${absence}; if ${setUp} sets it up, add that to the init functions`;
    } else if (isAssumed) findings.notImplemented[name] = absence;
  }
  return findings;
}

/** What shows that a capability is absent, or undefined if the driver is to be tested for it. */
function absenceOf(
  driver: Probed,
  { kind, ways, harder = [] }: Probe,
  isAssumed: boolean,
): string | undefined {
  // A result that the hardware does not give by itself has to be there in every way.
  const needsAll = kind === "result" && !isAssumed;
  const signs: Sign[] = [];
  for (const way of needsAll ? [...ways, ...harder] : ways) {
    const sign = signOf(driver, way, kind);
    if (sign.seen === "effect" && !needsAll) return undefined;
    if (sign.seen === "crash" && (isAssumed || kind === "switch")) return undefined;
    signs.push(sign);
    if (needsAll && sign.seen !== "effect") break;
  }
  if (signs.every(({ seen }) => seen === "effect")) return undefined;
  const tried = signs.filter(({ seen }) => seen === "nothing" || seen === "crash");
  if (!tried.length) return isAssumed ? undefined : "";
  if (tried.every(({ lacks }) => lacks)) return `the driver has no ${tried[0].lacks}`;
  return `it had no effect in ${tried.length === 1 ? "a probe scene" : `${tried.length} probe scenes`}`;
}

function signOf(driver: Probed, way: Way, kind: Probe["kind"]): Sign {
  const [off, on] = [false, true].map((isOn) => driver.play(sceneOf(way, isOn)));
  const lacks = on.missingFunctions?.find((name) => !off.missingFunctions?.includes(name));
  if (lacks) return { seen: "nothing", lacks };
  if (off.missingFunctions?.length) return { seen: "unplayable" };
  if (on.crash && ADMISSION.test(on.crash)) return { seen: "nothing" };
  if (off.crash) return { seen: kind === "switch" ? "unplayable" : "crash" };
  if (on.crash) return { seen: "crash" };
  const differs = on.pixels!.some((level, i) => Math.abs(level - off.pixels![i]) > ROUNDING_LEVELS) ||
    JSON.stringify(on.returns) !== JSON.stringify(off.returns) ||
    kind === "switch" && on.draws?.() !== off.draws?.();
  return { seen: differs ? "effect" : "nothing" };
}

/** One scene of a pair. */
export function sceneOf(way: Way, on: boolean): Scene {
  return buildScene([SIDE, SIDE], (gl) => {
    gl.glClearColor(0.2, 0.2, 0.4, 1);
    clear(gl);
    way(gl, on);
  });
}
