// The bundler makes a chunk for each set of dynamic imports that share code, so a start would load
// a hundred small modules, each with its own look-ups in Deno's caches. If whoever imports one chunk
// of a group imports them all, a second bundling makes each group one chunk.
import { dirname, join, relative } from "node:path";
import type { Bundle } from "./bundle.ts";

/** Modules that are loaded together on the way to the first page, with or without a window. */
export const START_UP_STEPS: readonly (readonly string[])[] = [
  ["main.ts"],
  ["src/fltk_like/sdl/display.ts"],
  ["src/browser/startup/launch.ts"],
  ["src/browser/window/application.ts"],
  ["src/browser/startup/first_window.ts", "src/browser/commands/mod.ts"],
  ["src/browser/startup/headless.ts"],
];

const STATIC_IMPORT = /^(?:import |\} from )(?:.* from )?"(\.[^"]+)";$/gm;
const DYNAMIC_IMPORT = /\bimport\("(\.[^"]+)"\)/g;

function importsOf(files: Bundle, name: string, kind: RegExp): string[] {
  return [...files.get(name)!.matchAll(kind)].map(([, path]) => join(dirname(name), path))
    .filter((path) => files.has(path));
}

function loadedWith(files: Bundle, roots: readonly string[]): Set<string> {
  const loaded = new Set(roots);
  for (const name of loaded) {
    for (const other of importsOf(files, name, STATIC_IMPORT)) loaded.add(other);
  }
  return loaded;
}

/** A group is the chunks that the same start-up steps need. `files` must not be minified. */
export function withGroupsImportedWhole(files: Bundle): Bundle {
  const names = [...files.keys()];
  const roots = START_UP_STEPS.map((step) => step.map((name) => name.replace(/\.ts$/, ".js")));
  const steps = roots.map((step) => loadedWith(files, step));
  const entries = new Set(names.flatMap((name) => importsOf(files, name, DYNAMIC_IMPORT)));
  const shared = names.filter((name) => name !== "main.js" && !entries.has(name));
  const groups = Map.groupBy(
    shared.filter((name) => steps.some((step) => step.has(name))),
    (name) => steps.map((step) => step.has(name)).join(),
  );
  const grouped = new Map(files);
  for (const entry of entries) {
    const wanted = loadedWith(files, [entry]);
    // A set's iterator also visits what is added meanwhile.
    for (const name of wanted) {
      const group = groups.values().find((each) => each.includes(name)) ?? [];
      for (const other of loadedWith(files, group)) wanted.add(other);
    }
    const lines = [...wanted].filter((name) => name !== entry)
      .map((name) => `import "./${relative(dirname(entry), name)}";\n`);
    grouped.set(entry, lines.join("") + files.get(entry));
  }
  return grouped;
}
