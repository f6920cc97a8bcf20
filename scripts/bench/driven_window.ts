// Mulita in a window on a private X server. Input goes in by XTest, since starting xdotool would
// take longer than what is measured; results are read from the server's pixels.
import { Screen } from "../../tests/support/screen.ts";
import { sleep } from "./figure.ts";
import { ENVIRONMENT, EXECUTABLE } from "./program.ts";

const [WIDTH, HEIGHT] = [1024, 768];
const PATIENCE_MS = 60_000;
const LOCATION_BAR_ROW = 22;

const CHROMIUM_FLAGS = [
  "--blink-settings=scriptEnabled=false",
  "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--no-first-run",
  `--window-size=${WIDTH},${HEIGHT}`,
  "--window-position=0,0",
];

const x11 = Deno.dlopen("libX11.so.6", {
  XOpenDisplay: { parameters: ["buffer"], result: "pointer" },
  XCloseDisplay: { parameters: ["pointer"], result: "i32" },
  XFlush: { parameters: ["pointer"], result: "i32" },
  XStringToKeysym: { parameters: ["buffer"], result: "u64" },
  XKeysymToKeycode: { parameters: ["pointer", "u64"], result: "u8" },
}).symbols;
const xtest = Deno.dlopen("libXtst.so.6", {
  XTestFakeKeyEvent: { parameters: ["pointer", "u32", "i32", "u64"], result: "i32" },
  XTestFakeMotionEvent: { parameters: ["pointer", "i32", "i32", "i32", "u64"], result: "i32" },
}).symbols;

const cString = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(`${text}\0`);
const pause = new Int32Array(new SharedArrayBuffer(4));

export class DrivenWindow {
  private constructor(
    readonly screen: Screen,
    readonly pid: number,
    readonly id: string,
    private readonly display: Deno.PointerValue,
    private readonly pixels: Deno.FsFile,
  ) {}

  static async open(url: string): Promise<DrivenWindow> {
    const screen = await Screen.start(WIDTH, HEIGHT);
    const { pid } = screen.spawn(EXECUTABLE, ["-g", `${WIDTH}x${HEIGHT}+0+0`, url], {
      env: ENVIRONMENT,
    });
    const window = DrivenWindow.on(screen, pid, await screen.focusWindow());
    await window.remote("wait");
    return window;
  }

  /** With a new profile and scripts off. It can reach only this machine. */
  static async openChromium(url: string): Promise<DrivenWindow> {
    const screen = await Screen.start(WIDTH, HEIGHT);
    const profile = Deno.makeTempDirSync({ dir: ENVIRONMENT.MULITA_HOME });
    const { pid } = screen.spawn("chromium", [
      ...CHROMIUM_FLAGS,
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      `--user-data-dir=${profile}`,
      url,
    ], { env: ENVIRONMENT, stderr: "null" });
    return DrivenWindow.on(screen, pid, "");
  }

  private static on(screen: Screen, pid: number, id: string): DrivenWindow {
    const display = x11.XOpenDisplay(cString(screen.display));
    return new DrivenWindow(screen, pid, id, display, Deno.openSync(screen.file));
  }

  /** Films the page for so long, and answers when nine tenths of its rows were as they stayed. */
  async timeOfStanding(milliseconds: number): Promise<number> {
    const rows = Array.from({ length: 30 }, (_, index) => 150 + 19 * index);
    const hashOf = (y: number): number =>
      this.row(y).subarray(0, WIDTH - 30).reduce((hash, pixel) => Math.imul(hash, 31) + pixel | 0);
    const frames: [time: number, hashes: number[]][] = [];
    for (const end = performance.now() + milliseconds; performance.now() < end; await sleep(8)) {
      frames.push([performance.now(), rows.map(hashOf)]);
    }
    const [, last] = frames[frames.length - 1];
    const stands = (hashes: number[]): boolean =>
      hashes.filter((hash, row) => hash === last[row]).length >= 0.9 * rows.length;
    return frames.find(([, hashes]) => stands(hashes))![0];
  }

  async remote(...command: string[]): Promise<void> {
    const args = ["--remote", ...command];
    const env = { ...ENVIRONMENT, MULITA_PID: String(this.pid) };
    const { success } = await new Deno.Command(EXECUTABLE, { args, env }).output();
    if (!success) throw new Error(`--remote ${command.join(" ")} failed`);
  }

  async visit(url: string): Promise<void> {
    await this.remote("open", url);
    await this.remote("wait");
  }

  press(keyName: string): void {
    const code = x11.XKeysymToKeycode(this.display, x11.XStringToKeysym(cString(keyName)));
    xtest.XTestFakeKeyEvent(this.display, code, 1, 0n);
    xtest.XTestFakeKeyEvent(this.display, code, 0, 0n);
    x11.XFlush(this.display);
  }

  move(x: number, y: number): void {
    xtest.XTestFakeMotionEvent(this.display, -1, x, y, 0n);
    x11.XFlush(this.display);
  }

  /** The milliseconds from `act` until the screen's row `y` changes. */
  async timeUntilChange(y: number, act: () => void, restMs = 40): Promise<number> {
    await sleep(restMs);
    const before = this.row(y);
    const start = performance.now();
    act();
    while (this.row(y).every((pixel, x) => pixel === before[x])) {
      if (performance.now() - start > PATIENCE_MS) throw new Error(`Row ${y} did not change.`);
      Atomics.wait(pause, 0, 0, 0.2);
    }
    return performance.now() - start;
  }

  /** Types in the location bar, which must have the focus, and gives each letter's wait. */
  async typeUntil(isDone: () => boolean): Promise<number[]> {
    const times: number[] = [];
    do {
      const key = times.length % 40 < 20 ? "o" : "BackSpace";
      times.push(await this.timeUntilChange(LOCATION_BAR_ROW, () => this.press(key), 20));
    } while (!isDone());
    return times;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    x11.XCloseDisplay(this.display);
    this.pixels.close();
    await this.screen[Symbol.asyncDispose]();
  }

  private row(y: number): Uint32Array {
    const bytes = new Uint8Array(4 * WIDTH);
    this.pixels.seekSync(-4 * WIDTH * (HEIGHT - y), Deno.SeekMode.End);
    this.pixels.readSync(bytes);
    return new Uint32Array(bytes.buffer);
  }
}
