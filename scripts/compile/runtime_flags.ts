const V8_FLAGS = [
  // Layout and painting recurse as deep as the page nests.
  "--stack-size=4000",
  // Compiles whole modules, so that the code cache spares later starts all compiling.
  "--no-lazy",
];

/** What Deno runs the bundle with, in both kinds of executable. */
export const RUNTIME_FLAGS = [
  "--allow-all",
  "--no-config",
  "--no-check",
  "--quiet",
  `--v8-flags=${V8_FLAGS.join(",")}`,
];
