import { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey, sign } from "node:crypto";
import type { ParsedKey } from "ssh2";

const CURVES = new Map([
  ["ecdsa-sha2-nistp256", { hash: "sha256", size: 32 }],
  ["ecdsa-sha2-nistp384", { hash: "sha384", size: 48 }],
  ["ecdsa-sha2-nistp521", { hash: "sha512", size: 66 }],
]);

/**
 * The library leaves OpenSSH's sign byte in the secret of an ECDSA key, and Deno refuses a secret
 * that is not of the curve's size. Half of all such keys would fail.
 */
export function withWorkingSignature(key: ParsedKey): ParsedKey {
  const curve = CURVES.get(key.type);
  if (!curve) return key;
  // RFC 5915: the version, 1, is followed by the secret as an octet string.
  const der = Buffer.from(key.getPrivatePEM().replace(/-----[^-]*-----/g, ""), "base64");
  const start = der.indexOf(Uint8Array.of(2, 1, 1, 4)) + 5;
  const secret = Buffer.concat([
    Buffer.alloc(curve.size),
    der.subarray(start, start + der[start - 1]),
  ]);
  const point = createPublicKey(key.getPublicPEM()).export({ format: "jwk" });
  const d = secret.subarray(-curve.size).toString("base64url");
  const privateKey = createPrivateKey({ format: "jwk", key: { ...point, d } });
  key.sign = (data) => sign(curve.hash, Buffer.from(data), privateKey);
  return key;
}
