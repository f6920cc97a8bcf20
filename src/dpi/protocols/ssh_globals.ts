// Import this before ssh2. Its WebAssembly loader reads `__dirname`, which a bundle does not have,
// though it loads nothing from there.
Object.assign(globalThis, { __dirname: import.meta.dirname });
