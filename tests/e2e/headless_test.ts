import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "pngjs";
import { scratchFolder } from "../config/support.ts";
import { serveBytes } from "../net/support/servers.ts";
import { mulita } from "./support/program.ts";
import { block, GREEN, html, page, RED, refusingUrl, Site } from "./support/site.ts";

function readPng(path: string) {
  const { width, height, data } = PNG.sync.read(Buffer.from(Deno.readFileSync(path)));
  return { width, height, at: (x: number, y: number) => data.readUIntBE(4 * (y * width + x), 3) };
}

Deno.test("screenshots wait for sheets and images, and a failed URL stops no other", async () => {
  using folder = scratchFolder({ "local page.html": page("Local", block(RED)) });
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9H0" fill="#00fe00"/></svg>';
  using site = new Site({
    "/": page(
      "Remote",
      '<link rel="stylesheet" href="a.css"><img src="moved" style="display:block">',
    ),
    "/a.css": () =>
      new Response("html { background: #fe0000 }", { headers: { "content-type": "text/css" } }),
    "/moved": () => html("", { location: "/a.svg" }, 302),
    "/a.svg": () => new Response(svg, { headers: { "content-type": "image/svg+xml" } }),
  });
  const refused = refusingUrl();
  const args = [
    "-g",
    "200x100",
    "--screenshot",
    "%d.png",
    "local page.html",
    "missing.html",
    refused,
    site.url("/"),
  ];
  const { code, errors } = await mulita(folder.path, args);
  assert.equal(code, 1);
  const lines = errors.trimEnd().split("\n");
  assert.equal(lines.length, 2, errors);
  assert.match(lines[0], /missing\.html: .*(no such file|not exist|not found)/i);
  assert.ok(lines[1].includes(refused) && /refused/.test(lines[1]), lines[1]);
  const [local, remote] = [readPng(`${folder.path}/1.png`), readPng(`${folder.path}/4.png`)];
  assert.deepEqual([local.width, local.height, local.at(119, 39), local.at(120, 40)], [
    200,
    100,
    RED,
    0xffffff,
  ]);
  assert.deepEqual([remote.at(4, 4), remote.at(199, 99)], [GREEN, RED]);
});

Deno.test("--dump prints boxes, text and source", async () => {
  const source = page("T", `${block(RED, "div", 'id="x"', "Año")}<p hidden>no</p>`);
  using folder = scratchFolder({ "a.html": source });
  const dump = async (format: string, ...args: string[]) => {
    const { code, out, errors } = await mulita(folder.path, [
      "-g",
      "300x200",
      "--dump",
      format,
      ...args,
    ], { input: source });
    assert.deepEqual([code, errors], [0, ""]);
    return out;
  };
  assert.deepEqual(JSON.parse(await dump("boxes", "a.html")), {
    url: `file://${folder.path}/a.html`,
    title: "T",
    elements: [
      { tag: "html", box: [0, 0, 300, 40] },
      { tag: "head", box: null },
      { tag: "meta", box: null },
      { tag: "title", box: null },
      { tag: "body", box: [0, 0, 300, 40] },
      { tag: "div", id: "x", box: [0, 0, 120, 40] },
      { tag: "p", box: null },
    ],
  });
  assert.equal(await dump("text", "-", "a.html"), "Año\nAño\n");
  assert.equal(await dump("source", "a.html"), source);
});

Deno.test("the browser's own pages all show", async () => {
  using folder = scratchFolder({
    keysrc: "<alt>z = reload",
    dillorc: "nonsense=1",
    "bm.txt": "s0 x:y Mine\n",
  });
  const expected = {
    "about:splash": /dillorc:1: unknown option[^]*Mine/,
    "about:settings": /Scroll page overlap/,
    "about:keys": /Reload.*Alt\+Z/,
    "about:manual": /scroll_page_overlap/,
    "about:version": /Mulita \d/,
    "about:licenses": /parse5/,
    "about:mulita.d.ts": /interface Pager/,
    "about:dicache": /Decoded pictures/,
    "dpi:/bm/": /Mine/,
    "dpi:/vsource/:data:text/html,<b>x</b>": /<b>x<\/b>/,
  };
  const { code, out, errors } = await mulita(folder.path, [
    "--dump",
    "text",
    ...Object.keys(expected),
  ]);
  assert.deepEqual([code, errors], [
    0,
    `mulita: ${folder.path}/dillorc:1: unknown option "nonsense"\n`,
  ]);
  for (const pattern of Object.values(expected)) assert.match(out, pattern);
});

Deno.test("options and style.css change how pages look", async () => {
  const wide =
    '<div style="width:900px"><p id="wide">a</p></div><div id="tight" style="width:5px">abcd</div>';
  using folder = scratchFolder({
    "a.html": page(
      "",
      `<span id="text" style="font:10px monospace">ab</span><i id="own" style="width:1px"></i>${wide}`,
    ),
    "dillorc":
      "font_monospace=Square\nfont_serif=Square\nfont_factor=2\nlimit_text_width=YES\nadjust_min_width=YES\nbg_color=lime",
    "style.css": "i { display: block; width: 33px !important }",
  });
  const { out } = await mulita(folder.path, [
    "-g",
    "300x200",
    "--dump",
    "boxes",
    "--screenshot",
    "a.png",
    "a.html",
  ]);
  const widthOf = (id: string) =>
    JSON.parse(out).elements.find((each: { id: string }) => each.id === id).box[2];
  assert.deepEqual(["text", "own", "wide", "tight"].map(widthOf), [40, 33, 300 - 64, 128]);
  assert.equal(readPng(`${folder.path}/a.png`).at(299, 199), 0x00ff00);
});

Deno.test("mark-links numbers the links, unless a later rule turns it off", async () => {
  const body = page("", '<p><a href="a">one</a> <a name="b">two</a><p><a href="c">three</a>');
  using folder = scratchFolder({
    "marked.html": body,
    "plain.html": body,
    "config.toml":
      "[buffer]\nmark-links = true\n[[siteconf]]\nurl = 'plain.html$'\nmark-links = false",
  });
  const { out, errors } = await mulita(folder.path, [
    "--dump",
    "text",
    "marked.html",
    "plain.html",
  ]);
  assert.deepEqual([out.replace(/\s+/g, " "), errors], ["[1]one two [2]three one two three ", ""]);
});

Deno.test("what cannot be done is said in a line, with the right status", async () => {
  using folder = scratchFolder({ "a.html": "a", "a.bin": new Uint8Array([0, 1, 2]) });
  using site = new Site({ "/": "a" });
  const cases = [
    [["--nope"], 2, /unknown option --nope/],
    [["a.html"], 1, /neither DISPLAY nor WAYLAND_DISPLAY is set/],
    [["--screenshot", "nowhere/a.png", "a.html"], 1, /cannot write nowhere\/a.png: no such file/],
    [["--dump", "text", "a.bin"], 1, /a.bin: cannot show application\/octet-stream/],
    [["--dump", "text", "http://a b/"], 1, /not a valid address/],
    [["--local", "--dump", "text", site.url("/")], 1, /--local loads nothing/],
    [["--remote", "ping"], 2, /no browser is running/],
  ] as const;
  for (const [args, status, message] of cases) {
    const { code, out, errors } = await mulita(folder.path, [...args]);
    assert.deepEqual([code, out], [status, ""], errors);
    assert.match(errors, message);
    assert.doesNotMatch(errors, /\n\s+at /);
  }
  assert.deepEqual(site.log, []);
  assert.match((await mulita(folder.path, ["--version"])).out, /^Mulita \d.*\n[^]*Cairo \d/);
});

Deno.test("an image past a limit is named on standard error", async () => {
  using folder = scratchFolder({
    "a.html": page("", '<img src="huge.gif" alt="Huge">'),
    "huge.gif": Buffer.from("GIF89a\xff\xff\xff\xff\0\0\0;", "latin1"),
  });
  const { code, errors } = await mulita(folder.path, ["--dump", "text", "a.html"]);
  assert.equal(code, 0);
  assert.match(
    errors,
    /^mulita: .*a\.html: .*65535 by 65535 .* 64,000,000 pixels in one image\.\n$/,
  );
});

Deno.test("an image whose connection breaks shows what has arrived, and names the cause", async () => {
  using folder = scratchFolder();
  const file = Deno.readFileSync(new URL("../image/fixtures/progressive.jpg", import.meta.url));
  const head =
    `HTTP/1.1 200 OK\r\nContent-Type: image/jpeg\r\nContent-Length: ${file.length}\r\n\r\n`;
  const corners = [];
  for (const length of [file.length, file.length - 40]) {
    using server = serveBytes(head, file.subarray(0, length));
    const { errors } = await mulita(folder.path, [
      "-g",
      "32x32",
      "--screenshot",
      "a.png",
      server.url,
    ]);
    assert.match(errors, length < file.length ? /the body is incomplete/ : /^$/);
    corners.push(readPng(`${folder.path}/a.png`).at(4, 12));
  }
  const [whole, cut] = corners.map((color) => [16, 8, 0].map((shift) => color >> shift & 255));
  assert.ok(whole.every((level, at) => Math.abs(level - cut[at]) < 24), `${whole} and ${cut}`);
});

Deno.test("a screenshot shows the field that takes the focus, as the window does", async () => {
  const style = "input:focus { background: #00fe00; width: 40px; height: 40px }";
  using folder = scratchFolder({ "a.html": page("A", `<style>${style}</style><input autofocus>`) });
  await mulita(folder.path, ["-g", "64x64", "--screenshot", "a.png", "a.html"]);
  assert.equal(readPng(`${folder.path}/a.png`).at(30, 30), GREEN);
});
