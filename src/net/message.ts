// The one shape in which every scheme is asked and answers.
import { describeFileError } from "../config/mod.ts";
import type { CorsMode, PageRules } from "../lout/page_rules.ts";

/** Header names are lower case. Repeated headers are joined with ", ". */
export type HeaderMap = ReadonlyMap<string, string>;

/** A piece of a request body: bytes, or a file that is read from disk while it is sent. */
export type BodyPart = Uint8Array | { readonly path: string };

export interface RequestBody {
  readonly contentType: string;
  readonly parts: readonly BodyPart[];
}

export interface Request {
  readonly url: URL;
  readonly purpose: "navigation" | "frame" | "stylesheet" | "font" | "image" | "download";
  /** The page that asks; null when the user typed or chose the address. */
  readonly initiator: URL | null;
  /** The page in the tab, for what a frame asks. Default: the initiator. */
  readonly topLevel?: URL;
  /** Whether the user clicked or pressed a key for it, as opposed to a refresh or an embed. */
  readonly userActivated?: boolean;
  /** Present for a POST. Pass the same object again for Back: it names the stored answer. */
  readonly body?: RequestBody;
  readonly headers?: HeaderMap;
  /** "history" takes any stored answer, however old; "reload" revalidates. */
  readonly cache?: "default" | "history" | "reload";
  /** The URLs that redirected here, oldest first. Set by the loader. */
  readonly via?: readonly URL[];
  /** How many addresses have stood for one another on the way here, so that a circle ends. */
  readonly aliases?: number;
  readonly rules?: PageRules;
  /** Default: "anonymous" for a font; anything else needs no consent from its server. */
  readonly cors?: CorsMode;
  /** No cookie or login is sent, and none is kept. */
  readonly omitsCredentials?: boolean;
  /** The `https:` is a guess. If it is wrong, the request fails soon, with `NoHttps`. */
  readonly triesHttps?: boolean;
  /** `rel=noreferrer`. */
  readonly noReferrer?: boolean;
  readonly signal: AbortSignal;
  /** Resolves once the image is in sight, which moves it ahead of those that are not. */
  readonly cameIntoView?: Promise<void>;
  /** Short progress notes for the status bar. */
  readonly onStatus?: (message: string) => void;
  /** Bytes of `body` sent so far. */
  readonly onUpload?: (sent: number, total: number) => void;
}

export interface Response {
  /** After redirects. */
  readonly url: URL;
  readonly status: number;
  readonly headers: HeaderMap;
  /** Decompressed, pulled at the reader's pace, and readable once. Throws `LoadError` if cut. */
  readonly body: AsyncIterable<Uint8Array>;
  /** From a plugin or a command, in place of a page. */
  readonly effect?: Effect;
  /** A redirect that no server made, and which counts against no limit. */
  readonly isOwnRedirect?: boolean;
}

export type Effect =
  /** The tab keeps its page; `message` is for the status bar. */
  | { readonly kind: "handled"; readonly message: string }
  /** The page in the tab is to be reloaded. */
  | { readonly kind: "reload" }
  /** From the browser's own pages only: the tab's window is to run that command. */
  | { readonly kind: "command"; readonly name: string; readonly argument?: string };

/** A response as the loader hands it out. Aborting the request's signal ends it. */
export interface Transfer extends Response {
  /** The last request, after redirects: what to ask again to resume. */
  readonly request: Request;
  /** The body is a program's or a converter's output, which asking again would not give. */
  readonly isFiltered?: boolean;
  /** Aborted when the transfer is stopped or cancelled, so that what reads from it can end too. */
  readonly released: AbortSignal;
  /** Lets go of a body that will not be read to its end. */
  cancel(): void;
  /** From now on the request's signal has no effect: for a download that outlives its tab. */
  outliveRequest(): void;
}

/** A failure to load. `message` names the cause in words for the user, without the URL. */
export class LoadError extends Error {
  override name = "LoadError";

  /** `detail` is plain text for the error page, such as a plugin's standard error. */
  constructor(message: string, readonly detail: string = "") {
    super(message);
  }
}

/** The server took no connection, from us or from the proxy. */
export class Unreachable extends LoadError {}

/** The host of a request that `triesHttps` has none. */
export class NoHttps extends LoadError {}

/** A body ended in a way that a cut would have looked like. It may well be whole. */
export class UnsureEnd extends LoadError {}

/** The cause alone, such as "permission denied", without the system call and error number. */
export function causeOf(error: unknown): string {
  return error instanceof LoadError ? error.message : describeFileError(error);
}

export function isEmbedded(request: Request): boolean {
  return request.purpose !== "navigation" && request.purpose !== "download";
}

/** What a page is drawn with. The user is asked no question on its account. */
export function isSubresource(request: Request): boolean {
  return isEmbedded(request) && request.purpose !== "frame";
}

/** The page in the tab on whose behalf the request is made; its own URL if it will be that page. */
export function topLevelOf(
  request: Pick<Request, "url" | "purpose" | "initiator" | "topLevel">,
): URL {
  if (request.purpose === "navigation") return request.url;
  return request.topLevel ?? request.initiator ?? request.url;
}

/** What is cached or kept open for one host in the tab serves no other, or it could track the user. */
export function partitionOf(request: Request): string {
  return topLevelOf(request).host;
}

export function withHeaders(request: Request, extra: Iterable<readonly [string, string]>): Request {
  return { ...request, headers: new Map([...request.headers ?? [], ...extra]) };
}

export function asLoadError(error: unknown): LoadError {
  return error instanceof LoadError ? error : new LoadError(causeOf(error));
}
