/** As in Chawan: it must match the whole text, unless it has an anchor of its own. */
export function compilePattern(source: string, flags = ""): RegExp {
  const isAnchored = /^\^|(^|[^\\])(\\\\)*\$$/.test(source);
  try {
    // Compiled alone first, so that a stray parenthesis cannot pair with ours.
    const bare = new RegExp(source, flags);
    return isAnchored ? bare : new RegExp(`^(?:${source})$`, flags);
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1)!.toLowerCase();
    throw new Error(`"${source}" is not a regular expression: ${cause}`);
  }
}
