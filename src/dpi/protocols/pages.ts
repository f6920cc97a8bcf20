import { SharedBody } from "../../net/cache/shared_body.ts";
import type { Handler } from "../../net/handler.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { streamResponse } from "../../net/responses.ts";
import { limited } from "../content.ts";

export type PageSource = (request: Request) => Response | Promise<Response>;

/** What the browser serves itself: its own pages, and streams that it was handed. */
export class InternalPages {
  private readonly sources = new Map<string, PageSource>();
  private streamCount = 0;

  /** An address that ends in "/" stands for all that lie under it. */
  register(address: string, source: PageSource): void {
    this.sources.set(address, source);
  }

  /** A stream cannot be asked for twice, so what is read from it is kept for the run. */
  addStream(stream: AsyncIterable<Uint8Array>, type: string | null): URL {
    const body = new SharedBody();
    body.connect(limited(stream));
    async function* fromStart(): AsyncGenerator<Uint8Array> {
      const cursor = { position: 0 };
      for (let chunk; (chunk = await body.read(cursor)) !== null;) yield chunk;
    }
    const url = new URL(`stream:${++this.streamCount}`);
    this.register(url.href, (request) => streamResponse(request.url, fromStart(), type));
    return url;
  }

  handlerFor(url: URL): Handler | null {
    const source = this.sourceOf(url);
    if (!source && url.protocol !== "about:" && url.protocol !== "stream:") return null;
    const fetch = async (request: Request): Promise<Response> => {
      if (!source) throw new LoadError(`there is no such ${url.protocol} page`);
      return await source(request);
    };
    return { name: "the browser's own pages", reach: "local", storage: "none", fetch };
  }

  private sourceOf({ protocol, pathname, host }: URL): PageSource | undefined {
    if (host !== "" || protocol === "data:") return undefined;
    const address = protocol + pathname;
    return this.sources.get(address) ??
      [...this.sources].find(([start]) => start.endsWith("/") && address.startsWith(start))?.[1];
  }
}
