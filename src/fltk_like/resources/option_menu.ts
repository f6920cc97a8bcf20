import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, MenuItem, PointerInput } from "../../dw/tree/events.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { type Edges, inset, NO_EDGES } from "../../lout/geometry.ts";
import { alignedX, centredBaseline, drawInRow, labelWidth, shapeLine } from "../labels.ts";
import { drawClipped } from "../shapes.ts";
import { alignedRow, alignmentOf, frameOf, lineMetrics } from "./base_resource.ts";
import { drawNativeFrame, paletteOf } from "./native_look.ts";
import { isChoosable, labelOf, type OptionRow, SelectionBase } from "./selection_resource.ts";

const ARROW_WIDTH = 16;
const PAGE = 10;

/** The room that the native look keeps around the label. */
function innerPadding({ appearance, direction }: Style): Edges {
  if (appearance === "none") return NO_EDGES;
  const [left, right] = direction === "rtl" ? [ARROW_WIDTH, 4] : [4, ARROW_WIDTH];
  return { top: 1, right, bottom: 1, left };
}

export class OptionMenu extends SelectionBase {
  protected override readonly multiple = false;

  private get shownRow(): OptionRow | undefined {
    return this.selected.values().next().value ?? this.rows.find(isChoosable);
  }

  override measure(style: Style): UI.ResourceMetrics {
    const { top, right, bottom, left } = innerPadding(style);
    const { ascent, descent } = this.platform.getFont(style).metrics;
    // The native look takes no notice of `line-height`, nor of the font's line gap.
    const row = style.appearance === "none"
      ? lineMetrics(this.platform, style, "at-least-normal")
      : { height: ascent + descent, baseline: ascent };
    const { height, baseline } = alignedRow(this.platform, style, row);
    const width = style.fieldSizing === "content"
      ? Math.ceil(labelWidth(this.platform, labelOf(this.shownRow, style), style))
      : this.widestRow(style, (row) => row.isHeading ? null : style);
    const size = { width: left + width + right, height: top + height + bottom };
    return { ...size, baseline: top + baseline, overflowsDownward: true };
  }

  override drawFrame(canvas: Canvas, box: UI.ResourceBox, style: Style): void {
    drawNativeFrame(canvas, frameOf(box), paletteOf(style).field, style, this.state);
  }

  override draw(canvas: Canvas, { content, padding }: UI.ResourceBox, style: Style): void {
    const room = inset(content, innerPadding(style));
    const line = shapeLine(this.platform, labelOf(this.shownRow, style), style);
    const baseline = centredBaseline(this.platform, style, room);
    const left = alignedX(room, line.width, alignmentOf(style));
    drawClipped(
      canvas,
      { ...room, y: padding.y, height: padding.height },
      () => drawInRow(canvas, style, room, () => line.draw(canvas, left, baseline, style.color)),
    );
    if (style.appearance === "none") return;
    const x = padding.x + (style.direction === "rtl" ? 8 : padding.width - 8);
    const y = padding.y + padding.height / 2;
    const arrow = [["move", x - 4, y - 2], ["line", x, y + 2], ["line", x + 4, y - 2]] as const;
    canvas.strokePath(arrow, style.color, { width: 2 });
  }

  override pointerDown({ button }: PointerInput): boolean {
    if (button === "left") this.showItems();
    return button === "left";
  }

  override keyDown(event: KeyInput): boolean {
    const { key, alt, ctrl } = event;
    if (ctrl) return super.keyDown(event);
    const opens = key === "Space"
      ? !this.typeAhead.isActive
      : alt && (key === "Down" || key === "Up");
    if (opens) {
      this.showItems();
      return true;
    }
    const moving = { ...event, key: key === "Left" ? "Up" : key === "Right" ? "Down" : key };
    const index = this.rowForKey(moving, this.rows.indexOf(this.shownRow!), PAGE);
    if (index === null) return super.keyDown(event);
    if (index >= 0) this.choose([this.rows[index]]);
    return true;
  }

  protected override isRowSelected(row: OptionRow): boolean {
    return row === this.shownRow;
  }

  /** Chromium leaves room for four spaces before the items of a group. */
  protected override indentOf(row: OptionRow, style: Style): number {
    return row.isGrouped ? labelWidth(this.platform, "    ", style) : 0;
  }

  private showItems(): void {
    const { host, rows, shownRow } = this;
    const items = rows.map((row): MenuItem => ({
      label: row.label,
      enabled: row.enabled,
      isHeading: row.isHeading,
      indent: row.isGrouped ? 1 : 0,
      checked: row === shownRow,
      action: () => this.choose([row]),
    }));
    if (!host?.resourceBox) return;
    host.shell?.showMenu(items, frameOf(host.resourceBox), rows.indexOf(shownRow!));
  }
}
