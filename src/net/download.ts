import { Signal } from "../lout/signal.ts";
import { withoutFragment } from "../lout/urls.ts";
import {
  type FileVersion,
  holdsRest,
  isSameResource,
  isSameVersion,
  versionOf,
} from "./file_version.ts";
import type { Loader } from "./loader.ts";
import { causeOf, LoadError, type Request, type Transfer, withHeaders } from "./message.ts";
import { PartialFile } from "./partial_file.ts";
import { folderOf, type Unfinished, unfinishedIn } from "./resume_note.ts";
import { siteProxyFor } from "./socket/proxy.ts";
import { withoutSecrets } from "./urls.ts";
import { onAbort } from "./waiting.ts";

const PROGRESS_MILLISECONDS = 250;
const FOLLOW_AGAIN = "save its link again, under this name, to go on";

export interface DownloadOptions {
  /** The user has agreed to replace a file at the path. */
  readonly overwrite?: boolean;
}

/** One response on its way to a file. */
export class Download {
  readonly changed = new Signal();
  state: "running" | "done" | "failed" | "cancelled" = "running";
  bytesPerSecond = 0;
  /** The cause, when the state is "failed". */
  error = "";
  /** Resolves when the state is no longer "running". `resume` replaces it. */
  finished: Promise<void> = Promise.resolve();
  private readonly file: PartialFile;
  private readonly isFiltered: boolean = false;
  /** Null if an earlier run did not note it. */
  private request: Omit<Request, "signal"> | null = null;
  private controller = new AbortController();
  /** What the bytes on disk are from. */
  private version: FileVersion | null = null;
  private sample = { time: 0, size: 0 };

  constructor(
    private readonly loader: Loader,
    source: Transfer | Request | Unfinished,
    readonly path: string,
    options: DownloadOptions = {},
  ) {
    this.file = new PartialFile(path, options.overwrite ?? false);
    if ("partPath" in source) {
      this.adopt(source);
      const url = URL.parse(source.address ?? "");
      this.request = url && { url, purpose: "download", initiator: null };
      [this.state, this.error] = ["failed", url ? "it was interrupted" : FOLLOW_AGAIN];
      return;
    }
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

  /** Null if the server does not say. */
  get total(): number | null {
    return this.version?.total ?? null;
  }

  get canResume(): boolean {
    return this.request !== null && (this.state === "failed" || this.state === "cancelled");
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
    if (!this.request || !this.canResume) return;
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
      if (begun) onAbort(signal, begun.cancel);
      const request = { ...this.request!, signal };
      const transfer = await (begun ? this.joinEarlierPart(begun, request) : this.fetch(request));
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

  private adopt(unfinished: Unfinished): void {
    this.file.adopt(unfinished);
    this.version = unfinished.version;
  }

  /** The rest of the file, if an earlier download left its start here; else `begun`. */
  private async joinEarlierPart(begun: Transfer, request: Request): Promise<Transfer> {
    const version = versionOf(begun);
    const earlier = this.canAskForRest(version) &&
      (await unfinishedIn(folderOf(this.path))).find((each) =>
        each.path === this.path && isSameVersion(each.version, version)
      );
    if (!earlier) return begun;
    this.adopt(earlier);
    // `begun` is held meanwhile, since its link may work only once.
    const rest = await this.askForRest(request).catch(() => null);
    const [used, unused] = rest && this.continues(rest) ? [rest, begun] : [begun, rest];
    unused?.cancel();
    return used;
  }

  private async fetch(request: Request): Promise<Transfer> {
    if (this.isFiltered) {
      throw new LoadError("a filter's output cannot be resumed: open its address again");
    }
    let transfer = await this.askForRest(request);
    if (transfer && this.continues(transfer)) return transfer;
    if (!transfer || transfer.status === 206 || transfer.status === 416) {
      transfer?.cancel();
      transfer = await this.loader.load(request);
    }
    const { version, received } = this;
    if (transfer.status >= 400 || (version && transfer.status !== 200)) {
      throw new LoadError(`the server answered with status ${transfer.status}`);
    }
    const next = versionOf(transfer);
    const wasRedirected = (transfer.request.via?.length ?? 0) > (request.via?.length ?? 0);
    if (!version || isSameResource(version, next, { received, wasRedirected })) return transfer;
    throw new LoadError(
      `the server sent something else (${next.type || "no type"}); ${FOLLOW_AGAIN}`,
    );
  }

  private canAskForRest({ validator }: FileVersion): boolean {
    return validator !== null && !this.isFiltered && !this.request?.body;
  }

  private async askForRest(request: Request): Promise<Transfer | null> {
    const { version, received } = this;
    if (received === 0 || !version || !this.canAskForRest(version)) return null;
    const range = [["range", `bytes=${received}-`], ["if-range", version.validator!]] as const;
    return await this.loader.load(withHeaders(request, range));
  }

  private continues(transfer: Transfer): boolean {
    return this.received > 0 && !!this.version && holdsRest(this.version, this.received, transfer);
  }

  /**
   * For the note on disk. A login or a query may hold a key, and without the page that asked, a
   * later run would not know that page's proxy.
   */
  private addressToNote(request: Request): string | null {
    const url = request.via?.[0] ?? request.url;
    const isBare = url.host !== "" && url.search === "" && url.password === "";
    if (!isBare || siteProxyFor(this.loader.setup, request)) return null;
    return withoutFragment(withoutSecrets(url));
  }

  private async save(transfer: Transfer): Promise<void> {
    const offset = this.continues(transfer) ? this.received : 0;
    await this.file.open(offset);
    if (offset === 0) {
      const version = this.version = versionOf(transfer);
      const address = this.addressToNote(transfer.request);
      await this.file.describe(this.canAskForRest(version) ? { version, address } : null);
    }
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
