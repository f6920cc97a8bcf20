// A style with the values of one moment, which shares all that it can with the style at rest.
import { INHERITED_PROPERTIES, type StyleAttrs } from "../../dw/style/style.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import { INHERITED_VALUES } from "../computed/values.ts";
import { type Animated, declarationOf, isSame, type PropertyValue } from "./property_value.ts";
import type { Target } from "./target.ts";

export interface MovingValues {
  readonly animated: ReadonlyMap<Animated, PropertyValue>;
  readonly transitioned: ReadonlyMap<Animated, PropertyValue>;
}

/** While these move, the box is a stacking context whatever their values (web-animations-1 §5.6). */
const STACKING = /^(?:opacity|transform|translate|rotate|scale|(?:backdrop-)?filter|clip-path)$/;

/** Without this, a `width: min(…)` would seem to change in every frame, and cost a layout. */
function shareUnmoved(box: StyleAttrs, { box: still }: ComputedStyle, moving: Animated[]): void {
  const own = moving.flatMap((property) => typeof property === "string" ? [] : property.boxFields);
  for (const key of Object.keys(box) as (keyof StyleAttrs)[]) {
    if (box[key] === still[key] || own.includes(key) || !isSame(box[key], still[key])) continue;
    Object.assign(box, { [key]: still[key] });
  }
}

/** Whether a child would come out the same under either style. */
function passesOnTheSame(style: ComputedStyle, target: Target, moving: Animated[]): boolean {
  const { still, styler: { environment: { passedDown, registrations } } } = target;
  const reachesChildren = (property: Animated): boolean =>
    typeof property === "string"
      ? registrations.get(property)?.inherits !== false
      : property.isInherited || property.cost === "box" || passedDown.has(property);
  return !moving.some(reachesChildren) && style.box.preserves3d === still.box.preserves3d &&
    INHERITED_PROPERTIES.every((key) => isSame(style.box[key], still.box[key])) &&
    INHERITED_VALUES.every((key) => isSame(style[key], still[key]));
}

export function movingStyle(
  target: Target,
  { animated, transitioned }: MovingValues,
): ComputedStyle {
  const { styler, element, still } = target;
  const moving = [...animated.keys(), ...transitioned.keys()];
  if (moving.length === 0) return still;
  const style = styler.movingStyle(element, still, [
    ...animated.entries().map(([property, value]) => declarationOf(property, value, false)),
    ...transitioned.entries().map(([property, value]) => declarationOf(property, value, true)),
  ]);
  shareUnmoved(style.box, still, moving);
  style.box.forcesStackingContext ||= moving.some((property) =>
    typeof property !== "string" && STACKING.test(property.name)
  );
  if (passesOnTheSame(style, target, moving)) style.heritage = still;
  return style;
}
