import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { redirect, serveEveryName, serveHttp } from "../net/support/servers.ts";
import { waitFor } from "../support/screen.ts";
import { asWoff2, fontOfWidth } from "../support/web_fonts.ts";
import { mulita } from "./support/program.ts";
import { hex, html, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const FONT = asWoff2(fontOfWidth(3));

/** Two red squares, whose text is 40 px wide in the fallback and 120 px in the font. */
const using = (url) =>
  page(
    "Fonts",
    `<style>@font-face { font-family: W; src: url("${url}") }</style>
    <span id=text style="font: 20px W, Square; color: ${hex(RED)}">xx</span>`,
  );

/** Serves every host. A page's font and policy are in its query, and so is a font's consent. */
function startWeb(files = {}) {
  const folder = scratchFolder({ cookiesrc: "DEFAULT ACCEPT_SESSION", ...files });
  const asked = [];
  const server = serveHttp((request, { host, searchParams: query }) => {
    if (query.has("font")) {
      const headers = { "content-security-policy": query.get("policy"), "set-cookie": "a=1" };
      return html(using(query.get("font")), headers);
    }
    asked.push(`${host} ${request.headers.get("cookie")}`);
    const headers = { "cache-control": "max-age=600" };
    if (query.has("shared")) headers["access-control-allow-origin"] = "*";
    return query.has("to") ? redirect(query.get("to")) : new Response(FONT, { headers });
  });
  const proxy = serveEveryName(server.port, server.port);
  return {
    asked,
    /** Whether each page, all in one run, came in its font. */
    async visit(...pages) {
      asked.length = 0;
      const urls = pages.map(([host, font, policy = ""]) =>
        `http://${host}/?${new URLSearchParams({ font, policy })}`
      );
      const env = { http_proxy: proxy.url };
      const { code, out, errors } = await mulita(folder.path, ["--dump", "boxes", ...urls], {
        env,
      });
      assert.equal(code, 0, errors);
      return out.trim().split("\n").map((line) =>
        JSON.parse(line).elements.find(({ id }) => id === "text").box[2] === 120
      );
    },
    [Symbol.dispose]: () => [server, proxy, folder].forEach((part) => part[Symbol.dispose]()),
  };
}

Deno.test("another site's font needs consent, gets no cookie, and is cached for each site", async () => {
  using web = startWeb();
  const shared = "http://b.test/f?shared";
  assert.deepEqual(
    await web.visit(
      ["b.test", shared],
      ["a.test", shared],
      ["a.test", shared],
      ["a.test", "http://b.test/f"],
    ),
    [true, true, true, false],
  );
  assert.deepEqual(web.asked, ["b.test a=1", "b.test null", "b.test null"]);
});

Deno.test("font-src and domainrc keep a font from being asked for", async () => {
  using web = startWeb({ domainrc: "default accept\na.test c.test" });
  assert.deepEqual(
    await web.visit(
      ["a.test", "http://b.test/f?shared", "font-src 'self'"],
      ["a.test", "http://c.test/f?shared"],
      ["a.test", "file:///usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"],
      ["a.test", "/f", "font-src 'self'"],
    ),
    [false, false, false, true],
  );
  assert.deepEqual(web.asked, ["a.test a=1"]);
});

Deno.test("web_fonts = site holds through redirects, and a site's rule outranks it", async () => {
  using web = startWeb({
    "config.toml": `[browser]\nweb_fonts = "site"
      [[siteconf]]\nhost = 'open.test'\nweb-fonts = "all"
      [[siteconf]]\nhost = 'shut.test'\nweb-fonts = "none"`,
  });
  const foreign = "http://b.test/f?shared";
  assert.deepEqual(
    await web.visit(
      ["a.test", "http://cdn.a.test/f?shared"],
      ["a.test", `data:font/woff2;base64,${FONT.toBase64()}`],
      ["a.test", foreign],
      ["a.test", `/f?to=${encodeURIComponent(foreign)}`],
      ["shut.test", "/f"],
      ["open.test", foreign],
    ),
    [true, true, false, false, false, true],
  );
  assert.deepEqual(web.asked, ["cdn.a.test null", "a.test a=1", "b.test null"]);
});

Deno.test("the window does not wait for a font, and the site's switch takes it away", async () => {
  const { promise: sent, resolve: send } = Promise.withResolvers();
  const routes = { "/": using("/f"), "/f": () => sent.then(() => new Response(FONT)) };
  await using user = await User.start({ routes });
  const seesWidth = (width) =>
    waitFor(
      `text whose ink is ${width} px wide`,
      async () => (await user.screen.waitForColor(RED)).width === width,
    );
  await seesWidth(40);
  send();
  await seesWidth(80);
  await user.run("site-fonts none");
  await seesWidth(40);
  await user.run("site-fonts all");
  await seesWidth(80);
});
