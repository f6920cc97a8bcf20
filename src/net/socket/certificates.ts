import { exists } from "../../config/mod.ts";
import { causeOf, LoadError, type Request } from "../message.ts";
import { confirm, SharedQuestions } from "../prompter.ts";
import { type NetSetup, siteSettingsFor, variable } from "../settings.ts";
import { describeEndpoint, type Endpoint } from "../urls.ts";
import { silenceSecondsOf } from "../waiting.ts";
import { describeCertificate, explain } from "./certificate_text.ts";
import type { Transport } from "./connection.ts";
import type { TlsSession } from "./inspected_tls.ts";
import { type Handshake, startTrustedTls } from "./trusted_tls.ts";

/** Where Debian, Fedora, SUSE and the BSDs keep their authorities. */
const SYSTEM_STORES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

type Open = () => Promise<Transport>;

/** Checks servers against the certificate authorities, and keeps the user's exceptions. */
export class Certificates {
  private authorities: string | undefined;
  /** Fingerprints by host and port, for this run. */
  private readonly exceptions = new Map<string, Set<string>>();
  /** Servers whose certificate was not trusted outright. */
  private readonly doubtful = new Set<string>();
  private readonly questions = new SharedQuestions<boolean>();

  constructor(private readonly setup: NetSetup) {}

  /** TLS over what `open` gives, to a server that is trusted or that the user accepts. */
  async connect(
    endpoint: Endpoint,
    request: Request,
    open: Open,
    allowsException: boolean,
  ): Promise<Transport> {
    const authorities = this.authorities ??= this.readAuthorities();
    const name = describeEndpoint(endpoint);
    if (!this.doubtful.has(name)) {
      const plain = await open();
      const handshake = this.handshakeWith(endpoint, request);
      const transport = plain.socket
        ? await startTrustedTls(plain.socket, authorities, handshake)
        : plain.close();
      if (transport) return transport;
      this.doubtful.add(name);
    }
    return (await this.inspect(endpoint, request, open, allowsException)).transport;
  }

  /** The same by the slower way, which gives the certificate and a session to resume. */
  async inspect(
    endpoint: Endpoint,
    request: Request,
    open: Open,
    allowsException: boolean,
  ): Promise<TlsSession> {
    const authorities = this.authorities ??= this.readAuthorities();
    const { startTls, useAuthorities } = await import("./inspected_tls.ts");
    while (true) {
      const plain = await open();
      useAuthorities(authorities);
      const session = await startTls(plain, this.handshakeWith(endpoint, request));
      if (this.accepts(endpoint, request.url, session)) return session;
      // The server would not wait for as long as the user may take.
      session.transport.close();
      // An image or a sheet is not worth a question that the user cannot place.
      const mayAsk = allowsException && request.purpose !== "image" &&
        request.purpose !== "stylesheet";
      await this.askForException(endpoint, request, session, mayAsk);
    }
  }

  /** Whether a faulty certificate is let through for this server. */
  isExcused(endpoint: Endpoint, url: URL): boolean {
    return this.exceptions.has(describeEndpoint(endpoint)) ||
      siteSettingsFor(this.setup, url).skipCertificateCheck === true;
  }

  private handshakeWith({ host }: Endpoint, { signal }: Request): Handshake {
    return { host, signal, silenceSeconds: silenceSecondsOf(this.setup) };
  }

  private accepts(endpoint: Endpoint, url: URL, { fault, certificate }: TlsSession): boolean {
    return fault === null || siteSettingsFor(this.setup, url).skipCertificateCheck ||
      (this.exceptions.get(describeEndpoint(endpoint))?.has(certificate.fingerprint256) ?? false);
  }

  private async askForException(
    endpoint: Endpoint,
    request: Request,
    { fault, certificate }: TlsSession,
    mayAsk: boolean,
  ): Promise<void> {
    const name = describeEndpoint(endpoint);
    const [problem, explanation] = explain(fault!, certificate, endpoint.host);
    const detail = `${explanation}\n\n${describeCertificate(certificate)}`;
    const message = `The certificate of ${name} ${problem}.\n${detail}`;

    const isAccepted = mayAsk && await this.questions.ask(
      `${name} ${certificate.fingerprint256}`,
      request.signal,
      (signal) =>
        confirm(this.setup.user, { title: "Untrusted certificate", message, signal }, "Continue"),
    );
    if (!isAccepted) {
      throw new LoadError(`untrusted certificate: that of ${name} ${problem}`, detail);
    }
    const accepted = this.exceptions.get(name) ?? new Set();
    this.exceptions.set(name, accepted.add(certificate.fingerprint256));
  }

  private readAuthorities(): string {
    const path = variable(this.setup, "SSL_CERT_FILE") || SYSTEM_STORES.find(exists);
    if (!path) {
      throw new LoadError("no certificate authorities were found: install ca-certificates");
    }
    try {
      const ca = Deno.readTextFileSync(path);
      if (!ca.includes("-----BEGIN CERTIFICATE-----")) throw new Error("it holds no certificate");
      return ca;
    } catch (error) {
      throw new LoadError(`cannot read the certificate authorities in ${path}: ${causeOf(error)}`);
    }
  }
}
