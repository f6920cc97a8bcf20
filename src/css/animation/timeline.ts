// The animations and transitions of one element or pseudo-element. Times are in seconds.
import { endOf, nth, progressOf } from "../cascade/animation_timing.ts";
import type { ComputedStyle } from "../cascade/computed_style.ts";
import { animationsOf, type NamedAnimation } from "../cascade/resting_keyframes.ts";
import { longhandNamed } from "../properties/registry.ts";
import { EASE } from "../values/easing.ts";
import { applyKeyframes, tracksOf } from "./keyframes.ts";
import { movingStyle, type MovingValues } from "./moving_style.ts";
import { type Animated, isSame, type PropertyValue } from "./property_value.ts";
import type { Target } from "./target.ts";
import { easedProgress, type Transition, updateTransitions } from "./transitions.ts";

export const FRAME_SECONDS = 0.016;
/** While values stand still, as between steps, the next change is looked for so many frames ahead. */
const FRAMES_AHEAD = 30;
/** How many even steps through its effects, and how many keyframes, show where an element may go. */
const [EVEN_POSES, KEYFRAME_POSES] = [12, 12];

interface Animation extends NamedAnimation {
  readonly start: number;
  /** How long it had played when it was paused. */
  readonly heldAt: number | null;
}

const elapsedAt = ({ start, heldAt }: Animation, now: number): number => heldAt ?? now - start;

function areSame(a: MovingValues, b: MovingValues): boolean {
  return (["animated", "transitioned"] as const).every((kind) =>
    a[kind].size === b[kind].size &&
    a[kind].entries().every(([property, value]) => isSame(value, b[kind].get(property)))
  );
}

export class Timeline {
  #target: Target;
  #animations: readonly Animation[] = [];
  readonly #transitions = new Map<Animated, Transition>();
  #shown: { readonly values: MovingValues; readonly style: ComputedStyle } | null = null;
  #isNew = true;

  constructor(target: Target) {
    this.#target = target;
  }

  /** Whether there is nothing to remember. A finished animation must not start again. */
  get isEmpty(): boolean {
    return this.#animations.length === 0 && this.#transitions.size === 0;
  }

  /** The properties that it may move. */
  get properties(): Animated[] {
    const { box } = this.#target.still;
    const animated = this.#animations.flatMap(({ frames }) => [...tracksOf(frames, box).keys()]);
    return [...animated, ...this.#transitions.keys()];
  }

  /** The element has been styled. Transitions start from `before`, if there is one. */
  update(target: Target, before: ComputedStyle | null, now: number): void {
    const isRestyled = this.#isNew || target.still !== this.#target.still;
    this.#target = target;
    this.#isNew = false;
    for (const [property, { end }] of this.#transitions) {
      if (end <= now) this.#transitions.delete(property);
    }
    if (isRestyled) {
      this.#shown = null;
      updateTransitions(this.#transitions, target, before, now);
      this.#updateAnimations(now);
    }
    if (target.still.box.display === "none" && !this.#transitions.has(longhandNamed("display"))) {
      this.#transitions.clear();
      this.#animations = [];
    }
  }

  styleAt(now: number): ComputedStyle {
    const values = this.#valuesAt(now);
    if (!this.#shown || !areSame(values, this.#shown.values)) {
      this.#shown = { values, style: movingStyle(this.#target, values) };
    }
    return this.#shown.style;
  }

  isPlaying(now: number): boolean {
    return this.#spans(now).length > 0;
  }

  /** When the next effect ends; Infinity if none will. */
  nextEnd(now: number): number {
    return this.#spans(now).reduce((first, { end }) => Math.min(first, end), Infinity);
  }

  /** When to ask for the style again, after `styleAt(now)`; Infinity if nothing is playing. */
  nextChange(now: number): number {
    const first = this.#spans(now).reduce((first, { start }) => Math.min(first, start), Infinity);
    if (first > now) return first;
    const limit = Math.min(this.nextEnd(now), now + FRAMES_AHEAD * FRAME_SECONDS);
    let time = now + FRAME_SECONDS;
    while (time < limit && areSame(this.#valuesAt(time), this.#shown!.values)) {
      time += FRAME_SECONDS;
    }
    return Math.min(time, limit);
  }

  /** A sample of the styles that it passes through. */
  poses(): ComputedStyle[] {
    const offsets = this.#animations.flatMap(({ frames }) => frames.slice(0, KEYFRAME_POSES))
      .map(({ offset }) => offset).slice(0, KEYFRAME_POSES);
    const even = Array.from({ length: EVEN_POSES + 1 }, (_, step) => step / EVEN_POSES);
    return [...new Set([...even, ...offsets])].map((progress) =>
      movingStyle(this.#target, this.#valuesAt(0, progress))
    );
  }

  /** The times of the effects that are playing, or have yet to. */
  #spans(now: number): { start: number; end: number }[] {
    const animations = this.#animations.filter(({ heldAt }) => heldAt === null)
      .map(({ start, timing }) => ({ start: start + timing.delay, end: start + endOf(timing) }));
    return [...animations, ...this.#transitions.values()].filter(({ end }) => end > now);
  }

  /** An animation goes on for as long as its name stays in the list (css-animations-1 §4.1). */
  #updateAnimations(now: number): void {
    const { still, styler } = this.#target;
    const unclaimed = [...this.#animations];
    this.#animations = animationsOf(still, styler.environment).reverse().map((named) => {
      const at = unclaimed.findLastIndex(({ name }) => name === named.name);
      const old = at < 0 ? null : unclaimed.splice(at, 1)[0];
      const start = !old ? now : old.heldAt === null ? old.start : now - old.heldAt;
      return { ...named, start, heldAt: named.timing.isPaused ? old?.heldAt ?? now - start : null };
    }).reverse();
  }

  /** With `forced`, every effect is that far along, whatever the time. */
  #valuesAt(now: number, forced: number | null = null): MovingValues {
    const target = this.#target;
    const animated = new Map<Animated, PropertyValue>();
    for (const animation of this.#animations) {
      const { frames, timing, index, start, heldAt } = animation;
      // Reckoned as in `#spans`, so that rounding cannot leave an animation short of its end.
      const isOver = heldAt === null && now >= start + endOf(timing);
      const elapsed = isOver ? endOf(timing) : elapsedAt(animation, now);
      const progress = forced ?? progressOf(timing, elapsed);
      if (progress === null) continue;
      const easing = nth(target.still.animationTimingFunction, index, EASE);
      applyKeyframes(
        target,
        frames,
        { progress, easing, isWaiting: elapsed < timing.delay },
        animated,
      );
    }
    const transitioned = new Map<Animated, PropertyValue>();
    for (const [property, transition] of this.#transitions) {
      if (animated.has(property)) continue;
      const progress = forced ?? easedProgress(transition, now);
      transitioned.set(
        property,
        target.between(property, transition.from, transition.to, progress),
      );
    }
    return { animated, transitioned };
  }
}
