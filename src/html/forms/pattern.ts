// The `pattern` attribute. A page's regular expression could take years to fail, and cannot be
// interrupted, so one is run only where its worst case is known to be small. The server has the
// last word on the rest.

const MAX_STEPS = 2_000_000;
/** For a value from the page's source, since every field's is tried while the page loads. */
const MAX_UNASKED_STEPS = 10_000;
const MAX_LENGTH = 2000;
/** A class of strings can match in more ways than one, which `worstCase` does not count. */
const STRING_CLASS = /\\q\{|\\p\{(?:RGI_|Basic_Emoji|Emoji_Keycap)/;
const TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]?|\{(\d+)(?:(,)(\d*))?\}\??|[*+?]\??|\(\??|[^]/g;

interface Group {
  /** The ways in which the alternatives before this one can match. */
  earlier: number;
  /** The same for this alternative: without its last term, and for that term. */
  before: number;
  last: number;
}

const waysOf = ({ earlier, before, last }: Group): number => earlier + before * last;

/** The least and most repeats of a quantifier; null for any other token. */
function repeatsOf([token, min, comma, max]: RegExpMatchArray): [number, number] | null {
  if (min) return [Number(min), comma ? Number(max || Infinity) : Number(min)];
  if (!"*+?".includes(token[0])) return null;
  return [token[0] === "+" ? 1 : 0, token[0] === "?" ? 1 : Infinity];
}

/** An upper bound on the paths that backtracking can try in a text of this length. */
function worstCase(pattern: string, length: number): number {
  const outer: Group[] = [];
  let group: Group = { earlier: 0, before: 1, last: 1 };
  for (const match of pattern.matchAll(TOKEN)) {
    const [token] = match;
    const repeats = repeatsOf(match);
    if (repeats) {
      const [min, max] = [repeats[0], Math.max(repeats[0], Math.min(repeats[1], length))];
      group.last = (max - min + 1) * group.last ** max;
    } else if (token === "|") group = { earlier: waysOf(group), before: 1, last: 1 };
    else if (token === ")") group = { ...outer.pop() ?? group, last: waysOf(group) };
    else {
      group = { ...group, before: group.before * group.last, last: 1 };
      if (token[0] !== "(") continue;
      outer.push(group);
      group = { earlier: 0, before: 1, last: 1 };
    }
  }
  return waysOf(group);
}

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
