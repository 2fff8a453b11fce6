/** How a case fails, and whether one way of failing is worse than another. */
import type { Drift, Status } from "./results.ts";
import { counted } from "./words.ts";

/** Enough of a failure to tell later whether it has changed, and in which direction. */
export interface Signature {
  /** A digest of the scene, the checks and the models. Signatures can be compared only where it is equal. */
  basis: string;
  /** Empty for a crash or a timeout. */
  checks: CheckMark[];
}

/** One failed check. */
export interface CheckMark {
  /** Its place among the case's checks, from "1". Or "size", or a kind of diagnostic such as "stream". */
  check: string;
  /** Of what was seen. */
  digest: string;
  /** How many pixels, or elements of a value, are wrong. */
  wrong?: number;
  /** For pixels: the sum of their channels' errors, in levels of 255. */
  error?: number;
}

/** A failure, now or on record. */
export interface Failing {
  status: Status;
  signature?: Signature;
}

/** The check that a picture has the frame's size. When it fails, no other check is made. */
export const SIZE_CHECK = "size";

/** How a failure differs from an earlier one of the same case, or nothing if it is the same. */
export function driftBetween(was: Failing, now: Failing): Drift | undefined {
  const drift = was.status === now.status ? driftOfChecks(was, now) : driftOfStatus(was.status, now.status);
  if (!drift || !was.signature || !now.signature || was.signature.basis === now.signature.basis) return drift;
  return {
    kind: "outdated",
    text:
      "its scene or Triptych's models have changed since its line was written, so write the baseline again",
  };
}

function driftOfStatus(was: Status, now: Status): Drift {
  const words: Partial<Record<Status, string>> = {
    fail: "a failed check",
    crash: "a crash",
    timeout: "a hang",
  };
  return {
    kind: was === "fail" ? "worse" : "changed",
    text: `it was ${words[was]}, and is now ${words[now]}`,
  };
}

function driftOfChecks({ signature: was }: Failing, { signature: now }: Failing): Drift | undefined {
  if (!was || !now) return undefined;
  const earlier = new Map(was.checks.map((mark) => [mark.check, mark]));
  if (earlier.has(SIZE_CHECK) && now.checks[0]?.check !== SIZE_CHECK) {
    return { kind: "changed", text: "the picture now has the right size" };
  }
  const fresh = now.checks.filter(({ check }) => !earlier.has(check));
  if (fresh.length) {
    const names = fresh.slice(0, 5).map(({ check }) => check).join(", ");
    return {
      kind: "worse",
      text: `${counted(fresh.length, "check")} that held before failed (${names})`,
      check: fresh[0].check,
    };
  }
  const grown = now.checks.find((mark) => isFurther(mark, earlier.get(mark.check)!));
  if (grown) {
    const amounts = `${extentOf(grown)}, and before ${extentOf(earlier.get(grown.check)!)}`;
    return {
      kind: "worse",
      text: `check ${grown.check} is further from right: ${amounts}`,
      check: grown.check,
    };
  }
  const mended = was.checks.length - now.checks.length;
  if (mended) return { kind: "changed", text: `${counted(mended, "check")} that failed before held` };
  const other = now.checks.find(({ check, digest }) => digest !== earlier.get(check)!.digest);
  return other && { kind: "changed", text: `check ${other.check} fails differently, and no worse` };
}

function isFurther(now: CheckMark, was: CheckMark): boolean {
  return (now.wrong ?? 0) > (was.wrong ?? Infinity) || (now.error ?? 0) > (was.error ?? Infinity);
}

function extentOf({ wrong = 0, error }: CheckMark): string {
  return error === undefined
    ? counted(wrong, "wrong element")
    : `${counted(wrong, "wrong pixel")}, off by ${error} in all`;
}
