// The one shape in which every scheme is asked and answers.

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
  readonly purpose: "navigation" | "frame" | "stylesheet" | "image" | "download";
  /** The page that asks; null when the user typed or chose the address. */
  readonly initiator: URL | null;
  /** The page in the tab, for what a frame asks. Default: the initiator. */
  readonly topLevel?: URL;
  /** Whether the user clicked or pressed a key for it, as opposed to a refresh or an embed. */
  readonly userActivated?: boolean;
  /** Present for a POST. */
  readonly body?: RequestBody;
  readonly headers?: HeaderMap;
  /** "history" takes any stored answer, however old; "reload" revalidates. */
  readonly cache?: "default" | "history" | "reload";
  readonly signal: AbortSignal;
  /** Short progress notes for the status bar. */
  readonly onStatus?: (message: string) => void;
}

export interface Response {
  /** After redirects. */
  readonly url: URL;
  readonly status: number;
  readonly headers: HeaderMap;
  /** Decompressed, pulled at the reader's pace, and readable once. Throws `LoadError` if cut. */
  readonly body: AsyncIterable<Uint8Array>;
}

/** A failure to load. `message` names the cause in words for the user, without the URL. */
export class LoadError extends Error {
  override name = "LoadError";

  /** `detail` is plain text for the error page, such as a plugin's standard error. */
  constructor(message: string, readonly detail: string = "") {
    super(message);
  }
}
