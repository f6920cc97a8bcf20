// Handing files and addresses to the desktop, in a real window.
import assert from "node:assert/strict";
import { temporaryFolder, writeFiles } from "../net/support/session.ts";
import { waitFor } from "../support/screen.ts";
import { typed } from "./support/answers.ts";
import {
  block,
  BLUE,
  CYAN,
  GREEN,
  hex,
  link,
  page,
  PINK,
  RED,
  type Routes,
} from "./support/site.ts";
import { User } from "./support/user.ts";

const DIMMED_WHITE = 0xbfbfbf;

/** With a home of its own, whose xdg-open only notes what it is given. */
async function startAtDesktop(routes: Routes) {
  const home = temporaryFolder();
  writeFiles(home.path, {
    "bin/xdg-open": '#!/bin/sh\necho "$1" >>"$MULITA_HOME/opened"',
    "Downloads/.keep": "",
  });
  const env = {
    HOME: home.path,
    XDG_CONFIG_HOME: "",
    DBUS_SESSION_BUS_ADDRESS: "",
    PATH: `${home.path}/bin:${Deno.env.get("PATH")}`,
  };
  const files = { "config.toml": "[external]\nmailcap = []" };
  const user = await User.start({ routes, env, files });
  return {
    user,
    downloads: `${home.path}/Downloads`,
    /** Clicks, and answers the question with these keys. */
    async answer(color: number, ...keys: string[]) {
      await user.click(color);
      await user.screen.waitForNoColor(color);
      await user.screen.keys(...keys);
    },
    async [Symbol.asyncDispose]() {
      await user[Symbol.asyncDispose]();
      home[Symbol.dispose]();
    },
  };
}

Deno.test("a PDF and a video open on the desktop, and a script in disguise does not", async () => {
  await using desktop = await startAtDesktop({
    "/": page(
      "Files",
      link(RED, "/view.php") + link(GREEN, "/fake.pdf") + '<body bgcolor="#0000fe">' +
        '<video src="/clip" width="99" height="99" style="outline:9px solid #fe00fe"></video>',
    ),
    "/view.php": typed("application/pdf", "%PDF-1.4 real"),
    "/fake.pdf": typed("application/pdf", "#!/bin/sh\nid"),
    "/clip": typed("video/ogg", "OggS\0"),
  });
  const { user, user: { screen }, downloads } = desktop;
  const whole = await screen.waitForColor(BLUE);
  await desktop.answer(RED, "Return");
  assert.equal(await user.file("opened"), `${downloads}/view.php.pdf\n`);
  assert.equal(Deno.readTextFileSync(`${downloads}/view.php.pdf`), "%PDF-1.4 real");

  const barTop = await waitFor("the download's line", () => {
    const area = screen.picture().find(BLUE);
    return area && area.height < whole.height && area.y + area.height;
  }) as number;
  await screen.click({ x: 710, y: barTop + 15 });
  await user.file("opened", /Downloads\/\n/);
  await screen.click({ x: 615, y: barTop + 15 });
  await user.file("opened", /Downloads\/\n.*pdf\n/);

  await desktop.answer(GREEN, "Return");
  await waitFor("the file", () => Deno.stat(`${downloads}/fake.pdf`).catch(() => null));
  await screen.waitForNoColor(GREEN);
  await screen.keys("Escape");
  await desktop.answer(PINK, "Return");
  assert.doesNotMatch(await user.file("opened", /clip\.ogv\n/), /fake/);
  assert.equal(await user.location(), "/");
});

Deno.test("a PDF within a page is offered at a click, and not before", async () => {
  const look = (color: number) => `width=200 height=80 style="border: 5px solid ${hex(color)}"`;
  await using desktop = await startAtDesktop({
    "/": page(
      "Reports",
      `<iframe src="/a.pdf#page=2" ${look(RED)}></iframe>
      <embed src="/b.pdf" type="application/pdf" ${look(GREEN)}>
      <object data="/a.pdf" type="application/pdf">${block(BLUE)}</object>`,
    ),
    "/a.pdf": typed("application/pdf", "%PDF-1.4"),
    "/b.pdf": typed("application/pdf", "%PDF-1.4"),
  });
  const { user, downloads } = desktop;
  await user.sees("Reports");
  await user.screen.waitForColor(BLUE);
  await desktop.answer(RED, "Return");
  await desktop.answer(GREEN, "Return");
  assert.equal(await user.file("opened", /b\.pdf/), `${downloads}/a.pdf\n${downloads}/b.pdf\n`);

  // Clearing everything takes their lines away too.
  await user.changesScreen(() => user.screen.keys("ctrl+shift+Delete"), 50_000);
  await user.screen.keys("Return");
  await user.sees("Mulita");
  await user.open(`data:text/html,<body bgcolor="%23fe0000">`);
  await waitFor("the whole page", () => user.screen.picture().at(400, 565) === RED);
});

Deno.test("mailto: leaves the page, its frames and the tabs as they are", async () => {
  await using desktop = await startAtDesktop({
    "/": page(
      "Contact",
      link(RED, "mailto:no@a.test") + link(GREEN, "mailto:yes@a.test", 'target="_blank"') +
        '<iframe src="/frame"></iframe>',
    ),
    "/frame": page("Frame", link(CYAN, "tel:123") + link(PINK, "/a.pdf")),
    "/a.pdf": typed("application/pdf", "%PDF-1.4"),
  });
  const { user } = desktop;
  await desktop.answer(RED, "Return");
  await desktop.answer(CYAN, "shift+Tab", "Return");
  await user.file("opened");
  await desktop.answer(PINK, "Return");
  await user.file("opened", /pdf/);
  await user.click(GREEN);
  await waitFor("the question", () => user.screen.picture().count(DIMMED_WHITE) > 10_000);
  await user.screen.keys("shift+Tab", "Return");
  assert.equal(
    await user.file("opened", /yes/),
    `tel:123\n${desktop.downloads}/a.pdf\nmailto:yes@a.test\n`,
  );
  await user.sees("Contact");
  await user.screen.waitForColor(CYAN);
});
