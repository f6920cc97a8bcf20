// Downloads a large file and uploads it again, and reports speed, checksums and memory.
// Usage: deno run --allow-all scripts/bench/transfer.ts [MEGABYTES]
import { createHash } from "node:crypto";
import { loadConfig, Profile } from "../../src/config/mod.ts";
import { Gateway } from "../../src/dpi/mod.ts";
import { decodeUtf8, readAll } from "../../src/net/bytes.ts";
import { Downloads } from "../../src/net/downloads.ts";
import type { Request } from "../../src/net/message.ts";
import { REFUSE_ALL } from "../../src/net/prompter.ts";

const MEGABYTE = 1 << 20;
const ALLOWED_GROWTH_MB = 64;

/** In a process of its own, so that its memory is not counted. It hashes all that passes. */
function serve(megabytes: number): void {
  let sent = createHash("sha256");
  function* blocks(): Generator<Uint8Array> {
    const block = new Uint8Array(MEGABYTE).map(() => Math.random() * 256);
    for (let count = 0; count < megabytes; count++) {
      new DataView(block.buffer).setUint32(0, count);
      sent.update(block);
      yield block.slice();
    }
  }
  const onListen = ({ port }: Deno.NetAddr): void => console.log(String(port));
  Deno.serve({ hostname: "127.0.0.1", port: 0, onListen }, async (request) => {
    if (request.body === null || request.method === "GET") {
      sent = createHash("sha256");
      const headers = { "content-type": "application/octet-stream" };
      return new Response(ReadableStream.from(blocks()), { headers });
    }
    const received = createHash("sha256");
    for await (const chunk of request.body) received.update(chunk);
    return new Response(received.digest("hex") === sent.digest("hex") ? "intact" : "damaged");
  });
}

/** Returns whether memory stayed within what is allowed. */
async function measure(
  name: string,
  megabytes: number,
  work: () => Promise<void>,
): Promise<boolean> {
  const before = Deno.memoryUsage().rss;
  let peak = before;
  const timer = setInterval(() => peak = Math.max(peak, Deno.memoryUsage().rss), 10);
  const start = performance.now();
  await work().finally(() => clearInterval(timer));
  const speed = megabytes * 1000 / (performance.now() - start);
  const growth = (peak - before) / MEGABYTE;
  console.log(
    `${name}: ${megabytes} MB at ${speed.toFixed(0)} MB/s; memory grew by ${growth.toFixed(1)} MB`,
  );
  return growth < ALLOWED_GROWTH_MB;
}

async function transferBothWays(url: URL, megabytes: number, folder: string): Promise<boolean> {
  const gateway = new Gateway({
    config: await loadConfig(new Profile(folder)),
    user: REFUSE_ALL,
    environment: {},
  });
  const request: Request = {
    url,
    purpose: "navigation",
    initiator: null,
    signal: new AbortController().signal,
  };
  const path = `${folder}/file`;
  let verdict = "";
  const isDownloadLean = await measure("download", megabytes, async () => {
    const outcome = await gateway.open(request);
    if (outcome.kind !== "download") throw new Error("the file was not offered for saving");
    const download = new Downloads(gateway.loader).start(outcome.transfer, path);
    await download.finished;
    if (download.state !== "done") throw new Error(download.error);
  });
  const isUploadLean = await measure("upload", megabytes, async () => {
    const body = { contentType: "application/octet-stream", parts: [{ path }] };
    verdict = decodeUtf8(await readAll((await gateway.source({ ...request, body })).body));
  });
  gateway.close();
  console.log(`SHA-256 after the round trip: ${verdict}`);
  return isDownloadLean && isUploadLean && verdict === "intact";
}

async function main(megabytes: number): Promise<void> {
  const args = ["run", "--allow-all", import.meta.filename!, String(megabytes), "--serve"];
  await using server = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
  const port = decodeUtf8((await server.stdout.getReader().read()).value!).trim();
  const folder = await Deno.makeTempDir({ prefix: "mulita-bench-" });
  try {
    if (!await transferBothWays(new URL(`http://127.0.0.1:${port}/`), megabytes, folder)) {
      Deno.exitCode = 1;
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const megabytes = Number(Deno.args[0] ?? 2048);
if (Deno.args.includes("--serve")) serve(megabytes);
else await main(megabytes);
