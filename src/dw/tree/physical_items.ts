// The one place where what layout has placed in inline and block axes gets its x and y.
import type { Edges, Rect, Size } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { Font } from "../graphics/font.ts";
import type { Style } from "../style/style.ts";
import type { WritingMode } from "../style/values.ts";
import { lineTransform, runsLeftward, runsUpward, toPhysicalRect } from "../style/writing_modes.ts";
import type { Box, InlineBox } from "./box.ts";
import {
  type FragmentItem,
  type InlineFragment,
  PlacedBox,
  type StaticEdge,
  type TextFragment,
} from "./fragment_items.ts";

/** Something on a vertical line. `inLine` is the same thing as if the line ran from left to right. */
abstract class TurnedItem<T extends TextFragment | InlineFragment> implements Rect {
  readonly x: number;
  readonly y: number;

  constructor(readonly inLine: T, readonly writingMode: WritingMode, { x, y }: Rect) {
    this.x = x;
    this.y = y;
  }

  get width(): number {
    return this.inLine.height;
  }

  get height(): number {
    return this.inLine.width;
  }

  get style(): Style {
    return this.inLine.style;
  }
}

export class TurnedText extends TurnedItem<TextFragment> implements TextFragment {
  readonly kind = "text";

  get box(): Box {
    return this.inLine.box;
  }

  get baseline(): number {
    return this.inLine.baseline;
  }

  get font(): Font {
    return this.inLine.font;
  }

  get start(): number {
    return this.inLine.start;
  }

  get end(): number {
    return this.inLine.end;
  }

  get hangs(): boolean {
    return this.inLine.hangs;
  }

  /** Runs `paint` on a canvas whose origin is the corner of `inLine`, for a rectangle at (x, y). */
  paintInLine(canvas: Canvas, x: number, y: number, paint: () => void): void {
    const { width, height } = this;
    canvas.save();
    canvas.transform(lineTransform({ x, y, width, height }, this.writingMode));
    paint();
    canvas.restore();
  }

  draw(canvas: Canvas, x: number, y: number, color: Color, strokeWidth?: number): void {
    this.paintInLine(canvas, x, y, () => this.inLine.draw(canvas, 0, 0, color, strokeWidth));
  }

  xOf(offset: number): number {
    return this.inLine.xOf(offset);
  }

  offsetAt(x: number): number {
    return this.inLine.offsetAt(x);
  }
}

export class TurnedInline extends TurnedItem<InlineFragment> implements InlineFragment {
  readonly kind = "inline";
  readonly children: readonly FragmentItem[];

  constructor(inLine: InlineFragment, writingMode: WritingMode, rect: Rect) {
    super(inLine, writingMode, rect);
    this.children = toPhysicalItems(inLine.children, writingMode, rect);
  }

  get box(): InlineBox {
    return this.inLine.box;
  }

  get border(): Edges {
    return this.inLine.border;
  }

  get padding(): Edges {
    return this.inLine.padding;
  }

  get hasLeftEdge(): boolean {
    return this.inLine.hasLeftEdge;
  }

  get hasRightEdge(): boolean {
    return this.inLine.hasRightEdge;
  }

  get sliceOffset(): number {
    return this.inLine.sliceOffset;
  }

  get sliceWidth(): number {
    return this.inLine.sliceWidth;
  }
}

export const flipEdge = (edge: StaticEdge, flips: boolean): StaticEdge =>
  !flips || edge === "center" ? edge : edge === "start" ? "end" : "start";

/** The items of a box of size `outer` whose writing mode is vertical. */
export function toPhysicalItems(
  items: readonly FragmentItem[],
  mode: WritingMode,
  outer: Size,
): FragmentItem[] {
  return items.map((item) => {
    const isBox = item.kind === "box";
    const inlineSize = isBox ? item.fragment.height : item.width;
    const blockSize = isBox ? item.fragment.width : item.height;
    const flowRect = { inlineOffset: item.x, blockOffset: item.y, inlineSize, blockSize };
    const rect = toPhysicalRect(flowRect, mode, outer);
    switch (item.kind) {
      case "box":
        return new PlacedBox(item.role, item.fragment, rect.x, rect.y);
      case "text":
        return new TurnedText(item, mode, rect);
      case "inline":
        return new TurnedInline(item, mode, rect);
      case "anchor": {
        const alignX = flipEdge(item.alignY, runsLeftward(mode));
        return { ...item, ...rect, alignX, alignY: flipEdge(item.alignX, runsUpward(mode)) };
      }
    }
  });
}
