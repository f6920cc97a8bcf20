// The elements that show something other than their children.
import type { ComputedStyle } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Style } from "../../dw/style/style.ts";
import type { StyleImage } from "../../dw/style/values.ts";
import { type Element, HTML, SVG } from "../dom/node.ts";
import type { ReplacedContext } from "./context.ts";
import { createImageBox, imageWidget } from "./image_box.ts";
import { createMediaBox } from "./media.ts";
import { NO_SIZE, Placeholder } from "./placeholder.ts";

/** The image of `content: url(...)`, which replaces a real element. */
function contentImage({ content }: ComputedStyle): StyleImage | null {
  return typeof content !== "string" && content.length === 1 && content[0].kind === "image"
    ? content[0].image
    : null;
}

/** What an `<object>` or `<embed>` holds, as far as its attributes tell. */
function embeddedKind(element: Element): "image" | "document" | null {
  const href = element.attribute(element.tag === "object" ? "data" : "src")?.trim();
  if (!href || element.attribute("classid")) return null;
  const type = element.keyword("type") || (/^data:([^;,]*)/i.exec(href)?.[1] ?? "");
  if (type) {
    return type.startsWith("image/") ? "image" : /^text\/|xml|pdf$/.test(type) ? "document" : null;
  }
  return /\.(a?png|jpe?g|gif|webp|avif|bmp|ico|svg)([?#]|$)/i.test(href) ? "image" : "document";
}

/** An `<object>` that cannot be shown gives way to its children. */
function showsObject(page: ReplacedContext, object: Element): boolean {
  const kind = embeddedKind(object);
  if (kind === "document") return !page.frames.frameOf(object).hasFailed;
  const image = kind && page.images.forElement(object.attribute("data"), "object");
  if (!image) return object.firstChild === null && !object.has("data");
  page.images.rebuildIfBroken(image, object);
  return image.state !== "broken";
}

/** A check box or radio button with `appearance: none` may draw itself with pseudo-elements. */
function isDrawnByPage(
  { engine }: ReplacedContext,
  input: Element,
  computed: ComputedStyle,
): boolean {
  return computed.box.appearance === "none" && /^(checkbox|radio)$/.test(input.keyword("type")) &&
    !!(engine.pseudoStyle(input, computed, "before") ??
      engine.pseudoStyle(input, computed, "after"));
}

export function isReplaced(
  page: ReplacedContext,
  element: Element,
  computed: ComputedStyle,
): boolean {
  if (computed.content !== "normal" && contentImage(computed)) return true;
  if (element.namespace !== HTML) return element.namespace === SVG;
  switch (element.localName) {
    case "input":
      return !isDrawnByPage(page, element, computed);
    case "img":
    case "select":
    case "textarea":
    case "progress":
    case "meter":
    case "iframe":
    case "frame":
    case "embed":
    case "video":
    case "audio":
      return true;
    case "object":
      return showsObject(page, element);
    default:
      return false;
  }
}

function createEmbeddedBox(page: ReplacedContext, element: Element, style: Style): Box {
  const kind = embeddedKind(element);
  if (kind === "document") return page.frames.frameOf(element).createBox(style);
  const image = kind &&
    page.images.forElement(element.attribute("data") ?? element.attribute("src"), "object");
  return image ? imageWidget(element.box, style, image) : new Placeholder(style, NO_SIZE);
}

/** Answers the element's present box, in the new style, where that will do. */
export function createReplacedBox(page: ReplacedContext, element: Element, style: Style): Box {
  const image = element.computed && contentImage(element.computed);
  if (image?.kind === "url") return imageWidget(element.box, style, image.source(), image.density);
  if (image) return new Placeholder(style, NO_SIZE, image);
  switch (element.tag) {
    case "":
      return page.svgs.createBox(element, style);
    case "img":
      return createImageBox(page, element, style);
    case "iframe":
    case "frame":
      return page.frames.frameOf(element).createBox(style);
    case "object":
    case "embed":
      return createEmbeddedBox(page, element, style);
    case "video":
    case "audio":
      return createMediaBox(page, element, style);
    default:
      return page.forms.controlOf(element)?.createBox(style) ?? new Placeholder(style, NO_SIZE);
  }
}
