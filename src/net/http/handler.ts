import { asHttps } from "../../lout/page_rules.ts";
import type { Cache } from "../cache/cache.ts";
import { LazyJar } from "../cookies/lazy_jar.ts";
import type { Handler } from "../handler.ts";
import { type Request, type Response, withHeaders } from "../message.ts";
import type { NetSetup } from "../settings.ts";
import type { Dialer } from "../socket/dialer.ts";
import { HttpClient, type WireResponse } from "./client.ts";
import type { Credentials } from "./credentials.ts";
import { decodedResponse } from "./decoded_response.ts";
import type { Logins } from "./logins.ts";
import { methodOf, targetOf } from "./outgoing.ts";
import { requestHeaders } from "./request_headers.ts";
import { StrictTransport } from "./strict_transport.ts";

/** http: and https:, with all that is remembered between requests: cookies, logins and HSTS. */
export class HttpHandler implements Handler {
  readonly name = "built-in HTTP";
  readonly reach = "web";
  readonly storage = "http";
  readonly client: HttpClient;
  readonly jar: LazyJar;
  private strictTransport: StrictTransport | undefined;
  private logins: Promise<Logins> | undefined;

  constructor(
    private readonly setup: NetSetup,
    private readonly dialer: Dialer,
    private readonly cache: Cache,
  ) {
    this.jar = new LazyJar(setup);
    this.client = new HttpClient(
      setup,
      dialer,
      (host) => this.strictHosts()?.covers(host) ?? false,
    );
  }

  /** The URL, turned into https if the user or the host wants that. */
  secured(url: URL): URL {
    if (url.protocol !== "http:") return url;
    const isWanted = this.setup.config.settings.http_force_https ||
      this.strictHosts()?.covers(url.hostname);
    return isWanted ? asHttps(url) : url;
  }

  async prepare(request: Request): Promise<Request> {
    const headers = requestHeaders(this.setup, request);
    const cookies = await this.jar.headerFor(request);
    if (cookies && !headers.has("cookie")) headers.set("cookie", cookies);
    return { ...request, headers };
  }

  async fetch(first: Request): Promise<Response> {
    const tried: Credentials[] = [];
    let credentials = (await this.logins)?.known(first) ?? null;
    for (let request = first;;) {
      const response = await this.send(request, credentials);
      const gotCookies = await this.learnFrom(request, response);
      if (credentials) tried.push(credentials);
      if (response.status !== 401) {
        const isLogin = credentials ? !credentials.wereAccepted : gotCookies && !!request.body;
        if (credentials) credentials.wereAccepted = true;
        if (isLogin) this.cache.forget((url) => url.hostname === request.url.hostname);
        return decodedResponse(request, response);
      }
      this.logins ??= import("./logins.ts").then(({ Logins }) => new Logins(this.setup.user));
      credentials = await (await this.logins).answer(request, response.headers, tried);
      if (credentials === null) return decodedResponse(request, response);
      response.discard();
      const cookies = gotCookies && await this.jar.headerFor(request);
      if (cookies) request = withHeaders(request, [["cookie", cookies]]);
    }
  }

  strictHosts(): StrictTransport | null {
    const { settings, profile } = this.setup.config;
    if (!settings.http_strict_transport_security) return null;
    return this.strictTransport ??= new StrictTransport(profile);
  }

  forgetLogins(): void {
    this.logins = undefined;
  }

  close(): void {
    this.jar.close();
    this.client.close();
  }

  private async send(request: Request, credentials: Credentials | null): Promise<WireResponse> {
    const login = await credentials?.header(methodOf(request), targetOf(request.url));
    return this.client.send(login ? withHeaders(request, [["authorization", login]]) : request);
  }

  /** Returns whether cookies were stored. */
  private learnFrom(request: Request, { fields }: WireResponse): Promise<boolean> {
    const { url } = request;
    const strict = fields.find(([name]) => name === "strict-transport-security");
    // RFC 6797, section 8.1: not from a connection with a faulty certificate.
    if (strict && url.protocol === "https:" && !this.dialer.isExcused(url, 443)) {
      this.strictHosts()?.learn(url.hostname, strict[1]);
    }
    const lines = fields.filter(([name]) => name === "set-cookie").map(([, value]) => value);
    const date = fields.find(([name]) => name === "date")?.[1];
    return this.jar.receive(request, lines, date);
  }
}
