// What the loader is told by the program around it.
import type { Config } from "../config/mod.ts";
import type { Request } from "./message.ts";
import type { Prompter } from "./prompter.ts";

export type CookieRule = "deny" | "session" | "accept";

/** Overrides for one URL, as Chawan's `siteconf` gives them. */
export interface SiteSettings {
  /** Outranks `cookiesrc`. */
  readonly cookies?: CookieRule;
  /** `http://` or `socks5://`. Also covers what the page embeds or redirects to. */
  readonly proxy?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly skipCertificateCheck?: boolean;
  /** Whether requests from this page name it in `Referer`. */
  readonly refererFrom?: boolean;
  /** Whether its pages send the true `Referer`, cut to the origin for others. */
  readonly trueReferer?: boolean;
  /** A shell command through which the page's body is piped. */
  readonly filterCommand?: string;
}

export interface NetSetup {
  readonly config: Config;
  readonly user: Prompter;
  /** `--local`. */
  readonly localOnly?: boolean;
  readonly siteSettings?: (url: URL) => SiteSettings;
  /** Why the filter lists block what a page embeds; null if they do not. */
  readonly filterRefusal?: (request: Request) => Promise<string | null> | null;
  /** Where proxies, `SSL_CERT_FILE`, `HOME` and the like are looked up. Default: the process's. */
  readonly environment?: Readonly<Record<string, string>>;
  /** How long a server or a plugin may be silent. Default: the limit. */
  readonly silenceSeconds?: number;
}

/** An environment variable; "" if it is unset. */
export function variable(setup: NetSetup, name: string): string {
  return (setup.environment ? setup.environment[name] : Deno.env.get(name)) ?? "";
}

export function homePath(setup: NetSetup, name: string): string {
  return `${variable(setup, "HOME") || "/nonexistent"}/${name}`;
}

export function siteSettingsFor(setup: NetSetup, url: URL): SiteSettings {
  return setup.siteSettings?.(url) ?? {};
}
