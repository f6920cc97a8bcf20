// The one table of who fetches what. In order of precedence: the rules; the browser's own pages
// and fixed schemes; browsecap; urimethodmap; dpidrc; the other built-in schemes.
import type { TextFile } from "../config/mod.ts";
import type { Handler, Router, Routing } from "../net/handler.ts";
import { LoadError, type Request } from "../net/message.ts";
import { schemeOf } from "../net/urls.ts";
import { filesOf } from "./external_paths.ts";
import { BUILT_IN_SCHEMES, builtInHandler } from "./protocols/mod.ts";
import { InternalPages } from "./protocols/pages.ts";
import type { Rules } from "./rules/rules.ts";
import type { Services } from "./services.ts";

/** A file of the user's that gives schemes to programs. */
export interface SchemeSource {
  /** `isBuiltIn`: the browser could fetch this scheme itself. */
  route(request: Request, isBuiltIn: boolean): Routing | null | Promise<Routing | null>;
  /** For about:plugins: each scheme, and what fetches it. */
  describe(): [string, string][];
}

/** Nothing fetches the scheme of `request`, which may have come by a redirect. */
export class NoHandler extends LoadError {
  constructor(readonly request: Request) {
    super(`nothing is set up to open ${request.url.protocol} addresses`);
  }
}

export class HandlerTable implements Router {
  readonly pages: InternalPages = new InternalPages();
  private loadedRules: Promise<Rules | null> | undefined;
  private loadedSources: Promise<SchemeSource[]> | undefined;

  /** `services` needs the table, so it is asked for later. */
  constructor(private readonly services: () => Services) {}

  async route(request: Request): Promise<Routing> {
    const rules = await this.rules();
    const byScheme = () => this.routeByScheme(request);
    const route = await (rules ? rules.route(request, byScheme) : byScheme());
    if (route) return route;
    throw new NoHandler(request);
  }

  /** Null if the profile has none. */
  rules(): Promise<Rules | null> {
    return this.loadedRules ??= this.readRules();
  }

  sources(): Promise<SchemeSource[]> {
    return this.loadedSources ??= this.readSources();
  }

  /** Makes the next request read the files again. */
  reread(): void {
    this.loadedRules = this.loadedSources = undefined;
  }

  private async routeByScheme(request: Request): Promise<Routing | null> {
    const scheme = schemeOf(request.url);
    const page = this.pages.handlerFor(request.url);
    const builtIn: Handler | null = page ?? builtInHandler(scheme, this.services());
    if (!page && !BUILT_IN_SCHEMES.get(scheme)?.isFixed) {
      for (const source of await this.sources()) {
        const route = await source.route(request, builtIn !== null);
        if (route) return route;
      }
    }
    return builtIn && { handler: builtIn };
  }

  private async readRules(): Promise<Rules | null> {
    const file = this.services().setup.config.profile.read("rules");
    return file && new (await import("./rules/rules.ts")).Rules(file, this.services());
  }

  /** Loads the code only for the kinds of file that the user has. */
  private async readSources(): Promise<SchemeSource[]> {
    const services = this.services();
    const { setup } = services;
    const sources: SchemeSource[] = [];
    const browsecaps: TextFile[] = filesOf(setup, "auto-browsecap");
    if (browsecaps.length > 0) {
      sources.push(new (await import("./chawan/browsecap.ts")).Browsecap(browsecaps, services));
    }
    const maps = filesOf(setup, "urimethodmap");
    if (maps.length > 0) {
      sources.push(new (await import("./chawan/uri_method_map.ts")).UriMethodMap(maps, services));
    }
    if (setup.config.profile.find("dpidrc") ?? setup.config.profile.find("dpi")) {
      sources.push(new (await import("./dillo/plugins.ts")).Plugins(services));
    }
    return sources;
  }
}
