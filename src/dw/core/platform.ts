import type { Font } from "./font.ts";
import type { Imgbuf, ImgbufType } from "./imgbuf.ts";
import type { FontAttrs } from "./style_values.ts";
import type { ResourceFactory } from "./ui/resource.ts";

/** What Dw needs from the system and cannot draw by itself. */
export interface Platform {
  readonly resourceFactory: ResourceFactory;
  /** Cached: equal attributes give the same font, and asking again for a `Style` is cheap. */
  getFont(attrs: FontAttrs): Font;
  createImgbuf(type: ImgbufType, width: number, height: number): Imgbuf;
}
