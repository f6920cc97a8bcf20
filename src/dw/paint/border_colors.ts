// The two shades of `inset`, `outset`, `groove` and `ridge`. CSS leaves them open; these are Chromium's.
import { alphaOf, blueOf, type Color, greenOf, redOf, rgba } from "../graphics/color.ts";

const STEP = 0.33;
const NEARLY_BLACK = 0.014443844;
const NEARLY_WHITE = 0.83077;

function luminanceOf(color: Color): number {
  const linear = (channel: number): number =>
    channel <= 10 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(redOf(color)) + 0.7152 * linear(greenOf(color)) +
    0.0722 * linear(blueOf(color));
}

function brighten(color: Color, by: number): Color {
  const channels = [redOf(color), greenOf(color), blueOf(color)];
  const highest = Math.max(...channels);
  const goal = Math.max(0, Math.min(1, highest / 255 + by)) * 255.9999;
  const [red, green, blue] = channels.map((it) => Math.floor(highest ? goal * it / highest : goal));
  return rgba(red, green, blue, alphaOf(color));
}

let last = { color: -1, dark: 0, light: 0 };

/** The cells of a table ask for the same shades by the thousand. */
export function shade(color: Color, isDark: boolean): Color {
  if (color !== last.color) {
    last = { color, dark: findShade(color, true), light: findShade(color, false) };
  }
  return isDark ? last.dark : last.light;
}

function findShade(color: Color, isDark: boolean): Color {
  const luminance = luminanceOf(color);
  if (luminance <= NEARLY_BLACK) {
    return isDark ? brighten(color, STEP) : brighten(brighten(color, STEP), STEP);
  }
  if (isDark) return brighten(color, -STEP);
  return luminance > NEARLY_WHITE ? color : brighten(color, STEP);
}
