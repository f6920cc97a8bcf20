// Where a query occurs in an index.
import { countWhile } from "../../lout/bisect.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { TextRange } from "./iterators.ts";
import { Reach, type Share } from "./reach.ts";
import type { Place, Span, TextIndex } from "./text_index.ts";

/** What a reader cannot tell apart, or cannot type, matches alike. */
const ALIKE = ["'‘’", '"“”„', "-‐‑"];
const IGNORED = "[\\u00ad\\u200b\\u2060]{0,4}";

export function patternFor(query: string | RegExp, caseSensitive: boolean): RegExp {
  const flags = caseSensitive ? "gu" : "giu";
  if (query instanceof RegExp) return new RegExp(query, flags);
  const parts = Array.from(query.slice(0, LIMITS.findLength.value), (character) => {
    if (/\s/.test(character)) return "\\s";
    const alike = ALIKE.find((group) => group.includes(character));
    return alike ? `[${alike}]` : `\\u{${character.codePointAt(0)?.toString(16)}}`;
  });
  return new RegExp(parts.join(IGNORED), flags);
}

/** Every match that can be seen, in document order. Of most spans it keeps only how many they have. */
export class Matches {
  count = 0;
  /** For each span, the number of its first match. */
  private readonly firsts: number[];
  private latest: { span: number; ranges: readonly TextRange[] } | null = null;
  private readonly reach = new Reach();

  constructor(readonly index: TextIndex, private readonly pattern: RegExp, isLiteral: boolean) {
    this.firsts = index.spans.map((span, number) => {
      const first = this.count;
      let found = 0;
      // Only a pattern can match nothing. `test` makes no garbage, of which there could be much.
      const part = span.text.slice(span.start, span.end);
      while (isLiteral && pattern.test(part)) found++;
      const isExact = isLiteral && (found === 0 || this.shareOf(span) === "all");
      this.count += isExact ? found : this.rangesIn(number).length;
      return first;
    });
  }

  rangesIn(span: number): readonly TextRange[] {
    if (this.latest?.span === span) return this.latest.ranges;
    const { paragraph, text, start, end } = this.index.spans[span];
    let ranges: TextRange[] = [];
    for (const { index, 0: { length } } of text.slice(start, end).matchAll(this.pattern)) {
      if (length > 0) ranges.push({ paragraph, start: start + index, end: start + index + length });
    }
    if (ranges.length > 0 && this.shareOf(this.index.spans[span]) !== "all") {
      ranges = ranges.filter((range) => this.reach.showsRange(range));
    }
    this.latest = { span, ranges };
    return ranges;
  }

  /** The number of the first match that starts at `place` or after it. */
  firstFrom({ span, offset }: Place): number {
    const ranges = this.rangesIn(span);
    return this.firsts[span] + countWhile(ranges.length, (at) => ranges[at].start < offset);
  }

  /** The number of the match that starts at `place`; -1 if none does. */
  at(place: Place): number {
    const match = this.firstFrom(place);
    const range = this.rangesIn(place.span)[match - this.firsts[place.span]];
    return range?.start === place.offset ? match : -1;
  }

  /** The number of the span that holds a match. */
  spanOf(match: number): number {
    return countWhile(this.firsts.length, (at) => this.firsts[at] <= match) - 1;
  }

  rangeOf(match: number): TextRange {
    const span = this.spanOf(match);
    return this.rangesIn(span)[match - this.firsts[span]];
  }

  private shareOf({ paragraph, folded }: Span): Share {
    return folded ? "all" : this.reach.shareOf(paragraph);
  }
}
