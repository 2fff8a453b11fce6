/** Options and help that several commands have. */
import { type Port, PORTS } from "../../../backends/backend.ts";
import { choiceOption } from "./command.ts";

/** Where files go without `--out`. */
export const DEFAULT_OUT = "triptych-out";

/** For the commands that take filters. */
export const FILTER_HELP =
  "A filter is a case's id, an id prefix such as gx/render/, or a glob such as '*/gl/blend/*'.\n" +
  "One that matches nothing is an error. Without a filter, every case is selected.";

/** For the commands that end with a report. */
export const REPORT_OPTIONS = {
  out: {
    value: "DIR",
    help: `gets results.json, junit.xml, summary.md and index.html (default ${DEFAULT_OUT})`,
  },
  verbose: { help: "print every failure in full, and every skip" },
} as const;

/** For the commands that select cases without playing a fork. */
export const PORT_OPTION = { backend: { value: "PORT", help: "only the cases of gx, pvr or pgl" } } as const;

/** The ports that `--backend` leaves. */
export function portsOf({ backend }: { backend?: string }): readonly Port[] {
  return backend ? [choiceOption("backend", backend, PORTS)] : PORTS;
}
