import { concat } from "../../lout/concat.ts";
import { encodeUtf8, randomHex } from "../../net/bytes.ts";
import { pem } from "../../net/tls/pem.ts";

// The tags of DER (X.690).
const INTEGER = 2;
const BIT_STRING = 3;
const UTF8_STRING = 12;
const UTC_TIME = 23;
const GENERALIZED_TIME = 24;
const SEQUENCE = 48;
const SET = 49;

/** A self-signed X.509 certificate (RFC 5280) and its key, in PEM. */
export async function makeIdentity(commonName: string): Promise<string> {
  const { publicKey, privateKey } = await crypto.subtle.generateKey(
    {
      name: "RSASSA-PKCS1-v1_5",
      modulusLength: 2048,
      publicExponent: Uint8Array.of(1, 0, 1),
      hash: "SHA-256",
    },
    true,
    ["sign"],
  );
  const sha256WithRsa = Uint8Array.fromHex("300d06092a864886f70d01010b0500");
  const name = der(
    SEQUENCE,
    der(
      SET,
      der(SEQUENCE, Uint8Array.fromHex("0603550403"), der(UTF8_STRING, encodeUtf8(commonName))),
    ),
  );
  const signed = der(
    SEQUENCE,
    Uint8Array.fromHex("a003020102"), // version 3
    der(INTEGER, Uint8Array.fromHex(`01${randomHex(15)}`)),
    sha256WithRsa,
    name,
    // Fixed dates, which tell nothing about when it was made.
    der(
      SEQUENCE,
      der(UTC_TIME, encodeUtf8("000101000000Z")),
      der(GENERALIZED_TIME, encodeUtf8("99991231235959Z")),
    ),
    name,
    new Uint8Array(await crypto.subtle.exportKey("spki", publicKey)),
  );
  const signature = new Uint8Array(
    await crypto.subtle.sign(privateKey.algorithm, privateKey, signed),
  );
  const certificate = der(
    SEQUENCE,
    signed,
    sha256WithRsa,
    der(BIT_STRING, Uint8Array.of(0), signature),
  );
  return pem("CERTIFICATE", certificate) +
    pem("PRIVATE KEY", new Uint8Array(await crypto.subtle.exportKey("pkcs8", privateKey)));
}

function der(tag: number, ...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const content = concat(parts);
  const { length } = content;
  const size = length < 128
    ? [length]
    : length < 256
    ? [0x81, length]
    : [0x82, length >> 8, length & 255];
  return Uint8Array.of(tag, ...size, ...content);
}
