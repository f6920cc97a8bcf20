// Choosing among the sources of an <img> (HTML §4.8.4.3).
import type { StyleEngine } from "../../css/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { splitOnSpaces } from "./microsyntax.ts";
import type { Element } from "./node.ts";

export interface Candidate {
  readonly href: string;
  /** Image pixels for each CSS pixel. */
  readonly density: number;
}

const IMAGE_TYPES =
  /^\s*(image\/(a?png|p?jpe?g|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon|svg\+xml)\s*(;|$)|$)/;
/** A URL, then either commas or descriptors up to the next comma. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,+(?=\s|$)|((?:\([^)]*\)?|[^,(])*))/g;

const sizingSources = new WeakMap<Element, Element>();

/** The `<source>` last chosen for the image, if its `width` and `height` replace the image's. */
export const sizingSourceOf = (image: Element): Element | undefined => sizingSources.get(image);

/** `slotWidth` gives the width that `sizes` asks for. */
export function parseSrcset(srcset: string, slotWidth: () => number): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [, href, descriptors = ""] of srcset.matchAll(CANDIDATE)) {
    const [size = "1x", height, extra] = splitOnSpaces(descriptors);
    const value = Number(size.slice(0, -1));
    if (/^\d+w$/.test(size) && !extra && /^\d+h$/.test(height ?? "1h") && value > 0) {
      candidates.push({ href, density: value / slotWidth() });
    } else if (/^[\d.]+(e[-+]?\d+)?x$/.test(size) && !height && value > 0) {
      candidates.push({ href, density: value });
    }
  }
  return candidates;
}

const startsWithAuto = (sizes: string | null): boolean => /^auto(,|$)/i.test(sizes ?? "");

/** Whether the image's own width, once it is laid out, is to choose its source. */
export const hasAutoSizes = (image: Element): boolean =>
  isResponsive(image) && image.keyword("loading") === "lazy" &&
  startsWithAuto(image.attribute("sizes"));

function candidatesOf(element: Element, engine: StyleEngine, autoWidth?: number): Candidate[] {
  const sizes = element.attribute("sizes");
  let width = sizes === null || startsWithAuto(sizes) ? autoWidth : undefined;
  const slotWidth = (): number => width ??= engine.sourceSize(sizes ?? "");
  return parseSrcset(element.attribute("srcset") ?? "", slotWidth);
}

/** A picture should have one image. Each of many would read all the sources again. */
function followsManyImages(image: Element): boolean {
  let count = 0;
  for (let at = image.previousElement; at; at = at.previousElement) {
    if (at.tag === "img" && ++count >= LIMITS.pictureImages.value) return true;
  }
  return false;
}

function pictureCandidates(
  image: Element,
  engine: StyleEngine,
  autoWidth?: number,
): Candidate[] | null {
  const picture = image.parentElement;
  if (picture?.tag !== "picture" || followsManyImages(image)) return null;
  sizingSources.delete(image);
  for (let source = picture.firstElement; source && source !== image; source = source.nextElement) {
    if (source.tag !== "source" || !IMAGE_TYPES.test(source.keyword("type"))) continue;
    const media = source.attribute("media");
    const candidates = media && !engine.matchesMedia(media)
      ? []
      : candidatesOf(source, engine, autoWidth);
    if (candidates.length === 0) continue;
    if (source.has("width") || source.has("height")) sizingSources.set(image, source);
    return candidates;
  }
  return null;
}

export const isResponsive = (image: Element): boolean =>
  image.has("srcset") || image.parentElement?.tag === "picture";

/** The least dense candidate that is sharp enough, or else the densest. `autoWidth` is for `sizes=auto`. */
export function chooseSource(
  image: Element,
  engine: StyleEngine,
  pixelRatio: number,
  autoWidth?: number,
): Candidate | null {
  const src = image.attribute("src")?.trim();
  const plain = src ? { href: src, density: 1 } : null;
  if (!isResponsive(image)) return plain;
  let candidates = pictureCandidates(image, engine, autoWidth);
  if (!candidates) {
    candidates = candidatesOf(image, engine, autoWidth);
    if (plain && !/\s\d+w\b/.test(image.attribute("srcset") ?? "")) candidates.push(plain);
  }
  candidates.sort((a, b) => a.density - b.density);
  return candidates.find(({ density }) => density >= pixelRatio) ?? candidates.at(-1) ?? null;
}
