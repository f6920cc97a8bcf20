// What bundling could break: libraries, helper scripts and native calls, with no Deno on PATH.
import assert from "node:assert/strict";
import ssh2 from "ssh2";
import { environment, EXECUTABLE, mulita } from "../e2e/support/program.ts";
import { createAuthority } from "../net/support/authority.ts";
import { freePort, html, redirect, serveHttp, serveTcp } from "../net/support/servers.ts";
import { isRunning, run, temporaryFolder, until, writeFiles } from "../net/support/session.ts";

const SERVER = `#!/usr/bin/python3
import os, socket, time
client = socket.socket(fileno=0).accept()[0]
client.sendall(b"<cmd='start_send_page' url='' '>Content-Type: text/plain\\n\\nserver %d" % os.getpid())
client.shutdown(socket.SHUT_WR)
time.sleep(99)
`;

Deno.test("the executable runs each kind of plugin and protocol, and leaves no child", async () => {
  using authority = await createAuthority();
  using web = serveHttp(
    (request, { pathname }) =>
      pathname === "/"
        ? redirect("/in", 302, { "set-cookie": "a=1" })
        : html(`cookie ${request.headers.get("cookie")}`),
    await authority.issue(),
  );
  using capsule = serveTcp(
    async (peer) => await peer.reader.readLine() && peer.write("20 text/markdown\r\n*capsule*"),
    await authority.selfSigned(),
  );
  using folder = temporaryFolder();
  await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", `${folder.path}/host`]);
  const ssh = new ssh2.Server(
    { hostKeys: [Deno.readTextFileSync(`${folder.path}/host`)] },
    (client) => client.on("error", () => {}),
  );
  const port = freePort();
  await new Promise<void>((resolve) => ssh.listen(port, "127.0.0.1", resolve));
  writeFiles(folder.path, {
    "cookiesrc": "localhost ACCEPT",
    "cgi-bin/say": '#!/bin/sh\necho; echo "$QUERY_STRING" | "$CHA_LIBEXEC_DIR/urldec"',
    "dpi/own/own.dpi": SERVER,
    "dpi/bad/bad.filter.dpi": "#!/bin/sh\necho out of cheese >&2; exit 1",
  });

  const urls = [
    web.url,
    `gemini://localhost:${capsule.port}/`,
    "cgi-bin:say?a%20script",
    "dpi:/own/",
    "dpi:/bad/",
    `sftp://127.0.0.1:${port}/`,
  ];
  const env = { ...authority.environment, HOME: folder.path, PATH: "/usr/bin:/bin" };
  const { code, out, errors } = await mulita(folder.path, ["--dump", "text", ...urls], { env });
  ssh.close();
  assert.match(out, /cookie a=1\s+capsule\s+a script\s+server \d+/);
  assert.match(errors, /bad.filter.dpi[^]*out of cheese[^]*host key of .* is unknown/);
  assert.equal(code, 1);
  await until(() => !isRunning(Number(/server (\d+)/.exec(out)![1])));
});

Deno.test("a plugin and its children end when the browser is killed", async () => {
  using folder = temporaryFolder();
  const pids = `${folder.path}/pids`;
  writeFiles(folder.path, {
    pids: "",
    // It prints more than a pipe holds, so the browser is past starting it.
    "cgi-bin/stay": `#!/bin/sh
      trap "" TERM HUP; echo; seq 50000
      sleep 99 & echo $$ $! > ../pids; wait`,
  });
  await using browser = new Deno.Command(EXECUTABLE, {
    args: ["--dump", "source", "cgi-bin:stay"],
    stdout: "null",
    env: environment(folder.path),
  }).spawn();
  await until(() => Deno.readTextFileSync(pids).endsWith("\n"));
  const children = Deno.readTextFileSync(pids).split(" ").map(Number);
  assert.deepEqual(children.map(isRunning), [true, true]);
  browser.kill("SIGKILL");
  await until(() => !children.some(isRunning));
});

Deno.test("a plain page is loaded with no package and no Node module", () => {
  const modules = new Set(
    ["mod.ts", "protocols/file.ts"].map((name) => import.meta.resolve(`../../src/dpi/${name}`)),
  );
  for (const module of modules) {
    for (
      const [, name] of Deno.readTextFileSync(new URL(module)).matchAll(
        /^(?:import|export) (?!type )[^;]*?from "(.*?)"/gm,
      )
    ) {
      assert.match(name, /^\./, module);
      modules.add(new URL(name, module).href);
    }
  }
  assert.ok(modules.size > 30);
});
