import type { Reply } from "./decoder.ts";
import { type Job, runJob } from "./jobs.ts";

const port = self as unknown as MessagePort;

port.onmessage = async ({ data }: MessageEvent<Job>): Promise<void> => {
  try {
    const picture = await runJob(data);
    port.postMessage({ picture } satisfies Reply, [picture.pixels.buffer]);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    port.postMessage(
      { message, isFatal: error instanceof WebAssembly.RuntimeError } satisfies Reply,
    );
  }
};
