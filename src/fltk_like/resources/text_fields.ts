import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import { flowStyleOf } from "../../dw/tree/flow_style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { awaitedForBreaks } from "../../dw/inline/plain_breaks.ts";
import { clamp } from "../../lout/geometry.ts";
import { labelWidth } from "../labels.ts";
import { alignedRow, indentOf, lineMetrics, type RowMetrics } from "./base_resource.ts";
import { TextEditor } from "./text_editor.ts";
import { TextRows } from "./text_rows.ts";
import { fittedWidth, TextWidths } from "./text_widths.ts";

/** Chromium keeps this much for a scrollbar, whether or not there is one. */
const SCROLLBAR_ROOM = 15;
const CARET_WIDTH = 1;

/** Chromium distrusts the metrics of these families, installed or not, and goes by "0". */
const SIZED_BY_ZERO = new RegExp(
  "^(\\..*|American Typewriter|Courier|Geneva|Gill Sans|Helvetica|Hoefler Text|Lucida Grande|" +
    "Monaco|Osaka|Symbol|Times)$",
);

const isSizedByZero = (style: Style): boolean =>
  SIZED_BY_ZERO.test(style.fontFamily[0]?.name ?? "");

/** The width of a column: the font's average advance, which Chromium rounds up but never down. */
function columnWidth(platform: Platform, style: Style): number {
  if (isSizedByZero(style)) return labelWidth(platform, "0", style);
  const { averageCharWidth } = platform.getFont(style).metrics;
  return Math.max(averageCharWidth, Math.round(averageCharWidth));
}

export class TextEntry extends TextEditor {
  constructor(platform: Platform, private readonly size: number, isPassword: boolean) {
    super(platform, false, isPassword);
  }

  override measure(style: Style): UI.ResourceMetrics {
    if (style.fieldSizing === "content") return this.measureContent(style);
    const column = columnWidth(this.platform, style);
    const widest = Math.round(this.platform.getFont(style).metrics.maxCharWidth);
    const width = Math.ceil(
      column * this.size + (isSizedByZero(style) ? 0 : Math.max(0, widest - column)),
    );
    return { width, ...this.rowOf(style) };
  }

  /** The room that is kept for a button after the text. */
  protected buttonRoom(_style: Style): number {
    return 0;
  }

  private rowOf(style: Style): RowMetrics {
    return alignedRow(this.platform, style, lineMetrics(this.platform, style, "at-least-normal"));
  }

  private measureContent(style: Style): UI.ResourceMetrics {
    const hint = this.shownHint();
    const hintStyle = (hint ? this.placeholderStyle : null) ?? style;
    const widthOf = (text: string, own: Style): number =>
      fittedWidth(this.platform, text, own) + indentOf(own);
    const text = Math.max(CARET_WIDTH, widthOf(this.shownText(style), style)) +
      this.buttonRoom(style);
    const [line, hintLine] = [this.rowOf(style), this.rowOf(hintStyle)];
    const width = Math.max(text, widthOf(hint, hintStyle));
    return { width, ...(hintLine.height > line.height ? hintLine : line) };
  }
}

/** Pages leave room for Chromium's button that clears it. */
export class SearchEntry extends TextEntry {
  protected override buttonRoom({ fontSize }: Style): number {
    return Math.round(clamp(fontSize * 9 / 13, 5, 21)) + 4;
  }
}

export class MultiLineText extends TextEditor implements UI.MultiLineTextResource {
  private readonly widths = new TextWidths(this.platform);
  private measuredRows: TextRows | null = null;

  constructor(platform: Platform, private readonly columns: number, private readonly rows: number) {
    super(platform, true, false);
  }

  get wrappedText(): string {
    const { text, view } = this;
    return view?.rows.rows.map(({ start, end }) => text.slice(start, end)).join("\n") ?? text;
  }

  override measure(style: Style, width?: number): UI.ResourceMetrics {
    const { height, baseline } = alignedRow(
      this.platform,
      style,
      lineMetrics(this.platform, style),
    );
    const awaited = awaitedForBreaks(this.shownHint() || this.text);
    const common = { baseline, lastBaseline: null, staysAtTop: true, awaited };
    if (style.fieldSizing === "content") return { ...common, ...this.measureContent(style, width) };
    const { overflowBlock } = flowStyleOf(style);
    const bar = overflowBlock === "hidden" || overflowBlock === "clip" ? 0 : SCROLLBAR_ROOM;
    const columns = Math.ceil(columnWidth(this.platform, style) * this.columns);
    return { ...common, width: columns + bar, height: height * this.rows };
  }

  protected override contentChanged(): void {
    if (awaitedForBreaks(this.text)) this.host?.queueResize();
    super.contentChanged();
  }

  /** The height counts wrapped rows only once `width` is known. */
  private measureContent(own: Style, width?: number) {
    const { platform } = this;
    const hint = this.shownHint();
    const [text, style] = hint ? [hint, this.placeholderStyle ?? own] : [this.shownText(own), own];
    const paragraphs = text.split("\n");
    const { min, max } = this.widths.of(paragraphs, style);
    const indented = indentOf(style) &&
      indentOf(style) + fittedWidth(platform, paragraphs[0], style);
    const rowHeight = lineMetrics(platform, style).height;
    const wraps = style.textWrapMode === "wrap";
    const rows = width === undefined ? null : this.measuredRows = new TextRows(
      platform,
      text,
      style,
      width,
      rowHeight,
      wraps,
      this.measuredRows,
    );
    return {
      minWidth: Math.max(CARET_WIDTH, min),
      width: Math.max(CARET_WIDTH, max, indented),
      height: Math.max(
        lineMetrics(platform, own).height,
        rows?.height ?? paragraphs.length * rowHeight,
      ),
    };
  }
}
