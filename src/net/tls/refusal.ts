import { isSubresource, LoadError } from "../message.ts";
import { confirm, type Prompter, SharedQuestions } from "../prompter.ts";
import { describeEndpoint } from "../urls.ts";
import type { Certificate } from "./certificate.ts";
import { describeCertificate, explain } from "./certificate_text.ts";
import type { Findings } from "./examiner.ts";
import type { Server } from "./handshake.ts";

export interface Refused {
  readonly certificate: Certificate;
  readonly findings: Findings;
  /** Deno's word for the fault, if it was the judge. */
  readonly refusal?: string;
}

/** Tells the user why a certificate was refused. */
export class Refusals {
  private readonly questions = new SharedQuestions<boolean>();

  constructor(private readonly user: Prompter) {}

  /** Returns only if the user wants to go on all the same. */
  async ask(
    { endpoint, request }: Server,
    { certificate, findings, refusal = "" }: Refused,
    allowsException: boolean,
  ): Promise<void> {
    const name = describeEndpoint(endpoint);
    const [problem, explanation] = explain(findings, certificate, endpoint.host, refusal);
    const detail = `${explanation}\n\n${describeCertificate(certificate)}`;
    const message = `The certificate of ${name} ${problem}.\n${detail}`;
    // An image or a sheet is not worth a question that the user cannot place.
    const mayAsk = allowsException && !isSubresource(request);
    const isAccepted = mayAsk && await this.questions.ask(
      `${name} ${certificate.fingerprint}`,
      request.signal,
      (signal) =>
        confirm(this.user, { title: "Untrusted certificate", message, signal }, "Continue"),
    );
    if (!isAccepted) {
      throw new LoadError(`untrusted certificate: that of ${name} ${problem}`, detail);
    }
  }
}
