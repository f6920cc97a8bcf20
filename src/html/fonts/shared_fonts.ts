// A site's next page mostly uses the fonts that the one on show has unpacked already.
import type { FontData } from "../../dw/graphics/web_font.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { isSameList } from "../../lout/equality.ts";

const entries = new WeakMap<Platform, Map<string, SharedFont>>();

/** It is released with the last page that has it. */
export class SharedFont {
  private holders = 1;

  private constructor(
    readonly data: FontData,
    private readonly file: Uint8Array,
    private readonly forget: (font: SharedFont) => void,
  ) {}

  /** `key` names the file's address and the site that asks. Null if the file is no font. */
  static async open(platform: Platform, key: string, file: Uint8Array): Promise<SharedFont | null> {
    const fonts = entries.get(platform) ?? new Map<string, SharedFont>();
    entries.set(platform, fonts);
    const known = fonts.get(key);
    if (known && isSameList(known.file, file)) {
      known.holders++;
      return known;
    }
    const data = await platform.decodeFont!(file);
    if (!data) return null;
    const font = new SharedFont(data, file, (own) => fonts.get(key) === own && fonts.delete(key));
    fonts.set(key, font);
    return font;
  }

  get byteLength(): number {
    return this.data.byteLength + this.file.length;
  }

  release(): void {
    if (--this.holders > 0) return;
    this.forget(this);
    this.data.release();
  }
}
