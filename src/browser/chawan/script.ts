// The one place where text becomes code. Its only callers pass it strings from config.toml.

export type UserFunction = (...args: unknown[]) => unknown;

/** Throws SyntaxError now; the code itself runs when the result is called, in the global scope. */
export function compile(source: string): () => unknown {
  try {
    return new Function(`return (${source}\n)`) as () => unknown;
  } catch {
    new Function(source);
    // As statements, whose value is that of the last one.
    return () => (0, eval)(source);
  }
}

/** For a setting that must be a function. Throws if it is not. */
export function compileFunction(source: unknown): UserFunction {
  const value = typeof source === "string" ? compile(source)() : null;
  if (typeof value !== "function") throw new TypeError("expected a function, such as 'x => x'");
  return value as UserFunction;
}

export function describeScriptError(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : String(error);
}
