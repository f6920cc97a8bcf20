import type { Route, Router } from "../net/handler.ts";
import { LoadError, type Request } from "../net/message.ts";
import { schemeOf } from "../net/urls.ts";
import { builtInHandler } from "./protocols/mod.ts";
import { InternalPages } from "./protocols/pages.ts";
import type { Services } from "./services.ts";

export class HandlerTable implements Router {
  readonly pages: InternalPages = new InternalPages();
  constructor(private readonly services: () => Services) {}
  route({ url }: Request): Promise<Route> {
    const handler = this.pages.handlerFor(url) ?? builtInHandler(schemeOf(url), this.services());
    if (handler) return Promise.resolve({ handler });
    return Promise.reject(new LoadError(`nothing is set up to open ${url.protocol} addresses`));
  }
}
