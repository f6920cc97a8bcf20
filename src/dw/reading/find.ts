import { Receiver, Signal } from "../../lout/signal.ts";
import { type Highlight, marksOf } from "../tree/highlights.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { layoutsWithin, updateWithFrames } from "../ui/layout_frame.ts";
import { positionAtTop, revealRange } from "./geometry.ts";
import type { TextPosition, TextRange } from "./iterators.ts";
import { Matches, patternFor } from "./matches.ts";
import { type FoldedText, TextIndex } from "./text_index.ts";

/** Makes a search go through a layout's frames too, as if their text stood in its place. */
export interface WholePage {
  /** The layout or the frame whose viewport it starts in. */
  readonly startsIn: LayoutBase;
  foldedIn(widget: Widget): FoldedText | null;
}

export interface FindOptions {
  readonly caseSensitive?: boolean;
  readonly backward?: boolean;
  /** Where to look from. By default: the current match, or else the top of the viewport. */
  readonly from?: TextPosition | null;
  readonly wholePage?: WholePage;
}

/** For one match. Unfolding one thing may fold another, so this must end somewhere. */
const MOST_UNFOLDINGS = 16;

/** A search for what can be scrolled into view. It follows the page as that grows or changes. */
export class Find {
  /** The matches, or the current one, are different now. */
  readonly changed = new Signal();
  /** Whether the last move went past an end of the page. */
  wrapped = false;
  private pattern: RegExp | null = null;
  private isLiteral = true;
  private wholePage: WholePage | null = null;
  private knownIndex: TextIndex | null = null;
  private knownMatches: Matches | null = null;
  /** The start of the current match, or of the last one there was. */
  private origin: TextPosition | null = null;
  /** The layouts that are searched, each with a count of its changes that needed no layout. */
  private watched = new Map<LayoutBase, number | undefined>();
  private readonly receiver = new Receiver();
  private moves = 0;

  constructor(private readonly layout: LayoutBase) {
    marksOf(layout).matches = (paragraph) => this.highlightsIn(paragraph);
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
    const { wholePage = null } = options;
    if (!wholePage !== !this.wholePage) this.knownIndex = null;
    this.wholePage = wholePage;
    this.pattern = this.knownMatches = null;
    this.refresh();
    this.pattern = query === "" ? null : patternFor(query, options.caseSensitive ?? false);
    this.isLiteral = typeof query === "string";
    if (options.from) this.origin = options.from;
    const staysPut = !options.backward || (!options.from && this.index >= 0);
    return this.goTo(this.firstFromOrigin() - (staysPut ? 0 : 1));
  }

  next(count: number = 1): boolean {
    this.refresh();
    return this.goTo(this.firstFromOrigin() + count - (this.index >= 0 ? 0 : 1));
  }

  previous(count: number = 1): boolean {
    this.refresh();
    return this.goTo(this.firstFromOrigin() - count);
  }

  clear(): void {
    this.receiver.disconnectAll();
    this.watched.clear();
    this.pattern =
      this.knownIndex =
      this.knownMatches =
      this.origin =
      this.wholePage =
        null;
    this.goTo(0);
  }

  /** Takes in the frames that have loaded, and the boxes that have moved, since the last search. */
  refresh(): void {
    const { layout, wholePage, watched } = this;
    if (wholePage) updateWithFrames(layout);
    else layout.update();
    const layouts = wholePage ? layoutsWithin(layout) : [layout];
    this.watched = new Map(layouts.map((each) => [each, each.widget?.overflowVersion]));
    const isSame = layouts.length === watched.size &&
      layouts.every((each) => watched.has(each) && watched.get(each) === this.watched.get(each));
    if (isSame) return;
    this.receiver.disconnectAll();
    for (const { laidOut } of layouts) this.receiver.listen(laidOut, () => this.forgetMatches());
    this.forgetMatches();
  }

  private forgetMatches(): void {
    this.knownIndex = this.knownMatches = null;
    if (this.pattern) this.changed.emit();
  }

  private get matches(): Matches | null {
    const { pattern, layout, wholePage } = this;
    if (!pattern) return null;
    this.knownIndex ??= wholePage
      ? TextIndex.forSearch(layout, wholePage.foldedIn)
      : TextIndex.withAnnotations(layout);
    return this.knownMatches ??= new Matches(this.knownIndex, pattern, this.isLiteral);
  }

  private firstFromOrigin(): number {
    const { matches, origin, layout } = this;
    if (!matches) return 0;
    let place = origin && matches.index.placeOf(origin);
    const start = this.wholePage?.startsIn ?? layout;
    if (!place && (start !== layout || start.blockScroll > 0)) {
      const top = positionAtTop(start, 0);
      place = top && matches.index.placeOf(top);
    }
    return place ? matches.firstFrom(place) : 0;
  }

  /** `match` may lie past either end. */
  private goTo(match: number): boolean {
    const { count } = this;
    this.moves++;
    this.wrapped = count > 0 && (match < 0 || match >= count);
    this.show((match % count + count) % count, MOST_UNFOLDINGS);
    return count > 0;
  }

  private show(match: number, unfoldingsLeft: number): void {
    const { matches, moves } = this;
    if (matches && match < matches.count) {
      const range = matches.rangeOf(match);
      const { folded } = matches.index.spans[matches.spanOf(match)];
      this.origin = { paragraph: range.paragraph, offset: range.start };
      if (!folded) revealRange(range.paragraph.layout, range, "center");
      else if (unfoldingsLeft > 0) {
        // As many matches come before it once it is unfolded, so its number finds it again.
        folded.unfold().then(() => {
          if (moves !== this.moves) return;
          this.refresh();
          this.show(match % this.count, unfoldingsLeft - 1);
        });
      }
    }
    this.layout.queueDraw();
    this.changed.emit();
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
