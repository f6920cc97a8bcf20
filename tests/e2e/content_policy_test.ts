// Which requests a page makes, seen by a server that answers for every host.
import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { createAuthority } from "../net/support/authority.ts";
import { html, redirect, serveEveryName, serveHttp } from "../net/support/servers.ts";
import { mulita } from "./support/program.ts";
import { block, GREEN, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";
import { waitFor } from "../support/screen.ts";

/** A page's source, its policy and its type are in the query. `?to=` redirects. */
async function startWeb() {
  const authority = await createAuthority();
  const folder = scratchFolder({});
  const asked = new Set();
  const answer = (_, { origin, pathname, searchParams: query }) => {
    if (query.has("page")) {
      const headers = {
        "content-security-policy": query.get("policy"),
        "content-type": query.get("type"),
      };
      return new Response(query.get("page"), { headers });
    }
    asked.add(origin + pathname);
    if (query.has("to")) return redirect(query.get("to"));
    return pathname.endsWith(".css")
      ? new Response(query.get("text"), { headers: { "content-type": "text/css" } })
      : html("");
  };
  const secure = serveHttp(answer, await authority.issue(["a.test", "b.test"]));
  const plain = serveHttp(answer);
  const proxy = serveEveryName(secure.port, plain.port);
  const env = { ...authority.environment, http_proxy: proxy.url };
  return {
    async visit(origin, policy, page, type = "text/html") {
      asked.clear();
      const url = `${origin}/?${new URLSearchParams({ policy, page, type })}`;
      const { code, errors } = await mulita(folder.path, ["--screenshot", "out.png", url], { env });
      assert.equal(code, 0, errors);
      return [...asked].sort().join(" ");
    },
    picture: () => Deno.readFileSync(`${folder.path}/out.png`),
    [Symbol.dispose]: () =>
      [secure, plain, proxy, folder, authority].forEach((part) => part[Symbol.dispose]()),
  };
}

Deno.test("each directive stops its kind of request, also after a redirect", async () => {
  using web = await startWeb();
  const page =
    `<link rel=stylesheet href="/a.css?text=@import '//b.test/import.css'; p { background: url(//b.test/back) }">
    <link rel=stylesheet href=//b.test/nonce.css nonce=N><p>text<img src="/moved?to=//b.test/image">
    <iframe src=//b.test/frame></iframe><object data=//b.test/object.png></object>
    <iframe srcdoc="<img src=//b.test/inner>"></iframe>`;
  const cases = {
    "script-src 'none'": "a.css back frame image import.css inner moved nonce.css object.png",
    "default-src 'none'": "",
    "default-src 'self'": "a.css moved",
    "default-src 'nonce-N'; child-src b.test": "frame nonce.css",
    "default-src 'none'; img-src a.test b.test/inner": "image inner moved",
    "default-src 'none'; object-src *; style-src *": "a.css import.css nonce.css object.png",
  };
  for (const [policy, wanted] of Object.entries(cases)) {
    const asked = await web.visit("http://a.test", policy, page);
    assert.equal(asked.replace(/http:\S*\//g, "").split(" ").sort().join(" "), wanted, policy);
  }
});

Deno.test("an https page's insecure images are upgraded, and the rest if it asks", async () => {
  using web = await startWeb();
  const page =
    `<link rel=stylesheet href=http://b.test/a.css><iframe src=http://b.test/frame></iframe>
    <img src="/moved?to=http://b.test/image"><img src=http://192.0.2.1/numbered>`;
  assert.equal(
    await web.visit("https://a.test", "img-src https:", page),
    "https://a.test/moved https://b.test/image",
  );
  const all = "https://a.test/moved https://b.test/a.css https://b.test/frame https://b.test/image";
  for (const origin of ["https://a.test", "http://a.test"]) {
    assert.equal(await web.visit(origin, "upgrade-insecure-requests", page), all);
  }
  const meta = "<meta http-equiv=content-security-policy content=upgrade-insecure-requests>";
  assert.equal(await web.visit("https://a.test", "", meta + page), all);
});

Deno.test("a converted page keeps our own styles under a policy, and loses its images", async () => {
  using web = await startWeb();
  const visit = (policy, text) => web.visit("http://a.test", policy, text, "text/markdown");
  await visit("", "# Title");
  const styled = web.picture();
  await visit("default-src 'none'", "# Title");
  assert.deepEqual(web.picture(), styled);
  assert.equal(await visit("", "![](/image)"), "http://a.test/image");
  assert.equal(await visit("default-src 'none'", "![](/image)"), "");
});

Deno.test("the policy holds in reader mode, and for where a form's answer redirects", async () => {
  const text = `<article><p>${
    "Words of an article, at length. ".repeat(40)
  }<img src=/tracker></article>`;
  const policy = { "content-security-policy": "img-src 'none'; form-action 'self'" };
  const form = (color, action) => `<form action=${action}>${block(color, "button")}</form>`;
  await using user = await User.start({
    routes: {
      "/": () => html(page("Mail", form(RED, "/away") + form(GREEN, "/on") + text), policy),
      "/away": (request) =>
        redirect(request.url.replace("127.0.0.1", "localhost").replace("away", "end")),
      "/on": () => redirect("/end"),
      "/end": page("End"),
    },
  });
  await user.sees("Mail");
  await user.changesScreen(() => user.run("reader-mode"));
  await user.sees("Mail");
  await user.run("back");
  await user.click(RED);
  await waitFor("the refusal", async () => (await user.location()).startsWith("/away"));
  assert.deepEqual([user.site.count("GET /tracker"), user.site.count("GET /end")], [0, 0]);
  await user.run("back");
  await user.click(GREEN);
  await user.sees("End");
});
