import type { Color } from "../../dw/graphics/color.ts";
import type { Size } from "../../lout/geometry.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import { StyleContext } from "../cascade/style_context.ts";
import type { Styler } from "../cascade/styler.ts";
import type { ComputedValues } from "../computed/values.ts";
import type { StyleElement } from "../element.ts";
import type { Components } from "../syntax/component.ts";
import { mixFields, type Subject } from "./fields.ts";
import { type Animated, type PropertyValue, valueIn } from "./property_value.ts";
import { mixVariables } from "./variables.ts";

const takesAway = ({ box, contentVisibility }: ComputedValues): boolean =>
  box.display === "none" || contentVisibility === "hidden";

/** An element or pseudo-element as it was last styled: what its moving values are worked out for. */
export class Target implements Subject {
  constructor(
    readonly styler: Styler,
    /** For a pseudo-element, the one that it belongs to. */
    readonly element: StyleElement,
    readonly still: ComputedStyle,
    readonly size: Size,
    readonly currentColor: Color,
  ) {}

  valueOf(property: Animated, style: ComputedStyle = this.still): PropertyValue {
    return valueIn(style, property, this.styler.environment);
  }

  /** Undefined if the one can only flip to the other. */
  mix(
    property: Animated,
    from: PropertyValue,
    to: PropertyValue,
    progress: number,
  ): PropertyValue | undefined {
    if (!from || !to) return undefined;
    if (typeof property !== "string") {
      if (property.interpolation !== "continuous") return undefined;
      return mixFields(from as ComputedValues, to as ComputedValues, progress, this);
    }
    const { environment } = this.styler;
    const syntax = environment.registrations.get(property)?.syntax;
    if (!syntax) return undefined;
    const context = StyleContext.reading(environment, this.still, this.element);
    return mixVariables(from as Components, to as Components, progress, syntax, context);
  }

  between(
    property: Animated,
    from: PropertyValue,
    to: PropertyValue,
    progress: number,
  ): PropertyValue {
    if (progress === 0 || progress === 1) return progress ? to : from;
    const mixed = this.mix(property, from, to, progress);
    if (mixed !== undefined) return mixed;
    // What comes or goes is there all the while (css-display-4 §2.9).
    if (typeof property !== "string" && progress > 0 && progress < 1) {
      if (takesAway(from as ComputedValues)) return to;
      if (takesAway(to as ComputedValues)) return from;
    }
    return progress < 0.5 ? from : to;
  }
}
