/** Where the addresses of a compiled driver lie in its source, by its debugging information. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import type { Kit } from "./kit.ts";

/** A line of the driver's own source. */
export interface Place {
  /** The function that it is in. */
  name: string;
  /** Such as "texture.c:120". */
  line: string;
}

const LARGEST_OUTPUT = 1 << 28;

/** Asks the cross tools about each address once. Without them, or without `-g`, it knows no places. */
export class Symbols {
  readonly #kit: Kit;
  readonly #program: string;
  /** The driver's places at an address: more than one where functions were inlined, the innermost first. */
  readonly #places = new Map<number, Place[]>();
  #functions: Map<number, string> | undefined;
  #kitFiles: string[] | undefined;

  constructor(kit: Kit, program: string) {
    this.#kit = kit;
    this.#program = program;
  }

  /** The driver's innermost place at each address. The kit's code and the C library's have none. */
  placesOf(addresses: readonly number[]): (Place | undefined)[] {
    this.#lookUp(addresses);
    return addresses.map((address) => this.#places.get(address)?.[0]);
  }

  /** The first of a stack's addresses that is in the driver. */
  innermostPlace(stack: readonly number[]): Place | undefined {
    return this.placesOf(stack).find(Boolean);
  }

  /** The driver's functions, by their first address. One that was inlined everywhere is not among them. */
  functions(): ReadonlyMap<number, string> {
    if (this.#functions) return this.#functions;
    // Each function is compiled into a section of its own, so it starts a range of the debugging information.
    const ranges = this.#run("readelf", ["--debug-dump=aranges", this.#program]);
    const starts = Array.from(
      ranges.matchAll(/^ +([\da-f]{8}) [\da-f]{8}$/gm),
      ([, start]) => parseInt(start, 16),
    )
      .filter((start) => start > 1);
    this.#lookUp(starts);
    const named = starts.map((start) => [start, this.#places.get(start)?.at(-1)?.name] as const);
    return this.#functions = new Map(named.flatMap(([start, name]) => name ? [[start, name]] : []));
  }

  #lookUp(addresses: readonly number[]): void {
    const unknown = [...new Set(addresses)].filter((address) => !this.#places.has(address));
    if (!unknown.length) return;
    const args = ["--addresses", "--functions", "--inlines", "--demangle", "--exe", this.#program];
    const output = this.#run(
      "addr2line",
      args,
      unknown.map((address) => `${address.toString(16)}\n`).join(""),
    );
    const answers = output.split(/^0x[\da-f]+\n/m).slice(1);
    unknown.forEach((address, i) => {
      const frames = [...(answers[i] ?? "").matchAll(/^(.+)\n(.+):(\d+).*$/gm)];
      this.#places.set(
        address,
        frames.filter(([, name, file, line]) =>
          line !== "0" && name !== "sdk_dispatch" && this.#isDrivers(file)
        )
          .map(([, name, file, line]) => ({
            name: name.replace(/\(.*/, "") || name,
            line: `${basename(file)}:${line}`,
          })),
      );
    });
  }

  /** The kit's headers and the system's are compiled into the driver's objects. */
  #isDrivers(file: string): boolean {
    const kit = this.#kit;
    this.#kitFiles ??= [
      ...readdirSync(fileURLToPath(new URL("include", kit.directory)), { recursive: true, encoding: "utf8" })
        .map((name) => `/include/${name}`),
      "/gx_generated.h",
    ];
    const isSystems = file.includes(`/${kit.triple}/`) || file.startsWith("/usr/include/");
    return !isSystems && !this.#kitFiles.some((name) => file.endsWith(name));
  }

  #run(tool: string, args: string[], input = ""): string {
    const options = { input, encoding: "utf8", maxBuffer: LARGEST_OUTPUT } as const;
    return spawnSync(`${this.#kit.triple}-${tool}`, args, options).stdout ?? "";
  }
}
