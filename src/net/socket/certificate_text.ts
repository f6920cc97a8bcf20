// Certificates and their faults, in words for the user.
import type { X509Certificate } from "node:crypto";

export function describeCertificate(certificate: X509Certificate): string {
  const oneLine = (name = ""): string => name.replaceAll("\n", ", ").slice(0, 200);
  const fingerprint = certificate.fingerprint256;
  return [
    `Subject: ${oneLine(certificate.subject)}`,
    `Issuer: ${oneLine(certificate.issuer)}`,
    `Valid from ${certificate.validFrom} to ${certificate.validTo}`,
    `SHA-256 fingerprint: ${fingerprint}`,
  ].join("\n");
}

/** What is wrong, to follow "The certificate of HOST", and what that means. */
export function explain(
  fault: string,
  certificate: X509Certificate,
  host: string,
): [string, string] {
  switch (fault) {
    case "CERT_HAS_EXPIRED":
      return ["has expired", "The site has not renewed it, or your clock is ahead."];
    case "CERT_NOT_YET_VALID":
      return ["is not yet valid", "Its period lies in the future, or your clock is behind."];
    case "ERR_TLS_CERT_ALTNAME_INVALID": {
      const names = (certificate.subjectAltName ?? certificate.subject ?? "").replace(
        /DNS:|IP Address:/g,
        "",
      );
      return [
        "has the wrong name",
        `It is for ${names.slice(0, 200)}, which does not match ${host}.`,
      ];
    }
    case "DEPTH_ZERO_SELF_SIGNED_CERT":
      return [
        "is self-signed",
        "Nobody but the server vouches for it, so anyone could have made it.",
      ];
    case "UNABLE_TO_VERIFY_LEAF_SIGNATURE":
    case "UNABLE_TO_GET_ISSUER_CERT":
    case "UNABLE_TO_GET_ISSUER_CERT_LOCALLY":
    case "SELF_SIGNED_CERT_IN_CHAIN":
      return ["has an unknown issuer", "No authority that your system trusts has signed it."];
    case "OLD_VERSION":
      return [
        "cannot be verified",
        "It, or one that vouches for it, is of the obsolete version 1.",
      ];
    default:
      return ["cannot be verified", `The check ended with ${fault}.`];
  }
}
