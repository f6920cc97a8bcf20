import { Signal } from "../lout/signal.ts";
import { Download, type DownloadOptions } from "./download.ts";
import type { Loader } from "./loader.ts";
import type { Request, Transfer } from "./message.ts";

export type { Download } from "./download.ts";

/** The downloads of this run. They belong to no tab or window. */
export class Downloads {
  /** A download began or ended, or made progress (a few times a second at most). */
  readonly changed = new Signal<[download: Download]>();
  readonly all: Download[] = [];

  constructor(private readonly loader: Loader) {}

  /** Saves a transfer that has begun, or makes the request. Neither's signal stops it. */
  start(source: Transfer | Request, path: string, options: DownloadOptions = {}): Download {
    const download = new Download(this.loader, source, path, options);
    download.changed.connect(() => this.changed.emit(download));
    this.all.push(download);
    this.changed.emit(download);
    return download;
  }

  /** Resolves when none is running. */
  async idle(): Promise<void> {
    for (let running; (running = this.all.find(({ state }) => state === "running"));) {
      await running.finished;
    }
  }
}
