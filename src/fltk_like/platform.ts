import type { Font } from "../dw/graphics/font.ts";
import type { Imgbuf, ImgbufType } from "../dw/graphics/imgbuf.ts";
import type { FontData } from "../dw/graphics/web_font.ts";
import type { Platform } from "../dw/tree/platform.ts";
import type { FontAttrs, FontFamily } from "../dw/style/values.ts";
import type { ResourceFactory } from "../dw/tree/resource.ts";
import { createImgbuf } from "./cairo/imgbuf.ts";
import { createResourceFactory } from "./resources/factory.ts";
import { type FontOptions, Fonts } from "./text/fonts.ts";

/** Dw's Platform, for windows and headless views alike: it needs neither SDL nor a display. */
export class FltkPlatform implements Platform {
  readonly resourceFactory: ResourceFactory = createResourceFactory(this);
  /** A window sets this. It has no effect once a font has been asked for. */
  displayScale = 1;
  fontsVersion = 0;

  constructor(private fonts: Fonts | FontOptions = {}) {}

  /** For text that is styled from now on. */
  changeFonts(options: FontOptions): void {
    this.fonts = options;
    this.fontsVersion++;
  }

  getFont(attrs: FontAttrs): Font {
    return this.openFonts().getFont(attrs);
  }

  expectFont(): void {
    // What fails here fails again in `decodeFont`, which reports it.
    import("./web_fonts/web_font.ts").then(({ prepareToDecode }) => prepareToDecode()).catch(
      () => {},
    );
  }

  async decodeFont(file: Uint8Array): Promise<FontData> {
    return await (await import("./web_fonts/web_font.ts")).decodeFont(file);
  }

  findLocalFont(name: string): FontData | null {
    return this.openFonts().findLocal(name);
  }

  hasFamily(family: FontFamily): boolean {
    return this.openFonts().hasFamily(family);
  }

  createImgbuf(type: ImgbufType, width: number, height: number): Imgbuf {
    return createImgbuf(type, width, height);
  }

  private openFonts(): Fonts {
    if (this.fonts instanceof Fonts) return this.fonts;
    return this.fonts = new Fonts({ fractionalAdvances: this.displayScale > 1, ...this.fonts });
  }
}
