import type { Platform } from "../dw/core/platform.ts";
import { ImageStore } from "../image/mod.ts";
import { after } from "../lout/timer.ts";
import type { Session } from "./session.ts";

const REHEARSALS = 10;
const SHORTEST_USEFUL_WAIT_MS = 80;

/** What turns content into pixels, shared by every page of a run. */
export class Engine {
  readonly images: ImageStore;
  private rehearsalsLeft = REHEARSALS;

  /** Without a window, nothing moves or refreshes. */
  constructor(
    readonly session: Session,
    readonly platform: Platform,
    readonly isHeadless: boolean,
  ) {
    const ignoredFormats = [...session.settings.ignore_image_formats];
    this.images = session.images = new ImageStore({
      platform,
      interactive: !isHeadless,
      ignoredFormats,
    });
  }

  /** Uses the wait for `answer` to warm the engine up, until the run has had its rehearsals. */
  rehearseUntil(answer: Promise<unknown>): void {
    const wait = new AbortController();
    answer.then(() => wait.abort(), () => wait.abort());
    if (this.rehearsalsLeft === 0) return;
    after(SHORTEST_USEFUL_WAIT_MS, async () => {
      while (!wait.signal.aborted && this.rehearsalsLeft > 0) {
        const round = REHEARSALS - this.rehearsalsLeft--;
        await (await import("./rehearsal.ts")).rehearse(this, round, wait.signal);
      }
    });
  }
}
