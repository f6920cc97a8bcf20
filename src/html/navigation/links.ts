// A page's URLs, and the ways of leaving it: links, forms and timed refresh.
import { State } from "../../css/mod.ts";
import type { Link } from "../../dw/tree/box.ts";
import { asHttps, type PageRules } from "../../lout/page_rules.ts";
import { Timer } from "../../lout/timer.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import { type Element, XLINK } from "../dom/node.ts";
import type { ElementStates } from "../dom/styled_tree.ts";
import type { Navigation, PostBody } from "../host.ts";
import { parseUrl } from "../parse/encoder.ts";
import type { FetchClient } from "../policy/fetch_client.ts";
import type { Navigable } from "./navigable.ts";

/** How the user set something off. */
export interface Gesture {
  readonly button: "left" | "middle" | "right";
  readonly shift: boolean;
  readonly ctrl: boolean;
}

export const PLAIN_CLICK: Gesture = { button: "left", shift: false, ctrl: false };

export interface NavigationRequest {
  readonly url: URL;
  readonly cause: Navigation["cause"];
  /** The `target` attribute. */
  readonly target: string | null;
  readonly gesture: Gesture;
  readonly body?: PostBody;
  readonly download?: string;
  readonly noReferrer?: boolean;
  /** The `referrerpolicy` attribute. */
  readonly referrerPolicy?: string | null;
}

export interface UrlResolver {
  readonly baseUrl: URL;
  resolve(href: string): URL | null;
}

export interface LinkContext extends FetchClient, ElementStates {
  /** The frame that the page is in. */
  readonly navigable: Navigable | null;
  /** Looks in the page's own frames first, and then in all of the tab's. */
  findNavigable(name: string): Navigable | null;
}

/** Older SVG writes `xlink:href`. */
export const hrefOf = (anchor: Element): string | null =>
  anchor.attribute("href") ?? anchor.attribute("href", XLINK);

/** The link of an `<a>` or `<area>`. Its URL is worked out only when asked for. */
export class ElementLink implements Link {
  constructor(private readonly urls: UrlResolver, readonly element: Element) {}

  get url(): string {
    const href = hrefOf(this.element) ?? "";
    return this.urls.resolve(href)?.href ?? href;
  }
}

const REFRESH =
  /^\s*(?=[\d.])(\d*)(?:\.[\d.]*)?(?:$|(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|([^]*)))/i;
/** The longest delay that a timer can hold. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** What the loader would say, so that a form that cannot be sent leaves its page on show. */
function refusalOf(rules: PageRules, url: URL): string | null {
  return rules.refusal(rules.upgrades(url) ? asHttps(url) : url, false);
}

export class Links implements UrlResolver {
  private readonly anchors: Element[] = [];
  private base: URL | null = null;
  private baseTarget: string | null = null;
  /** Each `href` without its fragment, resolved. Most links of a long page share a few. */
  private readonly resolvedPaths = new Map<string, string>();
  private refresh: { readonly seconds: number; readonly url: URL } | null = null;
  private isRefreshCancelled = false;
  private readonly refreshTimer = new Timer();

  constructor(private readonly page: LinkContext) {}

  get baseUrl(): URL {
    const { url, navigable } = this.page;
    return this.base ?? (navigable && url.protocol === "about:" ? navigable.outerBaseUrl : url);
  }

  resolve(href: string): URL | null {
    const url = parseUrl(href, this.baseUrl.href, this.page.encoding);
    return url ?? (href === "" ? this.baseUrl : null);
  }

  addBase(base: Element): void {
    this.baseTarget ??= base.attribute("target");
    const href = base.attribute("href");
    const url = href === null || this.base ? null : this.resolve(href);
    if (!url || url.protocol === "data:" || url.protocol === "javascript:") return;
    // A base that is forbidden still is the first.
    const isAllowed = this.page.policy.rulesFor("base").refusal(url, false) === null;
    this.base = isAllowed ? url : this.baseUrl;
    this.resolvedPaths.clear();
  }

  add(anchor: Element): void {
    const href = hrefOf(anchor);
    if (href === null) return;
    this.anchors.push(anchor);
    anchor.state |= this.isVisited(href) ? State.link | State.visited : State.link;
  }

  refreshVisited(): void {
    for (const element of this.anchors) {
      this.page.setState(element, State.visited, this.isVisited(hrefOf(element) ?? ""));
    }
  }

  /** `query` is the point of a click on a server-side image map. */
  follow(anchor: Element, gesture: Gesture, query = ""): void {
    const href = hrefOf(anchor) ?? "";
    const url = this.resolve(href + query);
    if (!url) return this.page.host.notify(`The link's address is not valid: ${href}`);
    const isOwn = url.origin === this.page.initiator.origin || url.protocol === "data:";
    this.navigate({
      url,
      cause: "link",
      target: anchor.attribute("target"),
      gesture,
      download: isOwn ? anchor.attribute("download") ?? undefined : undefined,
      noReferrer: splitOnSpaces(anchor.keyword("rel")).includes("noreferrer"),
      referrerPolicy: anchor.attribute("referrerpolicy"),
    });
  }

  navigate(request: NavigationRequest): void {
    const { page } = this;
    const { url, cause, gesture, body, download, noReferrer } = request;
    if (url.protocol === "javascript:") {
      return page.host.notify("This needs scripts, which do not run.");
    }
    const isForNewTab = gesture.button === "middle" || gesture.ctrl;
    const target = isForNewTab ? "middle-click" : this.chooseTarget(request.target);
    const { initiator } = page;
    const referrerPolicy = noReferrer ? "no-referrer" : request.referrerPolicy;
    const rules = page.policy.rulesFor(cause === "form" ? "form" : "link", null, referrerPolicy);
    const refusal = refusalOf(rules, url);
    if (refusal !== null) page.host.notify(`The form was not sent: ${refusal}.`);
    else if (!this.sandboxAllows(target, download !== undefined)) {
      page.host.notify("This page is in a sandbox that does not let it open other pages.");
    } else if (typeof target !== "string" && download === undefined) {
      target.navigate(url, initiator, { userActivated: cause !== "refresh", body, rules });
    } else {
      page.host.navigate({
        url,
        initiator,
        cause,
        target: typeof target === "string" ? target : "self",
        shift: gesture.shift,
        body,
        rules,
        download,
        noReferrer,
      });
    }
  }

  /** Takes the value of a `Refresh` header or `<meta>` (HTML §4.2.5.3). The first valid one counts. */
  declareRefresh(content: string): void {
    const match = this.refresh ? null : REFRESH.exec(content);
    if (!match) return;
    const href = (match[2] ?? match[3] ?? match[4] ?? "").trim();
    const url = href === "" ? this.page.url : this.resolve(href);
    if (url) this.refresh = { seconds: Number(match[1]), url };
  }

  startRefresh(): void {
    const { refresh, page } = this;
    const isAllowed = page.host.settings.metaRefresh && page.policy.permits("allow-scripts");
    if (!refresh || !isAllowed || this.isRefreshCancelled) return;
    this.refreshTimer.start(Math.min(refresh.seconds * 1000, MAX_DELAY_MS), () => {
      this.navigate({ url: refresh.url, cause: "refresh", target: "_self", gesture: PLAIN_CLICK });
    });
  }

  cancelRefresh(): void {
    this.isRefreshCancelled = true;
    this.refreshTimer.cancel();
  }

  private isVisited(href: string): boolean {
    if (href === "") return true;
    const hash = href.indexOf("#");
    const path = hash < 0 ? href : href.slice(0, hash);
    let resolved = this.resolvedPaths.get(path);
    if (resolved === undefined) {
      this.resolvedPaths.set(path, resolved = this.resolve(path)?.href ?? "");
    }
    return resolved !== "" &&
      this.page.host.isVisited(resolved, hash < 0 ? "" : href.slice(hash));
  }

  /** HTML §7.4.2.4. A new tab that the user asks for is never refused. */
  private sandboxAllows(target: Navigable | Navigation["target"], isDownload: boolean): boolean {
    const { navigable, policy } = this.page;
    if (!policy.isSandboxed || target === "middle-click") return true;
    if (isDownload) return policy.permits("allow-downloads");
    if (target === "blank") return policy.permits("allow-popups");
    if (target === "self") return !navigable || policy.permits("allow-top-navigation");
    let outer: Navigable | null = target;
    while (outer && outer !== navigable) outer = outer.parent;
    return outer === navigable;
  }

  /** HTML §7.3.1.7. "self" is the tab. */
  private chooseTarget(attribute: string | null): Navigable | "self" | "blank" {
    const { navigable } = this.page;
    const name = attribute || this.baseTarget || "_self";
    switch (name.toLowerCase()) {
      case "_self":
        return navigable ?? "self";
      case "_parent":
        return navigable?.parent ?? "self";
      case "_top":
        return "self";
      case "_blank":
        return "blank";
      default:
        return this.page.findNavigable(name) ?? "blank";
    }
  }
}
