// X.509 certificates as plain data. OpenSSL reads them, since Deno's parser refuses version 1.
import { decodeUtf8 } from "../bytes.ts";
import { C, cString, itemsOf, openssl, type Pointer, reading, written } from "./openssl.ts";
import { pem } from "./pem.ts";

export interface Certificate {
  readonly der: Uint8Array;
  /** SHA-256, in upper-case hex with colons. */
  readonly fingerprint: string;
  readonly subject: string;
  readonly issuer: string;
  /** As "Jan  1 00:00:00 2020 GMT". */
  readonly validFrom: string;
  readonly validTo: string;
  /** The hosts that it is for, as text to show; "" if it lists none. */
  readonly hosts: string;
  /** Where it says that its issuer's certificate is (RFC 5280, section 4.2.2.1). */
  readonly issuerAddresses: readonly string[];
}

const NAME_FORMAT = C.XN_FLAG_SEP_CPLUS_SPC | C.ASN1_STRFLGS_ESC_CTRL | C.ASN1_STRFLGS_UTF8_CONVERT;

export function certificateOf(x509: Pointer): Certificate {
  const ssl = openssl();
  const text = (write: (buffer: Pointer) => unknown): string => decodeUtf8(written(write));
  const name = (pointer: Pointer): string =>
    text((buffer) => ssl.X509_NAME_print_ex(buffer, pointer, 0, BigInt(NAME_FORMAT)));
  const time = (pointer: Pointer): string => text((buffer) => ssl.ASN1_TIME_print(buffer, pointer));
  const extension = (id: number): string => {
    const found = ssl.X509_get_ext(x509, ssl.X509_get_ext_by_NID(x509, id, -1));
    return found === null ? "" : text((buffer) => ssl.X509V3_EXT_print(buffer, found, 0n, 0));
  };
  const addresses = extension(C.NID_info_access).matchAll(/^CA Issuers - URI:(\S+)/gm);
  return {
    der: written((buffer) => ssl.i2d_X509_bio(buffer, x509)),
    fingerprint: fingerprintOf(x509),
    subject: name(ssl.X509_get_subject_name(x509)),
    issuer: name(ssl.X509_get_issuer_name(x509)),
    validFrom: time(ssl.X509_get0_notBefore(x509)),
    validTo: time(ssl.X509_get0_notAfter(x509)),
    hosts: extension(C.NID_subject_alt_name).replace(/DNS:|IP Address:/g, ""),
    issuerAddresses: [...addresses].map(([, address]) => address),
  };
}

export function fingerprintOf(x509: Pointer): string {
  const digest = new Uint8Array(32);
  if (openssl().X509_digest(x509, openssl().EVP_sha256(), digest, null) !== 1) {
    throw new Error("its certificate cannot be read");
  }
  return digest.toHex().toUpperCase().replace(/..(?!$)/g, "$&:");
}

/** From DER or PEM; null if it is neither. The caller frees it. */
export function parseX509(bytes: Uint8Array): Pointer {
  const ssl = openssl();
  return reading(bytes, (buffer) => ssl.d2i_X509_bio(buffer, null)) ??
    // With an empty password, or an encrypted block would have OpenSSL ask at the terminal.
    reading(bytes, (buffer) => ssl.PEM_read_bio_X509(buffer, null, null, cString("")));
}

/** Those in a file that an authority publishes: one in DER or PEM, or a CMS bundle. */
export function parseCertificates(bytes: Uint8Array): Certificate[] {
  const ssl = openssl();
  const bundle = reading(bytes, (buffer) => ssl.d2i_CMS_bio(buffer, null));
  const stack = bundle && ssl.CMS_get1_certs(bundle);
  const parsed = bundle ? itemsOf(stack) : [parseX509(bytes)].filter((x509) => x509 !== null);
  try {
    return parsed.map(certificateOf);
  } finally {
    for (const x509 of parsed) ssl.X509_free(x509);
    ssl.OPENSSL_sk_free(stack);
    ssl.CMS_ContentInfo_free(bundle);
  }
}

export function pemOf({ der }: Certificate): string {
  return pem("CERTIFICATE", der);
}
