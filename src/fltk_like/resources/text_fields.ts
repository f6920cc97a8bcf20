import type { Platform } from "../../dw/core/platform.ts";
import type { Style } from "../../dw/core/style.ts";
import type * as UI from "../../dw/core/ui/resource.ts";
import { labelWidth } from "../labels.ts";
import { lineMetrics } from "./base_resource.ts";
import { TextEditor } from "./text_editor.ts";

/** Chromium keeps this much for a scrollbar, whether or not there is one. */
const SCROLLBAR_ROOM = 15;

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
    const column = columnWidth(this.platform, style);
    const widest = Math.round(this.platform.getFont(style).metrics.maxCharWidth);
    const width = Math.ceil(
      column * this.size + (isSizedByZero(style) ? 0 : Math.max(0, widest - column)),
    );
    return { width, ...lineMetrics(this.platform, style, "at-least-normal") };
  }
}

export class MultiLineText extends TextEditor implements UI.MultiLineTextResource {
  constructor(platform: Platform, private readonly columns: number, private readonly rows: number) {
    super(platform, true, false);
  }

  get wrappedText(): string {
    const rows = this.view?.rows;
    return rows?.rows.map(({ start, end }) => rows.text.slice(start, end)).join("\n") ?? this.text;
  }

  override measure(style: Style): UI.ResourceMetrics {
    const bar = style.overflowY === "hidden" || style.overflowY === "clip" ? 0 : SCROLLBAR_ROOM;
    const width = Math.ceil(columnWidth(this.platform, style) * this.columns) + bar;
    return { width, height: lineMetrics(this.platform, style).height * this.rows, baseline: null };
  }
}
