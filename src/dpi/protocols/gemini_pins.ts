// Trust on first use. The profile's file has lines of "HOST:PORT FINGERPRINT EXPIRY".
import type { Profile } from "../../config/mod.ts";
import { causeOf, isEmbedded, LoadError, type Request } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import type { NetSetup } from "../../net/settings.ts";
import type { Certificate } from "../../net/tls/certificate.ts";
import { describeCertificate } from "../../net/tls/certificate_text.ts";
import type { PinKeeper } from "../../net/tls/trust.ts";
import { describeEndpoint, type Endpoint } from "../../net/urls.ts";

const FILE = "gemini_hosts";

interface Pin {
  /** SHA-256, in upper-case hex with colons. */
  readonly fingerprint: string;
  /** As YYYY-MM-DD. */
  readonly expiry: string;
}

/** What a private run has pinned, and may not write. It is held to the file's pins all the same. */
const privatePins = new Map<string, Pin>();

function readPin(profile: Profile, name: string): Pin | null {
  if (profile.isPrivate && privatePins.has(name)) return privatePins.get(name)!;
  const file = profile.readStrictly(FILE);
  for (const { number, text } of file?.lines() ?? []) {
    const [host, fingerprint = "", expiry = ""] = text.split(/\s+/);
    if (!/^[\dA-F:]{95}$/i.test(fingerprint)) {
      file!.warn(number, 'expected "host:port fingerprint date"');
    }
    // Even a damaged line counts as a pin, or damaging it would let any certificate in.
    if (host === name) return { fingerprint: fingerprint.toUpperCase(), expiry };
  }
  return null;
}

/** One server's line in the file. */
export class PinFile implements PinKeeper {
  private readonly name: string;
  private pin: Pin | null = null;

  constructor(
    private readonly setup: NetSetup,
    endpoint: Endpoint,
    private readonly request: Request,
  ) {
    this.name = describeEndpoint(endpoint);
  }

  pinned(first: Certificate): string {
    const { profile } = this.setup.config;
    this.pin = readPin(profile, this.name);
    if (this.pin !== null) return this.pin.fingerprint;
    try {
      writePin(profile, this.name, first);
    } catch (error) {
      profile.warnings.add(profile.path(FILE), 0, `cannot be written: ${causeOf(error)}`);
    }
    return first.fingerprint;
  }

  async askToRepin(certificate: Certificate): Promise<void> {
    const { name, request, setup: { user, config: { profile } } } = this;
    const { expiry, fingerprint } = this.pin!;
    const meaning = Date.parse(expiry) < Date.now()
      ? `The old one expired on ${expiry}, so it has probably been renewed.`
      : `The old one is valid until ${expiry}. Someone may be posing as the server.`;
    const detail = `${meaning}\nIt is pinned in ${profile.path(FILE)} as ${fingerprint}\n\n${
      describeCertificate(certificate)
    }`;
    const message = `The certificate of ${name} has changed since your last visit.\n${detail}`;
    const question = { title: "Changed certificate", message, signal: request.signal };
    if (isEmbedded(request) || !await confirm(user, question, "Trust the new one")) {
      throw new LoadError(`the certificate of ${name} has changed since your last visit`, detail);
    }
    writePin(profile, name, certificate);
  }
}

function writePin(profile: Profile, name: string, certificate: Certificate): void {
  const expiry = new Date(Date.parse(certificate.validTo) || 0).toISOString().slice(0, 10);
  const { fingerprint } = certificate;
  if (profile.isPrivate) return void privatePins.set(name, { fingerprint, expiry });
  profile.withLock(FILE, (file) => {
    const lines = (file?.text ?? "").split("\n");
    const others = lines.filter((line) => line !== "" && line.trim().split(/\s/)[0] !== name);
    profile.write(
      FILE,
      [...others, `${name} ${fingerprint} ${expiry}\n`].join("\n"),
    );
  });
}
