// A web site on loopback, with pages of coloured blocks that tests can find on the screen.

export const [RED, GREEN, BLUE, YELLOW, PINK, CYAN] = [
  0xfe0000,
  0x00fe00,
  0x0000fe,
  0xfefe00,
  0xfe00fe,
  0x00fefe,
];

export const hex = (color: number) => `#${color.toString(16).padStart(6, "0")}`;

export function block(color: number, tag = "div", attributes = "", content = "") {
  const style =
    `display:block;box-sizing:border-box;width:120px;height:40px;margin:0;border:0;background:${
      hex(color)
    }`;
  return `<${tag} style="${style}" ${attributes}>${content}${tag === "input" ? "" : `</${tag}>`}`;
}

export const link = (color: number, href: string, attributes = "") =>
  block(color, "a", `href="${href}" ${attributes}`);
export const gap = (height: number) => `<div style="height:${height}px"></div>`;

export const page = (title: string, body = "") =>
  `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>${title}</title><body style="margin:0">${body}`;

export function html(body: BodyInit, headers: Record<string, string> = {}, status = 200) {
  return new Response(body, { status, headers: { "content-type": "text/html", ...headers } });
}

/** A body that sends `first`, and `rest` only once `release` is called. */
export function heldBody(first: string, rest = "") {
  const { promise, resolve: release } = Promise.withResolvers<void>();
  async function* chunks() {
    yield new TextEncoder().encode(first);
    await promise;
    if (rest) yield new TextEncoder().encode(rest);
  }
  return { body: ReadableStream.from(chunks()), release };
}

export type Routes = Record<
  string,
  string | ((request: Request, body: string) => Response | Promise<Response>)
>;

export class Site {
  /** "GET /path?query", or "POST /path body". */
  readonly log: string[] = [];
  readonly origin: string;
  private readonly stop = new AbortController();

  constructor(readonly routes: Routes) {
    const options = { hostname: "127.0.0.1", port: 0, onListen() {}, signal: this.stop.signal };
    const server = Deno.serve(options, async (request) => {
      const { pathname, search } = new URL(request.url);
      const body = await request.text();
      this.log.push(`${request.method} ${pathname}${search} ${body}`.trimEnd());
      const route = routes[pathname] ?? (() => html(page("Not found"), {}, 404));
      return typeof route === "string" ? html(route) : route(request, body);
    });
    server.unref();
    this.origin = `http://127.0.0.1:${server.addr.port}`;
  }

  url(path: string) {
    return this.origin + path;
  }

  count(start: string) {
    return this.log.filter((line) => line.startsWith(start)).length;
  }

  [Symbol.dispose]() {
    this.stop.abort();
  }
}

/** An address on loopback at which nothing listens. */
export function refusingUrl() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return `http://127.0.0.1:${listener.addr.port}/`;
}
