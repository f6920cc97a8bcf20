// The system's OpenSSL. It is loaded for Gemini, for FTPS and to explain a refusal.
import { encodeUtf8, NO_BYTES } from "../bytes.ts";
import { causeOf, LoadError } from "../message.ts";

/** It brings libcrypto, whose functions are found through it. */
const SONAMES = ["libssl.so.3", "libssl.so.4"];

export const SYMBOLS = {
  ASN1_TIME_print: { parameters: ["pointer", "pointer"], result: "i32" },
  BIO_ctrl_pending: { parameters: ["pointer"], result: "u64" },
  BIO_free: { parameters: ["pointer"], result: "i32" },
  BIO_new: { parameters: ["pointer"], result: "pointer" },
  BIO_read: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  BIO_s_mem: { parameters: [], result: "pointer" },
  BIO_write: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  CMS_ContentInfo_free: { parameters: ["pointer"], result: "void" },
  CMS_get1_certs: { parameters: ["pointer"], result: "pointer" },
  d2i_CMS_bio: { parameters: ["pointer", "pointer"], result: "pointer" },
  d2i_X509_bio: { parameters: ["pointer", "pointer"], result: "pointer" },
  ERR_clear_error: { parameters: [], result: "void" },
  ERR_peek_last_error: { parameters: [], result: "u64" },
  ERR_reason_error_string: { parameters: ["u64"], result: "pointer" },
  EVP_PKEY_free: { parameters: ["pointer"], result: "void" },
  EVP_sha256: { parameters: [], result: "pointer" },
  i2d_X509_bio: { parameters: ["pointer", "pointer"], result: "i32" },
  OPENSSL_sk_free: { parameters: ["pointer"], result: "void" },
  OPENSSL_sk_new_null: { parameters: [], result: "pointer" },
  OPENSSL_sk_num: { parameters: ["pointer"], result: "i32" },
  OPENSSL_sk_push: { parameters: ["pointer", "pointer"], result: "i32" },
  OPENSSL_sk_value: { parameters: ["pointer", "i32"], result: "pointer" },
  PEM_read_bio_PrivateKey: {
    parameters: ["pointer", "pointer", "pointer", "buffer"],
    result: "pointer",
  },
  PEM_read_bio_X509: { parameters: ["pointer", "pointer", "pointer", "buffer"], result: "pointer" },
  SSL_CIPHER_get_name: { parameters: ["pointer"], result: "pointer" },
  SSL_ctrl: { parameters: ["pointer", "i32", "i64", "buffer"], result: "i64" },
  SSL_CTX_new: { parameters: ["pointer"], result: "pointer" },
  SSL_do_handshake: { parameters: ["pointer"], result: "i32" },
  SSL_free: { parameters: ["pointer"], result: "void" },
  SSL_get_current_cipher: { parameters: ["pointer"], result: "pointer" },
  SSL_get_error: { parameters: ["pointer", "i32"], result: "i32" },
  SSL_get_peer_cert_chain: { parameters: ["pointer"], result: "pointer" },
  SSL_get_session: { parameters: ["pointer"], result: "pointer" },
  SSL_get_version: { parameters: ["pointer"], result: "pointer" },
  SSL_get0_peer_certificate: { parameters: ["pointer"], result: "pointer" },
  SSL_new: { parameters: ["pointer"], result: "pointer" },
  SSL_read: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  SSL_set_bio: { parameters: ["pointer", "pointer", "pointer"], result: "void" },
  SSL_set_cipher_list: { parameters: ["pointer", "buffer"], result: "i32" },
  SSL_set_connect_state: { parameters: ["pointer"], result: "void" },
  SSL_set_options: { parameters: ["pointer", "u64"], result: "u64" },
  SSL_set_session: { parameters: ["pointer", "pointer"], result: "i32" },
  SSL_use_certificate: { parameters: ["pointer", "pointer"], result: "i32" },
  SSL_use_PrivateKey: { parameters: ["pointer", "pointer"], result: "i32" },
  SSL_check_private_key: { parameters: ["pointer"], result: "i32" },
  SSL_write: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  TLS_client_method: { parameters: [], result: "pointer" },
  X509_digest: { parameters: ["pointer", "pointer", "buffer", "pointer"], result: "i32" },
  X509_free: { parameters: ["pointer"], result: "void" },
  X509_get_ext: { parameters: ["pointer", "i32"], result: "pointer" },
  X509_get_ext_by_NID: { parameters: ["pointer", "i32", "i32"], result: "i32" },
  X509_get_issuer_name: { parameters: ["pointer"], result: "pointer" },
  X509_get_subject_name: { parameters: ["pointer"], result: "pointer" },
  X509_get0_notAfter: { parameters: ["pointer"], result: "pointer" },
  X509_get0_notBefore: { parameters: ["pointer"], result: "pointer" },
  X509_NAME_print_ex: { parameters: ["pointer", "pointer", "i32", "u64"], result: "i32" },
  X509_STORE_CTX_free: { parameters: ["pointer"], result: "void" },
  X509_STORE_CTX_get_error: { parameters: ["pointer"], result: "i32" },
  X509_STORE_CTX_get0_chain: { parameters: ["pointer"], result: "pointer" },
  X509_STORE_CTX_get0_param: { parameters: ["pointer"], result: "pointer" },
  X509_STORE_CTX_init: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "i32" },
  X509_STORE_CTX_new: { parameters: [], result: "pointer" },
  X509_STORE_CTX_set_default: { parameters: ["pointer", "buffer"], result: "i32" },
  X509_STORE_free: { parameters: ["pointer"], result: "void" },
  // A system's authorities take a tenth of a second to read, so not in the window's thread.
  X509_STORE_load_file: { parameters: ["pointer", "buffer"], result: "i32", nonblocking: true },
  X509_STORE_new: { parameters: [], result: "pointer" },
  X509_verify_cert: { parameters: ["pointer"], result: "i32" },
  X509_verify_cert_error_string: { parameters: ["i64"], result: "pointer" },
  X509_VERIFY_PARAM_set_auth_level: { parameters: ["pointer", "i32"], result: "void" },
  X509_VERIFY_PARAM_set_flags: { parameters: ["pointer", "u64"], result: "i32" },
  X509_VERIFY_PARAM_set_hostflags: { parameters: ["pointer", "u32"], result: "void" },
  X509_VERIFY_PARAM_set1_host: { parameters: ["pointer", "buffer", "u64"], result: "i32" },
  X509_VERIFY_PARAM_set1_ip_asc: { parameters: ["pointer", "buffer"], result: "i32" },
  X509V3_EXT_print: { parameters: ["pointer", "pointer", "u64", "i32"], result: "i32" },
} as const;

/** By their names in OpenSSL's headers. */
export const C = {
  ASN1_STRFLGS_ESC_CTRL: 2,
  ASN1_STRFLGS_UTF8_CONVERT: 0x10,
  NID_info_access: 177,
  NID_subject_alt_name: 85,
  SSL_CTRL_SET_GROUPS_LIST: 92,
  SSL_CTRL_SET_MIN_PROTO_VERSION: 123,
  SSL_CTRL_SET_TLSEXT_HOSTNAME: 55,
  SSL_ERROR_WANT_READ: 2,
  SSL_ERROR_ZERO_RETURN: 6,
  SSL_OP_LEGACY_SERVER_CONNECT: 4,
  SSL_OP_NO_RENEGOTIATION: 0x40000000,
  TLS1_2_VERSION: 0x303,
  TLS1_VERSION: 0x301,
  X509_CHECK_FLAG_NEVER_CHECK_SUBJECT: 0x20,
  X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS: 4,
  X509_V_ERR_CERT_HAS_EXPIRED: 10,
  X509_V_ERR_CERT_NOT_YET_VALID: 9,
  X509_V_ERR_DEPTH_ZERO_SELF_SIGNED_CERT: 18,
  X509_V_ERR_HOSTNAME_MISMATCH: 62,
  X509_V_ERR_INVALID_CA: 79,
  X509_V_ERR_IP_ADDRESS_MISMATCH: 64,
  X509_V_ERR_SELF_SIGNED_CERT_IN_CHAIN: 19,
  X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY: 20,
  X509_V_FLAG_PARTIAL_CHAIN: 0x80000,
  XN_FLAG_SEP_CPLUS_SPC: 0x20000,
} as const;

export type Pointer = Deno.PointerValue;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

/** Throws a `LoadError` that says what to install. */
export function openssl(): NonNullable<typeof symbols> {
  let cause = "";
  for (const soname of SONAMES) {
    try {
      return symbols ??= Deno.dlopen(soname, SYMBOLS).symbols;
    } catch (error) {
      cause ||= causeOf(error);
    }
  }
  throw new LoadError("OpenSSL 3 is missing. On Debian or Ubuntu: sudo apt install libssl3", cause);
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return encodeUtf8(`${text}\0`);
}

export function readCString(pointer: Pointer): string {
  return pointer === null ? "" : Deno.UnsafePointerView.getCString(pointer);
}

/** Why the last call failed, such as "bad signature". */
export function lastError(): string {
  const { ERR_peek_last_error, ERR_reason_error_string } = openssl();
  return readCString(ERR_reason_error_string(ERR_peek_last_error())) || "an unknown error";
}

export function itemsOf(stack: Pointer): Pointer[] {
  const { OPENSSL_sk_num, OPENSSL_sk_value } = openssl();
  const length = stack === null ? 0 : OPENSSL_sk_num(stack);
  return Array.from({ length }, (_, at) => OPENSSL_sk_value(stack, at));
}

/** OpenSSL reads from and writes to such buffers (memory BIOs), never to a socket. */
export function newBuffer(): Pointer {
  return openssl().BIO_new(openssl().BIO_s_mem());
}

export function fill(buffer: Pointer, bytes: Uint8Array): void {
  openssl().BIO_write(buffer, bytes as Uint8Array<ArrayBuffer>, bytes.length);
}

export function drain(buffer: Pointer): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(Number(openssl().BIO_ctrl_pending(buffer)));
  if (bytes.length > 0) openssl().BIO_read(buffer, bytes, bytes.length);
  return bytes;
}

export function reading<Value>(bytes: Uint8Array, read: (buffer: Pointer) => Value): Value {
  const buffer = newBuffer();
  try {
    fill(buffer, bytes);
    return read(buffer);
  } finally {
    openssl().BIO_free(buffer);
  }
}

export function written(write: (buffer: Pointer) => unknown): Uint8Array {
  return reading(NO_BYTES, (buffer) => (write(buffer), drain(buffer)));
}
