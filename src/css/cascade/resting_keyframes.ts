// What an element shows of an animation that is not being played: the keyframe that it comes to
// rest on, or the one that it opens with.
import { LIMITS } from "../../lout/limits.ts";
import { INITIAL_FLOW } from "../computed/flow.ts";
import { type Declaration, inFlow, isCustom } from "../properties/declaration.ts";
import { longhandNamed } from "../properties/registry.ts";
import type { Keyframe } from "../sheet/rules.ts";
import { progressOf, type Timing, timingOf } from "./animation_timing.ts";
import type { ComputedStyle } from "./computed_style.ts";
import type { StyleEnvironment } from "./style_environment.ts";

/** An animation is looked at this many seconds in, when entrances are over. */
const SETTLING_TIME = 30;

/** A logical property animates as the physical one that it stands for. */
export const isAnimatable = (declaration: Declaration): boolean =>
  isCustom(declaration) ||
  inFlow(declaration, INITIAL_FLOW).property.interpolation !== "not-animatable";

/**
 * Each property's value in the nearest keyframe that has it. At a bare end, its own value holds.
 * That is how a discrete value interpolates. A continuous one should be blended, and the progress
 * eased (web-animations-1 §5.3.4), which would show only in a rest between keyframes.
 */
function declarationsAt(frames: readonly Keyframe[], progress: number): Declaration[] {
  const nearest = new Map<
    Declaration["property"],
    { distance: number; declaration: Declaration }
  >();
  const hasEnd = new Set<Declaration["property"]>();
  const nearerEnd = Math.round(progress);
  for (const { offset, block } of frames) {
    const distance = Math.abs(offset - progress);
    for (const declaration of block.declarations) {
      if (declaration.isImportant || !isAnimatable(declaration)) continue;
      const { property } = declaration;
      if (offset === nearerEnd) hasEnd.add(property);
      if (distance <= (nearest.get(property)?.distance ?? 1)) {
        nearest.set(property, { distance, declaration });
      }
    }
  }
  return [...nearest].filter(([property, { distance }]) =>
    hasEnd.has(property) || distance <= Math.abs(nearerEnd - progress)
  )
    .map(([, { declaration }]) => declaration);
}

const isHidden = ({ box }: ComputedStyle): boolean =>
  box.opacity === 0 || box.visibility !== "visible";

/**
 * Undoes the hiding of an element that only an endless animation would show, as in a slide show.
 * No specification asks for this, but the content could not be read otherwise.
 */
function revealing(frames: readonly Keyframe[]): Declaration[] {
  return frames.flatMap(({ block }) => block.declarations).flatMap(
    ({ property }): Declaration[] => {
      if (
        typeof property === "string" || property.kind !== "longhand" ||
        (property.name !== "opacity" && property.name !== "visibility")
      ) return [];
      return [{ property, value: "initial", isImportant: false }];
    },
  );
}

export interface NamedAnimation {
  readonly name: string;
  /** Its place in `animation-name`. */
  readonly index: number;
  readonly frames: readonly Keyframe[];
  readonly timing: Timing;
}

/** A name means what the tree that wrote it defines, or else one further out (css-shadow-1 §3.5). */
function shadowKeyframes(
  { rules, pseudo }: ComputedStyle,
  name: string,
): readonly Keyframe[] | undefined {
  const winner = rules?.cascades?.[pseudo ?? ""]?.winner(longhandNamed("animation-name"));
  const writer = winner?.rule.context ?? 0;
  return rules?.rulesFor(null)
    .find(({ keyframes, context = 0 }) => context >= writer && keyframes?.has(name))
    ?.keyframes?.get(name);
}

/** Those that have keyframes, weakest first. */
export function animationsOf(
  style: ComputedStyle,
  environment: StyleEnvironment,
): NamedAnimation[] {
  const { animations } = LIMITS;
  if (style.animationName.length > animations.value) environment.limitReached(animations);
  return style.animationName.slice(0, animations.value).flatMap((name, index) => {
    const frames = name !== null &&
      (shadowKeyframes(style, name) ?? environment.keyframes.get(name));
    return frames ? [{ name, index, frames, timing: timingOf(style, index) }] : [];
  });
}

function declarationsAfter({ frames, timing }: NamedAnimation, seconds: number): Declaration[] {
  const progress = progressOf(timing, timing.isPaused ? 0 : seconds);
  return progress === null ? [] : declarationsAt(frames, progress);
}

export function openingDeclarations(
  style: ComputedStyle,
  environment: StyleEnvironment,
): Declaration[] {
  return animationsOf(style, environment).flatMap((animation) => declarationsAfter(animation, 0));
}

export function restingDeclarations(
  style: ComputedStyle,
  environment: StyleEnvironment,
): Declaration[] {
  return animationsOf(style, environment).flatMap((animation) => {
    const { frames, timing: { iterations, isPaused } } = animation;
    if (iterations !== Infinity || isPaused) return declarationsAfter(animation, SETTLING_TIME);
    return isHidden(style) ? revealing(frames) : [];
  });
}
