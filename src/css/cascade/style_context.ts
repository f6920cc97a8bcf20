import type { Style } from "../../dw/style/style.ts";
import type { FontAttrs } from "../../dw/style/values.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { CANVAS_TEXT } from "../color/system_colors.ts";
import type { Context, FontUnit } from "../computed/context.ts";
import { type Axis, isUpright, type LogicalAxis, physicalAxis } from "../computed/flow.ts";
import type { StyleElement } from "../element.ts";
import { Phase } from "../properties/property.ts";
import type { Components } from "../syntax/component.ts";
import type { ComputedStyle, MutableStyle } from "./computed_style.ts";
import type { StyleEnvironment } from "./style_environment.ts";
import { computeVariable } from "./variables.ts";

/** The platform caches fonts by the identity of their attributes, so it must not see these change. */
function copyFontAttrs(style: Style): FontAttrs {
  return {
    fontFamily: style.fontFamily,
    fontSize: style.fontSize,
    fontWeight: style.fontWeight,
    fontStyle: style.fontStyle,
    fontStretch: style.fontStretch,
    fontVariantCaps: style.fontVariantCaps,
    fontFeatures: style.fontFeatures,
    lang: style.lang,
    fontSlant: style.fontSlant,
    fontVariationSettings: style.fontVariationSettings,
    fontOpticalSizing: style.fontOpticalSizing,
    fontSizeAdjust: style.fontSizeAdjust,
  };
}

/** Answers the questions of one style's values, and notes what they came to depend on. */
export class StyleContext implements Context {
  phase: number = Phase.rest;
  /** Set when a value depends on more than the rules and the parent, so the style is not shared. */
  usedElement = false;
  usedCurrentColor = false;
  /** The style that an inherited value was written for, whose font its units refer to. */
  fontOwner: ComputedStyle | null = null;

  readonly #element: StyleElement | null;

  constructor(
    readonly environment: StyleEnvironment,
    readonly style: MutableStyle,
    readonly parent: ComputedStyle,
    element: StyleElement | null,
  ) {
    this.#element = element;
  }

  /** For evaluating values against a finished style, without storing them. */
  static reading(
    environment: StyleEnvironment,
    style: ComputedStyle,
    element: StyleElement | null,
  ): StyleContext {
    return new StyleContext(environment, style, style, element);
  }

  /** For another style of the same element. */
  forStyle(style: MutableStyle): StyleContext {
    return new StyleContext(this.environment, style, this.parent, this.#element);
  }

  get element(): StyleElement | null {
    this.usedElement = true;
    return this.#element;
  }

  get isRoot(): boolean {
    return this.parent === this.environment.initialStyle;
  }

  /** A font size is zoomed only after it has been computed. */
  get pixel(): number {
    return this.phase === Phase.font ? 1 : this.style.box.effectiveZoom;
  }

  currentColor(): PreciseColor {
    this.usedCurrentColor = true;
    return this.style.color;
  }

  canvasText(): PreciseColor {
    return PreciseColor.unpack(CANVAS_TEXT[this.style.usesDarkScheme ? 1 : 0]);
  }

  variable(name: string): Components | null {
    const { variables } = this.style;
    return variables
      ? variables.get(name)
      : this.environment.registrations.get(name)?.initial ?? null;
  }

  computeVariable(name: string, value: Components): Components | null {
    return computeVariable(name, value, this);
  }

  /** In the font's own properties, and for `lh` in `line-height`, units are the parent's. */
  fontUnit(unit: FontUnit, ofRoot: boolean): number {
    const isCircular = this.phase <= (unit === "lh" ? Phase.lineHeight : Phase.font);
    const own = this.fontOwner ?? this.style;
    let source = ofRoot ? own.root ?? own : own;
    if (isCircular && source === this.style) source = this.parent;
    const { box, unscaledFontSize: { size } } = source;
    // The user's factor is applied to a font size only after it has been computed.
    const em = this.phase === Phase.font
      ? size
      : size * this.environment.host.fontSizes.factor * this.pixel;
    // Neither "水" nor an upright "0" is measured: both take the fallback of css-values-4 §6.1.1.
    if (unit === "em" || unit === "ic" || (unit === "ch" && isUpright(box))) return em;
    const measure = this.#measure(unit, box, source === this.style);
    if (this.phase === Phase.font && box.fontSize > 0) return measure * size / box.fontSize;
    return measure * this.pixel / box.effectiveZoom;
  }

  #measure(unit: FontUnit, box: Style, isUnfinished: boolean): number {
    const { lineHeight, fontSize } = box;
    if (unit === "lh" && lineHeight !== "normal") {
      return typeof lineHeight === "number" ? lineHeight : lineHeight.factor * fontSize;
    }
    const { metrics } = this.environment.host.platform.getFont(
      isUnfinished ? copyFontAttrs(box) : box,
    );
    if (unit === "lh") return metrics.ascent + metrics.descent + Math.round(metrics.lineGap);
    return unit === "ex" ? metrics.xHeight : unit === "ch" ? metrics.zeroWidth : metrics.capHeight;
  }

  viewportExtent(axis: Axis | LogicalAxis): number {
    return this.environment.viewportExtent(physicalAxis(this.style.box, axis)) * this.pixel;
  }

  containerExtent(axis: Axis | LogicalAxis): number {
    const { element, environment } = this;
    const start = this.style.pseudo ? element : element?.flatParent ?? null;
    return environment.containers.extent(start, axis) ?? this.viewportExtent(axis);
  }

  siblingNumber(name: "sibling-index" | "sibling-count"): number {
    const { element, environment: { matcher } } = this;
    if (!element) return 1;
    const index = matcher.indexAmong(null, element, false);
    return name === "sibling-index" ? index : index + matcher.indexAmong(null, element, true) - 1;
  }
}
