// A process that is stopped for longer than its time limits, and then goes on.
import assert from "node:assert/strict";
import { afterRunning, RunningTimer } from "../../src/lout/running_time.ts";
import { createAuthority } from "./support/authority.ts";
import { serveTcp, splice } from "./support/servers.ts";
import { until } from "./support/session.ts";

const SILENCE_SECONDS = 3;
const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const LOAD_ALL = `
  import { startSession } from "${import.meta.resolve("./support/session.ts")}";
  const { urls, ...options } = JSON.parse(Deno.args[0]);
  using session = await startSession(options);
  const texts = urls.map((url) => session.text(url).catch((error) => error.message));
  console.log(JSON.stringify(await Promise.all(texts)));
`;

Deno.test("an answer, a body, a handshake and a plugin all outlast a stop", async () => {
  const awake = Promise.withResolvers<void>();
  let waiting = 0;
  const held = () => (waiting++, awake.promise);
  const HEAD = "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 5\r\n\r\n";
  using authority = await createAuthority();
  using plain = serveTcp(async (peer) => {
    const cut = (await peer.readHead()).includes("/body") ? HEAD.length + 2 : 0;
    await peer.write(`${HEAD}whole`.slice(0, cut));
    await held();
    await peer.write(`${HEAD}whole`.slice(cut));
  });
  using secure = serveTcp(
    (peer) => peer.readHead().then(() => peer.write(`${HEAD}whole`)),
    await authority.issue(),
  );
  using slowToGreet = serveTcp((peer) => held().then(() => splice(peer, secure.port)));
  using behindPlugin = serveTcp((peer) => held().then(() => peer.write("whole")));
  const options = {
    silenceSeconds: SILENCE_SECONDS,
    environment: authority.environment,
    files: {
      "cgi-bin/relay": `#!/bin/bash\nprintf 'Content-Type: text/plain\\n\\n'
        cat </dev/tcp/127.0.0.1/${behindPlugin.port}`,
    },
    urls: [
      `${plain.url}/head`,
      `${plain.url}/body`,
      `https://localhost:${slowToGreet.port}/`,
      "cgi-bin:relay",
    ],
  };
  const args = ["eval", LOAD_ALL, JSON.stringify(options)];
  const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
  await until(() => waiting === options.urls.length);
  child.kill("SIGSTOP");
  await sleep(SILENCE_SECONDS * 1000 + 300);
  child.kill("SIGCONT");
  // So that the timers are heard before the servers.
  await sleep(200);
  awake.resolve();
  const texts = await new Response(child.stdout).json();
  await child.status;
  assert.deepEqual(texts, options.urls.map(() => "whole"));
});

Deno.test("a limit is reached, but never before its time since the last renewal", async () => {
  const timer = new RunningTimer();
  let [renewed, ended, isCancelledHeard] = [performance.now(), 0, false];
  timer.start(100, () => ended = performance.now());
  afterRunning(20, () => isCancelledHeard = true)();
  await sleep(30);
  if (!ended) renewed = performance.now();
  timer.renew();
  await until(() => ended);
  assert.ok(ended - renewed >= 100 && !isCancelledHeard);
});
