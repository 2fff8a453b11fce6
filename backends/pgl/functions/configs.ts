/** Finding visual configs (5.1, 5.2), and the host calls that read and replace them. */
import { InputError } from "../../common/input_error.ts";
import { chooseConfig } from "../choose_config.ts";
import { CONFIG_FIELDS, type VisualConfig } from "../configs.ts";
import { write } from "../pm/desktop.ts";
import type { Process } from "../process.ts";

/** A PVISUALCONFIG. */
export class ConfigPointer {
  constructor(readonly config: VisualConfig) {}
}

/** The array that pglQueryConfigs returns, without the NULL at its end. */
class ConfigArray {
  constructor(readonly pointers: readonly ConfigPointer[]) {}
}

const BOOLEAN_FIELDS: readonly (keyof VisualConfig)[] = ["rgba", "doubleBuffer", "stereo"];

export function pglChooseConfig({ configs, handles }: Process, attributes: Int32Array | null): number {
  const config = chooseConfig(configs, attributes);
  return handles.of(config ? new ConfigPointer(config) : undefined);
}

export function pglQueryConfigs({ configs, handles }: Process): number {
  return handles.of(new ConfigArray(configs.map((config) => new ConfigPointer(config))));
}

/** C's `configs[index]`. */
export function hostConfigAt({ handles }: Process, array: number, index: number): number {
  return handles.of(handles.find(array, ConfigArray)?.pointers[index]);
}

/** C's `*config`. A null pointer writes nothing. */
export function hostConfigFields({ handles }: Process, pointer: number, fields: Int32Array): void {
  const config = handles.find(pointer, ConfigPointer)?.config;
  if (config) write(fields, CONFIG_FIELDS.map((field) => Number(config[field])));
}

/** Gives the machine other configs than Table 1's. */
export function hostSetConfigs(process: Process, count: number, fields: Int32Array | null): void {
  const size = CONFIG_FIELDS.length;
  const numbers = fields ?? [];
  if (count < 0 || numbers.length < count * size) {
    throw new InputError(`expected ${size} numbers for each of ${count} configs, found ${numbers.length}`);
  }
  process.configs = Array.from({ length: count }, (_, index) => {
    const entries = CONFIG_FIELDS.map((field, i) => {
      const value = numbers[index * size + i];
      return [field, BOOLEAN_FIELDS.includes(field) ? value !== 0 : value];
    });
    return Object.fromEntries(entries) as VisualConfig;
  });
}
