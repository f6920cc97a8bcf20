// Left alone, the bundler makes a chunk for each set of dynamic imports that share code. A start
// would load a hundred small modules, each with its own look-ups in Deno's caches.
import type { ChunkingContext, CodeSplittingGroup } from "rolldown";

/** Marks a module that is imported dynamically on the way to the first page, and names the step. */
const STEP_MARK = /^\/\/ @start-up (\w+)$/m;

/** For each module, the steps that load it. */
function stepsByModule(entry: string, graph: ChunkingContext): Map<string, Set<string>> {
  const stepsOf = new Map<string, Set<string>>();
  const add = (id: string, step: string): void => {
    const steps = stepsOf.get(id) ?? new Set();
    const module = graph.getModuleInfo(id);
    if (!module || steps.has(step)) return;
    stepsOf.set(id, steps.add(step));
    for (const other of module.importedIds) add(other, step);
    for (const other of module.dynamicallyImportedIds) {
      const next = other.endsWith(".ts") && STEP_MARK.exec(Deno.readTextFileSync(other));
      if (next) add(other, next[1]);
    }
  };
  add(entry, "main");
  return stepsOf;
}

/** Makes one chunk of the modules that the same steps load. `entry` is an absolute path. */
export function startUpChunks(entry: string): CodeSplittingGroup {
  let stepsOf: Map<string, Set<string>> | undefined;
  return {
    // A module's imports are loaded by its steps at least, so these chunks form no cycle.
    includeDependenciesRecursively: false,
    name(id, graph) {
      // The entry awaits the whole run, so a chunk that imported its chunk would wait for ever.
      if (id === entry) return null;
      const steps = (stepsOf ??= stepsByModule(entry, graph)).get(id);
      if (!steps) return null;
      return steps.has("main") ? "start" : [...steps].sort().join("-");
    },
  };
}
