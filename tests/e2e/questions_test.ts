// The questions that the loader and plugins put to the user.
import assert from "node:assert/strict";
import { createAuthority } from "../net/support/authority.ts";
import { serveHttp } from "../net/support/servers.ts";
import { block, html, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const routes = { "/": page("Start", block(RED)) };

/** Opens `url` from the start page, and waits for the dialog that dims that. */
async function openAndGetAsked(user: User, url: string) {
  await user.open("/");
  await user.screen.waitForColor(RED);
  await user.remote(`open ${url}`);
  await user.screen.waitForNoColor(RED);
}

Deno.test("a bad certificate asks; Enter and Stop refuse it, and only Continue sends", async () => {
  using authority = await createAuthority();
  using server = serveHttp(() => html(page("Secure")), await authority.selfSigned());
  await using user = await User.start({ routes });
  await openAndGetAsked(user, server.url);
  await user.screen.keys("Return");
  await user.sees("This page could not be loaded");
  await openAndGetAsked(user, server.url);
  await user.run("stop");
  await user.screen.waitForColor(RED);
  assert.equal(server.requests.length, 0);
  await openAndGetAsked(user, server.url);
  await user.screen.keys("shift+Tab", "space");
  await user.sees("Secure");
});

Deno.test("a plugin's dialog gets the number of the button", async () => {
  await using user = await User.start({ routes });
  const folder = `${user.profile.path}/dpi/ask`;
  Deno.mkdirSync(folder, { recursive: true });
  const script = `#!/bin/bash
    read -r -d '>' auth; read -r -d '>' request
    printf "<cmd='dialog' title='Pick' msg='Which?' alt1='One' alt2='Two' alt3='Three' '>"
    read -r -d '>' answer
    printf "<cmd='start_send_page' url='' '>Content-Type: text/html\\n\\n<title>%s</title>" "\${answer//[^0-9]/}"`;
  Deno.writeTextFileSync(`${folder}/ask.filter.dpi`, script, { mode: 0o700 });
  await openAndGetAsked(user, "dpi:/ask/");
  await user.screen.keys("shift+Tab", "Return");
  await user.sees("2");
  await openAndGetAsked(user, "dpi:/ask/");
  await user.screen.keys("Escape");
  await user.sees("0");
});
