import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import ssh2 from "ssh2";
import { exists } from "../../src/config/mod.ts";
import { sshOptionsFor } from "../../src/dpi/protocols/ssh_files.ts";
import { withWorkingSignature } from "../../src/dpi/protocols/ssh_key.ts";
import { readAll } from "../../src/net/bytes.ts";
import { freePort, install, startServer, unprivileged } from "../net/support/servers.ts";
import {
  run,
  startSession,
  temporaryFolder,
  until,
  writeFileByBytes,
  writeFiles,
} from "../net/support/session.ts";

const DATA = new Uint8Array(randomBytes(1_500_000));

Deno.test("every ECDSA key signs, whatever its secret's first byte", async () => {
  using folder = temporaryFolder();
  for (let count = 0; count < 12; count++) {
    const path = `${folder.path}/${count}`;
    await run("ssh-keygen", [
      "-q",
      "-t",
      "ecdsa",
      "-b",
      ["256", "384", "521"][count % 3],
      "-N",
      "",
      "-f",
      path,
    ]);
    const key = withWorkingSignature(
      ssh2.utils.parseKey(Deno.readTextFileSync(path)) as ssh2.ParsedKey,
    );
    assert.equal(key.verify(Buffer.from("data"), key.sign("data")), true);
  }
});

Deno.test("~/.ssh/config is read as `ssh -G` reads it", async () => {
  for (
    const lines of [
      "Host box\n IdentityFile /a # a comment",
      "Host box\n IdentityFile=/a#b",
      'Host "box" other\n IdentityFile = "/a # b"',
      "Host box\n IdentityFile '/a \"b'c",
      'Host box\n IdentityFile /a\\ b\\c\n IdentityFile "/d\\"e\\ f"',
      "Host other # box\n IdentityFile /a",
      "Host * !box\n IdentityFile /a",
      "Host other\n ProxyCommand a\\\nHost b*\n IdentityFile /a",
    ]
  ) {
    const config = `${lines}\nHost *\n IdentityFile /last\n`;
    using session = await startSession({ files: { "~/.ssh/config": config } });
    const shown = await run("ssh", ["-G", "-F", `${session.home}/.ssh/config`, "box"]);
    assert.deepEqual(
      sshOptionsFor(session.gateway.loader.setup, "box").get("identityfile"),
      shown.match(/(?<=^identityfile ).*/gm),
      lines,
    );
  }
});

Deno.test("OpenSSH", async (test) => {
  using folder = temporaryFolder();
  const [port, root] = [freePort(), folder.path];
  const kinds = {
    host: "ed25519",
    second: "ecdsa",
    user: "ed25519",
    ecdsa: "ecdsa",
    rsa: "rsa",
    locked: "ed25519",
    stranger: "ed25519",
  };
  for (const [name, type] of Object.entries(kinds)) {
    const size = type === "rsa" ? ["-b", "2048"] : [];
    await run("ssh-keygen", [
      "-q",
      "-t",
      type,
      ...size,
      "-a",
      "1",
      "-N",
      name === "locked" ? "open sesame" : "",
      "-f",
      `${root}/${name}`,
    ]);
  }
  const read = (name: string) => Deno.readTextFileSync(`${root}/${name}`);
  writeFiles(root, {
    "pub/a b.txt": "text",
    "pub/data.bin": DATA,
    "authorized": ["user", "ecdsa", "rsa", "locked"].map((name) => read(`${name}.pub`)).join(""),
    "config":
      `ListenAddress 127.0.0.1:${port}\nHostKey ${root}/host\nHostKey ${root}/second\nAuthorizedKeysFile ${root}/authorized
      StrictModes no\nPasswordAuthentication no\nKbdInteractiveAuthentication no\nPidFile none\nSubsystem sftp internal-sftp\n`,
  });
  await using _server = await startServer(port, install(root, "usr/sbin/sshd"), [
    "-D",
    "-e",
    "-f",
    `${root}/config`,
  ]);
  const user = (await run("id", ["-un"], unprivileged())).trim();
  const base = `sftp://${user}@127.0.0.1:${port}${root}/pub`;
  const text = `${base}/a%20b.txt`;
  const known = (name: string) => ({
    "~/.ssh/known_hosts": `[127.0.0.1]:${port} ${read(`${name}.pub`)}`,
  });
  const withKey = { "~/.ssh/id_ed25519": read("user") };

  await test.step("lists, reads and names what is missing", async () => {
    using session = await startSession({ files: { ...known("host"), ...withKey } });
    assert.match(await session.text(base), /<a href="a%20b.txt">a b.txt<[^]*1\.5 MB/);
    assert.deepEqual(
      await readAll((await session.gateway.source(session.request(`${base}/data.bin`))).body),
      DATA,
    );
    assert.match(await session.failure(`${base}/missing`), /no such file/i);
  });

  await test.step("a name that is not UTF-8 is listed, and its link opens it", async () => {
    Deno.mkdirSync(`${root}/old`);
    writeFileByBytes(`${root}/old/\xe9t\xe9/caf\xe9.txt`, "found");
    using session = await startSession({ files: { ...known("host"), ...withKey } });
    assert.match(await session.text(`${base}/../old`), /href="%E9t%E9\/">été\/</);
    assert.match(await session.text(`${base}/../old/%E9t%E9/`), /href="caf%E9.txt">café.txt</);
    assert.equal(await session.text(`${base}/../old/%E9t%E9/caf%E9.txt`), "found");
  });

  await test.step("a file is read to its end, whatever size it claims, and resumes", async () => {
    using session = await startSession({ files: { ...known("host"), ...withKey } });
    const at = (path: string) => new URL(path, base);
    for (const path of ["/proc/version", "/proc/filesystems", "/sys/devices/system/cpu/online"]) {
      assert.equal(await session.text(at(path)), Deno.readTextFileSync(path));
    }
    assert.match(await session.failure(at("/dev/zero")), /not a regular file/);
    const { loader } = session.gateway;
    const whole = await loader.load(session.request(`${base}/data.bin`, { purpose: "download" }));
    const headers = new Map([["range", "bytes=999-"], ["if-range", whole.headers.get("etag")!]]);
    const rest = await loader.load({ ...whole.request, headers });
    assert.deepEqual([rest.status, await readAll(rest.body)], [206, DATA.subarray(999)]);
  });

  await test.step("takes each kind of key, a hashed known_hosts, and ~/.ssh/config", async () => {
    for (const kind of ["ecdsa", "rsa"]) {
      const config =
        `Host other\n Port 1\nHost b?x\n HostName 127.0.0.1\n Port ${port}\n User ${user}\n IdentityFile ~/key`;
      using session = await startSession({
        files: { ...known("second"), "~/key": read(kind), "~/.ssh/config": config },
      });
      await run("ssh-keygen", ["-H", "-f", `${session.home}/.ssh/known_hosts`]);
      assert.equal(await session.text(`sftp://box${root}/pub/a%20b.txt`), "text");
    }
  });

  await test.step("asks once for a passphrase", async () => {
    using session = await startSession({
      files: { ...known("host"), "~/.ssh/id_ed25519": read("locked") },
      answers: ["wrong", "open sesame"],
    });
    for (const cache of ["default", "reload"] as const) {
      assert.equal(await session.text(text, { cache }), "text");
    }
    assert.equal(session.questions.length, 2);
  });

  await test.step("uses the agent", async () => {
    using session = await startSession({
      files: { ...known("host"), "~/key": read("user") },
      environment: { SSH_AUTH_SOCK: `${root}/agent` },
    });
    assert.match(await session.failure(text), /login was refused/);
    await using _agent = new Deno.Command("ssh-agent", {
      args: ["-D", "-a", `${root}/agent`],
      stdout: "null",
      stderr: "null",
    }).spawn();
    await until(() => exists(`${root}/agent`));
    Deno.chmodSync(`${session.home}/key`, 0o600);
    await run("ssh-add", [`${session.home}/key`], { env: { SSH_AUTH_SOCK: `${root}/agent` } });
    assert.equal(await session.text(text), "text");
  });

  await test.step("refuses a changed host key, and asks about an unknown one", async () => {
    using changed = await startSession({
      files: { ...known("stranger"), ...withKey },
      answers: [0],
    });
    assert.match(await changed.failure(text), /host key of .* has changed/);
    assert.deepEqual(changed.questions, []);
    using headless = await startSession({ files: withKey });
    assert.match(await headless.failure(text), /host key of .* is unknown/);
    using asking = await startSession({ home: headless.home, answers: [0] });
    assert.equal(await asking.text(text), "text");
    assert.ok(
      asking.questions[0].includes(
        (await run("ssh-keygen", ["-lf", `${root}/host.pub`])).split(" ")[1],
      ),
    );
    assert.equal(await headless.text(text), "text");
  });

  /** OpenSSH can check passwords only as root. Once in, this server refuses every file. */
  async function serveLogins(check: (client: ssh2.Connection) => void) {
    const server = new ssh2.Server({ hostKeys: [read("host")] }, (client) => {
      client.on("error", () => {});
      check(client);
      client.on("session", (accept) =>
        accept().on("sftp", (accept) => {
          const sftp = accept();
          sftp.on("STAT", (id) => sftp.status(id, 3, "in, but not allowed"));
        }));
    });
    const own = freePort();
    await new Promise<void>((resolve) => server.listen(own, "127.0.0.1", resolve));
    const files = { "~/.ssh/known_hosts": `[127.0.0.1]:${own} ${read("host.pub")}` };
    return { port: own, files, [Symbol.dispose]: () => server.close() };
  }

  await test.step("logs in by password, from the URL or a dialog", async () => {
    using server = await serveLogins((client) => {
      client.on(
        "authentication",
        (attempt) =>
          attempt.method === "password" && attempt.password === "p@ss"
            ? attempt.accept()
            : attempt.reject(["password"]),
      );
    });
    const { port: own, files } = server;
    using session = await startSession({
      files,
      answers: [{ user: "bo", password: "no" }, { user: "bo", password: "p@ss" }],
    });
    for (const login of ["ana:p%40ss", "bo", "bo"]) {
      assert.match(await session.failure(`sftp://${login}@127.0.0.1:${own}/x`), /in, but/);
    }
    assert.equal(session.questions.length, 2);
  });

  await test.step("the password answers only the question for it", async () => {
    const heard: string[] = [];
    using server = await serveLogins((client) => {
      client.on("authentication", (attempt) => {
        if (attempt.method !== "keyboard-interactive") {
          const methods = attempt.username === "both" ? ["password" as const] : [];
          return attempt.reject([...methods, "keyboard-interactive"]);
        }
        if (attempt.username === "mute") return attempt.reject(["keyboard-interactive"]);
        const ask = (prompt: string) =>
          new Promise((resolve) => attempt.prompt([{ prompt, echo: false }], resolve));
        ask("Password: ").then(async (password) => {
          heard.push(`${password}`);
          const code = await ask("One-time password: ");
          if (code instanceof Error) return;
          heard.push(`${code}`);
          if (`${code}` === "123") attempt.accept();
          else attempt.reject(["keyboard-interactive"]);
        });
      });
    });
    const { port: own, files } = server;
    const address = (login: string) => `sftp://${login}@127.0.0.1:${own}/x`;

    using headless = await startSession({ files });
    assert.match(await headless.failure(address("ana:pw")), /asks "One-time password:"/);
    assert.match(await headless.failure(address("mute:pw")), /login was refused/);
    assert.deepEqual(heard.splice(0), ["pw"]);

    using asking = await startSession({ files, answers: ["no", "0", "pw", "123", "123", "123"] });
    for (const login of ["bo", "bo", "both:pw"]) {
      assert.match(await asking.failure(address(login)), /in, but/);
    }
    assert.deepEqual(heard, ["no", "0", "pw", "123", "pw", "123", "pw", "123"]);
    assert.match(asking.questions[1], /127.0.0.1:\d+ asks:\nOne-time password:/);
  });
});
