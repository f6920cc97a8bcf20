// Animations do not run. An element shows the keyframe that its animation comes to rest on.
import { LIMITS } from "../../lout/limits.ts";
import { INITIAL_FLOW } from "../computed/flow.ts";
import { type Declaration, inFlow, isCustom } from "../properties/declaration.ts";
import type { Keyframe } from "../sheet/rules.ts";
import type { ComputedStyle } from "./computed_style.ts";
import type { StyleEnvironment } from "./style_environment.ts";

/** An animation is looked at this many seconds in, when entrances are over. */
const SETTLING_TIME = 30;

interface Timing {
  readonly duration: number;
  readonly delay: number;
  readonly iterations: number;
  readonly direction: string;
  readonly fill: string;
  readonly isPaused: boolean;
}

function timingOf(style: ComputedStyle, index: number): Timing {
  const nth = <T>(list: readonly T[], fallback: T): T => list[index % list.length] ?? fallback;
  return {
    duration: nth(style.animationDuration, 0),
    delay: nth(style.animationDelay, 0),
    iterations: nth(style.animationIterationCount, 1),
    direction: nth(style.animationDirection, "normal"),
    fill: nth(style.animationFillMode, "none"),
    isPaused: nth(style.animationPlayState, "running") === "paused",
  };
}

/** From 0 to 1 through the keyframes; null while the animation has no effect (web-animations-1 §4). */
function progressOf(
  { duration, delay, iterations, direction, fill, isPaused }: Timing,
): number | null {
  const time = (isPaused ? 0 : SETTLING_TIME) - delay;
  const isOver = time >= (duration && duration * iterations);
  if ((time < 0 || isOver) && fill !== "both" && fill !== (isOver ? "forwards" : "backwards")) {
    return null;
  }
  const overall = isOver ? Math.min(iterations, 2 ** 20) : Math.max(0, time) / duration || 0;
  const iteration = isOver ? Math.max(0, Math.ceil(overall) - 1) : Math.floor(overall);
  const isReversed =
    direction.endsWith("reverse") !== (direction.startsWith("alternate") && iteration % 2 === 1);
  return isReversed ? 1 - (overall - iteration) : overall - iteration;
}

/** A logical property animates as the physical one that it stands for. */
const isAnimatable = (declaration: Declaration): boolean =>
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

/** The declarations that the style's animations add to it. */
export function restingDeclarations(
  style: ComputedStyle,
  environment: StyleEnvironment,
): Declaration[] {
  const { animations } = LIMITS;
  if (style.animationName.length > animations.value) environment.limitReached(animations);
  return style.animationName.slice(0, animations.value).flatMap((name, index) => {
    const frames = name === null ? undefined : environment.keyframes.get(name);
    if (!frames) return [];
    const timing = timingOf(style, index);
    if (timing.iterations === Infinity && !timing.isPaused) {
      return isHidden(style) ? revealing(frames) : [];
    }
    const progress = progressOf(timing);
    return progress === null ? [] : declarationsAt(frames, progress);
  });
}
