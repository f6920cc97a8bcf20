import { describeLimit, LIMITS } from "../lout/limits.ts";
import { readAll, streamOf } from "./bytes.ts";
import { Cache } from "./cache/cache.ts";
import { Exchange } from "./cache/exchange.ts";
import type { CookieJar } from "./cookies/jar.ts";
import { checkCorsRedirect, corsRefusal } from "./cors.ts";
import type { Handler, Route, Router } from "./handler.ts";
import { HttpHandler } from "./http/handler.ts";
import {
  asLoadError,
  type HeaderMap,
  LoadError,
  type Request,
  type Transfer,
  withHeaders,
} from "./message.ts";
import { asPageMeant, RequestPolicy } from "./policy.ts";
import { confirm } from "./prompter.ts";
import { followRedirect, isRedirect } from "./redirects.ts";
import { effectResponse } from "./responses.ts";
import type { NetSetup } from "./settings.ts";
import { Dialer } from "./socket/dialer.ts";
import { withoutSecrets } from "./urls.ts";

/** The one way to a URL: routing, the request policy, the cache and redirects. */
export class Loader {
  readonly cache: Cache = new Cache();
  readonly dialer: Dialer;
  readonly http: HttpHandler;
  private readonly policy: RequestPolicy;

  constructor(readonly setup: NetSetup, private readonly router: Router) {
    this.dialer = new Dialer(setup, (url, cause) => this.fetchIssuer(url, cause));
    this.http = new HttpHandler(setup, this.dialer, this.cache);
    this.policy = new RequestPolicy(setup, (page) => this.handlerOf(page));
  }

  /** Rejects with `LoadError`, or with the signal's reason. */
  async load(first: Request): Promise<Transfer> {
    try {
      for (let request = first, ownRedirects = 0, mayAsk = true;;) {
        const [routed, route] = await this.resolve(asPageMeant(request));
        await this.policy.check(routed, route.handler);
        const isForm = isFormFromUser(first) && route.handler === this.http;
        if (isForm && mayAsk) mayAsk = await this.settleCookies(routed, false);
        if (!mayAsk && !request.via) return await this.withhold(routed);
        const transfer = await this.exchange(routed, route);
        // The answer to a login may be what first sets the cookie.
        if (isForm && mayAsk) mayAsk = await this.settleCookies(routed, true);
        const refusal = transfer.isOwnRedirect ? null : corsRefusal(routed, transfer.headers);
        if (refusal !== null) {
          transfer.cancel();
          throw new LoadError(refusal);
        }
        if (!isRedirect(transfer)) return transfer;
        // Its body is empty. Read to the end, it can be served again from the cache.
        await readAll(transfer.body);
        transfer.cancel();
        if (transfer.isOwnRedirect) ownRedirects++;
        request = followRedirect(routed, transfer, route.handler.redirectLimit, ownRedirects);
        checkCorsRedirect(request);
      }
    } catch (error) {
      throw first.signal.aborted ? first.signal.reason : asLoadError(error);
    }
  }

  cookies(): Promise<CookieJar> {
    return this.http.jar.load();
  }

  /** Forgets the cache, cookies, logins and certificate exceptions. Throws if a file keeps any. */
  async forgetAll(): Promise<void> {
    this.cache.forget(() => true);
    this.http.forgetLogins();
    (await this.dialer.trust()).forget();
    // An open connection would go on under its exception.
    this.http.client.closeIdle();
    await (await this.cookies()).clear();
  }

  close(): void {
    this.http.close();
  }

  /** Applies every rewriting of the URL that needs no traffic. */
  private async resolve(original: Request): Promise<[Request, Route]> {
    let url = original.url;
    for (let count = 0; count <= LIMITS.redirects.value; count++) {
      const request = { ...original, url: this.http.secured(url) };
      const route = await this.router.route(request);
      if (!(route instanceof URL)) return [request, route];
      url = route;
    }
    throw new LoadError(`rewriting the address went past ${describeLimit(LIMITS.redirects)}`);
  }

  private async exchange(asked: Request, route: Route): Promise<Transfer> {
    const { handler, requestHeaders, responseHeaders } = route;
    const ruled = requestHeaders ? withHeaders(asked, requestHeaders) : asked;
    const request = await handler.prepare?.(ruled) ?? ruled;
    if (request.body) await this.beforePosting(request);
    request.signal.throwIfAborted();
    const transfer = await this.cache.load(request, handler.storage, async (request) => {
      const response = await handler.fetch(request);
      const headers = overridden(response.headers, responseHeaders);
      return { ...response, headers, body: isRedirect(response) ? streamOf([]) : response.body };
    });
    return { ...transfer, request: asked, url: withoutSecrets(request.url) };
  }

  /** False if the user was asked about the site's cookies, and gave no answer. */
  private async settleCookies(request: Request, isSent: boolean): Promise<boolean> {
    const answer = await this.http.jar.ask(request, isSent);
    const isAllowed = answer === "session" || answer === "accept";
    if (isAllowed) this.cache.expire((url) => url.hostname === request.url.hostname);
    return answer !== "cancelled";
  }

  /** An answer that leaves the form's page as it is. */
  private withhold(request: Request): Promise<Transfer> {
    const effect = { kind: "handled", message: "The form was not sent" } as const;
    const response = effectResponse(request.url, effect);
    return new Exchange(request, () => Promise.resolve(response)).join(request);
  }

  private async beforePosting(request: Request): Promise<void> {
    if (request.cache === "history" && this.cache.has(request)) return;
    if (request.cache === "history" && !request.via) {
      const message = "This page was the answer to a form, and is no longer stored. " +
        "Sending the form again may repeat what it did.";
      const question = { title: "Send the form again?", message, signal: request.signal };
      if (!await confirm(this.setup.user, question, "Send again")) {
        throw new LoadError("the answer to the form is no longer stored");
      }
    }
    this.cache.expire((url) => url.host === request.url.host);
  }

  private async fetchIssuer(url: URL, cause: Request): Promise<Uint8Array> {
    const { fetchIssuer } = await import("./http/issuer.ts");
    return fetchIssuer(this.setup, url, cause, async (request) => {
      await this.policy.check(request, this.http);
      return this.http.client.send(request);
    });
  }

  private async handlerOf(page: URL): Promise<Handler | null> {
    const signal = new AbortController().signal;
    const request: Request = { url: page, purpose: "navigation", initiator: null, signal };
    const route = await this.router.route(request).catch(() => null);
    return route && "handler" in route ? route.handler : null;
  }
}

/** Back only shows an answer again. */
function isFormFromUser({ body, userActivated, cache }: Request): boolean {
  return body !== undefined && userActivated === true && cache !== "history";
}

function overridden(headers: HeaderMap, changes: HeaderMap | undefined): HeaderMap {
  if (!changes) return headers;
  return new Map([...new Map([...headers, ...changes])].filter(([, value]) => value !== ""));
}
