// What a page's requests may hold up, in a real window.
import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { gap, link, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const image = (name: string) => `<img src="/image?${name}" width=20 height=20>`;
const images = (count: number) => [...Array(count).keys()].map((n) => image(`far${n}`)).join("");

Deno.test("a click waits for no image, and the page that is left has its requests cancelled", async () => {
  let open = 0;
  const routes = {
    "/": page("Stuck", link(RED, "/next") + images(12)),
    "/next": page("Next", '<link rel=stylesheet href="/a.css">'),
    "/a.css": () => new Response("", { headers: { "content-type": "text/css" } }),
    "/image": () => (open++, new Response(new ReadableStream({ cancel: () => void open-- }))),
  };
  await using user = await User.start({ routes });
  await waitFor("six images to be asked for", () => open === 6);
  await user.click(RED);
  await user.sees("Next");
  await waitFor("their connections to close", () => open === 0);
  assert.equal(user.site.count("GET /image"), 6);
});

Deno.test("an image in view is fetched before those that are not", async () => {
  const shown = Promise.withResolvers<void>();
  const last = `<div style="position:absolute;top:50px">${image("near")}</div>`;
  const routes = {
    "/": page("Long", link(RED, "/") + gap(5000) + images(5) + last),
    "/image": () => shown.promise.then(() => new Response("")),
  };
  await using user = await User.start({ routes, files: { dillorc: "http_max_conns=1" } });
  await user.screen.waitForColor(RED);
  shown.resolve();
  await user.sees("Long");
  assert.deepEqual(user.site.log.slice(1, 3), ["GET /image?far0", "GET /image?near"]);
});
