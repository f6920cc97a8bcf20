// Shapes the characters of a <text>, and gives each its place along the line (SVG 2 §11.5).
import { GlyphList, NO_LIGATURES, RIGHT_TO_LEFT } from "../../dw/graphics/font.ts";
import { mayBeRightToLeft, reorder, resolveLevels } from "../../dw/inline/bidi.ts";
import { startsGrapheme } from "../../dw/inline/characters.ts";
import { orientationOf, shapeOriented } from "../../dw/inline/orientation.ts";
import { addSpacing } from "../../dw/inline/spacing.ts";
import type { Style } from "../../dw/style/style.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";
import { geometry } from "./attributes.ts";
import type { Span, TextContent } from "./text_content.ts";

/** Characters of one span and direction, within one chunk. */
export interface Run {
  readonly span: Span;
  readonly start: number;
  readonly end: number;
  readonly level: number;
  readonly mode: number;
  readonly glyphs: GlyphList;
}

const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

/** A vertical line is laid out as a horizontal one that is then turned clockwise. */
export class TextLayout {
  /** Each starts at a written position, and lists its runs from left to right. */
  readonly chunks: Run[][] = [];
  readonly isVertical: boolean;
  // For each code unit: its advance, its left edge, its place across the line, and its widening.
  readonly advances: Float32Array;
  readonly along: Float64Array;
  readonly across: Float64Array;
  readonly stretch: Float32Array;
  private pen = { along: 0, across: 0 };

  constructor(private readonly content: TextContent, private readonly style: Style) {
    const { text: { length }, spans, positions } = content;
    this.isVertical = isVertical(style.writingMode);
    [this.along, this.across] = [new Float64Array(length), new Float64Array(length)];
    [this.advances, this.stretch] = [new Float32Array(length), new Float32Array(length).fill(1)];
    for (let start = 0, at = 1; at <= length; at++) {
      const isPlaced = positions.x.has(at) || positions.y.has(at);
      if (at < length && !isPlaced && spans[at].onPath === spans[start].onPath) continue;
      this.chunks.push(this.shape(start, at));
      start = at;
    }
    for (const extent of content.extents) this.fitLength(extent);
    for (const chunk of this.chunks) this.place(chunk);
  }

  private shape(start: number, end: number): Run[] {
    const { content: { text, spans }, style: { direction, unicodeBidi }, advances } = this;
    const chunk = text.slice(start, end);
    const levels = unicodeBidi.endsWith("override")
      ? new Uint8Array(chunk.length).fill(Number(direction === "rtl"))
      : direction === "rtl" || mayBeRightToLeft(chunk)
      ? resolveLevels(chunk, direction).levels
      : null;
    const runs: Run[] = [];
    for (let from = start, to = start + 1; from < end; from = to++) {
      const [span, level] = [spans[from], levels?.[from - start] ?? 0];
      while (to < end && spans[to] === span && (levels?.[to - start] ?? 0) === level) to++;
      const { box } = span.site.style;
      const mode = (level & 1 ? RIGHT_TO_LEFT : 0) | orientationOf(box) |
        (box.letterSpacing !== 0 ? NO_LIGATURES : 0);
      const glyphs = new GlyphList();
      shapeOriented(span.font, text, from, to, mode, advances, from, glyphs);
      for (let at = from; at < to; at++) advances[at] *= span.scale;
      addSpacing(box, text, from, to, advances, from);
      runs.push({ span, start: from, end: to, level, mode, glyphs });
    }
    reorder(runs);
    return runs;
  }

  /** `textLength` */
  private fitLength({ site, start, end }: TextContent["extents"][number]): void {
    const wanted = geometry(site, "textLength", null, "width");
    if (!wanted || wanted < 0) return;
    const advances = this.advances.subarray(start, end);
    const length = advances.reduce((sum, advance) => sum + advance, 0);
    if (site.element.attribute("lengthAdjust") === "spacingAndGlyphs" && length > 0) {
      advances.forEach((_, at) => {
        advances[at] *= wanted / length;
        this.stretch[start + at] *= wanted / length;
      });
      return;
    }
    const gaps = advances.keys()
      .filter((at) => at + 1 < advances.length && startsGrapheme(this.content.text, start + at + 1))
      .toArray();
    for (const at of gaps) advances[at] += (wanted - length) / gaps.length;
  }

  private place(chunk: readonly Run[]): void {
    const { content: { positions: { x, y, dx, dy }, spans }, isVertical, advances } = this;
    const [alongs, acrosses, steps, sidesteps] = isVertical ? [y, x, dy, dx] : [x, y, dx, dy];
    const sign = isVertical ? -1 : 1;
    const first = chunk.reduce((least, run) => Math.min(least, run.start), Infinity);
    const last = chunk.reduce((most, run) => Math.max(most, run.end), 0);
    const { site, onPath } = spans[first];
    const startsPath = onPath && spans[first - 1]?.onPath !== onPath;
    const from = startsPath ? { along: 0, across: 0 } : this.pen;
    const origin = (alongs.get(first) ?? from.along) + (steps.get(first) ?? 0);
    let across = acrosses.has(first) && !onPath ? sign * acrosses.get(first)! : from.across;
    for (let at = first; at < last; at++) {
      this.across[at] = across += sign * (sidesteps.get(at) ?? 0);
    }
    let width = 0;
    for (const { start, end, level } of chunk) {
      for (let index = 0; index < end - start; index++) {
        const at = level & 1 ? end - 1 - index : start + index;
        if (at !== first) width += steps.get(at) ?? 0;
        this.along[at] = width;
        width += advances[at];
      }
    }
    const isReversed = this.style.direction === "rtl";
    const share = ANCHOR_SHARES[site.style.svg.textAnchor];
    const left = origin - width * (isReversed ? 1 - share : share);
    for (let at = first; at < last; at++) this.along[at] += left;
    this.pen = { along: origin + (isReversed ? -width : width), across };
  }
}
