// What a page's Content-Security-Policy, and the frames around it, let it ask for and do.
import { LIMITS } from "../../lout/limits.ts";
import type { PageRules } from "../../lout/page_rules.ts";
import {
  parseReferrerPolicy,
  type ReferrerPolicy,
  USUAL_REFERRER_POLICY,
} from "../../lout/referrer_policy.ts";
import { isLoopback } from "../../lout/urls.ts";
import type { LimitReporter } from "../work/limit_reporter.ts";
import { type Directives, matchesSources, parsePolicies } from "./source_list.ts";

/** For each use, the directives that may govern it: the first that a policy has (CSP 3 §6.8.3). */
const GOVERNING = {
  image: ["img-src", "default-src"],
  font: ["font-src", "default-src"],
  sheet: ["style-src-elem", "style-src", "default-src"],
  styleAttribute: ["style-src-attr", "style-src", "default-src"],
  frame: ["frame-src", "child-src", "default-src"],
  object: ["object-src", "default-src"],
  form: ["form-action"],
  base: ["base-uri"],
  link: [],
} as const;
export type Use = keyof typeof GOVERNING;

const UPGRADE = "upgrade-insecure-requests";
/** Stands in for policies that are too long to obey. */
const STRICTEST = "default-src 'none'; form-action 'none'; base-uri 'none'";

interface Policy {
  readonly directives: Directives;
  /** What 'self' means. A frame without a server of its own inherits it with the policy. */
  readonly self: URL;
}

export interface Restriction {
  readonly directive: string;
  readonly sources: readonly string[];
  readonly self: URL;
}

/** What the page around a frame imposes on the document in it. */
export interface EmbedderPolicy {
  readonly outerPolicy: ContentPolicy;
  /** Whether the frame has a `sandbox` attribute, or the page around it is sandboxed. */
  readonly isSandboxed: boolean;
  /** Whether the sandboxes around it leave it this permission. */
  allows(permission: string): boolean;
}

/** The document that a policy is for. */
export interface PolicyContext extends LimitReporter {
  readonly url: URL;
  /** The URL whose rights the page has. `about:srcdoc` has those of the page around it. */
  readonly initiator: URL;
  readonly embedding: EmbedderPolicy | null;
}

export class ContentPolicy {
  private policies: readonly Policy[];
  private size = 0;
  private referrerPolicy: ReferrerPolicy;
  /** The permissions that each `sandbox` directive leaves. */
  private readonly sandboxes: (readonly string[])[] = [];
  /** The hosts of this page and those around it that ask for upgrades. Links to them get one. */
  private upgradedHosts: readonly string[];
  private readonly restrictions = new Map<Use, readonly Restriction[]>();

  constructor(private readonly page: PolicyContext) {
    const outer = page.embedding?.outerPolicy;
    const inherits = outer && /^(about|data):$/.test(page.url.protocol);
    this.policies = inherits ? outer.policies : [];
    this.size = inherits ? outer.size : 0;
    this.referrerPolicy = inherits ? outer.referrerPolicy : USUAL_REFERRER_POLICY;
    this.upgradedHosts = outer?.upgradedHosts ?? [];
  }

  /** As a header, for another view of the same page. */
  get text(): string {
    return this.policies.map(({ directives }) =>
      [...directives].map(([name, sources]) => [name, ...sources].join(" ")).join(";")
    ).join(",");
  }

  /** Whether a `sandbox` directive or attribute applies. */
  get isSandboxed(): boolean {
    return this.sandboxes.length > 0 || this.page.embedding?.isSandboxed === true;
  }

  /** Whether a sandbox has taken the page's origin from it. */
  get isOriginOpaque(): boolean {
    return !this.permits("allow-same-origin");
  }

  /** Whether `url` is of the page's own origin. */
  isOwn(url: URL): boolean {
    return !this.isOriginOpaque && url.origin === this.page.initiator.origin;
  }

  /** Each policy can only forbid more. */
  add(text: string, origin: "header" | "meta"): void {
    const added = parsePolicies(text);
    for (const directives of added) {
      for (const sources of directives.values()) this.size += 1 + sources.length;
    }
    if (this.size > LIMITS.policyWords.value) return this.refuseAll();
    for (const directives of added) {
      if (origin === "meta") directives.delete("sandbox");
      const sandbox = directives.get("sandbox");
      if (sandbox) this.sandboxes.push(sandbox.map((token) => token.toLowerCase()));
      if (directives.has(UPGRADE)) {
        this.upgradedHosts = [...this.upgradedHosts, this.page.initiator.host];
      }
    }
    this.enforce([...this.policies, ...this.own(added)]);
  }

  /** Takes a `Referrer-Policy` header, or a `<meta name=referrer>`. */
  setReferrerPolicy(text: string | undefined): void {
    this.referrerPolicy = parseReferrerPolicy(text) ?? this.referrerPolicy;
  }

  /** Whether every sandbox leaves the page this permission, such as "allow-forms". */
  permits(permission: string): boolean {
    return this.sandboxes.every((tokens) => grants(tokens, permission)) &&
      (this.page.embedding?.allows(permission) ?? true);
  }

  /** All of them must be met. */
  restrictionsOn(use: Use): readonly Restriction[] {
    let found = this.restrictions.get(use);
    if (found) return found;
    found = this.policies.flatMap(({ directives, self }) => {
      const directive = GOVERNING[use].find((name) => directives.has(name));
      return directive ? [{ directive, sources: directives.get(directive)!, self }] : [];
    });
    this.restrictions.set(use, found);
    return found;
  }

  /** For the loader, which meets the redirects. The last two are the asking element's attributes. */
  rulesFor(use: Use, nonce: string | null = null, referrerPolicy?: string | null): PageRules {
    const { upgradedHosts, page: { initiator } } = this;
    const restrictions = this.restrictionsOn(use).filter(({ sources }) =>
      !hasNonce(sources, nonce)
    );
    return {
      isOriginOpaque: this.isOriginOpaque,
      referrerPolicy: parseReferrerPolicy(referrerPolicy) ?? this.referrerPolicy,
      // A server under development sends its policy too, and has no HTTPS.
      upgrades: (url) =>
        url.protocol === "http:" &&
        (initiator.protocol === "https:" || !isLoopback(url)) &&
        (use === "link" ? upgradedHosts.includes(url.host) : upgradedHosts.length > 0),
      refusal(url, wasRedirected) {
        const broken = restrictions.find(({ sources, self }) =>
          !matchesSources(sources, url, self, wasRedirected)
        );
        const what = wasRedirected ? `the redirect to ${url.protocol}//${url.host}` : "it";
        return broken
          ? `the page's Content-Security-Policy (${broken.directive}) forbids ${what}`
          : null;
      },
    };
  }

  private refuseAll(): void {
    this.page.limitReached(LIMITS.policyWords);
    this.sandboxes.splice(0, Infinity, []);
    this.enforce(this.own(parsePolicies(STRICTEST)));
  }

  private own(policies: readonly Directives[]): Policy[] {
    return policies.map((directives) => ({ directives, self: this.page.initiator }));
  }

  private enforce(policies: readonly Policy[]): void {
    this.policies = policies;
    this.restrictions.clear();
  }
}

export function hasNonce(sources: readonly string[], nonce: string | null): boolean {
  return !!nonce && sources.some((source) => /^'nonce-(.*)'$/i.exec(source)?.[1] === nonce);
}

/** Without scripts, a page is only ever left by the user's activation. */
export function grants(sandbox: readonly string[], permission: string): boolean {
  return sandbox.some((token) => token.replace("-by-user-activation", "") === permission);
}

/** Such as those of a frame, and of the form that is sent into it. The second is who asks. */
export function bothRules(first: PageRules, second: PageRules | undefined): PageRules {
  return !second ? first : {
    isOriginOpaque: second.isOriginOpaque,
    referrerPolicy: second.referrerPolicy,
    upgrades: (url) => first.upgrades(url) || second.upgrades(url),
    refusal: (...step) => first.refusal(...step) ?? second.refusal(...step),
  };
}
