import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { Screen, waitFor } from "../support/screen.ts";
import { block, BLUE, GREEN, hex, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const DARK_PANEL = 0x28292d;
const SCHEMES = page(
  "Schemes",
  `<style>p { height: 50px; background: ${hex(RED)} }
  @media (prefers-color-scheme: dark) { p { background: ${hex(GREEN)} } }</style><p></p>`,
);

async function firstLine(child: Deno.ChildProcess) {
  const reader = child.stdout.getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return new TextDecoder().decode(value).trim();
}

Deno.test("dark mode follows the desktop's portal, until the user chooses otherwise", async () => {
  using folder = scratchFolder({
    "bus.conf": `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
      <policy context="default"><allow own="*"/><allow send_destination="*"/>
      <allow receive_sender="*"/></policy></busconfig>`,
  });
  await using desktop = await Screen.start(10, 10);
  const args = [`--config-file=${folder.path}/bus.conf`, "--print-address", "--nofork"];
  const bus = desktop.spawn("dbus-daemon", args, { stdout: "piped", stderr: "null" });
  const env = { DBUS_SESSION_BUS_ADDRESS: await firstLine(bus) };
  const script = new URL("support/portal.py", import.meta.url).pathname;
  const portal = desktop.spawn("/usr/bin/python3", [script, "1"], {
    env,
    stdin: "piped",
    stdout: "piped",
  });
  assert.equal(await firstLine(portal), "ready");
  const choices = portal.stdin.getWriter();
  const choose = (value: number) => choices.write(new TextEncoder().encode(`${value}\n`));

  await using user = await User.start({ routes: { "/": SCHEMES }, env });
  const { screen } = user;
  await screen.waitForColor(GREEN);
  assert.equal(screen.picture().at(1, 1), DARK_PANEL);
  await choose(2);
  await screen.waitForColor(RED);
  assert.notEqual(screen.picture().at(1, 1), DARK_PANEL);

  await screen.keys("alt+d");
  await screen.waitForColor(GREEN);
  await user.file("settings.json", /"dark"/);
  await screen.keys("alt+d");
  await user.file("settings.json", /"auto"/);
  await screen.waitForColor(RED);
  await choose(1);
  await screen.waitForColor(GREEN);
  await choices.close();
});

Deno.test("without a portal, the desktop's files decide", async () => {
  using home = scratchFolder({ "gtk-3.0/settings.ini": "gtk-application-prefer-dark-theme=true" });
  const env = { XDG_CONFIG_HOME: home.path, DBUS_SESSION_BUS_ADDRESS: `unix:path=${home.path}/no` };
  await using user = await User.start({ routes: { "/": SCHEMES }, env });
  await user.screen.waitForColor(GREEN);
});

Deno.test("dark can be forced on one site, which keeps it and its zoom", async () => {
  const white = page("White", `<div style="background:#fffffe;height:300px">${block(BLUE)}</div>`);
  await using user = await User.start({ routes: { "/": white, "/next": white } });
  const { screen, site } = user;
  const blueIs = (width: number) =>
    waitFor(`a width of ${width}`, () => screen.picture().find(BLUE)?.width === width);
  await screen.waitForColor(0xfffffe);
  await user.run("site-dark");
  await screen.waitForNoColor(0xfffffe);
  await user.run("zoom-in 5");
  await blueIs(180);

  await user.open(site.url("/").replace("127.0.0.1", "localhost"));
  await blueIs(120);
  await screen.waitForColor(0xfffffe);
  await user.open("/next");
  await blueIs(180);
  assert.equal(screen.picture().find(0xfffffe), null);
  assert.deepEqual(JSON.parse(await user.file("sites.json")).data, {
    "127.0.0.1": { dark: true, zoom: 1.5 },
  });
});
