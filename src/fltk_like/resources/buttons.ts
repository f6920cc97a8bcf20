import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { transformText } from "../../dw/inline/text_transform.ts";
import {
  alignedX,
  drawInRow,
  drawLabel,
  labelWidth,
  rowsNear,
  shapeLine,
  wrapLabel,
} from "../labels.ts";
import { drawClipped } from "../shapes.ts";
import { fade } from "../theme.ts";
import {
  alignedRow,
  alignmentOf,
  frameOf,
  indentOf,
  lineMetrics,
  PressableResource,
  type RowMetrics,
} from "./base_resource.ts";
import { type ControlState, drawNativeFrame, paletteOf, shaded } from "./native_look.ts";
import { TextWidths } from "./text_widths.ts";

function buttonFill(color: number, style: Style, state: ControlState): number {
  return shaded(color, style, state, state === "pressed" ? 0.4 : 0.05);
}

abstract class FramedButton extends PressableResource {
  override drawFrame(canvas: Canvas, box: UI.ResourceBox, style: Style): void {
    const { state } = this;
    drawNativeFrame(
      canvas,
      frameOf(box),
      buttonFill(style.backgroundColor, style, state),
      style,
      state,
    );
  }
}

export class LabelButton extends FramedButton implements UI.LabelButtonResource {
  private readonly widths = new TextWidths(this.platform);

  constructor(platform: Platform, private text: string) {
    super(platform);
  }

  get label(): string {
    return this.text;
  }

  set label(label: string) {
    if (label !== this.text) this.host?.queueResize();
    this.text = label;
  }

  override measure(style: Style, width = Infinity): UI.ResourceMetrics {
    const { height, baseline } = alignedRow(this.platform, style, this.lineOf(style));
    const { min, max } = this.widths.of(this.paragraphs(style), style);
    const count = this.lines(style, width).length;
    const lastBaseline = baseline + (count - 1) * height;
    const size = { minWidth: min, width: max, height: count * height };
    return { ...size, baseline, lastBaseline, overflowsDownward: true };
  }

  override draw(canvas: Canvas, { content, padding }: UI.ResourceBox, style: Style): void {
    const { height, baseline } = this.lineOf(style);
    const lines = this.lines(style, content.width);
    const top = content.y + Math.max(0, content.height - height * lines.length) / 2;
    const indent = indentOf(style);
    const room = { ...content, x: content.x + indent, width: content.width - indent };
    const { first, end } = rowsNear(canvas.visibleArea(), top, height, lines.length, style);
    drawClipped(canvas, padding, () =>
      lines.slice(first, end).forEach((text, index) => {
        const line = shapeLine(this.platform, text, style);
        const x = alignedX(
          indent < -content.width ? { ...room, width: 0 } : room,
          line.width,
          alignmentOf(style),
        );
        const y = top + (first + index) * height;
        const draw = (): void => line.draw(canvas, x, Math.round(y + baseline), style.color);
        drawInRow(canvas, style, { y, height }, draw);
      }));
  }

  private paragraphs(style: Style): string[] {
    return transformText(this.text, style, "").replace(/\n$/, "").split("\n");
  }

  private lines(style: Style, width: number): string[] {
    const paragraphs = this.paragraphs(style);
    if (style.textWrapMode !== "wrap" || this.widths.of(paragraphs, style).max <= width) {
      return paragraphs;
    }
    return wrapLabel(this.platform, paragraphs.join("\n"), style, width);
  }

  private lineOf(style: Style): RowMetrics {
    return lineMetrics(this.platform, style, this.hasNativeFrame(style) ? "normal" : "styled");
  }
}

export class ComplexButton extends FramedButton implements UI.ComplexButtonResource {
  readonly staysUpright = true;

  constructor(
    platform: Platform,
    override readonly face: Widget,
    private readonly relief: boolean,
  ) {
    super(platform);
  }

  override hasNativeFrame(style: Style): boolean {
    return this.relief && super.hasNativeFrame(style);
  }

  override cursorAt(): string {
    return this.relief ? "default" : "pointer";
  }

  /** The face decides the size, and draws itself. */
  override measure(): UI.ResourceMetrics {
    return { width: 0, height: 0, baseline: null };
  }

  override draw(): void {}
}

/** The inner button's border and padding, and the gap after it. */
const [INSET_X, INSET_Y, GAP] = [8, 3, 4];
/** Chromium's width for the whole control, in zeros. */
const FILE_BUTTON_WIDTH = 34;

export class FileButton extends PressableResource implements UI.FileButtonResource {
  override readonly isCompressible = true;
  private names: readonly string[] = [];

  constructor(platform: Platform, private readonly multiple: boolean) {
    super(platform);
  }

  get fileNames(): readonly string[] {
    return this.names;
  }

  set fileNames(names: readonly string[]) {
    this.names = names;
    this.contentChanged();
  }

  get label(): string {
    return this.multiple ? "Choose Files" : "Choose File";
  }

  get status(): string {
    return this.names.length > 1 ? `${this.names.length} files` : this.names[0] ?? "No file chosen";
  }

  override hasNativeFrame(): boolean {
    return false;
  }

  override measure(style: Style): UI.ResourceMetrics {
    const { platform } = this;
    const [line, face] = this.alignedRows(style);
    const baseline = Math.max(line.baseline, face.baseline);
    const height = baseline + Math.max(line.height - line.baseline, face.height - face.baseline);
    const width = style.fieldSizing === "content"
      ? this.faceWidth(style) + GAP + labelWidth(platform, this.status, style)
      : FILE_BUTTON_WIDTH * labelWidth(platform, "0", style);
    return { width: Math.ceil(width), height, baseline, staysAtTop: true };
  }

  override draw(canvas: Canvas, { content }: UI.ResourceBox, style: Style): void {
    if (this.host?.hasContent) return;
    const { platform, state, label, status } = this;
    const { button, ink } = paletteOf(style);
    const [width, [line, { height, baseline }]] = [this.faceWidth(style), this.alignedRows(style)];
    const y = content.y + Math.max(0, line.baseline - baseline);
    const face = { x: content.x, y, width, height };
    const rest = { ...face, x: face.x + width + GAP, width: content.width - width - GAP };
    drawClipped(canvas, content, () => {
      drawNativeFrame(canvas, face, buttonFill(button, style, state), style, state);
      const color = this.enabled ? ink : fade(ink, 0.3);
      drawLabel(canvas, platform, label, face, { style, color, alignment: "center" });
      drawLabel(canvas, platform, status, rest, { style, color: style.color });
    });
  }

  private faceWidth(style: Style): number {
    return labelWidth(this.platform, this.label, style) + 2 * INSET_X;
  }

  /** The row of the names, and that of the inner button. */
  private alignedRows(style: Style): RowMetrics[] {
    const { platform } = this;
    const { height, baseline } = lineMetrics(platform, style, "normal");
    const face = { height: height + 2 * INSET_Y, baseline: baseline + INSET_Y };
    return [lineMetrics(platform, style), face].map((row) => alignedRow(platform, style, row));
  }
}
