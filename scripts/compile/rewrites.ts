// Changes to the bundler's output. Each pattern must match somewhere, or the build fails.

export interface Rewrite {
  readonly pattern: RegExp;
  readonly replacement: string;
}

export const REWRITES: readonly Rewrite[] = [
  // Deno reads every module that a literal `import()` names before it runs any.
  { pattern: /\bimport\(("\.[^"]+")\)/g, replacement: "import(String($1))" },
  // The `require` for CommonJS packages would bring node:module, 25 ms, into every start.
  {
    pattern: /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/g,
    replacement:
      'const $1 = (url) => (id) => process.getBuiltinModule("module").createRequire(url)(id);',
  },
  // Assets would be decoded by a loop in JavaScript, while it is still cold.
  {
    pattern: /\(\(\)=>\{for\(var \w+=new Uint8Array\(128\),\w+=0;\w+<64;.*?return \w+\}\}\)\(\)/g,
    replacement: "Uint8Array.fromBase64",
  },
];
