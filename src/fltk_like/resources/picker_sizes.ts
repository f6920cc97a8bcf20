// Dates and times are typed here, but pages are designed around the size of Chromium's pickers.
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type { PickerShape, ResourceMetrics } from "../../dw/tree/resource.ts";
import { labelWidth } from "../labels.ts";

interface Picker {
  /** The widest text that it shows. A year may have six digits. */
  readonly widest: string;
  /** Each has a pixel of padding on every side. */
  readonly fields: number;
  readonly hasClock?: boolean;
}

const PICKERS: Record<PickerShape, Picker> = {
  "date": { widest: "mm/dd/000000", fields: 3 },
  "month": { widest: "September 000000", fields: 2 },
  "week": { widest: "Week 00, 000000", fields: 2 },
  "time": { widest: "00:00 AM", fields: 3, hasClock: true },
  "time-with-seconds": { widest: "00:00:00 AM", fields: 4, hasClock: true },
  "datetime-local": { widest: "mm/dd/000000, 00:00 AM", fields: 6 },
};
const CLOCK_MARGIN = 8;

/** `line` is the measure of one line of its text. */
export function pickerMetrics(
  platform: Platform,
  shape: PickerShape,
  style: Style,
  line: ResourceMetrics,
): ResourceMetrics {
  const { widest, fields, hasClock } = PICKERS[shape];
  const overlap = widest.endsWith("AM") ? labelWidth(platform, " ", style) / 2 : 0;
  const text = Math.round(labelWidth(platform, widest, style) - overlap) + 2 * fields;
  const icon = hasClock ? 1.05 * style.fontSize + 6 : style.fontSize + 4;
  const height = Math.max(line.height + 2, icon);
  const baseline = Number(line.baseline) + (height - line.height) / 2;
  return { width: text + icon + (hasClock ? CLOCK_MARGIN : 0), height, baseline };
}
