// A flag for speed stays only if it saves more than 3% of a whole load.
const V8_FLAGS = [
  // Layout and painting recurse as deep as the page nests.
  "--stack-size=4000",
  // Compiles whole modules, so that the code cache spares later starts all compiling: 10% of a start.
  "--no-lazy",
  // A page loads in about a second, too soon for the slowest optimiser to pay off: 10 to 15%.
  "--invocation-count-for-turbofan=30000",
  // Nearly all that a loading page allocates lives on, so collect after the load: 3 to 5% of a
  // large one.
  "--initial-old-space-size=100",
  // A larger nursery took more memory and no less time.
  "--max-semi-space-size=8",
  // For fltk_like/memory.ts.
  "--expose-gc",
  // Shrinks the heap seconds after it has gone quiet, and not half a minute later.
  "--gc-memory-reducer-start-delay-ms=3000",
  "--memory-reducer-delay-ms=3000",
];

/** What Deno runs the bundle with, in both kinds of executable. */
export const RUNTIME_FLAGS = [
  "--allow-all",
  "--no-config",
  "--no-check",
  "--quiet",
  // Lets the image decoder's worker be started without permissions.
  "--unstable-worker-options",
  // Or Deno would read every module that an `import()` names before it runs any.
  "--unstable-lazy-dynamic-imports",
  `--v8-flags=${V8_FLAGS.join(",")}`,
];
