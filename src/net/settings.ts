// What the loader is told by the program around it.
import type { Prompter } from "./prompter.ts";

/** Options under their dillorc names; read at each request. Empty text means unset. */
export interface NetOptions {
  readonly http_language: string;
  readonly http_max_conns: number;
  readonly http_persistent_conns: boolean;
  readonly http_strict_transport_security: boolean;
  readonly http_force_https: boolean;
  readonly http_proxy: string;
  readonly http_proxyuser: string;
  readonly no_proxy: string;
  readonly http_referer: string;
  readonly http_user_agent: string;
  readonly trace_http: boolean;
}

export interface ProfileFiles {
  /** Where files are written. It may not exist yet. */
  readonly folder: string;
  /** The path of a file or folder in the profile, else in Dillo's; null if it is in neither. */
  find(name: string): string | null;
  /** The text of such a file, or null. */
  read(name: string): string | null;
}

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
  /** A shell command through which the page's body is piped. */
  readonly filterCommand?: string;
}

export interface NetSetup {
  readonly profile: ProfileFiles;
  readonly options: NetOptions;
  readonly user: Prompter;
  /** Reports a bad line in a settings file, or a failure that belongs to no page. */
  readonly warn: (message: string) => void;
  /** `--local`. */
  readonly localOnly?: boolean;
  readonly siteSettings?: (url: URL) => SiteSettings;
}
