// The `pattern` attribute. A page's regular expression could take years to fail, and cannot be
// interrupted, so one is run only where its worst case is known to be small. The server has the
// last word on the rest.
import { worstCase } from "../../lout/backtracking.ts";

const MAX_STEPS = 2_000_000;
/** For a value from the page's source, since every field's is tried while the page loads. */
const MAX_UNASKED_STEPS = 10_000;
const MAX_LENGTH = 2000;
/** A class of strings can match in more ways than one, which `worstCase` does not count. */
const STRING_CLASS = /\\q\{|\\p\{(?:RGI_|Basic_Emoji|Emoji_Keycap)/;

/** Whether all of `texts` match. True also for a pattern that is invalid, or too costly to try. */
export function matchesPattern(
  pattern: string,
  texts: readonly string[],
  isEdited: boolean,
): boolean {
  if (pattern.length > MAX_LENGTH || STRING_CLASS.test(pattern)) return true;
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const steps = worstCase(pattern, longest) * (longest + 1) * texts.length;
  if (!(steps <= (isEdited ? MAX_STEPS : MAX_UNASKED_STEPS))) return true;
  try {
    const whole = new RegExp(`^(?:${new RegExp(pattern, "v").source})$`, "v");
    return texts.every((text) => whole.test(text));
  } catch {
    return true;
  }
}
