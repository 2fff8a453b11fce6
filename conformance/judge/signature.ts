/** Works out how a case fails, in the few numbers that a baseline keeps. */
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { ROOT } from "../../backends/process/deno_flags.js";
import type { Case, CaseBody, Mismatch } from "../case.ts";
import { scenesOf } from "../catalogue/needs.ts";
import { exists, filesUnder } from "../files.ts";
import { Verdict } from "../pictures/compare.ts";
import type { CheckMark, Signature } from "../results/signature.ts";
import type { Finding } from "./judge.ts";

/** Beside a port's own folder and a case's table, these decide what an unchanged fork's failure looks like. */
const SHARED_SOURCES = [
  "backends/api",
  "backends/gl",
  "backends/raster",
  "backends/scene",
  "backends/sdk",
  "conformance/expect",
  "conformance/cases/support",
];

/** What the npm package leaves out must not count, or a clone and an installed copy would disagree. */
const SOURCE_FILE = /^(?!test_support\.ts$).*(?<!_test)\.(ts|c|h|json)$/;

const folderDigests = new Map<string, number>();

/** `findings` is empty for a crash. */
export function signatureOf(testCase: Case, body: CaseBody, findings: readonly Finding[]): Signature {
  return { basis: basisOf(testCase, body), checks: marksOf(findings) };
}

/** One mark for each check that failed. */
export function marksOf(findings: readonly Finding[]): CheckMark[] {
  return findings.map(({ check, mismatch }) => ({ check, ...measure(mismatch) }));
}

function measure({ actual, pictures, extent }: Mismatch): Omit<CheckMark, "check"> {
  if (!pictures) return { digest: hex(crc32(actual), 4), ...extent };
  const [wanted, seen] = [pictures.expected.pixels, pictures.actual.pixels];
  const wrongColors = new Uint8Array(seen.length + pictures.verdicts.length);
  let wrong = 0;
  let error = 0;
  for (let pixel = 0; pixel < pictures.verdicts.length; pixel++) {
    if (pictures.verdicts[pixel] !== Verdict.wrong) continue;
    wrong++;
    wrongColors[seen.length + pixel] = 1;
    for (let at = 3 * pixel; at < 3 * pixel + 3; at++) {
      error += Math.abs(seen[at] - wanted[at]);
      wrongColors[at] = seen[at];
    }
  }
  return { digest: hex(crc32(wrongColors), 4), wrong, error };
}

function basisOf({ id, port }: Case, body: CaseBody): string {
  const [, area, topic] = id.split("/");
  const tables = area === "gl" ? `gl/${topic}` : `${port}/${area}`;
  const folders = [
    ...SHARED_SOURCES,
    `backends/${port}`,
    `conformance/cases/${tables}`,
    `references/${port}`,
  ];
  const parts = [folders.map(digestOfFolder), scenesOf(body), body.expect.map(({ what }) => what)];
  return hex(crc32(JSON.stringify(parts)), 6);
}

function digestOfFolder(folder: string): number {
  if (!folderDigests.has(folder)) {
    const path = join(ROOT, folder);
    const files = exists(path) ? filesUnder(path, SOURCE_FILE) : [];
    const texts = files.filter((file) => !file.includes("testdata/"))
      .map((file) => Deno.readTextFileSync(join(path, file)).replaceAll("\r", ""));
    folderDigests.set(folder, crc32(texts.join("")));
  }
  return folderDigests.get(folder)!;
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(8, "0").slice(0, digits);
}
