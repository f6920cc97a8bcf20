import { Signal } from "../lout/signal.ts";
import { codingsOf } from "./content_coding.ts";
import { declaredLength } from "./headers.ts";
import type { Loader } from "./loader.ts";
import { causeOf, type HeaderMap, LoadError, type Request, type Transfer } from "./message.ts";
import { PartialFile } from "./partial_file.ts";
import { onAbort } from "./waiting.ts";

const PROGRESS_MILLISECONDS = 250;

export interface DownloadOptions {
  /** The user has agreed to replace a file at the path. */
  readonly overwrite?: boolean;
}

/** One response on its way to a file. */
export class Download {
  readonly changed = new Signal();
  readonly url: URL;
  state: "running" | "done" | "failed" | "cancelled" = "running";
  /** Null if the server does not say. */
  total: number | null = null;
  bytesPerSecond = 0;
  /** The cause, when the state is "failed". */
  error = "";
  /** Resolves when the state is no longer "running". `resume` replaces it. */
  finished: Promise<void>;
  private readonly file: PartialFile;
  private readonly isFiltered: boolean;
  private request: Omit<Request, "signal">;
  private controller = new AbortController();
  /** Names the version of the file that the bytes on disk are from. */
  private validator: string | null = null;
  private sample = { time: 0, size: 0 };

  constructor(
    private readonly loader: Loader,
    source: Transfer | Request,
    readonly path: string,
    options: DownloadOptions,
  ) {
    this.url = source.url;
    this.file = new PartialFile(path, options.overwrite ?? false);
    const isBegun = "status" in source;
    if (isBegun) source.outliveRequest();
    this.isFiltered = isBegun && source.isFiltered === true;
    this.request = {
      ...(isBegun ? source.request : source),
      purpose: "download",
      onStatus: undefined,
    };
    this.finished = this.run(isBegun ? source : null);
  }

  get received(): number {
    return this.file.size;
  }

  /** Stops it, and removes what has been written. */
  cancel(): void {
    if (this.state === "running") this.controller.abort();
    else if (this.state === "failed") {
      this.finished = this.file.discard();
      this.end("cancelled");
    }
  }

  /** After a failure, goes on from where it stopped if the server can, else starts again. */
  resume(): void {
    if (this.state === "running" || this.state === "done") return;
    // From "history", the answer to a form is not asked for again without the user's consent.
    this.request = { ...this.request, cache: this.request.body ? "history" : "reload" };
    this.controller = new AbortController();
    [this.state, this.error] = ["running", ""];
    this.finished = this.finished.then(() => this.run(null));
    this.changed.emit();
  }

  private async run(begun: Transfer | null): Promise<void> {
    const { signal } = this.controller;
    try {
      const transfer = begun ?? await this.fetch(signal);
      onAbort(signal, transfer.cancel);
      await this.save(transfer);
      signal.throwIfAborted();
      await this.file.commit();
      this.end("done");
    } catch (error) {
      const wasCancelled = signal.aborted;
      this.controller.abort();
      if (wasCancelled || this.received === 0) await this.file.discard();
      else this.file.close();
      this.error = wasCancelled ? "" : causeOf(error);
      this.end(wasCancelled ? "cancelled" : "failed");
    }
  }

  private async fetch(signal: AbortSignal): Promise<Transfer> {
    if (this.isFiltered) {
      throw new LoadError("a filter's output cannot be resumed: open its address again");
    }
    if (this.received > 0 && this.validator !== null && !this.request.body) {
      const range = [["range", `bytes=${this.received}-`], ["if-range", this.validator]] as const;
      const headers = new Map([...this.request.headers ?? [], ...range]);
      const transfer = await this.loader.load({ ...this.request, headers, signal });
      if (transfer.status === 200 || this.continues(transfer)) return transfer;
      transfer.cancel();
      if (transfer.status !== 206 && transfer.status !== 416) throw refusal(transfer);
    }
    const transfer = await this.loader.load({ ...this.request, signal });
    if (transfer.status >= 400) throw refusal(transfer);
    return transfer;
  }

  /** Whether it holds all the rest of the same file. */
  private continues({ status, headers }: Transfer): boolean {
    const range = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get("content-range") ?? "");
    if (status !== 206 || range === null) return false;
    const [first, last, total] = range.slice(1).map(Number);
    return first === this.received && last + 1 === total && (this.total ?? total) === total &&
      (validatorOf(headers) ?? this.validator) === this.validator;
  }

  private async save(transfer: Transfer): Promise<void> {
    const offset = this.received > 0 && this.continues(transfer) ? this.received : 0;
    const length = declaredLength(transfer.headers);
    await this.file.open(offset);
    this.total = length === null ? null : offset + length;
    if (offset === 0) this.validator = validatorOf(transfer.headers);
    this.sample = { time: performance.now(), size: offset };
    this.changed.emit();
    for await (const chunk of transfer.body) {
      await this.file.write(chunk);
      this.noteProgress();
    }
  }

  private noteProgress(): void {
    const time = performance.now();
    if (time - this.sample.time < PROGRESS_MILLISECONDS) return;
    const speed = (this.received - this.sample.size) * 1000 / (time - this.sample.time);
    this.bytesPerSecond = this.bytesPerSecond === 0
      ? speed
      : 0.7 * this.bytesPerSecond + 0.3 * speed;
    this.sample = { time, size: this.received };
    this.changed.emit();
  }

  private end(state: Download["state"]): void {
    this.state = state;
    this.bytesPerSecond = 0;
    this.changed.emit();
  }
}

function refusal({ status }: Transfer): LoadError {
  return new LoadError(`the server answered with status ${status}`);
}

/** RFC 9110, section 13.1.5. An unpacked body has no place in the server's count of bytes. */
function validatorOf(headers: HeaderMap): string | null {
  if (codingsOf(headers).length > 0) return null;
  const tag = headers.get("etag");
  return tag && !tag.startsWith("W/") ? tag : headers.get("last-modified") ?? null;
}
