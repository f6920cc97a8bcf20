// Shows a long page's view before the rest has styles or boxes, and builds the rest once that view
// has its fonts and pictures, or as soon as anything needs the whole page.
import type { Layout } from "../../dw/layout.ts";
import type { Receiver } from "../../lout/signal.ts";
import { pause } from "../../lout/timer.ts";
import { decodeAhead } from "./decode_ahead.ts";
import type { DocumentSettings } from "../host.ts";
import type { Anchors } from "../navigation/anchors.ts";
import type { Renderer } from "../render/renderer.ts";
import { Sketch, type SketchContext } from "../render/sketch/sketch.ts";
import type { Activity } from "../work/activity.ts";
import { nextSlice, SLICE_MS } from "../work/slices.ts";

/** What the view still lacks is waited for this long. Building the rest would hold it up. */
const PATIENCE_MS = 600;
/** For so long, layout waits for a font that is nearly there, and then need not be redone. */
const FONTS_FIRST_MS = 400;
const POLL_MS = 16;

export interface FirstScreenContext extends SketchContext {
  readonly renderer: Renderer;
  readonly layout: Layout;
  readonly activity: Activity;
  readonly anchors: Anchors;
  readonly receiver: Receiver;
  readonly host: { readonly isDecoding?: boolean; readonly settings: DocumentSettings };
  readonly fonts: { readonly isImminent: boolean };
  readonly isDisposed: boolean;
  render(): void;
}

export class FirstScreen {
  /** Null before the first rendering, and once the whole page has been asked for. */
  sketch: Sketch | null = null;
  /** The tree must keep its shape until this ends. */
  filling: Promise<void> | null = null;

  private fontsDue = 0;

  constructor(private readonly page: FirstScreenContext) {}

  start(): void {
    const { page } = this;
    page.anchors.adoptCandidate();
    this.fontsDue = performance.now() + FONTS_FIRST_MS;
    this.sketch = new Sketch(page, page.anchors.target);
    const filled = this.filling = this.fill().finally(() => this.filling = null);
    page.activity.track(filled.then(() => this.finishWhenCalm()));
  }

  /** Has all that was put off built. */
  finish(): void {
    const { sketch, page } = this;
    if (!sketch) return;
    const { running } = page.renderer;
    if (running) return page.activity.track(running.then(() => this.finish()));
    this.sketch = null;
    sketch.end();
    page.render();
  }

  /** Resolves once the whole page is laid out. */
  async whole(): Promise<void> {
    while (this.sketch && !this.page.isDisposed) {
      await this.page.renderer.running;
      this.finish();
    }
    await this.layOut();
  }

  private async fill(): Promise<void> {
    const { page, page: { tree, layout, host } } = this;
    do {
      await this.layOut();
      if (page.isDisposed) return;
      if (tree.root) decodeAhead(tree.root, layout, host.settings.pixelRatio);
    } while (this.sketch?.planRound());
  }

  private async layOut(): Promise<void> {
    const { page, page: { renderer, layout, fonts } } = this;
    while (!page.isDisposed && (renderer.running || renderer.isDirty || layout.needsUpdate)) {
      if (renderer.running) await renderer.running;
      else if (renderer.isDirty) page.render();
      else if (fonts.isImminent && performance.now() < this.fontsDue) await pause(1);
      else {
        await nextSlice();
        if (!renderer.running && !page.isDisposed) layout.update(performance.now() + 2 * SLICE_MS);
      }
    }
  }

  private async finishWhenCalm(): Promise<void> {
    const { layout, receiver, activity, host } = this.page;
    receiver.listen(layout.laidOut, () => this.follow(0));
    receiver.listen(layout.scrolled, () => this.follow(layout.viewport.height));
    const deadline = performance.now() + PATIENCE_MS;
    // Twice in a row, since a frame lies between a file's arrival and the work that it causes.
    for (let calm = 0; calm < 2 && this.sketch && performance.now() < deadline;) {
      await pause(POLL_MS);
      const isBusy = activity.count > 1 || host.isDecoding ||
        (layout.isOnShow && layout.needsUpdate);
      calm = isBusy ? 0 : calm + 1;
    }
    if (!this.page.isDisposed) this.finish();
  }

  /** Keeps the view full as it moves, or as what is in it shrinks. */
  private follow(reach: number): void {
    if (!this.sketch) return;
    const { page, page: { renderer, layout } } = this;
    page.activity.track(
      Promise.resolve().then(() => {
        const isSettled = !renderer.running && !layout.needsUpdate && !page.isDisposed;
        if (isSettled && this.sketch?.planRound(reach)) page.render();
      }),
    );
  }
}
