import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Rect, Size } from "../../lout/geometry.ts";
import { lineWidth, shrink } from "../shapes.ts";
import { Control, type ControlOptions } from "./control.ts";

export interface StackOptions extends ControlOptions {
  readonly gap?: number;
  /** All round, or at the sides and then at the top and bottom. */
  readonly padding?: number | readonly [horizontal: number, vertical: number];
  /** A hairline along that edge. */
  readonly rule?: "top" | "bottom";
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Shares `room` out: what is spare goes by `grows`, and what is short comes off the slack. */
export function shareOut(
  room: number,
  preferred: readonly number[],
  minimum: readonly number[],
  grows: readonly number[],
): number[] {
  const sizes = [...preferred];
  const spare = room - sum(preferred);
  if (spare >= 0) return sizes.map((size, i) => size + (grows[i] && spare * grows[i] / sum(grows)));
  // Those that grow give way first.
  for (const growing of [true, false]) {
    const slack = sizes.map((size, i) => grows[i] > 0 === growing ? size - minimum[i] : 0);
    const share = Math.min(1, (sum(sizes) - room) / sum(slack));
    if (share > 0) slack.forEach((each, i) => sizes[i] -= each * share);
  }
  return sizes;
}

abstract class Stack extends Control {
  protected readonly gap: number;
  protected readonly padX: number;
  protected readonly padY: number;
  private readonly rule: StackOptions["rule"];
  private controls: readonly Control[] = [];

  constructor(children: readonly Control[] = [], options: StackOptions = {}) {
    super(options);
    const { gap = 0, padding = 0 } = options;
    this.gap = gap;
    [this.padX, this.padY] = typeof padding === "number" ? [padding, padding] : padding;
    this.rule = options.rule;
    this.setChildren(children);
  }

  override get children(): readonly Control[] {
    return this.controls;
  }

  protected get shown(): Control[] {
    return this.controls.filter((child) => child.visible);
  }

  setChildren(children: readonly Control[]): void {
    for (const old of this.controls) {
      if (old.parent !== this || children.includes(old)) continue;
      old.parent = null;
      old.attachTo(null);
    }
    this.controls = children;
    for (const child of children) {
      child.parent = this;
      child.attachTo(this.window);
    }
    this.queueResize();
  }

  protected gapsBetween(controls: readonly Control[]): number {
    return this.gap * Math.max(0, controls.length - 1);
  }

  protected override draw(canvas: Canvas): void {
    if (!this.rule) return;
    const { x, y, width, height } = this.bounds;
    const line = lineWidth(canvas);
    canvas.fillRect(x, this.rule === "top" ? y : y + height - line, width, line, this.theme.border);
  }
}

interface RowLine {
  readonly controls: readonly Control[];
  readonly widths: readonly number[];
  readonly height: number;
}

/** Controls side by side, centred in its height. What cannot be squeezed in goes on a new line. */
export class Row extends Stack {
  override preferredSize(width: number): Size {
    const { shown } = this;
    const natural = sum(shown.map((child) => child.preferredSize(Infinity).width)) +
      this.gapsBetween(shown) + 2 * this.padX;
    const lines = this.lines(Math.min(width, natural) - 2 * this.padX);
    const height = sum(lines.map((line) => line.height + this.gap)) - this.gap + 2 * this.padY;
    return { width: Math.min(width, natural), height: Math.max(0, height) };
  }

  override minimumWidth(): number {
    const { shown } = this;
    return sum(shown.map((child) => child.minimumWidth())) + this.gapsBetween(shown) +
      2 * this.padX;
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    const inner = shrink(bounds, this.padX, this.padY);
    const lines = this.lines(inner.width);
    let y = inner.y;
    for (const line of lines) {
      const room = lines.length === 1 ? inner.height : line.height;
      let x = inner.x;
      line.controls.forEach((child, index) => {
        const width = Math.round(x + line.widths[index]) - Math.round(x);
        const wanted = child.preferredSize(width).height;
        // One that wants no height of its own, such as a viewport, takes all.
        const height = wanted === 0 ? room : Math.min(room, wanted);
        child.place({ x: Math.round(x), y: y + Math.floor((room - height) / 2), width, height });
        x += line.widths[index] + this.gap;
      });
      y += room + this.gap;
    }
  }

  private lines(width: number): RowLine[] {
    const groups: Control[][] = [];
    let used = Infinity;
    for (const child of this.shown) {
      const least = child.minimumWidth();
      if (groups.length === 0 || used + least > width + 0.01) {
        groups.push([]);
        used = 0;
      }
      groups.at(-1)!.push(child);
      used += least + this.gap;
    }
    return groups.map((controls) => {
      const widths = shareOut(
        width - this.gapsBetween(controls),
        controls.map((child) => child.preferredSize(Infinity).width),
        controls.map((child) => Math.min(width, child.minimumWidth())),
        controls.map((child) => child.grow),
      );
      const height = Math.max(...controls.map((child, i) => child.preferredSize(widths[i]).height));
      return { controls, widths, height };
    });
  }
}

/** Controls one above another, each as wide as the column. */
export class Column extends Stack {
  override preferredSize(width: number): Size {
    const { shown } = this;
    const sizes = shown.map((child) => child.preferredSize(width - 2 * this.padX));
    return {
      width: Math.max(0, ...sizes.map((size) => size.width)) + 2 * this.padX,
      height: sum(sizes.map((size) => size.height)) + this.gapsBetween(shown) + 2 * this.padY,
    };
  }

  override minimumWidth(): number {
    return Math.max(0, ...this.shown.map((child) => child.minimumWidth())) + 2 * this.padX;
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    const { shown } = this;
    const inner = shrink(bounds, this.padX, this.padY);
    const preferred = shown.map((child) => child.preferredSize(inner.width).height);
    const heights = shareOut(
      inner.height - this.gapsBetween(shown),
      preferred,
      shown.map((child, index) => child.grow > 0 ? 0 : preferred[index]),
      shown.map((child) => child.grow),
    );
    let y = inner.y;
    shown.forEach((child, index) => {
      child.place({ ...inner, y, height: heights[index] });
      y += heights[index] + this.gap;
    });
  }
}

/** Empty room that grows. */
export class Spacer extends Control {
  constructor() {
    super({ grow: 1 });
  }

  override preferredSize(): Size {
    return { width: 0, height: 0 };
  }

  protected override draw(): void {}
}
