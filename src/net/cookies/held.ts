import type { Cookie } from "./cookie.ts";
import { CookieStore } from "./store.ts";

/** Cookies that were refused. They stay in memory, unsent, in case the user allows them. */
export class HeldCookies {
  readonly store = new CookieStore(null);
  /** A cookie for a whole domain is allowed by the rule for the host that set it. */
  private readonly setters = new WeakMap<Cookie, URL>();

  hold(cookies: readonly Cookie[], setter: URL): void {
    const origin = new URL(setter.origin);
    for (const cookie of cookies) this.setters.set(cookie, origin);
    this.store.put(cookies, false);
  }

  /** Those of the host's site whose setter passes the test. */
  setBy(host: string, passes: (setter: URL) => boolean): Cookie[] {
    return this.store.list(host).filter((cookie) => passes(this.setters.get(cookie)!));
  }
}
