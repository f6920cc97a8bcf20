// From the user's options to what a document and its layout are told.
import { desktopReducesMotion, type Settings } from "../../config/mod.ts";
import type { BreakingOptions } from "../../dw/layout.ts";
import type { DocumentSettings } from "../../html/mod.ts";
import { fileUrl, isOwnPage } from "../address.ts";
import type { Session } from "../session/session.ts";
import type { PageContent } from "./content.ts";

const TEXT_BLOCKS = "p, li, dd, blockquote, h1, h2, h3, h4, h5, h6";
const BOXES = "div, p, section, article, aside, nav, main, header, footer, ul, ol, li, form";

/** `ruleSheets` come from the `rules` file. style.css is read anew for each page. */
export function documentSettings(
  session: Session,
  { url, needs, userSheets: ruleSheets = [] }: PageContent,
  pixelRatio: number,
  isHeadless = false,
): DocumentSettings {
  const { settings, config: { profile } } = session;
  const site = session.siteWanted.emit(url);
  const loadImages = needs?.images || (site.images ?? settings.load_images);
  const styling = needs?.styling || site.styling;
  const file = profile.read("style.css");
  const base = fileUrl(file?.path ?? profile.path("style.css"));
  const ownSheets = [sheetForOptions(settings), file?.text, site.userStyle]
    .flatMap((text) => text ? [{ text, url: base }] : []);
  // The browser's own pages keep their look.
  const isOwn = isOwnPage(url);
  return {
    loadImages,
    showsSvg: ![...settings.ignore_image_formats].some((name) => name.toLowerCase() === "svg"),
    loadBackgroundImages: loadImages && settings.load_background_images,
    loadLazily: settings.load_lazily,
    loadStylesheets: styling ?? settings.load_stylesheets,
    parseEmbeddedCss: isOwn || (styling ?? settings.parse_embedded_css),
    webFonts: session.webFontsFor(url),
    userSheets: [...ownSheets, ...ruleSheets],
    colorScheme: site.dark === undefined ? session.colorScheme : site.dark ? "dark" : "light",
    forcesDark: site.dark,
    playsAnimations: settings.play_animations,
    reducesMotion: reducesMotion(settings, isHeadless),
    pixelRatio,
    fontFactor: settings.font_factor,
    fontMinSize: settings.font_min_size,
    fontMaxSize: settings.font_max_size || Infinity,
    enterForcesSubmit: settings.enterpress_forces_submit,
    metaRefresh: site.metaRefresh !== "never",
    canvasColor: settings.bg_color,
    whiteReplacement: settings.allow_white_bg ? null : settings.white_bg_replacement,
    contrastVisited: !isOwn && settings.contrast_visited_color,
    markUnloadedImages: settings.mark_unloaded_images,
  };
}

/** What a run without a window gives does not depend on the desktop. */
function reducesMotion({ reduce_motion, play_animations }: Settings, isHeadless: boolean): boolean {
  if (reduce_motion !== "auto") return reduce_motion === "yes";
  return !play_animations || (!isHeadless && desktopReducesMotion());
}

export function breakingOptions(settings: Settings): BreakingOptions {
  return {
    hyphenateEverywhere: settings.hyphenate,
    penaltyHyphen: settings.penalty_hyphen,
    penaltyHyphen2: settings.penalty_hyphen_2,
    penaltyEmDashLeft: settings.penalty_em_dash_left,
    penaltyEmDashRight: settings.penalty_em_dash_right,
    penaltyEmDashRight2: settings.penalty_em_dash_right_2,
    stretchabilityFactor: settings.stretchability_factor,
  };
}

/** Two of Dillo's layout options, said in CSS. */
function sheetForOptions(settings: Settings): string {
  return (settings.limit_text_width ? `${TEXT_BLOCKS} { max-width: calc(100vw - 2em) }` : "") +
    (settings.adjust_min_width ? `${BOXES} { min-width: min-content }` : "");
}
