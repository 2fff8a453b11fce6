/**
 * Loads a module of the suite when it is first needed. Deno reads every module that a literal `import()` leads
 * to at start-up, which each worker would pay for. `path` is from this folder.
 */
export function importLater<Module>(path: string): Promise<Module> {
  return import(new URL(path, import.meta.url).href);
}
