// Finds out what is wrong with a server's certificates, fetching any that it has left out.
import { LIMITS } from "../../lout/limits.ts";
import { causeOf, LoadError, type Request } from "../message.ts";
import { SharedQuestions } from "../prompter.ts";
import { type Certificate, parseCertificates } from "./certificate.ts";
import { ChainVerifier, type Verdict } from "./chain.ts";
import { hostOf, type Server } from "./handshake.ts";
import { C } from "./openssl.ts";
import type { Proof } from "./proven_tls.ts";

/** Gets the file at `url`, for the sake of the request `cause`. */
export type FetchIssuer = (url: URL, cause: Request) => Promise<Uint8Array>;

export interface Findings extends Verdict {
  /** The certificates on the path that had to be fetched. */
  readonly fetched: readonly Certificate[];
  /** Why one could not be; "" if none failed. */
  readonly fetchFailure: string;
}

export class Examiner {
  private verifier: Promise<ChainVerifier> | undefined;
  private readonly fetches = new SharedQuestions<Certificate[] | string>();

  constructor(private readonly authorities: string, private readonly fetchIssuer: FetchIssuer) {}

  async examine(server: Server, { certificate, others }: Proof): Promise<Findings> {
    const verifier = await (this.verifier ??= ChainVerifier.trusting(this.authorities));
    const found: Certificate[] = [];
    const tried = new Set<string>();
    for (let fetchFailure = "";;) {
      const { fault, path } = verifier.verify(hostOf(server), certificate, [...others, ...found]);
      const address = fault?.code === C.X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY &&
        tried.size < LIMITS.issuerFetches.value &&
        path.at(-1)?.issuerAddresses.find((each) => /^http:/i.test(each) && !tried.has(each));
      if (!address) {
        const isOnPath = (one: Certificate): boolean =>
          path.slice(1).some(({ fingerprint }) => fingerprint === one.fingerprint);
        return { fault, path, fetched: found.filter(isOnPath), fetchFailure };
      }
      tried.add(address);
      const outcome = await this.fetch(address, server.request);
      fetchFailure = typeof outcome === "string" ? outcome : "";
      if (typeof outcome !== "string") found.push(...outcome);
    }
  }

  private fetch(address: string, request: Request): Promise<Certificate[] | string> {
    return this.fetches.ask(address, request.signal, async () => {
      try {
        const url = URL.parse(address);
        if (url === null) throw new LoadError("that is not an address");
        const certificates = parseCertificates(await this.fetchIssuer(url, request));
        if (certificates.length === 0) throw new LoadError("the answer is not a certificate");
        return certificates;
      } catch (error) {
        return `${address}: ${causeOf(error)}`;
      }
    });
  }
}
