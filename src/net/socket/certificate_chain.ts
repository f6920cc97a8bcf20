// The verdict of Deno's `node:tls` on a certificate, corrected.
import { X509Certificate } from "node:crypto";
import type { DetailedPeerCertificate, TLSSocket } from "node:tls";

/** Why it is not to be trusted, as OpenSSL names it; null if it is. */
export function faultOf(
  socket: TLSSocket,
  certificate: X509Certificate,
  authorities: string,
): string | null {
  // Deno reports a certificate that is out of its dates as one without an issuer.
  if (Date.parse(certificate.validTo) < Date.now()) return "CERT_HAS_EXPIRED";
  if (Date.parse(certificate.validFrom) > Date.now()) return "CERT_NOT_YET_VALID";
  if (!socket.authorized) return String(socket.authorizationError);
  // It authorizes any resumed session, and goes by names alone for a chain that it cannot parse.
  const chain = presentedChain(socket);
  if (!chain.every(isVersion3)) return "OLD_VERSION";
  const isSigned = leadsToAuthority(chain.map((der) => new X509Certificate(der)), authorities);
  return isSigned && !socket.isSessionReused() ? null : "UNABLE_TO_VERIFY_LEAF_SIGNATURE";
}

/** In DER. Deno links all that the server sent, in the order that it sent them. */
function presentedChain(socket: TLSSocket): Uint8Array[] {
  const chain = new Set<DetailedPeerCertificate>();
  for (let link = socket.getPeerCertificate(true); link && !chain.has(link);) {
    chain.add(link);
    link = link.issuerCertificate;
  }
  return [...chain].map(({ raw }) => raw);
}

/** The version is the first field within two nested sequences (RFC 5280, section 4.1). */
function isVersion3(der: Uint8Array): boolean {
  const contentOf = (at: number): number => at + 2 + (der[at + 1] > 0x80 ? der[at + 1] - 0x80 : 0);
  const start = contentOf(contentOf(0));
  return new Uint8Array(der.subarray(start, start + 5)).toHex() === "a003020102";
}

/** Whether real signatures lead from the first certificate to one in `pem`. */
function leadsToAuthority([first, ...others]: X509Certificate[], pem: string): boolean {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  const authorities = blocks.map((block) => new X509Certificate(block));
  // A set visits what is added to it on the way.
  const reached = new Set([first]);
  for (const certificate of reached) {
    const signs = (issuer: X509Certificate): boolean =>
      issuer.subject === certificate.issuer && certificate.verify(issuer.publicKey);
    if (
      authorities.some((own) => own.fingerprint256 === certificate.fingerprint256 || signs(own))
    ) return true;
    for (const issuer of others) if (issuer.ca && signs(issuer)) reached.add(issuer);
  }
  return false;
}
