// A regular expression cannot be interrupted, so a stranger's is run only if its worst case is small.

const TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]?|\{(\d+)(?:(,)(\d*))?\}\??|[*+?]\??|\(\??|[^]/g;
const END_OF_GROUP_OR_REFERENCE = /^(\)|>|\\?\d)$/;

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
export function worstCase(pattern: string, length: number): number {
  const outer: Group[] = [];
  let group: Group = { earlier: 0, before: 1, last: 1 };
  let previous = "";
  for (const match of pattern.matchAll(TOKEN)) {
    const [token] = match;
    const repeats = repeatsOf(match);
    const mayBeEmpty = END_OF_GROUP_OR_REFERENCE.test(previous);
    previous = token;
    if (repeats) {
      const [min, max] = [repeats[0], Math.max(repeats[0], Math.min(repeats[1], length))];
      group.last = (max - min + 1) * group.last ** max;
      // The text's length is no bound on the repeats of what takes none of it.
      if (mayBeEmpty) group.last *= Math.max(1, min);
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
