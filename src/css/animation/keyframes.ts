// The values that keyframes give at some point of an animation (css-animations-1 §3).
import { countWhile } from "../../lout/bisect.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import { isAnimatable } from "../cascade/resting_keyframes.ts";
import type { Easing } from "../computed/easing.ts";
import type { Flow } from "../computed/flow.ts";
import { type Declaration, inFlow, isCustom } from "../properties/declaration.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import type { Keyframe } from "../sheet/rules.ts";
import { ease } from "./easing.ts";
import type { Animated, PropertyValue } from "./property_value.ts";
import type { Target } from "./target.ts";

/** A property's keyframe. Without a block, it has the value that there would be otherwise. */
interface Stop {
  readonly offset: number;
  readonly block: DeclarationBlock | null;
}

/** Each property's stops in order, from 0 to 1. */
type Tracks = ReadonlyMap<Animated, readonly Stop[]>;

const setsEasing = ({ property, isImportant }: Declaration): boolean =>
  !isImportant && typeof property !== "string" && property.name === "animation-timing-function";
const isMoving = (declaration: Declaration): boolean =>
  !declaration.isImportant && isAnimatable(declaration);

function gatherTracks(frames: readonly Keyframe[], flow: Flow): Tracks {
  const tracks = new Map<Animated, Stop[]>();
  for (const frame of frames.toSorted((a, b) => a.offset - b.offset)) {
    for (const declaration of frame.block.declarations.filter(isMoving)) {
      const { property } = isCustom(declaration) ? declaration : inFlow(declaration, flow);
      const stops = tracks.get(property) ?? [{ offset: 0, block: null }];
      if (stops.at(-1)!.offset === frame.offset) stops.pop();
      stops.push(frame);
      tracks.set(property, stops);
    }
  }
  for (const stops of tracks.values()) {
    if (stops.at(-1)!.offset < 1) stops.push({ offset: 1, block: null });
  }
  return tracks;
}

const knownTracks = new WeakMap<readonly Keyframe[], Record<string, Tracks>>();

export function tracksOf(frames: readonly Keyframe[], flow: Flow): Tracks {
  if (!knownTracks.has(frames)) knownTracks.set(frames, {});
  const byFlow = knownTracks.get(frames)!;
  return byFlow[`${flow.writingMode} ${flow.direction}`] ??= gatherTracks(frames, flow);
}

interface ComputedKeyframe {
  readonly style: ComputedStyle;
  readonly easing: Easing | null;
}

/** A keyframe is computed when it is reached. So many are kept for each style. */
const KEPT_KEYFRAMES = 32;
const computedKeyframes = new WeakMap<ComputedStyle, Map<DeclarationBlock, ComputedKeyframe>>();

function computeKeyframe(
  { styler, element, still }: Target,
  block: DeclarationBlock,
): ComputedKeyframe {
  if (!computedKeyframes.has(still)) computedKeyframes.set(still, new Map());
  const known = computedKeyframes.get(still)!;
  let keyframe = known.get(block);
  if (keyframe) return keyframe;
  const declarations = block.declarations.filter((each) => isMoving(each) || setsEasing(each));
  const style = styler.movingStyle(element, still, declarations);
  const easing = declarations.some(setsEasing) ? style.animationTimingFunction[0] ?? null : null;
  if (known.size >= KEPT_KEYFRAMES) known.delete(known.keys().next().value!);
  known.set(block, keyframe = { style, easing });
  return keyframe;
}

/** How far an animation has come. */
export interface Moment {
  readonly progress: number;
  /** That of the keyframes which name none. */
  readonly easing: Easing;
  readonly isWaiting: boolean;
}

/** Puts the values of the moment over those that weaker animations have left in `values`. */
export function applyKeyframes(
  target: Target,
  frames: readonly Keyframe[],
  { progress, easing, isWaiting }: Moment,
  values: Map<Animated, PropertyValue>,
): void {
  for (const [property, stops] of tracksOf(frames, target.still.box)) {
    const passed = countWhile(stops.length - 1, (at) => stops[at].offset <= progress);
    const [start, end] = [stops[passed - 1], stops[passed]];
    const [from, to] = [start, end].map(({ block }) => block && computeKeyframe(target, block));
    const valueAt = (keyframe: ComputedKeyframe | null): PropertyValue =>
      keyframe || !values.has(property)
        ? target.valueOf(property, keyframe?.style)
        : values.get(property)!;
    const share = (progress - start.offset) / (end.offset - start.offset);
    const eased = ease(from?.easing ?? easing, share, isWaiting && progress === 0);
    values.set(property, target.between(property, valueAt(from), valueAt(to), eased));
  }
}
