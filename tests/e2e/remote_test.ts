import assert from "node:assert/strict";
import { serveBytes } from "../net/support/servers.ts";
import { waitFor } from "../support/screen.ts";
import { mulita, type RunOptions } from "./support/program.ts";
import { html, page } from "./support/site.ts";
import { User } from "./support/user.ts";

Deno.test("--remote has dilloc's commands, with their output and statuses", async () => {
  const latin1 = Uint8Array.from("<title>A\xf1o</title>", (character) => character.charCodeAt(0));
  const routes = {
    "/": page(""),
    "/latin": () => html(latin1, { "content-type": "text/html; charset=latin1", "x-own": "1" }),
  };
  await using user = await User.start({ routes, files: { "my file.txt": "text" } });
  const { site, child, profile } = user;
  const remote = async (args: string[], options?: RunOptions) => {
    const { code, out } = await mulita(profile.path, ["--remote", ...args], options);
    return [code, out];
  };
  assert.equal(Deno.statSync(`${profile.path}/ctl`).mode! & 0o777, 0o700);
  // What a killed browser leaves behind.
  const dead = Deno.listen({ transport: "unix", path: `${profile.path}/ctl/2` });
  Deno.renameSync(`${profile.path}/ctl/2`, `${profile.path}/ctl/1`);
  dead.close();
  assert.deepEqual(await remote(["ping"]), [0, "pong\n"]);
  assert.deepEqual([...Deno.readDirSync(`${profile.path}/ctl`)].map(({ name }) => name), [
    `${child.pid}`,
  ]);
  assert.deepEqual(await remote(["pid"], { env: { DILLO_PID: `${child.pid}` } }), [
    0,
    `${child.pid}\n`,
  ]);
  assert.deepEqual(await remote(["title"]), [1, ""]);

  await user.open("/latin");
  assert.deepEqual(await remote(["url"]), [0, `${site.url("/latin")}\n`]);
  assert.deepEqual(await remote(["dump"]), [0, "<title>Año</title>"]);
  assert.match((await user.remote("hdump")).output, /^HTTP\/1.1 200.*\n[^]*^x-own: 1$/m);
  assert.deepEqual(await remote(["load"], { input: "<title>Niño</title>" }), [0, ""]);
  await user.sees("Niño");
  const response =
    "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nContent-Length: 18\r\n\r\n<title>Raw</title>";
  assert.deepEqual(await remote(["rawload"], { input: response }), [0, ""]);
  await user.sees("Raw");
  assert.deepEqual([await user.location(), site.count("GET /latin")], ["/latin", 1]);
  await user.remote("reload");
  await user.sees("Año");
  child.kill("SIGUSR1");
  await waitFor("the reload", () => site.count("GET /latin") === 3);

  await user.changesScreen(() => user.remote("status Some words for the status bar"), 300);
  assert.deepEqual(await remote(["open", "my", "file.txt"]), [0, ""]);
  assert.equal(await user.location(), `file://${profile.path}/my file.txt`);
  await user.remote("wait");
  await user.run("back 2");
  assert.equal(await user.location(), "/");
  for (const line of ["cmd back", "cmd nonsense", "nonsense", "wait soon", "open"]) {
    assert.equal((await user.remote(line)).status, 1, line);
  }
  assert.deepEqual(await remote(["quit"]), [0, ""]);
  assert.equal((await child.status).code, 0);
});

Deno.test("no title or header steers the terminal, through --remote or trace_http", async () => {
  using server = serveBytes(
    "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nX-Own: ñ\x1b[2J\r\n\r\n<title>a\x1b[2J</title>",
  );
  await using user = await User.start({ args: [server.url], files: { dillorc: "trace_http=YES" } });
  await user.remote("wait");
  assert.equal((await user.remote("title")).output, "a\ufffd[2J");
  assert.match((await user.remote("hdump")).output, /^x-own: ñ\ufffd\[2J$/m);
  await waitFor("the trace", () => user.errors.includes("< X-Own: \\xc3\\xb1\\x1b[2J\n"));
});
