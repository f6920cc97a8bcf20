import { alphaOf, blueOf, type Color, greenOf, redOf, rgba } from "../../dw/graphics/color.ts";
import { clamp } from "../../lout/geometry.ts";
import { type ColorSpace, convertChannels, SRGB, SRGB_LINEAR, type Triple } from "./spaces.ts";

/** The nudge keeps an exact half from rounding down through floating-point error. */
const toByte = (value: number): number => Math.round(clamp(value || 0, 0, 1) * 255 + 1e-6);

/** A colour in any space, before it is clipped and packed. NaN is a missing component. */
export class PreciseColor {
  #packed: Color | null = null;

  constructor(
    readonly space: ColorSpace,
    readonly channels: Triple,
    readonly alpha: number,
    /** Written as a name, hex, rgb(), hsl() or hwb(): gradients of these blend in sRGB. */
    readonly isLegacy = false,
  ) {}

  static unpack(color: Color): PreciseColor {
    const channels = [redOf(color) / 255, greenOf(color) / 255, blueOf(color) / 255] as const;
    const precise = new PreciseColor(SRGB, channels, alphaOf(color) / 255, true);
    precise.#packed = color;
    return precise;
  }

  get packed(): Color {
    if (this.#packed !== null) return this.#packed;
    const [red, green, blue] = this.channelsIn(SRGB);
    return this.#packed = rgba(toByte(red), toByte(green), toByte(blue), toByte(this.alpha));
  }

  /** Relative luminance, from 0 for black to 1 for white. */
  get luminance(): number {
    const [red, green, blue] = this.channelsIn(SRGB_LINEAR);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }

  channelsIn(space: ColorSpace): Triple {
    return convertChannels(this.channels, this.space, space);
  }
}
