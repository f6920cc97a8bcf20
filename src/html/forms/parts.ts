// The parts of sliders, gauges and file inputs that a page styles through pseudo-elements. They are
// ordinary boxes inside the control's `Embed`, in place of what its resource would draw.
import type { ComputedStyle, PseudoElement } from "../../css/mod.ts";
import { DISPLAY_TYPES } from "../../dw/style/display.ts";
import { type Length, percent } from "../../dw/style/length.ts";
import { createStyle, modifyStyle, type Style, type StyleAttrs } from "../../dw/style/style.ts";
import { isVertical, PHYSICAL_SIDES } from "../../dw/style/writing_modes.ts";
import { Container } from "../../dw/tree/container.ts";
import type { GaugeKind, Resource } from "../../dw/tree/resource.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { Embed } from "../../dw/ui/embed.ts";
import { HAS_DERIVED_STYLES } from "../dom/flags.ts";
import type { Element } from "../dom/node.ts";
import { createContainer } from "../render/box_factory.ts";
import { loadImages } from "../render/style_images.ts";
import type { FormContext } from "./context.ts";

interface Owner {
  readonly page: FormContext;
  readonly element: Element;
}

/** The size of a native thumb. */
const THUMB = 16;
const NO_BORDER = {
  borderTopWidth: 0,
  borderRightWidth: 0,
  borderBottomWidth: 0,
  borderLeftWidth: 0,
};

function corners(radius: Length): Partial<StyleAttrs> {
  const pair = { x: radius, y: radius };
  return {
    borderTopLeftRadius: pair,
    borderTopRightRadius: pair,
    borderBottomRightRadius: pair,
    borderBottomLeftRadius: pair,
  };
}

const NATIVE_METER = { ...corners(20), overflowX: "clip", overflowY: "clip" } as const;

export function partStyle(
  { page, element }: Owner,
  pseudo: PseudoElement,
  parent = element.computed,
): ComputedStyle | null {
  const { computed } = element;
  const style = computed && parent && page.engine.pseudoStyle(element, computed, pseudo, parent);
  if (style) loadImages(style.box);
  return style;
}

/** Null for a part that is not displayed. */
function partBox(
  style: Style | undefined,
  changes: Partial<StyleAttrs>,
  child: Widget | null = null,
): Container | null {
  if (!style || style.display === "none") return null;
  const { inner } = DISPLAY_TYPES[style.display];
  const display = inner === "flex" || inner === "grid" ? inner : "block";
  const box = createContainer(modifyStyle(style, { display, ...changes }));
  if (child) box.addWidget(child);
  box.flush();
  return box;
}

/** The control's box, with a row of `parts` as its content; or, with null, as its resource draws it. */
export function embedWithParts(
  element: Element,
  resource: Resource,
  style: Style,
  parts: readonly (Widget | null)[] | null,
  rowAttrs: Partial<StyleAttrs> = {},
): Embed {
  element.flags |= HAS_DERIVED_STYLES;
  const { box } = element;
  const old = box instanceof Embed && box.resource === resource ? box : null;
  const oldRow = old?.children[0] instanceof Container ? old.children[0] : null;
  let row: Container | null = null;
  if (parts) {
    const { width } = resource.measure(style);
    const rowStyle = createStyle({
      display: "flex",
      ...style.fieldSizing === "content"
        ? {}
        : isVertical(style.writingMode)
        ? { containHeight: true, containIntrinsicHeight: width }
        : { containWidth: true, containIntrinsicWidth: width },
      ...rowAttrs,
    }, style);
    row = oldRow ?? createContainer(rowStyle);
    row.setStyle(rowStyle);
    row.clear();
    for (const part of parts) if (part) row.addWidget(part);
    row.flush();
  }
  if (!old || row !== oldRow) return new Embed(style, resource, row);
  old.setStyle(style);
  return old;
}

function nativeThumb({ page }: Owner, { accentColor }: Style): Partial<StyleAttrs> {
  const color = accentColor === "auto" ? page.engine.evaluateColor("AccentColor") : accentColor;
  return {
    ...{ width: THUMB, height: THUMB, backgroundColor: color ?? 0 },
    ...NO_BORDER,
    ...corners(percent(50)),
  };
}

/** Moves a thumb by that share of its track, and back by the same share of itself. */
function alongTrack(
  { writingMode, direction }: Style,
  thumb: Style,
  share: number,
): Partial<StyleAttrs> {
  const start = PHYSICAL_SIDES[writingMode][direction === "ltr" ? "lineLeft" : "lineRight"];
  const back = percent((start === "left" || start === "top" ? -100 : 100) * share);
  const by = isVertical(writingMode) ? { x: 0, y: back } : { x: back, y: 0 };
  return {
    position: "relative",
    [start]: percent(100 * share),
    transform: [{ kind: "translate", by }, ...thumb.transform],
  };
}

/** Null for a native slider, whose parts ignore the page as they do in Chromium. */
export function sliderParts(
  owner: Owner,
  style: Style,
  share: number,
): { track: Widget | null; thumb: Widget | null } | null {
  if (style.appearance === "auto") return null;
  const track = partStyle(owner, "slider-track");
  const thumbStyle = partStyle(owner, "slider-thumb", track)?.box;
  if (!thumbStyle) return null;
  const thumb = partBox(thumbStyle, {
    ...thumbStyle.appearance === "auto" && nativeThumb(owner, thumbStyle),
    ...alongTrack(style, thumbStyle, share),
  });
  return { track: partBox(track?.box, {}, thumb), thumb };
}

/**
 * Null for a native gauge. As in Chromium, a background or a border takes the native look away, and
 * a meter's parts obey the page even with it.
 */
export function gaugeParts(
  owner: Owner,
  style: Style,
  kind: GaugeKind,
  share: number,
): (Widget | null)[] | null {
  const { page: { engine }, element: { computed } } = owner;
  if (!computed) return null;
  const isPlain = style.appearance === "none" || computed.hasAuthorDecoration;
  const isStyledMeter = kind !== "progress" &&
    (engine.isStyledByPage(computed, "meter-bar") ||
      engine.isStyledByPage(computed, `${kind}-value`));
  if (!isPlain && !isStyledMeter) return null;
  const bar = partStyle(owner, kind === "progress" ? "progress-bar" : "meter-bar");
  const value = partStyle(owner, `${kind}-value`, bar)?.box;
  const size = { [isVertical(style.writingMode) ? "height" : "width"]: percent(100 * share) };
  const frame = isPlain || bar?.box.borderTopLeftRadius.x ? {} : NATIVE_METER;
  return [partBox(bar?.box, frame, partBox(value, size))];
}
