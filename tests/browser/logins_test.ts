import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseLogins } from "../../src/browser/logins/login.ts";
import { offersFor } from "../../src/browser/logins/managers.ts";
import { connectionOf } from "../../src/browser/site/connection.ts";
import { LoginFields } from "../../src/html/forms/login_fields.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { html, serveHttp } from "../net/support/servers.ts";
import { form, isRunning, run, temporaryFolder, until } from "../net/support/session.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { openTab, settled, test } from "./tab_support.ts";

/** Each offer as "USER PASSWORD", or why it cannot be read. */
async function logins(url: string, command: string, signal = new AbortController().signal) {
  const offers = await offersFor(new URL(url), command, signal);
  const read = (offer) => offer.read().then(({ user, password }) => `${user} ${password}`);
  return await Promise.all(offers.map((offer) => read(offer).catch(({ message }) => message)));
}

test("a command gets the origin as text, and what it names for another is dropped", async () => {
  const echo = 'printf "%s\\nlogin: %s\\n" "$origin" "$scheme/$host"';
  assert.deepEqual(await logins("https://a$(id).test:8/x", echo), [
    "https/a$(id).test:8 https://a$(id).test:8",
  ]);
  const records = [
    "username=ann\npassword=1",
    "url=https://a.test/in\nusername=bob\npassword=2",
    "protocol=http\nhost=a.test\npassword=3",
    "url=https://www.a.test\npassword=4",
    "host=a.test:444\npassword=5",
  ];
  assert.deepEqual(await logins("https://a.test/", `echo '${records.join("\n\n")}'`), [
    "ann 1",
    "bob 2",
  ]);
});

test("a command that fails tells nothing that it printed, and one that is given up ends", async () => {
  await assert.rejects(logins("https://a.test/", "echo hunter2; echo hunter2 >&2; exit 3"), {
    message: "password_command failed with status 3",
  });
  using folder = temporaryFolder();
  const stop = new AbortController();
  const file = `${folder.path}/pid`;
  const waiting = logins("https://a.test/", `sleep 60 & echo $! >${file}; wait`, stop.signal);
  let pid = 0;
  await until(async () => pid = Number(await Deno.readTextFile(file).catch(() => "")));
  stop.abort();
  await assert.rejects(waiting, { name: "AbortError" });
  await until(() => !isRunning(pid));
});

test("a password manager cannot print without end [limit: loginBytes]", async () => {
  const most = LIMITS.loginBytes.value;
  assert.equal((await logins("https://a.test/", `yes | head -c ${most}`)).length, 1);
  await assert.rejects(logins("https://a.test/", "yes"), /bytes printed by a password manager/);
});

Deno.test("any password comes through either format as it is", async () => {
  const line = fc.string({ unit: "grapheme", minLength: 1 }).filter((text) => !/[\r\n]/.test(text));
  await fc.assert(
    fc.property(line, (password) => {
      for (const text of [`${password}\r\nuser: ann\n`, `username=ann\npassword=${password}\n`]) {
        assert.deepEqual(parseLogins(text), [{ user: "ann", password, origins: [] }]);
      }
    }),
    { ...fuzzing(), examples: [["password=x"], [" url: x "]] },
  );
});

test("the real pass gives the entries of the exact origin", async () => {
  using folder = temporaryFolder();
  const variables = { GNUPGHOME: folder.path, PASSWORD_STORE_DIR: `${folder.path}/store` };
  await using stack = new AsyncDisposableStack();
  for (const [name, value] of Object.entries(variables)) {
    Deno.env.set(name, value);
    stack.defer(() => Deno.env.delete(name));
  }
  stack.defer(() => run("gpgconf", ["--kill", "gpg-agent"]));
  const entries = {
    "a.test": "1\nlogin: ann",
    "web/a.test/bob": "2",
    "a.test:8443/cy": "3",
    "b.test/a.test": "4",
    "plain.test": "5\nurl: http://plain.test/in",
  };
  const inserts = Object.entries(entries).map(([name, text]) =>
    `echo '${text}' | pass insert -m ${name}`
  );
  const key = "gpg --batch --passphrase '' --quick-generate-key me@a.test future-default default";
  await run("sh", ["-ec", [key, "pass init me@a.test", ...inserts].join("\n")]);

  assert.deepEqual(await logins("https://a.test/x", ""), ["ann 1", "bob 2"]);
  assert.deepEqual(await logins("https://a.test:8443/", "pass"), ["cy 3"]);
  assert.deepEqual(await logins("http://plain.test/", "pass"), [" 5"]);
  assert.deepEqual(await logins("http://b.test/", "pass"), [
    'b.test/a.test has no line "url: http://b.test"',
  ]);
  assert.match((await logins("https://plain.test/", "pass"))[0], /has no line/);
  for (const host of ["www.a.test", "test", "web"]) {
    assert.deepEqual(await logins(`https://${host}/`, "pass"), []);
  }
});

test("secret-tool is asked by origin, and then for the chosen user", async () => {
  using folder = temporaryFolder();
  // It answers as version 0.20 does, with the attributes on standard error.
  const script = `#!/bin/sh
case "$*" in
  "search --all --unlock origin https://a.test")
    for user in bob ann; do echo "[/1]"; echo "attribute.username = $user" >&2; done ;;
  "lookup -- origin https://a.test username "*) printf "of $6" ;;
esac`;
  Deno.writeTextFileSync(`${folder.path}/secret-tool`, script, { mode: 0o700 });
  const path = Deno.env.get("PATH");
  using stack = new DisposableStack();
  stack.defer(() => Deno.env.set("PATH", path));
  Deno.env.set("PATH", folder.path);
  assert.deepEqual(await logins("https://a.test/x", "secret-tool"), ["ann of ann", "bob of bob"]);
  assert.deepEqual(await logins("http://a.test/", "secret-tool"), []);
  Deno.removeSync(`${folder.path}/secret-tool`);
  await assert.rejects(logins("https://a.test/", "secret-tool"), /secret-tool is not installed/);
});

async function show(markup: string, address = "http://a.test/") {
  using web = serveHttp(() => html(markup));
  const { tab, session } = openTab();
  Object.assign(session.settings, { http_proxy: web.url, no_proxy: [] });
  tab.open({ url: new URL(address) });
  await settled(tab);
  session.gateway.close();
  return { tab, session, document: tab.page.document };
}

test("a login goes into the fields on show, and its password into no saved state", async () => {
  const { document } = await show(`<form><input name=search></form>
    <form><input name=new><input type=password name=fresh autocomplete=new-password></form>
    <form id=in><input name=company><input type=email name=user><input name=trap hidden>
    <input type=password name=unseen style="visibility:hidden"><input type=password name=secret>
    <input name=code><button formaction="//b.test/">Go</button></form>`);
  const { parts } = document;
  const fields = LoginFields.in(parts);
  assert.deepEqual(fields.targets.map(String), ["http://b.test/"]);
  assert.ok(fields.fill("ann@a.test", "hunter2"));
  const sent = parts.forms.controlsOf(parts.tree.byId("in")).flatMap((it) => it.entries(null));
  assert.deepEqual(sent.filter(([, value]) => value), [["user", "ann@a.test"], [
    "secret",
    "hunter2",
  ]]);
  assert.deepEqual([...document.saveState().controls.values()], [["ann@a.test"]]);
});

test("a password field warns where its text would cross the network readable", async () => {
  const field = "<input type=password>";
  const cases = [
    ["http://a.test/", field, true],
    ["http://a.test/", `<iframe srcdoc="${field}"></iframe>`, true],
    ["http://a.test/", "<input>", false],
    ["http://localhost/", field, false],
    ["http://localhost/", `<form action="http://a.test/">${field}</form>`, true],
  ];
  for (const [address, markup, warns] of cases) {
    const { tab, session } = await show(markup, address);
    assert.equal(connectionOf(tab, session).exposesPassword, warns, `${address} ${markup}`);
  }
});

test("a form that is turned away for want of cookies says so", async () => {
  using web = serveHttp(({ headers }) =>
    html("page", { "set-cookie": "csrf=1" }, headers.has("cookie") ? 404 : 403)
  );
  const { tab, session } = openTab();
  const jar = await session.gateway.loader.cookies();
  const url = new URL(web.url);
  async function messageAfter(body?) {
    tab.open({ url, initiator: url, body, userActivated: true });
    await settled(tab);
    return tab.message;
  }
  assert.equal(await messageAfter(), "");
  assert.match(await messageAfter(form("a=1")), /without this site's cookies/);
  jar.answer(url.hostname, "session");
  assert.equal(await messageAfter(form("a=1")), "");
  session.gateway.close();
});
