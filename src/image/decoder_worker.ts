// Runs with no permissions. Each decoder is set up when it is first needed.
import { messageOf } from "../lout/errors.ts";
import type { Reply, Request } from "./decoder.ts";
import { composeFrame, decodeRaster } from "./decoders/raster.ts";
import { type Codec, codecOf, outputBuffers, type Picture } from "./jobs.ts";

const port = self as unknown as MessagePort;

interface Binding {
  install(codec: WebAssembly.Module): void | Promise<void>;
}

const BINDINGS: Readonly<Record<Codec, () => Promise<Binding>>> = {
  jpeg: () => import("./decoders/libjpeg.ts"),
  arithmeticJpeg: () => import("./decoders/arithmetic_jpeg.ts"),
  webp: () => import("./decoders/webp.ts"),
  avif: () => import("./decoders/avif.ts"),
  svg: () => import("./decoders/svg.ts"),
};

async function run({ job, supplies: { codec, fonts } }: Request): Promise<Picture> {
  const name = codecOf(job);
  if (name && codec) await (await BINDINGS[name]()).install(new WebAssembly.Module(codec));
  switch (job.kind) {
    case "raster":
      return decodeRaster(job);
    case "frame":
      return composeFrame(job);
    case "svg":
      return (await import("./decoders/svg.ts")).renderSvg(job, fonts);
  }
}

port.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  try {
    const picture = await run(data);
    port.postMessage({ picture } satisfies Reply, outputBuffers(picture));
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      return port.postMessage({ wasInterrupted: true } satisfies Reply);
    }
    const message = messageOf(error);
    port.postMessage(
      { message, isFatal: error instanceof WebAssembly.RuntimeError } satisfies Reply,
    );
  }
};
