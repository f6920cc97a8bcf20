// Certificates and their faults, in words for the user.
import type { Certificate } from "./certificate.ts";
import type { Findings } from "./examiner.ts";
import { C } from "./openssl.ts";

/** What a server wrote must not pass for lines of ours. */
function oneLine(text: string): string {
  return text.slice(0, 200).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, " ");
}

/** Names and values, for a list. */
export function certificateFields(certificate: Certificate): [string, string][] {
  return [
    ["For", oneLine(certificate.hosts) || "No host"],
    ["Subject", oneLine(certificate.subject)],
    ["Issuer", oneLine(certificate.issuer)],
    ["Valid from", certificate.validFrom],
    ["Valid to", certificate.validTo],
    ["SHA-256 fingerprint", certificate.fingerprint.replace(/^(.{47}):/, "$1\n")],
  ];
}

export function describeCertificate(certificate: Certificate): string {
  return [
    `Subject: ${oneLine(certificate.subject)}`,
    `Issuer: ${oneLine(certificate.issuer)}`,
    `Valid from ${certificate.validFrom} to ${certificate.validTo}`,
    `SHA-256 fingerprint: ${certificate.fingerprint}`,
  ].join("\n");
}

/**
 * What is wrong, to follow "The certificate of HOST", and what that means. `refusal` is Deno's word
 * for it, for when OpenSSL finds no fault.
 */
export function explain(
  findings: Findings,
  certificate: Certificate,
  host: string,
  refusal: string,
): [string, string] {
  const { fault } = findings;
  switch (fault?.code) {
    case C.X509_V_ERR_CERT_HAS_EXPIRED:
      return ["has expired", "The site has not renewed it, or your clock is ahead."];
    case C.X509_V_ERR_CERT_NOT_YET_VALID:
      return ["is not yet valid", "Its period lies in the future, or your clock is behind."];
    case C.X509_V_ERR_HOSTNAME_MISMATCH:
    case C.X509_V_ERR_IP_ADDRESS_MISMATCH:
      return certificate.hosts === ""
        ? ["names no host", "It has only a common name, which does not say what site it is for."]
        : [
          "has the wrong name",
          `It is for ${oneLine(certificate.hosts)}, which does not match ${host}.`,
        ];
    case C.X509_V_ERR_DEPTH_ZERO_SELF_SIGNED_CERT:
      return [
        "is self-signed",
        "Nobody but the server vouches for it, so anyone could have made it.",
      ];
    case C.X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY:
    case C.X509_V_ERR_SELF_SIGNED_CERT_IN_CHAIN:
      return explainIssuer(findings);
    case C.X509_V_ERR_INVALID_CA:
      return [
        "cannot be verified",
        "The one that signed it is not an authority's, or is of the obsolete version 1.",
      ];
    default:
      return ["cannot be verified", `The check ended with: ${oneLine(fault?.text ?? refusal)}.`];
  }
}

function explainIssuer({ path, fetchFailure }: Findings): [string, string] {
  if (fetchFailure !== "") {
    return [
      "comes without its intermediate certificate",
      "The server should send the certificate that links its own to an authority. " +
      `Fetching it failed too, from ${oneLine(fetchFailure)}.`,
    ];
  }
  if (path.length > 1) {
    return ["has an unknown issuer", "No authority that your system trusts has signed it."];
  }
  return [
    "has an unknown issuer, or comes without its intermediate certificate",
    "The server sent nothing that links it to an authority that your system trusts, and it does " +
    "not say where such a link can be fetched.",
  ];
}
