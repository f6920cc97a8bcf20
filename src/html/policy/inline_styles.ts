// Which `<style>` elements and `style` attributes a page's policies let apply (CSP 3 §6.7.3).
import type { Element } from "../dom/node.ts";
import { type ContentPolicy, hasNonce, type Restriction } from "./content_policy.ts";

const HASH_SOURCE = /^'sha-?(256|384|512)-([\w+/-]+)={0,2}'$/i;
const NONCE_SOURCE = /^'nonce-[\w+/-]+={0,2}'$/i;

/** A promise, where the text must first be hashed. */
export type Verdict = boolean | Promise<boolean>;

export class InlineStyles {
  /** The markup is a converter's, whose own styles the server did not mean to forbid. */
  isTrusted = false;
  private readonly attributes = new Map<string, Verdict>();

  /** `restyleAfter` holds the page back until an attribute has been hashed. */
  constructor(
    private readonly policy: ContentPolicy,
    private readonly restyleAfter: (hashing: Promise<void>) => void,
  ) {}

  allowsElement(style: Element, text: string): Verdict {
    const nonce = style.attribute("nonce");
    const unmet = this.unmet("sheet").filter(({ sources }) => !hasNonce(sources, nonce));
    return verdictByHash(unmet, text);
  }

  /** False for now, if it has yet to be hashed. The page is then held back and styled again. */
  allowsAttribute(text: string): boolean {
    if (this.policy.restrictionsOn("styleAttribute").length === 0) return true;
    let verdict = this.attributes.get(text);
    if (verdict !== undefined) return verdict === true;
    const unmet = this.unmet("styleAttribute");
    verdict = unmet.every(({ sources }) => hasKeyword(sources, "'unsafe-hashes'")) &&
      verdictByHash(unmet, text);
    this.attributes.set(text, verdict);
    if (typeof verdict === "boolean") return verdict;
    this.restyleAfter(verdict.then((isAllowed) => void this.attributes.set(text, isAllowed)));
    return false;
  }

  /** A nonce or a hash in a list cancels its 'unsafe-inline'. */
  private unmet(use: "sheet" | "styleAttribute"): readonly Restriction[] {
    if (this.isTrusted) return [];
    return this.policy.restrictionsOn(use).filter(({ sources }) =>
      !hasKeyword(sources, "'unsafe-inline'") ||
      sources.some((source) => HASH_SOURCE.test(source) || NONCE_SOURCE.test(source))
    );
  }
}

function hasKeyword(sources: readonly string[], keyword: string): boolean {
  return sources.some((source) => source.toLowerCase() === keyword);
}

function verdictByHash(restrictions: readonly Restriction[], text: string): Verdict {
  if (restrictions.length === 0) return true;
  const lists = restrictions.map(({ sources }) =>
    sources.map((source) => HASH_SOURCE.exec(source)).filter((match) => match !== null)
  );
  if (lists.some((hashes) => hashes.length === 0)) return false;
  const bytes = new TextEncoder().encode(text);
  const digests = [...new Set(lists.flat().map(([, bits]) => bits))].map(async (bits) => {
    const digest = new Uint8Array(await crypto.subtle.digest(`SHA-${bits}`, bytes));
    return bits + digest.toBase64({ omitPadding: true });
  });
  return Promise.all(digests).then((actual) =>
    lists.every((hashes) =>
      hashes.some(([, bits, hash]) =>
        actual.includes(bits + hash.replaceAll("-", "+").replaceAll("_", "/"))
      )
    )
  );
}
