import type { Font } from "../graphics/font.ts";
import type { Imgbuf, ImgbufType } from "../graphics/imgbuf.ts";
import type { FontData } from "../graphics/web_font.ts";
import type { FontAttrs, FontFamily } from "../style/values.ts";
import type { ResourceFactory } from "./resource.ts";

/** What Dw needs from the system and cannot draw by itself. */
export interface Platform {
  readonly resourceFactory: ResourceFactory;
  /** Grows when the same attributes may no longer give the same font. */
  readonly fontsVersion?: number;
  /** Cached: equal attributes give the same font, and asking again for a `Style` is cheap. */
  getFont(attrs: FontAttrs): Font;
  /** A file for `decodeFont` is on its way. */
  expectFont?(): void;
  /** For a `WebFace`. Rejects with an Error that names what is wrong with the file. */
  decodeFont?(file: Uint8Array): Promise<FontData>;
  /** For a `WebFace`: the installed font with that full name or PostScript name. */
  findLocalFont?(name: string): FontData | null;
  /** Whether `getFont` would find an installed font of that family. */
  hasFamily?(family: FontFamily): boolean;
  createImgbuf(type: ImgbufType, width: number, height: number): Imgbuf;
}
