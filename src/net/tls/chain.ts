// OpenSSL's verdict on a chain of certificates (RFC 5280, section 6; RFC 9525).
import { encodeUtf8 } from "../bytes.ts";
import { LoadError } from "../message.ts";
import { isIpAddress } from "../urls.ts";
import { type Certificate, certificateOf, parseX509 } from "./certificate.ts";
import { C, cString, itemsOf, openssl, type Pointer, readCString } from "./openssl.ts";

/** 112 bits: no SHA-1 signature, and no RSA key under 2,048 bits. */
const SECURITY_LEVEL = 2;
const HOST_RULES = C.X509_CHECK_FLAG_NEVER_CHECK_SUBJECT | C.X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS;

export interface Fault {
  /** One of OpenSSL's `X509_V_ERR_…`. */
  readonly code: number;
  readonly text: string;
}

export interface Verdict {
  /** Null if the certificate is good for the host. */
  readonly fault: Fault | null;
  /** From the server's certificate towards an authority, as far as it leads. */
  readonly path: readonly Certificate[];
}

export class ChainVerifier {
  private constructor(private readonly store: Pointer) {}

  static async trusting(path: string): Promise<ChainVerifier> {
    const store = openssl().X509_STORE_new();
    if (await openssl().X509_STORE_load_file(store, cString(path))) return new ChainVerifier(store);
    openssl().X509_STORE_free(store);
    throw new LoadError(`cannot read the certificate authorities in ${path}: one is damaged`);
  }

  verify(host: string, certificate: Certificate, others: readonly Certificate[]): Verdict {
    const ssl = openssl();
    const parsed = [certificate, ...others].map(({ der }) => parseX509(der));
    const [context, candidates] = [ssl.X509_STORE_CTX_new(), ssl.OPENSSL_sk_new_null()];
    try {
      for (const x509 of parsed.slice(1)) if (x509) ssl.OPENSSL_sk_push(candidates, x509);
      const isReady = ssl.X509_STORE_CTX_init(context, this.store, parsed[0], candidates) &&
        ssl.X509_STORE_CTX_set_default(context, cString("ssl_server")) &&
        demand(ssl.X509_STORE_CTX_get0_param(context), host);
      if (!isReady) throw new LoadError(`no certificate can be checked for the name "${host}"`);
      const isGood = ssl.X509_verify_cert(context) === 1;
      const code = ssl.X509_STORE_CTX_get_error(context);
      const text = readCString(ssl.X509_verify_cert_error_string(BigInt(code)));
      const path = itemsOf(ssl.X509_STORE_CTX_get0_chain(context)).map(certificateOf);
      return { fault: isGood ? null : { code, text }, path };
    } finally {
      ssl.X509_STORE_CTX_free(context);
      ssl.OPENSSL_sk_free(candidates);
      for (const x509 of parsed) ssl.X509_free(x509);
    }
  }
}

/** Returns whether all could be set. */
function demand(parameters: Pointer, host: string): boolean {
  const ssl = openssl();
  ssl.X509_VERIFY_PARAM_set_auth_level(parameters, SECURITY_LEVEL);
  // As in Deno, whatever the user's file holds is an authority, not only a root.
  ssl.X509_VERIFY_PARAM_set_flags(parameters, BigInt(C.X509_V_FLAG_PARTIAL_CHAIN));
  ssl.X509_VERIFY_PARAM_set_hostflags(parameters, HOST_RULES);
  if (isIpAddress(host)) return ssl.X509_VERIFY_PARAM_set1_ip_asc(parameters, cString(host)) === 1;
  // To OpenSSL an empty name means any, and a leading dot any below it.
  const name = encodeUtf8(host);
  return /^[^.]/.test(host) &&
    ssl.X509_VERIFY_PARAM_set1_host(parameters, name, BigInt(name.length)) === 1;
}
