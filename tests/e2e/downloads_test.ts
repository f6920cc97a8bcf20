// Downloads when things go wrong, in a real window.
import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { BLUE, page } from "./support/site.ts";
import { User } from "./support/user.ts";

const headers = { "content-type": "application/x-made-up" };
const files = { "config.toml": '[external]\ndownload-dir = "$PROFILE"\nask-download-dir = false' };
const START = page("Start", '<body bgcolor="#0000fe">');

/** Where the page ends, once `isWanted` agrees. */
const pageBottom = ({ screen }: User, isWanted: (y: number) => boolean = () => true) =>
  waitFor("the page to end there", () => {
    const area = screen.picture().find(BLUE);
    return area && isWanted(area.y + area.height) && area.y + area.height;
  }) as Promise<number>;

Deno.test("of seven downloads from one host, the first comes into sight when it fails", async () => {
  const sources: ReadableStreamDefaultController[] = [];
  const start = (source: ReadableStreamDefaultController) => {
    sources.push(source);
    source.enqueue(new Uint8Array(9));
  };
  const file = () =>
    new Response(new ReadableStream({ start }), {
      headers: { ...headers, "content-length": "99" },
    });
  await using user = await User.start({ routes: { "/": START, "/a.zip": file }, files });
  const whole = await pageBottom(user);
  for (let count = 0; count < 7; count++) {
    await user.open("/a.zip");
    await user.file(count === 0 ? "a.zip.part" : `a (${count}).zip.part`);
  }
  await user.run("downloads");
  await pageBottom(user, (y) => y === whole);
  sources[0].close();
  const top = await pageBottom(user, (y) => y < whole);
  // The top row's button is Resume, which asks again.
  await user.screen.click({ x: 735, y: top + 15 });
  await waitFor("the first to be resumed", () => sources.length === 8);
});

Deno.test("downloads run to their end after the X server has gone", async () => {
  let isOver = false;
  // Progress keeps the window drawing, so that Xlib meets the loss.
  async function* trickle() {
    while (!isOver) {
      yield new TextEncoder().encode(".");
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    yield new TextEncoder().encode("end");
  }
  const file = () => new Response(ReadableStream.from(trickle()), { headers });
  await using user = await User.start({ routes: { "/": START, "/a.zip": file }, files });
  await user.open("/a.zip");
  await user.file("a.zip.part");
  user.screen.endServer();
  await waitFor("the loss to be noticed", () => /still downloading/.test(user.errors));
  const { length } = await user.file("a.zip.part");
  await user.file("a.zip.part", new RegExp(`.{${length + 80}}`));
  isOver = true;
  assert.equal((await user.child.status).code, 0);
  assert.match(await user.file("a.zip"), /^\.+end$/);
});
