import { clamp, type Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Signal } from "../../lout/signal.ts";
import { nextGrapheme, OBJECT } from "../inline/characters.ts";
import type { Box } from "../tree/box.ts";
import { characterAt, lineAround, lineBeside } from "./lines.ts";
import { boxAt, lastStartAt, LineNumbers, startsOf } from "./outline.ts";
import { CharacterIterator, type WordKind } from "./words.ts";
import { textOf, type TextPosition, type TextRange } from "../reading/iterators.ts";
import { positionInStrip, positionRect, revealRange, type Strip } from "../reading/geometry.ts";
import { comparePlaces, type Place, TextIndex } from "../reading/text_index.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { selectionOf } from "../reading/selection.ts";
import { marksOf } from "../tree/highlights.ts";
import { Widget } from "../tree/widget.ts";

export type { WordKind };

/** The line at a height on the screen wins over any that is nearer across. */
const ROW_WEIGHT = 1000;

/**
 * A cursor that stands on one character of the page, as in vi. It appears when it is first used,
 * at the top of the viewport, and keeps itself in view. Each move says whether it went anywhere.
 */
export class Caret {
  readonly moved = new Signal();
  private known: TextPosition | null = null;
  /** The x on the canvas that a series of moves up and down keeps to. */
  private goalX: number | null = null;
  private selectionStart: TextRange | null = null;

  constructor(private readonly layout: LayoutBase) {}

  /** Null while it is hidden, and once its text has left the page. */
  get position(): TextPosition | null {
    return this.known && this.index.placeOf(this.known) ? this.known : null;
  }

  /** On the canvas. */
  get rect(): Rect | null {
    const { position } = this;
    return position && positionRect(this.layout, position);
  }

  /** The innermost box of its character: `outer` leads on to any link around that. */
  get box(): Box | null {
    const { position } = this;
    return position && boxAt(position);
  }

  /** From 0, among the page's lines in document order. */
  get line(): number {
    const place = this.known && this.index.placeOf(this.known);
    return place ? LineNumbers.of(this.index).numberAt(place) : 0;
  }

  /** From 0, in characters. */
  get column(): number {
    const { position } = this;
    if (!position) return 0;
    const text = textOf(position.paragraph);
    let column = 0;
    for (let at = lineAround(position).first; at < position.offset; column++) {
      at = nextGrapheme(text, at);
    }
    return column;
  }

  get lineCount(): number {
    return LineNumbers.of(this.index).count;
  }

  get selecting(): boolean {
    return this.selectionStart !== null;
  }

  /** While true, the selection runs from where it was set through the caret's character. */
  set selecting(selecting: boolean) {
    const position = selecting ? this.show() : null;
    this.selectionStart = position && characterAt(position);
    if (position) selectionOf(this.layout).select(this.selectionStart, this.selectionStart);
  }

  /** Makes it appear if it is hidden. Null on a page without text. */
  show(): TextPosition | null {
    this.layout.update();
    if (!this.position && !this.toRow("top", -Infinity)) {
      this.toPlace(LineNumbers.of(this.index).startOf(0));
    }
    return this.position;
  }

  hide(): void {
    this.known =
      this.goalX =
      this.selectionStart =
      marksOf(this.layout).caret =
        null;
    this.layout.queueDraw();
    this.moved.emit();
  }

  /** A position after a line's last character means that character. */
  moveTo({ paragraph, offset }: TextPosition): boolean {
    const { layout, known } = this;
    const position = {
      paragraph,
      offset: Math.min(offset, lineAround({ paragraph, offset }).last),
    };
    const box = boxAt(position);
    const isAtom = textOf(paragraph)[position.offset] === OBJECT && box instanceof Widget;
    this.known = position;
    marksOf(layout).caret = { ...position, atom: isAtom ? box : null };
    this.goalX = null;
    const range = characterAt(position);
    if (this.selectionStart) selectionOf(layout).select(this.selectionStart, range);
    revealRange(layout, range, "into-view");
    layout.queueDraw();
    this.moved.emit();
    return known?.paragraph !== paragraph || known.offset !== position.offset;
  }

  /** In reading order, and on to the line before. */
  left(count: number = 1): boolean {
    return this.repeat(count, (place) => this.adjacentCharacter(place, -1));
  }

  right(count: number = 1): boolean {
    return this.repeat(count, (place) => this.adjacentCharacter(place, 1));
  }

  up(count: number = 1): boolean {
    return this.moveByLines(count, -1);
  }

  down(count: number = 1): boolean {
    return this.moveByLines(count, 1);
  }

  lineBegin(): boolean {
    return this.moveInLine((first) => first);
  }

  /** To the line's first character that is not blank. */
  lineTextStart(): boolean {
    return this.moveInLine((first, last, text) => {
      const indent = text.slice(first, last).search(/\S/);
      return indent < 0 ? last : first + indent;
    });
  }

  lineEnd(): boolean {
    return this.moveInLine((_first, last) => last);
  }

  /** To the start of the next word. */
  nextWord(kind: WordKind = "word", count: number = 1): boolean {
    return this.repeat(count, (place) => this.charactersFrom(place).adjacentWord(kind, 1));
  }

  /** To the end of the previous word. */
  previousWord(kind: WordKind = "word", count: number = 1): boolean {
    return this.repeat(count, (place) => this.charactersFrom(place).adjacentWord(kind, -1));
  }

  /** To the end of this word or, from there, of the next. */
  wordEnd(kind: WordKind = "word", count: number = 1): boolean {
    return this.repeat(count, (place) => this.charactersFrom(place).wordEdge(kind, 1));
  }

  /** To the start of this word or, from there, of the previous one. */
  wordBegin(kind: WordKind = "word", count: number = 1): boolean {
    return this.repeat(count, (place) => this.charactersFrom(place).wordEdge(kind, -1));
  }

  nextParagraph(count: number = 1): boolean {
    return this.repeat(count, (place) => this.startAfter("paragraphs", place));
  }

  /** To the last character of the paragraph before. */
  previousParagraph(count: number = 1): boolean {
    return this.repeat(count, (place) => {
      const starts = startsOf(this.index, "paragraphs");
      return this.charactersFrom(starts[lastStartAt(starts, place)]).adjacentWord("big", -1);
    });
  }

  /** Controls count as links. A caret that was hidden does not skip a link at its first place. */
  nextLink(count: number = 1): boolean {
    const wasHidden = !this.position;
    const place = this.place();
    const starts = startsOf(this.index, "links");
    const here = place && starts[lastStartAt(starts, place)];
    const startsOnLink = wasHidden && !!place && !!here && comparePlaces(here, place) === 0;
    const step = (place: Place): Place | null => this.startAfter("links", place);
    return this.repeat(count - Number(startsOnLink), step) || startsOnLink;
  }

  previousLink(count: number = 1): boolean {
    return this.repeat(count, (place) => {
      const starts = startsOf(this.index, "links");
      const last = lastStartAt(starts, place);
      return starts[last >= 0 && comparePlaces(starts[last], place) === 0 ? last - 1 : last] ??
        null;
    });
  }

  /** `number` counts from 1. */
  nthLink(number: number, fromEnd: boolean = false): boolean {
    this.layout.update();
    const starts = startsOf(this.index, "links");
    const nth = clamp(Math.trunc(number), 1, starts.length);
    return this.toPlace(starts[fromEnd ? starts.length - nth : nth - 1]);
  }

  /** Both count from 0, and stop at the last. */
  goTo(line: number, column: number = 0): boolean {
    const position = this.positionOf(line, column);
    return position !== null && this.moveTo(position);
  }

  /** Where `goTo` would go. */
  positionOf(line: number, column: number = 0): TextPosition | null {
    this.layout.update();
    const place = LineNumbers.of(this.index).startOf(line);
    if (!place) return null;
    const position = this.index.positionOf(place);
    const text = textOf(position.paragraph);
    const { last } = lineAround(position);
    let { offset } = position;
    for (; column >= 1 && offset < last; column--) offset = nextGrapheme(text, offset);
    return { paragraph: position.paragraph, offset };
  }

  toScreenRow(row: "top" | "middle" | "bottom"): boolean {
    this.layout.update();
    const x = this.goalX ?? this.rect?.x ?? -Infinity;
    const hasMoved = this.toRow(row, x);
    this.goalX = Number.isFinite(x) ? x : null;
    return hasMoved;
  }

  toScreenColumn(column: "left" | "middle" | "right"): boolean {
    const rect = this.show() && this.rect;
    if (!rect) return false;
    const { scrollX, viewport: { width } } = this.layout;
    // Half a character short of the edge, so that the move itself does not scroll.
    const x = scrollX +
      { left: rect.height / 4, middle: width / 2, right: width - rect.height }[column];
    const strip = { top: rect.y, bottom: rect.y + rect.height };
    return this.toNearest(x, rect.y + rect.height / 2, strip);
  }

  private get index(): TextIndex {
    return TextIndex.of(this.layout);
  }

  private place(): Place | null {
    const position = this.show();
    return position && this.index.placeOf(position);
  }

  private charactersFrom(place: Place): CharacterIterator {
    return new CharacterIterator(this.index, place);
  }

  private toPlace(place: Place | null): boolean {
    return !!place && this.moveTo(this.index.positionOf(place));
  }

  /** Takes up to `count` steps, of which each gives null when it can go no further. */
  private repeat(count: number, step: (place: Place) => Place | null): boolean {
    let place = this.place();
    if (!place) return false;
    for (let next; count >= 1 && (next = step(place)); count--) place = next;
    return this.toPlace(place);
  }

  private startAfter(what: "links" | "paragraphs", place: Place): Place | null {
    const starts = startsOf(this.index, what);
    return starts[lastStartAt(starts, place) + 1] ?? null;
  }

  /** Skips the newlines and the spaces that the ends of lines do not show. */
  private adjacentCharacter(from: Place, direction: 1 | -1): Place | null {
    const iterator = this.charactersFrom(from);
    while (iterator.step(direction)) {
      if (iterator.isBetween) continue;
      const position = this.index.positionOf(iterator.place);
      if (position.offset <= lineAround(position).last) return iterator.place;
    }
    return null;
  }

  private moveInLine(choose: (first: number, last: number, text: string) => number): boolean {
    const position = this.show();
    if (!position) return false;
    const { paragraph } = position;
    const { first, last } = lineAround(position);
    return this.moveTo({ paragraph, offset: choose(first, last, textOf(paragraph)) });
  }

  private moveByLines(count: number, direction: 1 | -1): boolean {
    let position = this.show();
    const x = this.goalX ?? this.rect?.x;
    if (!position || x === undefined) return false;
    count = Math.min(count, LIMITS.caretLines.value);
    for (
      let next;
      count >= 1 && (next = lineBeside(this.layout, position, x, direction));
      count--
    ) {
      position = next;
    }
    const hasMoved = this.moveTo(position);
    this.goalX = x;
    return hasMoved;
  }

  private toRow(row: "top" | "middle" | "bottom", x: number): boolean {
    const { scrollX, scrollY, viewport: { height } } = this.layout;
    const y = scrollY + { top: 0, middle: height / 2, bottom: height }[row];
    const strip = { top: scrollY, bottom: scrollY + height };
    return this.toNearest(Math.max(x, scrollX), y, strip);
  }

  private toNearest(x: number, y: number, strip: Strip): boolean {
    const position = positionInStrip(this.layout, x, y, ROW_WEIGHT, strip);
    return position !== null && this.moveTo(position);
  }
}

const carets = new WeakMap<LayoutBase, Caret>();

export function caretOf(layout: LayoutBase): Caret {
  let caret = carets.get(layout);
  if (!caret) carets.set(layout, caret = new Caret(layout));
  return caret;
}
