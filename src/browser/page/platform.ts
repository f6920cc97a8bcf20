import type { Settings } from "../../config/mod.ts";
import { FltkPlatform } from "../../fltk_like/platform.ts";
import type { FontOptions } from "../../fltk_like/text/fonts.ts";

/** The platform, with the user's fonts. */
export function createPlatform(settings: Settings): FltkPlatform {
  return new FltkPlatform(fontOptions(settings));
}

export function fontOptions(settings: Settings): FontOptions {
  return {
    generics: {
      "serif": settings.font_serif,
      "sans-serif": settings.font_sans_serif,
      "cursive": settings.font_cursive,
      "fantasy": settings.font_fantasy,
      "monospace": settings.font_monospace,
    },
  };
}
