import type { TextFile } from "../../config/mod.ts";
import { streamOf } from "../../net/bytes.ts";
import type { Handler, Routing } from "../../net/handler.ts";
import { LoadError, type Request } from "../../net/message.ts";
import { effectResponse } from "../../net/responses.ts";
import { cgiHandler } from "../chawan/uri_method_map.ts";
import type { Content } from "../content.ts";
import { Plugins } from "../dillo/plugins.ts";
import type { Presentation, Step } from "../presentation.ts";
import { placeholdersOf, urlPlaceholders } from "../programs/template.ts";
import type { Services } from "../services.ts";
import { type Action, addressOf, parseRules, type Rule, ruleMatches } from "./syntax.ts";

/** The user's rules, applied in the order of the file. */
export class Rules {
  readonly all: readonly Rule[];

  constructor(private readonly file: TextFile, private readonly services: Services) {
    this.all = parseRules(file);
  }

  /** What the rules do before any traffic. `byScheme` gives the route if they name no handler. */
  async route(request: Request, byScheme: () => Promise<Routing | null>): Promise<Routing | null> {
    const { url } = request;
    const [requestHeaders, responseHeaders] = [
      new Map<string, string>(),
      new Map<string, string>(),
    ];
    let handler: Handler | undefined;
    let command: string | undefined;
    for (const rule of this.all) {
      if (rule.needsContent || !ruleMatches(rule, url)) continue;
      for (const action of rule.actions) {
        const { kind, value } = action;
        if (kind === "block") throw this.blocked(rule);
        if (kind === "request-header") requestHeaders.set(action.name, value);
        if (kind === "response-header") responseHeaders.set(action.name, value);
        if (kind === "adapter") handler ??= this.adapter(value);
        if (kind === "command" && request.purpose === "navigation") command ??= value;
        const rewrite = kind === "redirect" ? this.rewritten(url, rule, value) : url;
        if (addressOf(rewrite) !== addressOf(url)) return rewrite;
      }
    }
    if (command && takesUrl(command)) return { handler: this.opener(command) };
    const route = handler ? { handler } : await byScheme();
    // Where nothing can fetch a body, the command can only mean the URL.
    if (route === null) return command ? { handler: this.opener(`${command} %u`) } : null;
    return route instanceof URL ? route : { ...route, requestHeaders, responseHeaders };
  }

  /** What they do to a page or a frame, once its type is known. */
  async apply(content: Content, presentation: Presentation): Promise<Step> {
    if (!this.all.some((rule) => ruleMatches(rule, content.url))) return content;
    return (await import("./content_actions.ts")).applyRules(this, content, presentation);
  }

  checkNotBlocked(url: URL, contentType: string): void {
    const isBlock = ({ kind }: Action): boolean => kind === "block";
    const rule = this.all.find((rule) =>
      rule.actions.some(isBlock) && ruleMatches(rule, url, contentType)
    );
    if (rule) throw this.blocked(rule);
  }

  warn(rule: Rule, message: string): void {
    this.file.warn(rule.line, message);
  }

  blocked({ line }: Rule): LoadError {
    return new LoadError(`it is blocked by line ${line} of the rules`);
  }

  /** With a `url` condition, replaces what that matched; `$1` and the like are its groups. */
  private rewritten(url: URL, { conditions, line }: Rule, target: string): URL {
    const pattern = conditions.findLast(({ subject }) => subject === "url")?.pattern;
    const address = pattern ? addressOf(url).replace(pattern, target) : target;
    // A bare host keeps the rest of the address.
    const isHost = !pattern && /^[^/:]+(:\d+)?$/.test(target);
    const rewrite = URL.parse(
      isHost ? `${url.protocol}//${target}${url.pathname}${url.search}` : address,
    );
    if (rewrite === null) {
      throw new LoadError(`line ${line} of the rules gives "${address}", which is not an address`);
    }
    rewrite.hash ||= url.hash;
    return rewrite;
  }

  /** A plugin of Dillo's, or else a CGI script. */
  private adapter(name: string): Handler {
    if (name.endsWith(".dpi")) return new Plugins(this.services).handlerFor(name);
    return cgiHandler(`CGI script ${name}`, name, this.services);
  }

  private opener(template: string): Handler {
    const fetch: Handler["fetch"] = async (request) => {
      const { filledCommand, handOver } = await import("../programs/hand_over.ts");
      const command = filledCommand(template, urlPlaceholders(request.url), request, this.services);
      const effect = await handOver(
        { command, input: streamOf([]), folder: null },
        request,
        this.services,
      );
      return effectResponse(request.url, effect);
    };
    return { name: `command ${template}`, reach: "program", storage: "none", fetch };
  }
}

/** Whether a command wants the URL and not the body. */
function takesUrl(command: string): boolean {
  const placeholders = placeholdersOf(command);
  return (placeholders.has("u") || /\$\{?url\b/.test(command)) && !placeholders.has("s");
}
