import { Signal } from "../lout/signal.ts";
import { Download, type DownloadOptions } from "./download.ts";
import type { Loader } from "./loader.ts";
import type { Request, Transfer } from "./message.ts";
import { unfinishedIn } from "./resume_note.ts";

export type { Download } from "./download.ts";

/** The downloads of this run. They belong to no tab or window. */
export class Downloads {
  /** A download began or ended, or made progress (a few times a second at most). */
  readonly changed = new Signal<[download: Download]>();
  /** Some are no longer among `all`. */
  readonly forgot = new Signal();
  all: readonly Download[] = [];

  constructor(private readonly loader: Loader) {}

  /** Saves a transfer that has begun, or makes the request. Neither's signal stops it. */
  start(source: Transfer | Request, path: string, options: DownloadOptions = {}): Download {
    // It takes over from one that failed there, and perhaps that one's partial file.
    this.all = this.all.filter((other) => other.path !== path || other.state !== "failed");
    const download = this.add(new Download(this.loader, source, path, options));
    this.changed.emit(download);
    return download;
  }

  /** Adds those that earlier runs left unfinished in `folder`, which ends in "/". */
  async recover(folder: string): Promise<void> {
    for (const unfinished of await unfinishedIn(folder)) {
      const { path } = unfinished;
      if (this.all.some((known) => known.path === path)) continue;
      this.add(new Download(this.loader, unfinished, path));
    }
  }

  /** Takes all but the running ones off the list. Their files stay. */
  forgetEnded(): void {
    this.all = this.all.filter(({ state }) => state === "running");
    this.forgot.emit();
  }

  /** Resolves when none is running. */
  async idle(): Promise<void> {
    for (let running; (running = this.all.find(({ state }) => state === "running"));) {
      await running.finished;
    }
  }

  private add(download: Download): Download {
    download.changed.connect(() => this.changed.emit(download));
    this.all = [...this.all, download];
    return download;
  }
}
