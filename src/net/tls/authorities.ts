import { exists } from "../../config/mod.ts";
import { causeOf, LoadError } from "../message.ts";
import { type NetSetup, variable } from "../settings.ts";

/** Where Debian, Fedora, SUSE and the BSDs keep their authorities. */
const SYSTEM_STORES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

/** The file of the certificates that the user trusts. */
export interface Authorities {
  readonly path: string;
  readonly pem: string;
}

export function readAuthorities(setup: NetSetup): Authorities {
  const path = variable(setup, "SSL_CERT_FILE") || SYSTEM_STORES.find(exists);
  if (!path) throw new LoadError("no certificate authorities were found: install ca-certificates");
  try {
    const pem = Deno.readTextFileSync(path);
    if (!pem.includes("-----BEGIN CERTIFICATE-----")) throw new Error("it holds no certificate");
    return { path, pem };
  } catch (error) {
    throw new LoadError(`cannot read the certificate authorities in ${path}: ${causeOf(error)}`);
  }
}
