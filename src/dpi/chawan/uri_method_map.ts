import type { TextFile } from "../../config/mod.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import type { Handler, Route } from "../../net/handler.ts";
import { LoadError, type Request } from "../../net/message.ts";
import { schemeOf } from "../../net/urls.ts";
import type { SchemeSource } from "../handler_table.ts";
import { fillText, requestPlaceholders } from "../programs/template.ts";
import type { Services } from "../services.ts";

const CGI_PREFIX = /^(cgi-bin:|(file:(\/\/)?)?\/cgi-bin\/)/;

/** Lines of `scheme: template`, which give a scheme to a CGI script or to another URL. */
export class UriMethodMap implements SchemeSource {
  private readonly templates = new Map<string, { template: string; origin: string }>();

  constructor(files: readonly TextFile[], private readonly services: Services) {
    for (const file of files) {
      for (const { number, text } of file.lines()) {
        const [, scheme, template] = /^([a-z][a-z\d+.-]*):\s*(\S+)/i.exec(text) ?? [];
        if (scheme === undefined) file.warn(number, `expected "scheme: template", not "${text}"`);
        else if (!this.templates.has(scheme.toLowerCase())) {
          this.templates.set(scheme.toLowerCase(), { template, origin: `${file.path}:${number}` });
        }
      }
    }
  }

  describe(): [string, string][] {
    return [...this.templates].map((
      [scheme, { template, origin }],
    ) => [`${scheme}:`, `${template} (${origin})`]);
  }

  route(request: Request): Route | null {
    const entry = this.templates.get(schemeOf(request.url));
    if (!entry) return null;
    const { template, origin } = entry;
    const name = `${template} (${origin})`;
    const placeholders = requestPlaceholders(request);
    const filled = fillText(template, (key) => key === "s" ? request.url.href : placeholders(key));
    if (CGI_PREFIX.test(template)) {
      return { handler: cgiHandler(name, filled.replace(CGI_PREFIX, ""), this.services) };
    }
    const target = URL.parse(filled);
    if (target === null) throw new LoadError(`${origin} does not give an address`);
    return { handler: aliasHandler(name, target, this.services) };
  }
}

/** Gives the URL to a CGI script, in the MAPPED_URI variables. */
export function cgiHandler(name: string, script: string, services: Services): Handler {
  const fetch: Handler["fetch"] = async (request) =>
    (await import("./cgi.ts")).runCgi({ script, isMapped: true }, request, services);
  return { name, reach: "program", storage: "history", fetch };
}

/**
 * Fetches `target` and keeps the address that was asked for. The target may be a local file or a
 * program, so the policy treats the alias as a program.
 */
export function aliasHandler(name: string, target: URL, { loader, fileTypes }: Services): Handler {
  const fetch: Handler["fetch"] = async (request) => {
    const aliases = (request.aliases ?? 0) + 1;
    if (aliases > LIMITS.redirects.value) {
      throw new LoadError(`rewriting the address went past ${describeLimit(LIMITS.redirects)}`);
    }
    const { status, headers, body, effect } = await loader.load({
      ...request,
      url: target,
      aliases,
      via: undefined,
      initiator: null,
    });
    // The name that tells the type is the target's.
    const type = headers.has("content-type") ? null : fileTypes.typeOf(target);
    const typed = type ? new Map([...headers, ["content-type", type]]) : headers;
    return { url: request.url, status, headers: typed, body, effect };
  };
  return { name, reach: "program", storage: "none", fetch };
}
