import { LIMITS } from "../../lout/limits.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { streamOf } from "../bytes.ts";
import { corsVariant } from "../cors.ts";
import type { Storage } from "../handler.ts";
import { declaredLength } from "../headers.ts";
import {
  type HeaderMap,
  isEmbedded,
  partitionOf,
  type Request,
  type RequestBody,
  type Transfer,
  withHeaders,
} from "../message.ts";
import { withoutSecrets } from "../urls.ts";
import { Exchange, type Fetch, type Head } from "./exchange.ts";
import { conditionsFor, isFresh, isSameVariant, isStorable, refreshHeaders } from "./freshness.ts";

/** Charged for each entry besides its body, so that empty answers are bounded too. */
const ENTRY_OVERHEAD = 2048;

interface Entry {
  readonly id: number;
  readonly url: URL;
  readonly storage: Storage;
  readonly purpose: Request["purpose"];
  readonly sentHeaders: HeaderMap | undefined;
  readonly exchange: Exchange;
  /** How many bytes of the cache's total are this entry's. */
  charged: number;
  isExpired?: boolean;
}

export interface CacheItem {
  readonly id: number;
  readonly url: URL;
  readonly head: Head;
  readonly size: number;
  readonly content: readonly Uint8Array[];
}

/** Answers in memory, finished or still arriving. The least recently used go first. */
export class Cache {
  private readonly entries = new Map<string, Entry>();
  private readonly bodyIds = new WeakMap<RequestBody, number>();
  private nextId = 1;
  private totalBytes = 0;

  constructor(private readonly capacity: number = LIMITS.cacheBytes.value) {}

  /** Answers from the cache, by joining a transfer under way, or through `fetch`. */
  async load(request: Request, storage: Storage, fetch: Fetch): Promise<Transfer> {
    const key = this.keyOf(request);
    const stored = request.headers?.has("range") ? undefined : this.entries.get(key);
    if (stored && canServe(stored, request)) {
      const wasPending = stored.exchange.head === null;
      this.entries.delete(key);
      this.entries.set(key, stored);
      const transfer = await stored.exchange.join(request);
      if (!wasPending || isSameVariant(transfer, stored.sentHeaders, request.headers)) {
        return transfer;
      }
      transfer.cancel();
    }
    if (storage === "none" || request.purpose === "download") {
      if (stored && storage === "none") this.remove(key);
      const exchange = new Exchange(request, fetch);
      exchange.body.stopRetaining();
      return exchange.join(request);
    }
    const revalidating = stored && storage === "http" ? revalidator(stored, request, fetch) : fetch;
    return this.add(key, request, storage, revalidating).join(request);
  }

  has(request: Request): boolean {
    return this.entries.has(this.keyOf(request));
  }

  /** Makes `bytes` the page at `url`, until it is reloaded. */
  replace(url: URL, headers: HeaderMap, bytes: Uint8Array): void {
    const signal = new AbortController().signal;
    const request: Request = { url, purpose: "navigation", initiator: null, signal };
    const response = { url, status: 200, headers, body: streamOf([bytes]) };
    this.add(this.keyOf(request), request, "history", () => Promise.resolve(response));
  }

  /** These will be revalidated or fetched again, though Back still shows them at once. */
  expire(matches: (url: URL) => boolean): void {
    for (const entry of this.entries.values()) if (matches(entry.url)) entry.isExpired = true;
  }

  forget(matches: (url: URL) => boolean): void {
    for (const [key, entry] of this.entries) {
      // What is still to be answered is newer than the reason to forget.
      if (entry.exchange.head !== null && matches(entry.url)) this.remove(key);
    }
  }

  /** The complete entries, least recently used first. */
  list(): CacheItem[] {
    return [...this.entries.values()].flatMap(({ id, url, exchange: { head, body } }) =>
      head && body.state === "complete"
        ? [{ id, url, head, size: body.size, content: body.content }]
        : []
    );
  }

  private keyOf(request: Request): string {
    const address = withoutFragment(withoutSecrets(request.url));
    const key = `${partitionOf(request)} ${address} ${corsVariant(request)}`;
    if (!request.body) return key;
    if (!this.bodyIds.has(request.body)) this.bodyIds.set(request.body, this.nextId++);
    return `${key} ${this.bodyIds.get(request.body)}`;
  }

  private add(key: string, request: Request, storage: Storage, fetch: Fetch): Exchange {
    this.remove(key);
    const exchange: Exchange = new Exchange(request, fetch, () => {
      if (this.entries.get(key)?.exchange === exchange) this.account(key);
    });
    const [id, url] = [this.nextId++, withoutSecrets(request.url)];
    const { purpose, headers: sentHeaders } = request;
    this.entries.set(key, { id, url, storage, purpose, sentHeaders, exchange, charged: 0 });
    return exchange;
  }

  private account(key: string): void {
    const entry = this.entries.get(key)!;
    const { head, body, isBroken } = entry.exchange;
    const isNew = entry.charged === 0;
    const expected = isNew && head && declaredLength(head.headers) || body.size;
    if (
      isBroken || expected > LIMITS.cacheEntryBytes.value || (isNew && head && !isStorable(head))
    ) {
      return this.remove(key);
    }
    this.totalBytes += body.size + ENTRY_OVERHEAD - entry.charged;
    entry.charged = body.size + ENTRY_OVERHEAD;
    for (const oldest of this.entries.keys()) {
      if (this.totalBytes <= this.capacity) break;
      this.remove(oldest);
    }
  }

  private remove(key: string): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.totalBytes -= entry.charged;
    entry.exchange.body.stopRetaining();
  }
}

function canServe(entry: Entry, request: Request): boolean {
  const { exchange, storage, purpose, sentHeaders, isExpired } = entry;
  // A link to an image must not take that image's place in the queue for a connection.
  if (exchange.head === null && !isEmbedded(request) && purpose !== request.purpose) return false;
  if (request.cache === "history") return true;
  if (request.cache === "reload" || request.body || storage === "history" || isExpired) {
    return false;
  }
  if (request.url.username !== "" && storage === "http") return false;
  const { head, body, receivedAt } = exchange;
  if (head === null) return true;
  if (storage === "session") return head.status < 400;
  if (!isSameVariant(head, sentHeaders, request.headers)) return false;
  const isEmbed = isEmbedded(request);
  return (isEmbed && body.state === "open") || isFresh(head, receivedAt, isEmbed);
}

/** A fetch that asks whether `stored` still holds, and answers with it if so. */
function revalidator(stored: Entry, request: Request, fetch: Fetch): Fetch {
  const { head, body } = stored.exchange;
  if (!head || body.state !== "complete" || request.body) return fetch;
  const conditions = conditionsFor(head);
  if (conditions.length === 0 || !isSameVariant(head, stored.sentHeaders, request.headers)) {
    return fetch;
  }
  const content = body.content;
  return async (request) => {
    const response = await fetch(withHeaders(request, conditions));
    if (response.status !== 304) return response;
    const headers = refreshHeaders(head.headers, response.headers);
    return { ...head, headers, body: streamOf(content) };
  };
}
