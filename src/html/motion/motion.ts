// Stands between the style engine and the boxes, and brings in the player once something is to move.
import { type ComputedStyle, styleChange, type Styler } from "../../css/mod.ts";
import { Receiver } from "../../lout/signal.ts";
import { requestRestyle } from "../dom/flags.ts";
import type { Element } from "../dom/node.ts";
import type { Activity } from "../work/activity.ts";
import type { MotionContext, Styling } from "./context.ts";
import type { Player } from "./player.ts";

interface MotionHost extends MotionContext {
  readonly playsAnimations: boolean;
  readonly isParsed: boolean;
  readonly activity: Activity;
}

const isPositive = (seconds: number): boolean => seconds > 0;
const hasTransitions = ({ transitionDuration, transitionDelay }: ComputedStyle): boolean =>
  transitionDuration.some(isPositive) || transitionDelay.some(isPositive);
const hasAnimations = ({ animationName }: ComputedStyle): boolean =>
  animationName.some((name) => name !== null);
const settledOf = (style: ComputedStyle): ComputedStyle => style.settled ?? style.still ?? style;

export class Motion {
  private player: Player | null = null;
  private isLoading = false;
  private isDisposed = false;
  /** The elements to style again when the player has come. */
  private readonly waiting = new Set<Element>();
  /** Those that show their `@starting-style` until then. */
  private readonly appearing = new Set<Element>();
  private readonly shapeStyles = new WeakMap<Element, ComputedStyle>();
  /** That of the last rendering. */
  private styler: Styler | null = null;
  private readonly receiver = new Receiver();

  constructor(private readonly page: MotionHost) {
    this.receiver.listen(page.renderer.rendered, () => this.styler = page.engine.styler);
    this.receiver.listen(page.layout.drawn, () => this.waiting.size > 0 && this.loadPlayer());
  }

  /** What `element` is to show now. `resting` is what the engine gives it. */
  shownStyle(element: Element, resting: ComputedStyle, origin: Element): ComputedStyle {
    if (!this.mayMove(element, resting)) return resting;
    return this.play({ element, origin, drawing: null, old: element.computed, resting });
  }

  /** The same for a part of the `<svg>` being drawn. What that borrows from elsewhere rests. */
  shapeStyle(element: Element, resting: ComputedStyle, drawing: Element): ComputedStyle {
    const old = this.shapeStyles.get(element) ?? null;
    if (!old && !this.mayMove(element, resting)) return resting;
    let holder: Element | null = element;
    while (holder && !holder.box) holder = holder.flatParent;
    if (holder !== drawing || !this.page.playsAnimations) return resting;
    const style = this.play({ element, origin: element, drawing, old, resting });
    this.shapeStyles.set(element, style);
    return style;
  }

  /** Before everything is styled anew. */
  settingsChanged(): void {
    if (this.page.playsAnimations) return;
    this.player?.dispose();
    this.player = null;
    this.waiting.clear();
    this.appearing.clear();
  }

  dispose(): void {
    this.isDisposed = true;
    this.player?.dispose();
    this.receiver.disconnectAll();
  }

  /** What changes because more of the page or another sheet has come does so at once. */
  private get isSteady(): boolean {
    const { isParsed, engine, layout } = this.page;
    return isParsed && engine.styler === this.styler && layout.isOnShow;
  }

  private mayMove(element: Element, style: ComputedStyle): boolean {
    return this.page.playsAnimations &&
      (hasTransitions(style) || hasAnimations(style) || !!this.player?.knows(element));
  }

  private play(styled: Omit<Styling, "before">): ComputedStyle {
    const { element, origin, old, resting } = styled;
    const appears = this.appearing.delete(element) || !old ||
      (old.box.display === "none" && settledOf(old).box.display === "none");
    let before: ComputedStyle | null = null;
    if (hasTransitions(resting)) {
      if (appears) before = this.page.engine.styler.startingStyle(origin, resting.still ?? resting);
      else if (this.isSteady) before = settledOf(old);
    }
    const styling = { ...styled, before };
    return this.player ? this.player.shownStyle(styling) : this.styleMeanwhile(styling, appears);
  }

  /** The first frame, so that nothing jumps when the player takes over. */
  private styleMeanwhile(styling: Styling, appears: boolean): ComputedStyle {
    const { element, origin, old, resting, before } = styling;
    const still = resting.still ?? resting;
    if (appears && still.box.display === "none") return resting;
    if (before && styleChange(before, settledOf(still)) !== "none") {
      this.waiting.add(origin);
      if (appears) this.appearing.add(element);
      else this.loadPlayer();
      return appears ? before : old!;
    }
    if (!hasAnimations(still) || still.box.display === "none") return resting;
    this.waiting.add(origin);
    // A change that shows nothing yet is not drawn.
    if (this.isSteady) this.loadPlayer();
    return this.page.engine.styler.openingStyle(origin, still);
  }

  private loadPlayer(): void {
    if (this.isLoading) return;
    this.isLoading = true;
    import("./player.ts").then(async ({ Player }) => {
      const { page } = this;
      while (page.renderer.running) await page.renderer.running;
      this.isLoading = false;
      if (this.isDisposed || !page.playsAnimations) return;
      this.player = new Player(page);
      for (const element of this.waiting) requestRestyle(element);
      this.waiting.clear();
      page.renderFrame();
    }).catch((error) => this.page.activity.fail(error));
  }
}
