// Reads the root element of an SVG file: all that layout needs, without loading the renderer.
import type { NaturalSize } from "../dw/graphics/image_source.ts";

export interface SvgRoot {
  /** Where the start tag begins, and where it ends. */
  readonly start: number;
  readonly end: number;
  readonly name: string;
  /** Values are as written, entities included. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly isEmpty: boolean;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const LENGTH = new RegExp(String.raw`^\s*(${NUMBER})([a-z]*)\s*$`, "i");
const PIXELS_PER_UNIT = new Map(
  Object.entries({
    "": 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    pt: 4 / 3,
    pc: 16,
  }),
);
const DEFAULT_FONT_SIZE = 16;
/** That of the usual serif face, in which an image's `ex` is measured. */
const X_HEIGHT_IN_EMS = 0.459;
const MAX_LENGTH_TEXT = 64;

/** Past the declaration, comments and the document type with its entities. */
function skipProlog(markup: string): number {
  const tokens = /<\?|<!--|<!|<|[^\s\]>]/g;
  for (let token; (token = tokens.exec(markup));) {
    if (token[0] === "<") return token.index;
    let end = -1;
    if (token[0] === "<?") end = markup.indexOf("?>", tokens.lastIndex) + 1 || -1;
    else if (token[0] === "<!--") end = markup.indexOf("-->", tokens.lastIndex) + 2;
    else if (token[0] === "<!") {
      const rest = /"[^"]*"|'[^']*'|[[>]|["']/g;
      rest.lastIndex = tokens.lastIndex;
      for (let part; end < 0 && (part = rest.exec(markup));) {
        if (part[0].length === 1) end = part.index;
      }
    }
    if (end < tokens.lastIndex) return -1;
    tokens.lastIndex = end + 1;
  }
  return -1;
}

/** Null unless the document's root is an `svg` element. */
export function findSvgRoot(markup: string): SvgRoot | null {
  const start = skipProlog(markup);
  const name = start < 0
    ? null
    : /^<((?:\w+:)?svg)[\s/>]/.exec(markup.slice(start, start + 64))?.[1];
  if (!name) return null;
  const attributes = new Map<string, string>();
  const next = /\s*(?:(\/?)>|([^\s=<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'))/y;
  next.lastIndex = start + 1 + name.length;
  for (let match; (match = next.exec(markup));) {
    if (!match[2]) {
      return { start, end: next.lastIndex, name, attributes, isEmpty: match[1] === "/" };
    }
    attributes.set(match[2], match[3] ?? match[4]);
  }
  return null;
}

/** A property of the root: from its `style`, else from the attribute. */
export function rootProperty({ attributes }: SvgRoot, name: string): string | undefined {
  const declaration = attributes.get("style")?.split(";").map((text) => text.split(":"))
    .findLast(([property]) => property.trim() === name);
  return declaration?.[1]?.trim() ?? attributes.get(name);
}

/** Null for a percentage, `auto` or anything invalid. */
function parseLength(text: string | undefined, fontSize: number): number | null {
  const [, number, name] = LENGTH.exec(text?.slice(0, MAX_LENGTH_TEXT) ?? "") ?? [];
  const unit = name?.toLowerCase();
  const ems = unit === "em" || unit === "rem" ? 1 : unit === "ex" ? X_HEIGHT_IN_EMS : NaN;
  const length = Number(number) * (PIXELS_PER_UNIT.get(unit) ?? ems * fontSize);
  return length >= 0 && length < Infinity ? length : null;
}

function viewBoxNumbers({ attributes }: SvgRoot): number[] | null {
  const numbers = attributes.get("viewBox")?.trim().split(/[\s,]+/).map(Number);
  const isValid = numbers?.length === 4 && numbers.every(Number.isFinite);
  return isValid && numbers[2] >= 0 && numbers[3] >= 0 ? numbers : null;
}

/** A `viewBox` without area turns drawing off (SVG 2 §8.6). */
export const drawsNothing = (root: SvgRoot): boolean =>
  viewBoxNumbers(root)?.includes(0, 2) ?? false;

/** The four numbers of a usable `viewBox`. */
export const viewBoxOf = (root: SvgRoot): number[] | null =>
  drawsNothing(root) ? null : viewBoxNumbers(root);

/** SVG 2 §8.12. */
export function svgNaturalSize(root: SvgRoot): NaturalSize {
  const fontSize = parseLength(rootProperty(root, "font-size"), DEFAULT_FONT_SIZE) ??
    DEFAULT_FONT_SIZE;
  const width = parseLength(root.attributes.get("width"), fontSize);
  const height = parseLength(root.attributes.get("height"), fontSize);
  const viewBox = viewBoxOf(root);
  const ratio = width && height ? width / height : viewBox && viewBox[2] / viewBox[3];
  return { width, height, ratio: ratio && ratio < Infinity ? ratio : null };
}
