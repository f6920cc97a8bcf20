// The user's OpenSSH files: ~/.ssh/config and known_hosts.
import { Buffer } from "node:buffer";
import { createHash, createHmac } from "node:crypto";
import { TextFile } from "../../config/mod.ts";
import { homePath, type NetSetup } from "../../net/settings.ts";
import type { Endpoint } from "../../net/urls.ts";

/** Every value of each option that applies to `host`, by lower-case name. `Match` is not obeyed. */
export function sshOptionsFor(setup: NetSetup, host: string): Map<string, string[]> {
  const options = new Map<string, string[]>();
  let applies = true;
  for (const { text } of read(setup, homePath(setup, ".ssh/config"))?.lines() ?? []) {
    const [, keyword = "", rest = ""] = /^(\w+)[\s=]+(.*)$/.exec(text) ?? [];
    const name = keyword.toLowerCase();
    const words = wordsOf(rest);
    if (name === "host" || name === "match") {
      applies = name === "host" && matchesList(words, host);
    } else if (applies) {
      options.set(name, [...options.get(name) ?? [], words.join(" ")]);
    }
  }
  return options;
}

/** As OpenSSH splits an option's value: with quotes and escapes, up to a word that starts with #. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\S)+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  return words.slice(0, comment < 0 ? undefined : comment).map((word) =>
    word.replace(
      /\\([\\"' ])|(["'])((?:\\.|[^\\])*?)\2/g,
      (_, escaped?: string, _quote?: string, quoted = "") =>
        escaped ?? quoted.replace(/\\([\\"'])/g, "$1"),
    )
  );
}

/** The keys on record for one server. */
export class KnownHost {
  /** In base64, by type. */
  private readonly keys: { type: string; key: string; isRevoked: boolean }[] = [];
  private readonly name: string;
  readonly path: string;

  constructor(private readonly setup: NetSetup, { host, port }: Endpoint) {
    this.name = port === 22 ? host : `[${host}]:${port}`;
    this.path = homePath(setup, ".ssh/known_hosts");
    for (const path of [this.path, "/etc/ssh/ssh_known_hosts"]) {
      for (const { text } of read(setup, path)?.lines() ?? []) {
        const words = text.split(/\s+/);
        const marker = words[0].startsWith("@") ? words.shift() : "";
        const [hosts = "", type, key] = words;
        if (key && marker !== "@cert-authority" && namesHost(hosts, this.name)) {
          this.keys.push({ type, key, isRevoked: marker === "@revoked" });
        }
      }
    }
  }

  get types(): string[] {
    return this.keys.filter(({ isRevoked }) => !isRevoked).map(({ type }) => type);
  }

  judge(key: Uint8Array): "known" | "unknown" | "changed" | "revoked" {
    const same = this.keys.filter((known) => known.key === key.toBase64());
    if (same.length > 0) return same.some(({ isRevoked }) => isRevoked) ? "revoked" : "known";
    return this.types.length > 0 ? "changed" : "unknown";
  }

  add(key: Uint8Array): void {
    // The key starts with its type, as a counted string.
    const type = new TextDecoder().decode(key.subarray(4, 4 + key[3])).replace(/[^\w@.-]/g, "");
    const text = read(this.setup, this.path)?.text ?? "";
    const start = text === "" || text.endsWith("\n") ? "" : "\n";
    Deno.mkdirSync(homePath(this.setup, ".ssh"), { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(this.path, `${start}${this.name} ${type} ${key.toBase64()}\n`, {
      append: true,
    });
  }
}

export function fingerprintOf(key: Uint8Array): string {
  return `SHA256:${createHash("sha256").update(key).digest("base64").replace(/=+$/, "")}`;
}

function read(setup: NetSetup, path: string): TextFile | null {
  return TextFile.read(path, setup.config.profile.warnings);
}

/** A list of patterns, or one name that is hashed as `|1|salt|hash`. */
function namesHost(field: string, name: string): boolean {
  const [, salt, hash] = /^\|1\|([\w+/]{27}=)\|(.+)$/.exec(field) ?? [];
  if (salt === undefined) return matchesList(field.split(","), name);
  return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === hash;
}

function matchesList(patterns: readonly string[], name: string): boolean {
  const matches = (pattern: string): boolean => {
    const source = RegExp.escape(pattern).replace(/(\\\*)+/g, ".*").replaceAll("\\?", ".");
    return new RegExp(`^${source}$`, "i").test(name);
  };
  return patterns.some(matches) &&
    !patterns.some((pattern) => pattern[0] === "!" && matches(pattern.slice(1)));
}
