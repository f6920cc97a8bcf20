// A request as either version of HTTP sends it.
import type { HeaderMap, Request } from "../message.ts";
import type { Upload } from "../upload.ts";
import { queryOf } from "../urls.ts";

export interface Message {
  readonly method: string;
  readonly target: string;
  readonly headers: HeaderMap;
  readonly upload: Upload | null;
}

export function methodOf(request: Request): string {
  return request.body ? "POST" : "GET";
}

export function targetOf(url: URL): string {
  return url.pathname + queryOf(url);
}

export async function compose(
  request: Request,
  target: string,
  isPersistent: boolean,
  proxyLogin?: string,
): Promise<Message> {
  const { url, body } = request;
  const headers = new Map([["host", url.host], ...request.headers ?? []]);
  headers.set("connection", isPersistent ? "keep-alive" : "close");
  if (proxyLogin) headers.set("proxy-authorization", proxyLogin);
  const upload = body ? await (await import("../upload.ts")).Upload.measure(body) : null;
  if (body && upload) {
    headers.set("content-type", body.contentType).set("content-length", String(upload.length));
  }
  return { method: methodOf(request), target, headers, upload };
}
