// The one place that grants trust to a TLS server. devdoc/trust.md gives the rules.
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import type { Transport } from "../socket/connection.ts";
import { describeEndpoint, type Endpoint } from "../urls.ts";
import { silenceSecondsOf } from "../waiting.ts";
import { type Authorities, readAuthorities } from "./authorities.ts";
import type { Certificate } from "./certificate.ts";
import { connectChecked } from "./checked_tls.ts";
import type { Examiner, FetchIssuer, Findings } from "./examiner.ts";
import type { Server } from "./handshake.ts";
import type { Identity, StreamOptions } from "./openssl_stream.ts";
import type { Proof } from "./proven_tls.ts";
import type { Refusals, Refused } from "./refusal.ts";

/** Where one server's certificate is remembered. */
export interface PinKeeper {
  /** The fingerprint that is pinned. If there is none, `first` becomes the pin. */
  pinned(first: Certificate): string;
  /** Replaces the pin if the user agrees, and throws otherwise. */
  askToRepin(certificate: Certificate): Promise<void>;
}

const secondLook = () => import("./second_look.ts");

export class Trust {
  private file: Authorities | undefined;
  private examiner: Examiner | undefined;
  private refusals: Refusals | undefined;
  /** For this run, by host and port: the fingerprints that the user has accepted. */
  private readonly exceptions = new Map<string, Set<string>>();
  /** Likewise: the intermediates, in PEM, that the server leaves out. Each leads to an authority. */
  private readonly intermediates = new Map<string, string>();
  /** The hosts and ports that have shown a certificate, good or bad. */
  private readonly met = new Set<string>();

  constructor(private readonly setup: NetSetup, private readonly fetchIssuer: FetchIssuer) {}

  /** Deno is the judge. What it refuses passes only on the user's word. */
  async https(server: Server, allowsException: boolean): Promise<Transport> {
    const name = describeEndpoint(server.endpoint);
    for (let hasFetched = false;;) {
      if (this.isUnchecked(server.request.url) || (allowsException && this.exceptions.has(name))) {
        const proof = await this.meet(server, this.prove(server));
        if (this.isAccepted(server, proof)) return proof.transport;
        proof.transport.close();
      }
      const authorities = `${this.authorities.pem}\n${this.intermediates.get(name) ?? ""}`;
      const handshake = connectChecked(server, authorities, silenceSecondsOf(this.setup));
      const outcome = await this.meet(server, handshake);
      if (typeof outcome !== "string") return outcome;

      const proof = await this.prove(server);
      const findings = await this.examine(server, proof);
      // The user has put this very certificate among the authorities: a pin.
      if (findings.fault === null && findings.path.length === 1) return proof.transport;
      proof.transport.close();
      if (findings.fault === null && findings.fetched.length > 0 && !hasFetched) {
        this.intermediates.set(name, findings.fetched.map((await secondLook()).pemOf).join(""));
        hasFetched = true;
      } else {
        const refused = { certificate: proof.certificate, findings, refusal: outcome };
        await this.askForException(server, refused, allowsException);
      }
    }
  }

  /** OpenSSL is the only judge, since Deno cannot resume the session for the data. */
  async ftps(server: Server): Promise<Proof> {
    const proof = await this.prove(server);
    if (this.isAccepted(server, proof)) return proof;
    const findings = await this.examine(server, proof);
    if (findings.fault === null) return proof;
    proof.transport.close();
    await this.askForException(server, { certificate: proof.certificate, findings }, true);
    return this.ftps(server);
  }

  /** A further connection to a server that is trusted. It must prove the same key. */
  async again(server: Server, { certificate, transport }: Proof): Promise<Transport> {
    return (await this.prove(server, { expects: certificate, resumes: transport })).transport;
  }

  /** Trust on first use. `identity` is shown only to a server that has passed without it. */
  async pinned(server: Server, keeper: PinKeeper, identity?: Identity): Promise<Proof> {
    const proof = await this.prove(server);
    const { certificate } = proof;
    const isPinned = this.isUnchecked(server.request.url) ||
      await closingOnError(proof, () => keeper.pinned(certificate)) === certificate.fingerprint;
    if (isPinned && !identity) return proof;
    proof.transport.close();
    if (!isPinned) await keeper.askToRepin(certificate);
    return this.prove(server, { expects: certificate, identity });
  }

  /** The certificate that the server shows now, and what OpenSSL finds. Nothing is sent or granted. */
  async inspect(server: Server): Promise<Refused> {
    const proof = await this.prove(server);
    const findings = await this.examine(server, proof);
    proof.transport.close();
    return { certificate: proof.certificate, findings };
  }

  /** Forgets what this run has learned of servers, and the exceptions. */
  forget(): void {
    // A page that came under an exception may be on show, so its server stays marked as excused.
    for (const each of [...this.exceptions.values(), this.intermediates, this.met]) each.clear();
  }

  /** Whether the user has accepted a faulty certificate from this server. */
  hasException(endpoint: Endpoint): boolean {
    return this.exceptions.has(describeEndpoint(endpoint));
  }

  private async meet<Outcome>(server: Server, handshake: Promise<Outcome>): Promise<Outcome> {
    const name = describeEndpoint(server.endpoint);
    const isFirst = server.firstContact && !this.met.has(name);
    const outcome = await (isFirst ? server.firstContact!(handshake) : handshake);
    this.met.add(name);
    return outcome;
  }

  private isAccepted({ endpoint, request }: Server, { certificate }: Proof): boolean {
    return this.isUnchecked(request.url) ||
      this.exceptions.get(describeEndpoint(endpoint))?.has(certificate.fingerprint) === true;
  }

  private isUnchecked(url: URL): boolean {
    return siteSettingsFor(this.setup, url).skipCertificateCheck === true;
  }

  private get authorities(): Authorities {
    return this.file ??= readAuthorities(this.setup);
  }

  private async prove(server: Server, options?: StreamOptions): Promise<Proof> {
    return (await secondLook()).connectProven(server, silenceSecondsOf(this.setup), options);
  }

  private examine(server: Server, proof: Proof): Promise<Findings> {
    return closingOnError(proof, async () => {
      const { Examiner } = await secondLook();
      this.examiner ??= new Examiner(this.authorities.path, this.fetchIssuer);
      return this.examiner.examine(server, proof);
    });
  }

  /** The connection is closed by now: a server would not wait for as long as the user may take. */
  private async askForException(server: Server, refused: Refused, mayAsk: boolean): Promise<void> {
    const { Refusals } = await secondLook();
    await (this.refusals ??= new Refusals(this.setup.user)).ask(server, refused, mayAsk);
    const name = describeEndpoint(server.endpoint);
    const accepted = this.exceptions.get(name) ?? new Set();
    this.exceptions.set(name, accepted.add(refused.certificate.fingerprint));
  }
}

async function closingOnError<Value>(
  { transport }: Proof,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    transport.close();
    throw error;
  }
}
