// `text-wrap-style: balance` and `pretty` (css-text-4 §5.4): a few lines are broken together, so
// that the sum of the squares of their unused room is least. The weights are Chromium's.
import { HYPHENATION, NO_BREAK } from "./break_opportunities.ts";
import { type LineBreaker, type LinePosition, type LineRoom, TOLERANCE } from "./line_breaker.ts";

/** Longer runs of lines are not balanced. */
export const MAX_BALANCED_LINES = 6;
const PRETTY_LINES = 4;
/** The search takes the cube of a line's length, so lines far longer than prose are left alone. */
const MAX_CHARACTERS = 1000;
/** The cost of leaving one word on the last line. */
const LONE_WORD = 10_000;
/** `pretty` weighs the break before the last line this many times more. */
const LAST_BREAK_WEIGHT = 4;

interface TrialLine {
  readonly start: LinePosition;
  readonly end: LinePosition;
  readonly width: number;
  /** The room in which the breaker gives this line. */
  readonly room: number;
  readonly isWhole: boolean;
}

interface Plan {
  readonly cost: number;
  readonly lines: readonly TrialLine[];
}

const roomOf = (width: number): LineRoom => ({ width, inset: 0, restart() {}, meetFloat() {} });

export class EvenLines {
  private readonly plans = new Map<number, Plan | null>();
  private readonly isBalanced: boolean;
  private readonly hyphenCost: number;

  constructor(
    private readonly breaker: LineBreaker,
    private readonly width: number,
    private readonly indentAt: (start: LinePosition) => number,
  ) {
    const { textWrapStyle, textAlign, fontSize } = breaker.content.style.computed;
    this.isBalanced = textWrapStyle === "balance";
    this.hyphenCost = width * fontSize * (textAlign === "justify" ? 0.5 : 2);
  }

  /** The room to break each line in, by its offset, from `start` to the next forced break. */
  roomsFrom(start: LinePosition): Map<number, number> {
    const lines = this.greedyLines(start);
    const last = lines.at(-1);
    const isWanted = last && lines.length > 1 && lines.every(({ isWhole }) => isWhole) &&
      last.end.offset - lines[0].start.offset <= MAX_CHARACTERS &&
      (this.isBalanced || this.endsBadly(lines));
    const plan = isWanted ? this.bestPlan(lines[0].start, lines.length) : null;
    return new Map(plan?.lines.map(({ start, room }) => [start.offset, room]));
  }

  /** The lines that may change. None, if there are too many to balance. */
  private greedyLines(start: LinePosition): TrialLine[] {
    const lines: TrialLine[] = [];
    do {
      if (this.isBalanced && lines.length === MAX_BALANCED_LINES) return [];
      if (!this.isBalanced && lines.length === PRETTY_LINES) lines.shift();
      lines.push(this.lineAt(start, this.width));
      start = lines[lines.length - 1].end;
    } while (start.kind !== NO_BREAK);
    return lines;
  }

  private lineAt(start: LinePosition, room: number): TrialLine {
    const { breaker } = this;
    breaker.breakLine(start, roomOf(room), this.indentAt(start));
    const { item, offset, kind, width, hasCutWord } = breaker;
    const isWhole = width <= room + TOLERANCE && !hasCutWord;
    return { start, end: { item, offset, kind }, width, room, isWhole };
  }

  private shortened({ start, width }: TrialLine): TrialLine {
    return this.lineAt(start, width - 2 * TOLERANCE);
  }

  private isOneWord(line: TrialLine): boolean {
    const shorter = this.shortened(line);
    return !shorter.isWhole || shorter.end.kind === HYPHENATION;
  }

  private endsBadly(lines: readonly TrialLine[]): boolean {
    const last = lines[lines.length - 1];
    const hyphens = lines.map(({ end }) => end.kind === HYPHENATION);
    return last.start.kind === HYPHENATION ||
      (lines.length === PRETTY_LINES && hyphens[0] && hyphens[1]) ||
      (last.width < this.width / 3 && this.isOneWord(last));
  }

  /** Null if the text from `start` needs more than `count` lines. */
  private bestPlan(start: LinePosition, count: number): Plan | null {
    const key = start.offset * (MAX_BALANCED_LINES + 1) + count;
    let best = this.plans.get(key);
    if (best !== undefined) return best;
    best = null;
    let line = this.lineAt(start, this.width);
    if (line.end.kind === NO_BREAK) best = { cost: this.costOfLast(line), lines: [line] };
    else {
      for (; count > 1 && line.isWhole; line = this.shortened(line)) {
        const rest = this.bestPlan(line.end, count - 1);
        if (!rest) break;
        const cost = (this.width - line.width) ** 2 + this.costOfHyphen(line.end) + rest.cost;
        if (!best || cost < best.cost) best = { cost, lines: [line, ...rest.lines] };
      }
    }
    this.plans.set(key, best);
    return best;
  }

  private costOfHyphen({ kind }: LinePosition): number {
    return kind === HYPHENATION ? this.hyphenCost : 0;
  }

  private costOfLast(line: TrialLine): number {
    const loneWord = this.isOneWord(line) ? LONE_WORD : 0;
    return loneWord +
      (this.isBalanced
        ? (this.width - line.width) ** 2
        : LAST_BREAK_WEIGHT * (loneWord + this.costOfHyphen(line.start)));
  }
}
