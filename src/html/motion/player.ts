// Plays a document's animations and transitions. A frame is a restyle of the elements that are due.
// With nothing in sight, no timer runs: whatever brings something into sight has the page drawn.
import { FRAME_SECONDS, Target, Timeline } from "../../css/animation/mod.ts";
import type { ComputedStyle } from "../../css/mod.ts";
import { SCROLLING_PAUSE_MS } from "../../dw/tree/layout_base.ts";
import { Widget } from "../../dw/tree/widget.ts";
import { EMPTY_RECT } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Receiver } from "../../lout/signal.ts";
import { Timer } from "../../lout/timer.ts";
import type { Element } from "../dom/node.ts";
import { Actor } from "./actor.ts";
import type { MotionContext, Styling } from "./context.ts";

/** In seconds: how often to look for what is in sight, and for how long in one frame. */
const [SURVEY_INTERVAL, SURVEY_SLICE] = [0.1, 0.005];

/** The most of the time that goes into looking while nothing but the animations changes the page. */
const SURVEY_SHARE = 0.02;
/** A page may name any delay, but a timer takes only so many seconds. */
const LONGEST_WAIT = 3600;
/** A layout that took longer has probably waited for its tab to be shown. */
const LONGEST_LAYOUT = 1;
/** In seconds. Frames that cost this much would make scrolling jerk, so they wait until it pauses. */
const HEAVY_FRAME = 0.002;

const clock = (): number => performance.now() / 1000;

export class Player {
  private readonly actors = new WeakMap<Element, Actor>();
  private readonly playing = new Set<Actor>();
  private readonly unsurveyed = new Set<Actor>();
  private lastSurvey = -Infinity;
  private surveyCost = 0;
  private nextSurvey = Infinity;
  /** The time of the rendering in hand, which all its elements share. */
  private now = clock();
  /** What the last frame has cost so far; null once it has been drawn. */
  private frameCost: number | null = null;
  private lastCost = 0;
  /** When the last frame asked for the layout that has yet to end. */
  private layoutStart: number | null = null;
  private restsUntil = 0;
  private wakesAt = Infinity;
  private readonly timer = new Timer();
  private readonly receiver = new Receiver();

  constructor(private readonly page: MotionContext) {
    this.receiver.listen(page.renderer.starting, () => this.now = clock());
    this.receiver.listen(page.renderer.rendered, () => this.rendered());
    this.receiver.listen(page.layout.laidOut, () => this.laidOut());
    this.receiver.listen(page.layout.scrolled, () => this.giveWay());
    this.receiver.listen(page.layout.drawn, (cost) => this.drawn(cost / 1000));
  }

  knows(element: Element): boolean {
    return this.actors.has(element);
  }

  shownStyle({ element, origin, drawing, old, resting, before }: Styling): ComputedStyle {
    const { now, playing } = this;
    const { box } = element;
    const still = resting.still ?? resting;
    const size = (box instanceof Widget && box.fragment) || EMPTY_RECT;
    const color = (old ?? still).color.packed;
    const target = new Target(this.page.engine.styler, origin, still, size, color);
    let actor = this.actors.get(element);
    if (actor && !actor.isCurrent) this.forget(actor);
    actor = this.actors.get(element) ?? new Actor(element, origin, drawing, new Timeline(target));
    actor.timeline.update(target, before, now);
    if (actor.timeline.isEmpty) {
      this.forget(actor);
      return still;
    }
    const isFull = !playing.has(actor) && playing.size >= LIMITS.movingElements.value;
    if (isFull && actor.timeline.isPlaying(now)) {
      this.page.limitReached(LIMITS.movingElements);
      this.forget(actor);
      return resting;
    }
    this.actors.set(element, actor);
    const style = actor.show(now);
    if (actor.nextChange === Infinity) this.stop(actor);
    else if (!actor.isSeen) {
      playing.add(actor);
      this.unsurveyed.add(actor);
    }
    return style;
  }

  dispose(): void {
    this.timer.cancel();
    this.receiver.disconnectAll();
  }

  private stop(actor: Actor): void {
    actor.isSeen = false;
    this.playing.delete(actor);
    this.unsurveyed.delete(actor);
  }

  private forget(actor: Actor): void {
    this.stop(actor);
    this.actors.delete(actor.element);
  }

  private rendered(): void {
    if (this.frameCost === 0) {
      this.addCost(clock() - this.now);
      if (this.page.layout.needsUpdate) this.layoutStart = clock();
    }
    this.schedule();
  }

  private laidOut(): void {
    const start = this.layoutStart;
    this.layoutStart = null;
    if (start !== null) this.addCost(Math.min(clock() - start, LONGEST_LAYOUT));
  }

  private drawn(cost: number): void {
    const isOwnFrame = this.frameCost !== null;
    const interval = Math.max(SURVEY_INTERVAL, isOwnFrame ? this.surveyCost / SURVEY_SHARE : 0);
    this.nextSurvey = Math.min(this.nextSurvey, this.lastSurvey + interval);
    // While the rendering lasts, its own time covers this.
    if (isOwnFrame && !this.page.renderer.running) {
      this.addCost(cost);
      // One frame may draw several areas.
      queueMicrotask(() => this.frameCost = null);
    }
    this.schedule();
  }

  /** A frame is followed by as long a rest, so that animations take at most half of the time. */
  private addCost(seconds: number): void {
    this.frameCost = (this.frameCost ?? 0) + seconds;
    this.lastCost = this.frameCost;
    this.restsUntil = Math.max(this.restsUntil, clock() + this.frameCost);
  }

  private giveWay(): void {
    if (this.lastCost < HEAVY_FRAME) return;
    this.restsUntil = Math.max(this.restsUntil, clock() + SCROLLING_PAUSE_MS / 1000);
  }

  private schedule(): void {
    if (this.playing.size === 0) return;
    let due = this.unsurveyed.size > 0 ? 0 : this.nextSurvey;
    for (const actor of this.playing) due = Math.min(due, actor.due);
    const time = Math.max(due, this.restsUntil);
    if (time >= this.wakesAt) return;
    this.wakesAt = time;
    this.timer.start(Math.min(time - clock(), LONGEST_WAIT) * 1000, () => this.wake());
  }

  private wake(): void {
    const { page } = this;
    const now = clock();
    this.wakesAt = Infinity;
    // Each of these ends in a rendering or a drawing, which schedules again.
    if (page.renderer.running || page.layout.needsUpdate || !page.layout.isOnShow) return;
    if (now < this.restsUntil) return this.schedule();
    this.survey(now);
    // What has gone out of sight would otherwise keep the survey from ending.
    if (this.unsurveyed.size > 0) return this.schedule();
    let isAnyDue = false;
    for (const actor of this.playing) {
      if (actor.due > now) continue;
      if (actor.isCurrent) actor.requestFrame();
      else this.forget(actor);
      isAnyDue = true;
    }
    if (isAnyDue) {
      this.restsUntil = now + FRAME_SECONDS;
      this.frameCost = 0;
      page.renderFrame();
    }
    this.schedule();
  }

  private survey(now: number): void {
    const { unsurveyed } = this;
    if (unsurveyed.size === 0) {
      if (this.nextSurvey > now) return;
      this.lastSurvey = now;
      this.nextSurvey = Infinity;
      this.surveyCost = 0;
      for (const actor of this.playing) unsurveyed.add(actor);
    }
    for (const actor of unsurveyed) {
      if (actor.isCurrent) actor.survey(this.page.layout);
      else this.forget(actor);
      unsurveyed.delete(actor);
      if (clock() > now + SURVEY_SLICE) break;
    }
    this.surveyCost += clock() - now;
  }
}
