// A certificate authority for the tests, made with OpenSSL.
import { run, temporaryFolder, writeFiles } from "./session.ts";

const NEW_KEY = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"];
const CONFIG = `[ca]
default_ca = test
[test]
database = index
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha256
copy_extensions = copy
policy = anything
[anything]
commonName = supplied
`;

export async function createAuthority() {
  const folder = temporaryFolder();
  const openssl = (...args: string[]) => run("openssl", args, { cwd: folder.path });
  const read = (name: string) => Deno.readTextFileSync(`${folder.path}/${name}`);
  const naming = (names: string[]) => [
    "-subj",
    `/CN=${names[0]}`,
    "-addext",
    `subjectAltName=${names.map((name) => /^[\d.]+$/.test(name) ? `IP:${name}` : `DNS:${name}`)}`,
  ];
  writeFiles(folder.path, { config: CONFIG, index: "" });
  await openssl(
    "req",
    "-x509",
    ...NEW_KEY,
    "-keyout",
    "ca.key",
    "-out",
    "ca.pem",
    "-subj",
    "/CN=Test CA",
  );
  return {
    environment: { SSL_CERT_FILE: `${folder.path}/ca.pem` },
    async issue(names = ["localhost"], from = "20200101000000Z", to = "20900101000000Z") {
      await openssl(
        "req",
        "-new",
        ...NEW_KEY,
        "-keyout",
        "key",
        "-out",
        "request",
        ...naming(names),
      );
      const signer = ["-config", "config", "-cert", "ca.pem", "-keyfile", "ca.key"];
      const cert = await openssl(
        "ca",
        "-batch",
        "-notext",
        ...signer,
        "-in",
        "request",
        "-startdate",
        from,
        "-enddate",
        to,
      );
      return { cert, key: read("key") };
    },
    /** A chain through an intermediate, which without extensions is of version 1. */
    async issueThrough(extensions: string[], serverNaming = naming(["localhost"])) {
      const sign = (issuer: string, ...rest: string[]) =>
        openssl(
          "x509",
          "-req",
          "-in",
          "request",
          "-CA",
          `${issuer}.pem`,
          "-CAkey",
          `${issuer}.key`,
          "-copy_extensions",
          "copy",
          ...rest,
        );
      await openssl(
        "req",
        "-new",
        ...NEW_KEY,
        "-keyout",
        "middle.key",
        "-out",
        "request",
        "-subj",
        "/CN=Middle",
        ...extensions,
      );
      await sign("ca", "-out", "middle.pem");
      await openssl(
        "req",
        "-new",
        ...NEW_KEY,
        "-keyout",
        "key",
        "-out",
        "request",
        ...serverNaming,
      );
      return { cert: await sign("middle") + read("middle.pem"), key: read("key") };
    },
    async selfSigned(names = ["localhost"], newKey = NEW_KEY) {
      const cert = await openssl("req", "-x509", ...newKey, "-keyout", "key", ...naming(names));
      return { cert, key: read("key") };
    },
    /** Self-signed, as many on Gemini are. Later OpenSSLs make version 3 unless they are told. */
    async versionOne() {
      const isDefault = (await openssl("version")).match(/ 3\.[01]\./);
      const request = ["req", ...NEW_KEY, "-keyout", "key", "-subj", "/CN=localhost"];
      if (isDefault) await openssl(...request, "-out", "request");
      const cert = isDefault
        ? await openssl("x509", "-req", "-in", "request", "-signkey", "key")
        : await openssl(...request, "-x509v1", "-config", "/dev/null");
      return { cert, key: read("key") };
    },
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}
