// A response with its type worked out, and what may become of it in a tab.
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { isToken } from "../net/headers.ts";
import { asLoadError, type Effect, LoadError, type Transfer } from "../net/message.ts";
import { extractMimeType, isJson, isXml } from "../net/mime_type.ts";

export interface UserSheet {
  readonly text: string;
  readonly url: URL;
}

export interface Content extends Transfer {
  /** Lower case, without parameters. */
  readonly mimeType: string;
  readonly charset: string | null;
  /** From the `style` actions of the rules. */
  readonly userSheets: readonly UserSheet[];
  /** What a mailcap entry's output must have, even where the settings turn it off. */
  readonly needs?: { readonly styling: boolean; readonly images: boolean };
  /** As it came, before any converter. Null unless all of it has been read and kept. */
  readonly original?: () => Content | null;
}

export type Outcome =
  /** HTML, XML, plain text or an image. */
  | { readonly kind: "page"; readonly content: Content }
  /** To be saved, or else cancelled. */
  | {
    readonly kind: "download";
    readonly transfer: Transfer;
    readonly fileName: string;
    readonly mimeType: string;
  }
  | Effect;

/** The same transfer with another body, such as a filter's output. */
export function withBody(
  content: Content,
  body: AsyncIterable<Uint8Array>,
  mimeType: string,
  charset: string | null,
): Content {
  const headers = new Map(content.headers);
  headers.delete("content-length");
  headers.set("content-type", charset ? `${mimeType}; charset=${charset}` : mimeType);
  const isFiltered = content.isFiltered || body !== content.body;
  return { ...content, headers, body, mimeType, charset, isFiltered };
}

/** The same bytes as another type. A `label` that is no type changes nothing. */
export function withType(content: Content, label: string): Content {
  const type = extractMimeType(label);
  if (type === null) return content;
  const charset = type.parameters.get("charset") ?? content.charset;
  return withBody(content, content.body, type.essence, charset);
}

/** The type as which the engine shows it; null if it cannot. */
export function displayType(mimeType: string): string | null {
  if (
    /^(text\/html|image\/(a?png|jpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon))$/.test(
      mimeType,
    ) || isXml(mimeType)
  ) {
    return mimeType;
  }
  const isText = mimeType.startsWith("text/") || isJson(mimeType) ||
    /^application\/(toml|yaml|(x-)?(javascript|ecmascript|sh|shellscript))$/.test(mimeType);
  return isText ? "text/plain" : null;
}

/** RFC 6266, section 4.2: an unknown type counts as "attachment". A header with none does not. */
export function isAttachment({ headers }: Transfer): boolean {
  const type = (headers.get("content-disposition") ?? "").split(/[;,]/, 1)[0].trim();
  return isToken(type) && type.toLowerCase() !== "inline";
}

/** As the engine gets it: within the limit, and with all behind it released once it is left. */
export function forDisplay(content: Content, mimeType: string): Content {
  async function* body(): AsyncGenerator<Uint8Array> {
    try {
      yield* limited(content.body);
    } catch (error) {
      throw content.released.aborted ? content.released.reason : asLoadError(error);
    } finally {
      content.cancel();
    }
  }
  return { ...content, mimeType, body: body() };
}

/** Ends with an error at the limit, however much a server or a bomb would go on to give. */
export async function* limited(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    if ((size += chunk.length) > LIMITS.responseBytes.value) {
      throw new LoadError(`it is over ${describeLimit(LIMITS.responseBytes)}`);
    }
    yield chunk;
  }
}
