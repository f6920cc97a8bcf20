// Starts, reverses and cancels an element's transitions (css-transitions-1 §3).
import { clamp } from "../../lout/geometry.ts";
import { nth } from "../cascade/animation_timing.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import type { Easing } from "../computed/easing.ts";
import type { Flow } from "../computed/flow.ts";
import type { Longhand } from "../properties/property.ts";
import { LONGHANDS, PROPERTIES } from "../properties/registry.ts";
import { EASE } from "../values/easing.ts";
import { ease } from "./easing.ts";
import { type Animated, isSame, type PropertyValue } from "./property_value.ts";
import type { Target } from "./target.ts";

/** Times are in seconds. */
export interface Transition {
  readonly from: PropertyValue;
  readonly to: PropertyValue;
  readonly start: number;
  readonly end: number;
  readonly easing: Easing;
  /** A change to this value turns the transition back, and takes only as long as it has come. */
  readonly origin: PropertyValue;
  readonly shortening: number;
}

export function easedProgress({ start, end, easing }: Transition, now: number): number {
  return ease(easing, now >= end ? 1 : clamp((now - start) / (end - start), 0, 1), now < start);
}

function longhandsNamed(name: string, flow: Flow): readonly Longhand[] {
  if (name === "all") return LONGHANDS;
  const property = PROPERTIES.get(name);
  if (property?.kind === "alias") return longhandsNamed(property.target, flow);
  if (property?.kind === "logical") return longhandsNamed(property.physical(flow), flow);
  if (property?.kind !== "shorthand") return property ? [property] : [];
  return property.parts.flatMap((part) => longhandsNamed(part, flow));
}

/** The properties that may have transitions, each with its last place in `transition-property`. */
function listedIn({ transitionProperty: names, box }: ComputedStyle, target: Target) {
  const listed = new Map<Animated, number>();
  const { registrations } = target.styler.environment;
  for (const [name, index] of [...new Map(names.map((name, at) => [name, at]))].sort(byPlace)) {
    if (name.startsWith("--")) listed.set(name, index);
    for (const property of longhandsNamed(name, box)) {
      if (property.interpolation !== "not-animatable") listed.set(property, index);
    }
    if (name !== "all") continue;
    registrations.forEach(({ syntax }, variable) => syntax && listed.set(variable, index));
  }
  return listed;
}

const byPlace = (a: [string, number], b: [string, number]): number => a[1] - b[1];

type Changes = readonly (readonly [property: Animated, index: number])[];

/** Elements share styles, so most pairs have been compared already. */
const knownChanges = new WeakMap<ComputedStyle, WeakMap<ComputedStyle, Changes>>();

function changesBetween(before: ComputedStyle, after: ComputedStyle, target: Target): Changes {
  if (!knownChanges.has(after)) knownChanges.set(after, new WeakMap());
  const known = knownChanges.get(after)!;
  let changes = known.get(before);
  if (changes) return changes;
  changes = [...listedIn(after, target)].filter(([property]) =>
    !isSame(target.valueOf(property, before), target.valueOf(property, after))
  );
  known.set(before, changes);
  return changes;
}

function startTransition(
  target: Target,
  [property, index]: Changes[number],
  before: ComputedStyle,
  replaced: Transition | undefined,
  now: number,
): Transition | null {
  const after = target.still.settled ?? target.still;
  const duration = nth(after.transitionDuration, index, 0);
  const delay = nth(after.transitionDelay, index, 0);
  const to = target.valueOf(property, after);
  // A value that an ancestor is moving follows the ancestor.
  if (duration + delay <= 0 || !isSame(to, target.valueOf(property))) return null;
  const progress = replaced ? easedProgress(replaced, now) : 0;
  const from = replaced
    ? target.between(property, replaced.from, replaced.to, progress)
    : target.valueOf(property, before);
  const mayFlip = nth(after.transitionBehavior, index, "normal") === "allow-discrete";
  if (isSame(from, to) || (!mayFlip && target.mix(property, from, to, 0.5) === undefined)) {
    return null;
  }
  const reversed = replaced && isSame(replaced.origin, to) ? replaced : null;
  const shortening = reversed
    ? Math.min(1, Math.abs(progress * reversed.shortening + 1 - reversed.shortening))
    : 1;
  const start = now + (delay < 0 ? delay * shortening : delay);
  const easing = nth(after.transitionTimingFunction, index, EASE);
  const origin = reversed ? reversed.to : from;
  return { from, to, start, end: start + duration * shortening, easing, origin, shortening };
}

/** The target's own style has changed from `before`. If that is null, no transition starts. */
export function updateTransitions(
  running: Map<Animated, Transition>,
  target: Target,
  before: ComputedStyle | null,
  now: number,
): void {
  const after = target.still.settled ?? target.still;
  const replaced = new Map<Animated, Transition>();
  const listed = running.size > 0 ? listedIn(after, target) : null;
  for (const [property, transition] of running) {
    if (listed!.has(property) && isSame(transition.to, target.valueOf(property, after))) continue;
    running.delete(property);
    replaced.set(property, transition);
  }
  if (!before || before === after) return;
  for (const change of changesBetween(before, after, target)) {
    const [property] = change;
    if (running.has(property)) continue;
    const transition = startTransition(target, change, before, replaced.get(property), now);
    if (transition) running.set(property, transition);
  }
}
