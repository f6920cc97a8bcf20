// Changes to the bundler's output. Each pattern must match somewhere, or the build fails.

export interface Rewrite {
  readonly pattern: RegExp;
  readonly replacement: (match: string, group: string) => string;
}

/** Made before minifying, while packages still have their own names. */
export const EARLY_REWRITES: readonly Rewrite[] = [
  // Unpacking HTML's named references takes 3 ms, so it waits for the first that parse5 meets.
  {
    pattern: /^var htmlDecode = .*\n(?:var html\w+ = .*\n)+/gm,
    replacement: (lines) =>
      `var ${lines.match(/(?<=^var )\w+/gm)!.join()};
      function unpackReferences() { ${lines.replace(/^var /gm, "")} }\n`,
  },
  {
    pattern: /^ {2}startEntity\(\w+\) \{$/gm,
    replacement: (head) => `${head} if (!htmlDecode) unpackReferences();`,
  },
];

/** Deno reads every module that a literal `import()` names before it runs any. */
export const HIDDEN_IMPORTS: Rewrite = {
  pattern: /\bimport\(("\.[^"]+")\)/g,
  replacement: (_, path) => `import(String(${path}))`,
};

export const REWRITES: readonly Rewrite[] = [
  // The `require` for CommonJS packages would bring node:module, 25 ms, into every start.
  {
    pattern: /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/g,
    replacement: (_, name) =>
      `const ${name} = (url) => (id) => process.getBuiltinModule("module").createRequire(url)(id);`,
  },
  // Assets would be decoded by a loop in JavaScript, while it is still cold.
  {
    pattern: /\(\(\)=>\{for\(var \w+=new Uint8Array\(128\),\w+=0;\w+<64;.*?return \w+\}\}\)\(\)/g,
    replacement: () => "Uint8Array.fromBase64",
  },
  // One such character makes V8 keep a whole module's text in two bytes for each.
  {
    pattern: /[^\0-\x7f]/g,
    replacement: (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  },
];
