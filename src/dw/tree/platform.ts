import type { Font } from "../graphics/font.ts";
import type { Imgbuf, ImgbufType } from "../graphics/imgbuf.ts";
import type { FontAttrs } from "../style/values.ts";
import type { ResourceFactory } from "./resource.ts";

/** What Dw needs from the system and cannot draw by itself. */
export interface Platform {
  readonly resourceFactory: ResourceFactory;
  /** Cached: equal attributes give the same font, and asking again for a `Style` is cheap. */
  getFont(attrs: FontAttrs): Font;
  createImgbuf(type: ImgbufType, width: number, height: number): Imgbuf;
}
