import type { Settings } from "../../config/mod.ts";
import { FltkPlatform } from "../../fltk_like/platform.ts";

/** The platform, with the user's fonts. */
export function createPlatform(settings: Settings): FltkPlatform {
  return new FltkPlatform({
    generics: {
      "serif": settings.font_serif,
      "sans-serif": settings.font_sans_serif,
      "cursive": settings.font_cursive,
      "fantasy": settings.font_fantasy,
      "monospace": settings.font_monospace,
    },
  });
}
