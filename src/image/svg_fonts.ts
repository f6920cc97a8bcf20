// Finds the installed fonts that an SVG picture's text needs. The renderer cannot look for itself.
import { GlyphList } from "../dw/graphics/font.ts";
import { INITIAL_STYLE } from "../dw/style/style.ts";
import type { FontFamily } from "../dw/style/values.ts";
import type { SvgFonts } from "./jobs.ts";
import type { ImagePlatform } from "./services.ts";

/** A `font-family` attribute or declaration; one of the three groups holds its value. */
export const FONT_FAMILY =
  /font-family\s{0,9}(?:=\s{0,9}"([^"<]{0,500})"|=\s{0,9}'([^'<]{0,500})'|:((?:[\w\s,.-]|&(?:quot|apos|#\d{2});|"[\w .-]{1,60}"|'[\w .-]{1,60}'|[^\0-\x7f]){1,500}))/g;

const GENERIC = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/;
const MAX_FAMILIES = 16;
const MAX_FILES = 24;
const MAX_SAMPLE_LENGTH = 512;
/** The search runs on the main thread. */
const MAX_MATCHES = 20_000;

function parseFamilies(value: string): FontFamily[] {
  return value.split(",").map((text) => {
    const name = text.replace(/&[#\w]+;|["']/g, "").trim();
    return { name, generic: GENERIC.test(name) };
  });
}

/** A letter, and then each character beyond ASCII once, so that their fallback fonts are found. */
function sampleOf(markup: string): string {
  const characters = new Set<string>();
  for (
    const [text, hex, decimal] of markup.matchAll(/&#x([\da-f]{2,5});|&#(\d{3,6});|\P{ASCII}/giu)
      .take(MAX_MATCHES)
  ) {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    if (characters.add(code ? String.fromCodePoint(code) : text).size >= MAX_SAMPLE_LENGTH) break;
  }
  return ["x", ...characters].join(" ");
}

/** Null for a picture without text. */
export function findSvgFonts(markup: string, platform: ImagePlatform): SvgFonts | null {
  if (!/<(?:\w{1,20}:)?text[\s>]/.test(markup)) return null;
  const values = new Set([""]);
  for (const match of markup.matchAll(FONT_FAMILY).take(MAX_MATCHES)) {
    if (values.add(match[1] ?? match[2] ?? match[3]).size >= MAX_FAMILIES) break;
  }
  const weights = markup.includes("font-weight") ? [400, 700] : [400];
  const styles = markup.includes("font-style")
    ? ["normal", "italic"] as const
    : ["normal"] as const;
  const sample = sampleOf(markup);
  const files = new Set<string>();
  const families = new Map<string, string>();
  for (const value of values) {
    const fontFamily = value === "" ? INITIAL_STYLE.fontFamily : parseFamilies(value);
    for (const fontWeight of weights) {
      for (const fontStyle of styles) {
        const glyphs = new GlyphList();
        platform.getFont({ ...INITIAL_STYLE, fontFamily, fontWeight, fontStyle })
          .shape(sample, 0, sample.length, 0, new Float32Array(sample.length), 0, glyphs);
        for (const { file } of glyphs.faces) if (files.size < MAX_FILES) files.add(file);
        if (!families.has(value) && glyphs.count > 0) families.set(value, glyphs.faces[0].file);
      }
    }
  }
  return { files: [...files], families };
}
