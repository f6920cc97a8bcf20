import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Size } from "../../lout/geometry.ts";
import { type LabelAlignment, wrapLabel } from "../labels.ts";
import { drawClipped } from "../shapes.ts";
import { Control, type ControlOptions } from "./control.ts";

export type Tone = "foreground" | "muted" | "accent" | "danger";

export interface LabelOptions extends ControlOptions {
  readonly tone?: Tone;
  readonly bold?: boolean;
  /** Breaks into lines, in place of ending in an ellipsis. */
  readonly wraps?: boolean;
  readonly alignment?: LabelAlignment;
}

const LINE_HEIGHT = 18;

/** Text. One that grows asks for no width of its own, so a new text moves nothing else. */
export class Label extends Control {
  private currentTone: Tone;
  private wrapped = { text: "", width: 0, lines: [""] };

  constructor(private currentText = "", private readonly options: LabelOptions = {}) {
    super(options);
    this.currentTone = options.tone ?? "foreground";
  }

  get text(): string {
    return this.currentText;
  }

  set text(text: string) {
    if (text === this.currentText) return;
    this.currentText = text;
    if (this.isElastic) this.queueDraw();
    else this.queueResize();
  }

  get tone(): Tone {
    return this.currentTone;
  }

  set tone(tone: Tone) {
    this.currentTone = tone;
    this.queueDraw();
  }

  private get isElastic(): boolean {
    return this.grow > 0 && !this.options.wraps;
  }

  private get style(): Style {
    return this.options.bold ? this.theme.boldStyle : this.theme.style;
  }

  override preferredSize(width: number): Size {
    if (this.isElastic) return { width: 0, height: LINE_HEIGHT };
    const lines = this.lines(width);
    const widest = Math.max(...lines.map((line) => this.textWidth(line, this.style)));
    return { width: Math.min(width, widest), height: lines.length * LINE_HEIGHT };
  }

  override minimumWidth(): number {
    return Math.min(40, super.minimumWidth());
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, style, theme } = this;
    drawClipped(canvas, bounds, () =>
      this.lines(bounds.width).forEach((line, index) => {
        const rect = { ...bounds, y: bounds.y + index * LINE_HEIGHT, height: LINE_HEIGHT };
        this.drawText(canvas, line, rect, theme[this.tone], this.options.alignment, style);
      }));
  }

  private lines(width: number): readonly string[] {
    const { text } = this;
    if (!this.options.wraps) return [text];
    if (this.wrapped.text !== text || this.wrapped.width !== width) {
      this.wrapped = { text, width, lines: wrapLabel(this.platform, text, this.style, width) };
    }
    return this.wrapped.lines;
  }
}
