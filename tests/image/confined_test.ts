import assert from "node:assert/strict";
import { ConfinedDecoder } from "../../src/image/confined/decoder.ts";
import { Decoder } from "../../src/image/decoder.ts";
import { readHeader } from "../../src/image/header.ts";
import { sniffRasterFormat } from "../../src/image/sniff.ts";
import { scratchFolder } from "../config/support.ts";
import { assertNear, fixture, whitePng } from "./support.ts";

function jobFor(bytes, size) {
  const header = readHeader(sniffRasterFormat(bytes), bytes);
  const { width, height } = size ?? header;
  return { kind: "raster", header, bytes, reduction: 1, size: { width, height } };
}

async function probe(mode) {
  using folder = scratchFolder({ "private.txt": "text" });
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const script = new URL("./confined_probe.ts", import.meta.url).href;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      "--cached-only",
      script,
      mode,
      `${folder.path}/private.txt`,
      `${listener.addr.port}`,
    ],
    env: { DENO_DIR: "/dev/null" },
  }).output();
  return Object.entries(JSON.parse(new TextDecoder().decode(stdout)));
}

Deno.test("confined C code can reach no file, socket or process, even one that was open", async () => {
  assert.deepEqual((await probe("confined")).filter(([, isAllowed]) => isAllowed), []);
  assert.deepEqual((await probe("free")).filter(([, isAllowed]) => !isAllowed), []);
});

Deno.test("the confined decoder gives the worker's pixels, at the size that is asked for", async () => {
  const [confined, worker] = [new ConfinedDecoder(), new Decoder()];
  const names = "baseline.jpg progressive.jpg gray.jpg lossy.webp transparent.webp still.gif";
  for (const bytes of [...names.split(" ").map(fixture), whitePng(9, 5)]) {
    const { pixels } = await confined.run(jobFor(bytes));
    const fromWorker = await worker.run({ ...jobFor(new Uint8Array(bytes)), size: undefined });
    assertNear([...pixels], [...fromWorker.pixels], 2);
    const small = await confined.run(jobFor(bytes, { width: 3, height: 2 }));
    assert.equal(small.pixels.length, 6);
  }
  confined.end();
  worker.abandon();
});

Deno.test("what is damaged, animated or in CMYK is declined, and the next file is decoded", async () => {
  const confined = new ConfinedDecoder();
  const cut = fixture("baseline.jpg").slice(0, -20);
  for (const bytes of [cut, fixture("endless.gif"), fixture("cmyk.jpg")]) {
    assert.equal(await confined.run(jobFor(bytes)), null);
  }
  assert.deepEqual([...(await confined.run(jobFor(whitePng(1, 1)))).pixels], [0xffffffff]);
  confined.end();
});

Deno.test("a process that does not say that it is confined is sent nothing", async () => {
  using folder = scratchFolder({
    "unconfined.js": `Deno.stdout.writeSync(Uint8Array.of(0));
      Deno.writeFileSync(new URL("got", import.meta.url), await new Response(Deno.stdin.readable).bytes());`,
    "rogue.js": `Deno.stdout.writeSync(Uint8Array.of(1, 2, 255));`,
  });
  for (const name of ["unconfined.js", "rogue.js"]) {
    const confined = new ConfinedDecoder(`${folder.path}/${name}`);
    assert.equal(await confined.run(jobFor(whitePng(2, 2))), null);
    confined.end();
  }
  const sent = await Deno.readFile(`${folder.path}/got`).catch(() => []);
  assert.equal(sent.length, 0);
});
