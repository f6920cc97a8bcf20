// The browser's end of the confined decoder.
import type { Size } from "../../lout/geometry.ts";
import { noteTransfer } from "../../lout/transfers.ts";
import { EXECUTABLE_KIND } from "../../lout/version.ts";
import type { Header } from "../header.ts";
import type { Picture } from "../jobs.ts";
import { SIDE_FILES } from "../side_files.ts";
import { DECLINED, DECODED, DECODER_ARGUMENT, encodeHead, READY } from "./protocol.ts";

const DENO_ARGUMENTS = ["run", "--allow-all", "--no-check", "--cached-only", "--no-code-cache"];
/** With a cache, Deno would map the database that also holds the browser's compiled code. */
const ENVIRONMENT = {
  DENO_DIR: "/dev/null",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DISABLE_NODE_SHIM: "1",
};

function commandLine(entry: string): string[] {
  if (EXECUTABLE_KIND === "compiled") return [DECODER_ARGUMENT];
  return [...DENO_ARGUMENTS, ...entry.endsWith(".ts") ? [] : ["--no-config"], entry];
}

export class ConfinedProcess {
  /** False if it could not confine itself. It is then never sent anything. */
  readonly isReady: Promise<boolean>;
  private readonly child: Deno.ChildProcess;
  private readonly input: WritableStreamDefaultWriter<Uint8Array>;
  private readonly output: ReadableStreamBYOBReader;

  constructor(entry: string = SIDE_FILES.confined) {
    this.child = new Deno.Command(Deno.execPath(), {
      args: commandLine(entry),
      cwd: "/",
      clearEnv: true,
      env: { ...ENVIRONMENT, DENO_NO_PACKAGE_JSON: "1" },
      stdin: "piped",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    this.input = this.child.stdin.getWriter();
    this.output = this.child.stdout.getReader({ mode: "byob" });
    this.isReady = this.receive(1).then(([byte]) => byte === READY, () => false);
  }

  /** Null if it declines the file. One at a time. */
  async decode(header: Header, file: Uint8Array, size: Size): Promise<Picture | null> {
    const head = encodeHead({ header, fileLength: file.length, size });
    for (const part of [head, file]) this.input.write(part).catch(() => {});
    const [answer] = await this.receive(1);
    if (answer === DECLINED) return null;
    if (answer !== DECODED) throw new Error("the decoder has ended, or is out of step");
    const { buffer } = await this.receive(size.width * size.height * 4);
    return { ...size, pixels: new Uint32Array(buffer) };
  }

  end(): void {
    try {
      this.child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    this.input.abort().catch(() => {});
    this.output.cancel().catch(() => {});
  }

  private async receive(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const { value } = await this.output.read(new Uint8Array(length), { min: length });
    noteTransfer();
    if (value?.length !== length) throw new Error("the decoder has ended, or is out of step");
    return value;
  }
}
