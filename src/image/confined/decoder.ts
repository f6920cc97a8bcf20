// Keeps the confined process for as long as there is work for it.
import { Timer } from "../../lout/timer.ts";
import type { Header } from "../header.ts";
import type { Picture, RasterJob } from "../jobs.ts";
import { ConfinedProcess } from "./process.ts";
import { FORMATS } from "./protocol.ts";

/** Starting it again takes the other core about 40 ms, and keeping it takes about 20 MB. */
const IDLE_MILLISECONDS = 2000;
/** These are decoded whole before they are scaled. */
const MAX_UNSCALED_PIXELS = 16_000_000;

export function suitsConfined({ format, start, isArithmetic, width, height }: Header): boolean {
  return start === 0 && !isArithmetic && FORMATS.some((known) => known === format) &&
    (format === "jpeg" || width * height <= MAX_UNSCALED_PIXELS);
}

export class ConfinedDecoder {
  private process: ConfinedProcess | null = null;
  private isUnavailable = false;
  private isBusy = false;
  private readonly idle = new Timer();

  constructor(private readonly entry?: string) {}

  /** Starts the process, if it is not running. */
  prepare(): void {
    if (this.isBusy || this.isUnavailable) return;
    try {
      this.process ??= new ConfinedProcess(this.entry);
      this.idle.start(IDLE_MILLISECONDS, () => this.end());
    } catch {
      this.isUnavailable = true;
    }
  }

  /** Null if the job is for the worker, or was ended. */
  async run({ header, bytes, size }: RasterJob): Promise<Picture | null> {
    if (!size || !suitsConfined(header)) return null;
    this.prepare();
    const { process } = this;
    if (!process) return null;
    this.idle.cancel();
    this.isBusy = true;
    const isReady = await process.isReady;
    const picture = isReady
      ? await process.decode(header, bytes, size).catch(() => undefined)
      : undefined;
    if (process !== this.process) return null;
    this.isUnavailable = !isReady;
    this.isBusy = false;
    if (picture === undefined) this.end();
    else this.prepare();
    return picture ?? null;
  }

  end(): void {
    this.idle.cancel();
    this.process?.end();
    this.process = null;
    this.isBusy = false;
  }
}
