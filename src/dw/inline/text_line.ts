import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import { type Font, RIGHT_TO_LEFT } from "../graphics/font.ts";
import { mayBeRightToLeft, reorder, resolveLevels } from "./bidi.ts";
import { nextGrapheme, startsCluster } from "./characters.ts";
import { type GlyphRun, glyphRun } from "./glyph_run.ts";
import type { Spacing } from "./spacing.ts";

const ELLIPSIS = "…";
/** Longer text is cut into runs of about this length, so that only what shows is drawn. */
const MAX_RUN = 512;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\0-\x1f]/g;

export interface TextLineOptions {
  /** "auto", the default, follows the first letter that has a direction. */
  readonly direction?: "ltr" | "rtl" | "auto";
  readonly letterSpacing?: number;
  readonly wordSpacing?: number;
  /** The distance between tab stops. Without it, a tab is as wide as a space. */
  readonly tabInterval?: number;
  /** From `orientationOf`, for a line that will be drawn turned. */
  readonly orientation?: number;
}

/** A stretch of a line, from its left edge. */
export interface Span {
  readonly x: number;
  readonly width: number;
}

interface Run {
  readonly start: number;
  readonly end: number;
  readonly level: number;
  spacing: Spacing;
  x: number;
  width: number;
}

/** A tab is a space that reaches the next stop at least half a space away (css-text-3 §4.1.2). */
function widenToStop(tab: Run, offset: number, interval: number): void {
  const width = Math.ceil((offset + tab.width / 2) / interval) * interval - offset;
  tab.spacing = { ...tab.spacing, wordSpacing: tab.spacing.wordSpacing + width - tab.width };
  tab.width = width;
}

/** One line of shaped text in any mix of directions, for controls and panels. Immutable. */
export class TextLine {
  readonly width: number;
  /** Whether the line as a whole runs from right to left. */
  readonly isRightToLeft: boolean;
  /** `text` with a space for each control character. */
  private readonly shown: string;
  /** From left to right. */
  private readonly runs: Run[] = [];

  constructor(
    readonly font: Font,
    readonly text: string,
    private readonly options: TextLineOptions = {},
  ) {
    const { direction = "auto", letterSpacing = 0, wordSpacing = 0, tabInterval = 0 } = options;
    const shown = this.shown = text.replace(CONTROLS, " ");
    const spacing: Spacing = { letterSpacing, wordSpacing, textJustify: "none" };
    const isTab = (at: number): boolean => tabInterval > 0 && text[at] === "\t";
    let width = 0;
    const bidi = direction === "rtl" || mayBeRightToLeft(shown)
      ? resolveLevels(shown, direction)
      : null;
    this.isRightToLeft = direction === "rtl" || bidi?.paragraphs[0]?.level === 1;
    for (let start = 0, end = 1; start < shown.length; start = end++) {
      const level = bidi?.levels[start] ?? 0;
      while (end < shown.length && (bidi?.levels[end] ?? 0) === level) {
        if (isTab(start) || isTab(end)) break;
        if (end - start >= MAX_RUN && startsCluster(shown, end)) break;
        end++;
      }
      const run = { start, end, level, spacing, x: 0, width: 0 };
      run.width = this.shape(run).width;
      if (isTab(start)) widenToStop(run, width, tabInterval);
      width += run.width;
      this.runs.push(run);
    }
    reorder(this.runs);
    let x = 0;
    for (const run of this.runs) {
      run.x = x;
      x += run.width;
    }
    this.width = x;
  }

  /** Draws with the left end of the baseline at (x, y). Only `visible`, if given, need be drawn. */
  draw(canvas: Canvas, x: number, y: number, color: Color, visible?: Span): void {
    for (const run of this.runs) {
      if (visible && (run.x > visible.x + visible.width || run.x + run.width < visible.x)) continue;
      this.shape(run).draw(canvas, x + run.x, y, color);
    }
  }

  /** From the left edge to the caret before `offset`. */
  xOf(offset: number): number {
    const run = this.runs.find(({ start, end }) => start <= offset && offset < end) ??
      this.runs.find(({ end }) => end === this.text.length);
    return run ? run.x + this.shape(run).xOf(offset) : 0;
  }

  /** The caret position nearest to `x`. */
  offsetAt(x: number): number {
    const run = this.runs.find((run) => x < run.x + run.width) ?? this.runs.at(-1);
    return run ? this.shape(run).offsetAt(x - run.x) : 0;
  }

  /** Where the text from `start` to `end` is: in several places, when directions mix. */
  spansOf(start: number, end: number): Span[] {
    return this.runs.filter((run) => run.start < end && start < run.end).map((run) => {
      const shaped = this.shape(run);
      const [from, to] = [shaped.xOf(start), shaped.xOf(end)];
      return { x: run.x + Math.min(from, to), width: Math.abs(to - from) };
    });
  }

  /** This line if it fits in `width`, or else as much of its start as fits before an ellipsis. */
  ellipsized(width: number): TextLine {
    if (this.width <= width) return this;
    const options = { ...this.options, direction: this.isRightToLeft ? "rtl" : "ltr" } as const;
    const room = width - new TextLine(this.font, ELLIPSIS, options).width;
    const kept = this.text.slice(0, this.fittingLength(room)).trimEnd();
    return new TextLine(this.font, kept + ELLIPSIS, options);
  }

  /** How many code units, from the logical start, fit in `width`. */
  fittingLength(width: number): number {
    for (const run of this.runs.toSorted((a, b) => a.start - b.start)) {
      if (run.width > width) {
        const shaped = this.shape(run);
        const origin = shaped.xOf(run.start);
        for (let at = run.start, next; at < run.end; at = next) {
          next = nextGrapheme(this.shown, at);
          if (Math.abs(shaped.xOf(next) - origin) > width) return at;
        }
      }
      width -= run.width;
    }
    return this.text.length;
  }

  private shape({ start, end, level, spacing }: Run): GlyphRun {
    const mode = (level & 1 ? RIGHT_TO_LEFT : 0) | (this.options.orientation ?? 0);
    return glyphRun.shape(this.font, mode, this.shown, start, end)
      .space(spacing, 0, 0).place();
  }
}
