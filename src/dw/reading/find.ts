import { countWhile } from "../../lout/bisect.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Signal } from "../../lout/signal.ts";
import type { TextPosition, TextRange } from "./iterators.ts";
import { positionAtTop, revealRange } from "./geometry.ts";
import { type Place, TextIndex } from "./text_index.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { type Highlight, marksOf } from "../tree/highlights.ts";
import type { Widget } from "../tree/widget.ts";

export interface FindOptions {
  readonly caseSensitive?: boolean;
  readonly backward?: boolean;
  /** Where to look from. By default: the current match, or else the top of the viewport. */
  readonly from?: TextPosition | null;
}

/** What a reader cannot tell apart, or cannot type, matches alike. */
const ALIKE = ["'‘’", '"“”„', "-‐‑"];
const IGNORED = "[\\u00ad\\u200b\\u2060]{0,4}";
const MOST_PASSED_OVER = 200;

function patternFor(query: string | RegExp, caseSensitive: boolean): RegExp {
  const flags = caseSensitive ? "gu" : "giu";
  if (query instanceof RegExp) return new RegExp(query, flags);
  const parts = Array.from(query.slice(0, LIMITS.findLength.value), (character) => {
    if (/\s/.test(character)) return "\\s";
    const alike = ALIKE.find((group) => group.includes(character));
    return alike ? `[${alike}]` : `\\u{${character.codePointAt(0)?.toString(16)}}`;
  });
  return new RegExp(parts.join(IGNORED), flags);
}

/** Every match in one index, in document order. Of most spans it keeps only how many they have. */
class Matches {
  count = 0;
  /** For each span, the number of its first match. */
  private readonly firsts: number[];
  private latest: { span: number; ranges: readonly TextRange[] } | null = null;

  constructor(readonly index: TextIndex, private readonly pattern: RegExp, isLiteral: boolean) {
    this.firsts = index.spans.map(({ text, start, end }, span) => {
      const first = this.count;
      // Only a pattern can match nothing. `test` makes no garbage, of which there could be much.
      if (!isLiteral) this.count += this.rangesIn(span).length;
      else for (const part = text.slice(start, end); pattern.test(part);) this.count++;
      return first;
    });
  }

  rangesIn(span: number): readonly TextRange[] {
    if (this.latest?.span === span) return this.latest.ranges;
    const { paragraph, text, start, end } = this.index.spans[span];
    const ranges: TextRange[] = [];
    for (const { index, 0: { length } } of text.slice(start, end).matchAll(this.pattern)) {
      if (length > 0) ranges.push({ paragraph, start: start + index, end: start + index + length });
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

  rangeOf(match: number): TextRange {
    const { firsts } = this;
    const span = countWhile(firsts.length, (at) => firsts[at] <= match) - 1;
    return this.rangesIn(span)[match - firsts[span]];
  }
}

/** A search in one layout. It follows the page as that grows or changes. */
export class Find {
  /** The matches, or the current one, are different now. */
  readonly changed = new Signal();
  /** Whether the last move went past an end of the page. */
  wrapped = false;
  private pattern: RegExp | null = null;
  private isLiteral = true;
  private knownMatches: Matches | null = null;
  /** The start of the current match, or of the last one there was. */
  private origin: TextPosition | null = null;

  constructor(private readonly layout: LayoutBase) {
    marksOf(layout).matches = (paragraph) => this.highlightsIn(paragraph);
    layout.laidOut.connect(() => {
      this.knownMatches = null;
      if (this.pattern) this.changed.emit();
    });
  }

  get count(): number {
    return this.matches?.count ?? 0;
  }

  /** The number of the current match, from 0; -1 when there is none. */
  get index(): number {
    const { matches, origin } = this;
    const place = origin && matches?.index.placeOf(origin);
    return matches && place ? matches.at(place) : -1;
  }

  get current(): TextRange | null {
    const { index, matches } = this;
    return matches && index >= 0 ? matches.rangeOf(index) : null;
  }

  /**
   * Goes to the nearest match, which may be the current one made longer. False if none. A pattern
   * must be valid with the flag "u", and its empty matches do not count.
   */
  search(query: string | RegExp, options: FindOptions = {}): boolean {
    this.layout.update();
    this.pattern = query === "" ? null : patternFor(query, options.caseSensitive ?? false);
    this.isLiteral = typeof query === "string";
    this.knownMatches = null;
    if (options.from) this.origin = options.from;
    const staysPut = !options.backward || (!options.from && this.index >= 0);
    return this.goTo(this.firstFromOrigin() - (staysPut ? 0 : 1), options.backward ? -1 : 1);
  }

  next(count: number = 1): boolean {
    return this.goTo(this.firstFromOrigin() + count - (this.index >= 0 ? 0 : 1), 1);
  }

  previous(count: number = 1): boolean {
    return this.goTo(this.firstFromOrigin() - count, -1);
  }

  clear(): void {
    this.pattern = this.knownMatches = this.origin = null;
    this.goTo(0, 1);
  }

  private get matches(): Matches | null {
    const { pattern, layout } = this;
    return pattern &&
      (this.knownMatches ??= new Matches(
        TextIndex.withAnnotations(layout),
        pattern,
        this.isLiteral,
      ));
  }

  private firstFromOrigin(): number {
    const { matches, origin, layout } = this;
    if (!matches) return 0;
    let place = origin && matches.index.placeOf(origin);
    if (!place && layout.blockScroll > 0) {
      const top = positionAtTop(layout, 0);
      place = top && matches.index.placeOf(top);
    }
    return place ? matches.firstFrom(place) : 0;
  }

  /** Passes over the matches that cannot be brought into view, unless all are like that. */
  private goTo(match: number, direction: 1 | -1): boolean {
    const { matches, count, layout } = this;
    const { scrollX, scrollY } = layout;
    this.wrapped = false;
    if (matches && count > 0) {
      const tries = Math.min(count, MOST_PASSED_OVER);
      let passed = 0;
      while (passed < tries && !this.show(matches, match + passed * direction)) {
        layout.setScrollPosition(scrollX, scrollY);
        passed++;
      }
      if (passed === tries) this.show(matches, match);
    }
    layout.queueDraw();
    this.changed.emit();
    return count > 0;
  }

  /** `match` may lie past either end. Answers whether it came into view. */
  private show(matches: Matches, match: number): boolean {
    const { count } = this;
    const range = matches.rangeOf((match % count + count) % count);
    this.wrapped = match < 0 || match >= count;
    this.origin = { paragraph: range.paragraph, offset: range.start };
    return revealRange(this.layout, range, "center");
  }

  private highlightsIn(paragraph: Widget): Highlight[] | null {
    const { matches } = this;
    if (!matches) return null;
    const current = this.index;
    const highlights: Highlight[] = [];
    for (const span of matches.index.spansOf(paragraph)) {
      const first = matches.firstFrom({ span, offset: 0 });
      matches.rangesIn(span).forEach(({ start, end }, at) => {
        highlights.push({ start, end, kind: first + at === current ? "current-match" : "match" });
      });
    }
    return highlights.length > 0 ? highlights : null;
  }
}

const finds = new WeakMap<LayoutBase, Find>();

export function findOf(layout: LayoutBase): Find {
  let find = finds.get(layout);
  if (!find) finds.set(layout, find = new Find(layout));
  return find;
}
