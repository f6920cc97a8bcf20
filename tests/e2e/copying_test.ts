import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "pngjs";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, GREEN, hex, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

function paste({ screen }: User, type: string) {
  const args = ["-out", "-selection", "clipboard", "-target", type];
  return waitFor(type, async () => {
    const { success, stdout } = await new Deno.Command("xclip", { args, env: screen.env }).output();
    return success && Buffer.from(stdout);
  });
}

/** Red above, clear and half clear in two corners, and noise below, which packs badly. */
function picture(width: number, height: number) {
  const png = new PNG({ width, height });
  for (let at = 0, noise = 1; at < width * height; at++) {
    noise = Math.imul(noise, 1103515245) + 12345;
    png.data.writeUInt32BE(((at < width * height / 2 ? RED << 8 : noise) | 0xff) >>> 0, at * 4);
  }
  png.data.writeUInt32BE(0, 0);
  png.data.writeUInt32BE(0xff00ff80, 4 * (width - 1));
  return png;
}

Deno.test("an image is copied whole, from its menu or opened alone", async () => {
  const png = picture(800, 600);
  const file = PNG.sync.write(png);
  const drawing =
    `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><path d="M0 0h20v30H0" fill="${
      hex(BLUE)
    }"/></svg>`;
  const routes = {
    "/": page("Images", '<img src="a.png" width="200"><img src="b.svg">'),
    "/a.png": () => new Response(file, { headers: { "content-type": "image/png" } }),
    "/b.svg": () => new Response(drawing, { headers: { "content-type": "image/svg+xml" } }),
  };
  await using user = await User.start({ routes });
  await user.fromMenu(BLUE, "Copy the image");
  const small = PNG.sync.read(await paste(user, "image/png"));
  assert.deepEqual([small.width, small.height], [40, 30]);
  assert.deepEqual([0, 39].map((x) => small.data.readUInt32BE(4 * x)), [0xfeff, 0]);

  const pastesPicture = async () => {
    await waitFor("the picture", async () => (await paste(user, "image/png")).length > 500_000);
    assert.ok(PNG.sync.read(await paste(user, "image/png")).data.equals(png.data));
    assert.equal(String(await paste(user, "TARGETS")), "TARGETS\nimage/png\n");
  };
  await user.fromMenu(RED, "Copy the image");
  await pastesPicture();
  await user.fromMenu(RED, "Copy image location");
  assert.equal(String(await paste(user, "UTF8_STRING")), user.site.url("/a.png"));

  await user.open("/a.png");
  await user.sees("a.png");
  await user.screen.keys("ctrl+c");
  await pastesPicture();
});

Deno.test("a selection across frames is copied as text, and as HTML with its links", async () => {
  const side = (color: number, text: string) =>
    page("", `<p style="margin:0;font:20px/1 Square;color:${hex(color)}">${text}`);
  const routes = {
    "/": '<title>Frames</title><frameset cols="50%,50%"><frame src="/left"><frame src="/a/right">',
    "/left": side(RED, "one twö"),
    "/a/right": side(GREEN, '<a href="b">three</a> four'),
  };
  await using user = await User.start({ routes });
  const { screen } = user;
  const [left, right] = [await screen.waitForColor(RED), await screen.waitForColor(GREEN)];
  await screen.drag({ x: left.x + 80, y: left.y + 10 }, { x: right.x - 20, y: right.y + 10 });
  await waitFor("the words", async () => await screen.readSelection("primary") === "twö\nthree");
  await screen.keys("ctrl+c");
  const markup = String(await paste(user, "text/html")).replace(/<\/?div>/g, "");
  const link = `<a href="${user.site.url("/a/b")}">three</a>`;
  assert.equal(markup, `<meta charset="utf-8"><p>twö</p><p>${link}</p>`);
  assert.equal(await screen.readSelection("clipboard"), "twö\nthree");
  await screen.keys("ctrl+a", "ctrl+c");
  await waitFor(
    "all",
    async () => await screen.readSelection("clipboard") === "one twö\nthree four",
  );
});

Deno.test("a text area's grip resizes it, and the page makes room", async () => {
  const area = block(RED, "textarea", 'name="t"', "some text");
  const body = `<form action="/sent">${area}${block(GREEN, "button")}</form>`;
  await using user = await User.start({ routes: { "/": page("Form", body) } });
  const { screen } = user;
  const { x, y } = await screen.waitForColor(RED);
  await screen.drag({ x: x + 115, y: y + 35 }, { x: x + 215, y: y + 135 });
  await user.seesAt(GREEN, y + 140);
  assert.equal(screen.picture().find(RED)!.width, 220);
  await screen.click({ x: x + 200, y: y + 100 });
  await user.changesScreen(() => screen.type("!"), 3);
  const pushed = screen.picture().find(GREEN)!;
  assert.equal(pushed.y + pushed.height, y + 180);
  await user.click(GREEN);
  await waitFor("the form", () => user.site.count("GET /sent?t=some+text%21"));
});
