// Basic (RFC 7617) and Digest (RFC 7616) logins.
import { byteStringOfText, encodeUtf8, fromByteString, randomHex } from "../bytes.ts";
import { parseParameters, splitUnquoted } from "../headers.ts";
import type { Login } from "../prompter.ts";

export interface Challenge {
  readonly scheme: "basic" | "digest";
  readonly parameters: ReadonlyMap<string, string>;
}

const DIGEST_HASHES = new Map([
  ["md5", "md5"],
  ["sha-256", "sha256"],
  ["sha-512-256", "sha512-256"],
]);

/** The strongest of the challenges in the header that we can answer. */
export function parseChallenge(header: string | undefined): Challenge | null {
  const offers: { scheme: string; items: string[] }[] = [];
  for (const item of splitUnquoted(header ?? "", ",")) {
    const start = /^([\w-]+)(?:\s+(?![\s=])|$)/.exec(item.trim());
    if (start) offers.push({ scheme: start[1].toLowerCase(), items: [] });
    offers.at(-1)?.items.push(item.trim().slice(start?.[0].length));
  }
  let best: Challenge | null = null;
  for (const { scheme, items } of offers) {
    if (scheme !== "basic" && scheme !== "digest") continue;
    const challenge = { scheme, parameters: parseParameters(items) } as const;
    if (strengthOf(challenge) > (best ? strengthOf(best) : 0)) best = challenge;
  }
  return best;
}

/** 0 if we cannot answer it. */
function strengthOf({ scheme, parameters }: Challenge): number {
  if (scheme === "basic") return 1;
  const hash = hashOf(parameters);
  const qop = parameters.get("qop");
  if (!hash || !parameters.has("nonce") || (qop && !/(^|[ ,])auth([ ,]|$)/.test(qop))) return 0;
  return hash === "md5" ? 2 : 3;
}

function hashOf(parameters: Challenge["parameters"]): string | undefined {
  const algorithm = parameters.get("algorithm") ?? "md5";
  return DIGEST_HASHES.get(algorithm.toLowerCase().replace(/-sess$/, ""));
}

/** A login, and the challenge that says how to present it; without one, as Basic. */
export class Credentials {
  /** Whether a server has taken them. */
  wereAccepted = false;
  private uses = 0;

  constructor(readonly login: Login, readonly challenge: Challenge | null) {}

  /** Whether a refusal with `challenge` may be about the way they were sent, not the password. */
  mayRetry({ scheme, parameters }: Challenge): boolean {
    if (scheme !== "digest") return false;
    if (this.challenge?.scheme !== "digest") return true;
    const isNewNonce = parameters.get("nonce") !== this.challenge.parameters.get("nonce");
    return isNewNonce && (this.wereAccepted || this.uses > 1);
  }

  /** The value for `Authorization`, as a byte string. */
  async header(method: string, target: string, clientNonce = randomHex(16)): Promise<string> {
    const { user, password } = this.login;
    if (this.challenge?.scheme !== "digest") {
      return `Basic ${encodeUtf8(`${user}:${password}`).toBase64()}`;
    }
    const { parameters } = this.challenge;
    const count = (++this.uses).toString(16).padStart(8, "0");
    const { createHash } = await import("node:crypto");
    const hash = (...parts: string[]): string =>
      createHash(hashOf(parameters)!).update(fromByteString(parts.join(":"))).digest("hex");
    const [name, secret] = [user, password].map((text) => byteStringOfText(text));
    const [realm, nonce, algorithm, opaque] = ["realm", "nonce", "algorithm", "opaque"]
      .map((key) => parameters.get(key) ?? "");
    let key = hash(name, realm, secret);
    if (/-sess$/i.test(algorithm)) key = hash(key, nonce, clientNonce);
    const protection = parameters.has("qop") ? [count, clientNonce, "auth"] : [];
    const response = hash(key, nonce, ...protection, hash(method, target));

    const fields = Object.entries({ username: name, realm, nonce, uri: target, response })
      .map(([field, value]) => `${field}=${quote(value)}`);
    if (algorithm) fields.push(`algorithm=${algorithm}`);
    if (parameters.has("opaque")) fields.push(`opaque=${quote(opaque)}`);
    if (protection.length > 0) fields.push(`qop=auth, nc=${count}, cnonce="${clientNonce}"`);
    return `Digest ${fields.join(", ")}`;
  }
}

function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
