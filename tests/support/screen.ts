// A private X server for tests. Programs show on it, xdotool drives them, and tests read its pixels.
import { waitFor } from "./waiting.ts";

export { waitFor };

/** A copy of the screen. Colours are 0xRRGGBB. */
export class Picture {
  constructor(readonly width: number, readonly height: number, readonly pixels: Uint32Array) {}

  at(x: number, y: number) {
    return this.pixels[Math.floor(y) * this.width + Math.floor(x)];
  }

  count(color: number) {
    return this.pixels.reduce((count, pixel) => pixel === color ? count + 1 : count, 0);
  }

  /** The rectangle around all pixels of that colour, and its middle; null if there are none. */
  find(color: number) {
    const first = this.pixels.indexOf(color);
    if (first < 0) return null;
    const last = this.pixels.lastIndexOf(color);
    let [left, right] = [this.width, 0];
    for (let at = first; at >= 0; at = this.pixels.indexOf(color, at + 1)) {
      left = Math.min(left, at % this.width);
      right = Math.max(right, at % this.width);
    }
    const [top, bottom] = [Math.floor(first / this.width), Math.floor(last / this.width)];
    const center = { x: (left + right) >> 1, y: (top + bottom) >> 1 };
    return { x: left, y: top, width: right - left + 1, height: bottom - top + 1, center };
  }

  /** How many pixels differ from those of `other` by more than `tolerance` in some channel. */
  differences(other: Picture, tolerance = 0) {
    const differs = (a: number, b: number) =>
      a !== b && [0, 8, 16].some((by) => Math.abs((a >> by & 255) - (b >> by & 255)) > tolerance);
    return this.pixels.filter((pixel, at) => differs(pixel, other.pixels[at])).length;
  }
}

const BUTTONS = { left: 1, middle: 2, right: 3 };
type Button = keyof typeof BUTTONS;
type Point = { x: number; y: number };

/** Use it as `await using screen = await Screen.start()`. */
export class Screen {
  private readonly children: Deno.ChildProcess[] = [];

  private constructor(
    readonly display: string,
    readonly width: number,
    readonly height: number,
    readonly folder: string,
    private readonly server: Deno.ChildProcess,
  ) {}

  static async start(width = 800, height = 600) {
    const folder = await Deno.makeTempDir({ prefix: "mulita-screen-" });
    const size = `${width}x${height}x24`;
    const server = new Deno.Command("Xvfb", {
      args: [
        ..."-displayfd 1 -noreset -nocursor -nolisten tcp -screen 0".split(" "),
        size,
        "-fbdir",
        folder,
      ],
      stdout: "piped",
      stderr: "null",
    }).spawn();
    let number = "";
    for await (const chunk of server.stdout) {
      number += new TextDecoder().decode(chunk);
      if (number.endsWith("\n")) break;
    }
    if (!number) throw new Error("Xvfb did not start");
    return new Screen(`:${number.trim()}`, width, height, folder, server);
  }

  /** What a program needs in its environment to show here, and nowhere else. */
  get env() {
    return {
      DISPLAY: this.display,
      WAYLAND_DISPLAY: "",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      XMODIFIERS: "",
      GDK_SCALE: "",
      LC_ALL: "C.UTF-8",
    };
  }

  /** Starts a program on this screen. It is ended with the screen. */
  spawn(command: string, args: string[], options: Deno.CommandOptions = {}) {
    const env = { ...this.env, ...options.env };
    const child = new Deno.Command(command, { stdin: "null", ...options, args, env }).spawn();
    this.children.push(child);
    return child;
  }

  /** Runs a program to its end, and returns what it printed. */
  async run(command: string, ...args: (string | number)[]) {
    const options = { args: args.map(String), env: this.env };
    const { success, stdout, stderr } = await new Deno.Command(command, options).output();
    if (!success) {
      throw new Error(`${command} ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
    }
    return new TextDecoder().decode(stdout);
  }

  xdotool(...args: (string | number)[]) {
    return this.run("xdotool", ...args);
  }

  /** The ids of the visible windows of that class. */
  async windows(windowClass = "mulita") {
    const found = await this.xdotool("search", "--onlyvisible", "--class", windowClass).catch(() =>
      ""
    );
    return found.split("\n").filter(Boolean);
  }

  /** Waits for a window, and gives it the keyboard, as a window manager would. Returns its id. */
  async focusWindow(windowClass = "mulita") {
    const id = await waitFor("a window", async () => (await this.windows(windowClass)).at(-1));
    await this.xdotool("windowfocus", "--sync", id);
    return id;
  }

  async title(windowId: string) {
    return (await this.xdotool("getwindowname", windowId)).replace(/\n$/, "");
  }

  /** Presses keys by xdotool's names: "ctrl+l", "Return". */
  keys(...keys: string[]) {
    return this.xdotool("key", "--delay", 4, ...keys);
  }

  type(text: string) {
    // xdotool takes a newline for the Linefeed key, which keyboards lack.
    return this.xdotool("type", "--delay", 4, "--", text.replaceAll("\n", "\r"));
  }

  move({ x, y }: Point) {
    return this.xdotool("mousemove", Math.round(x), Math.round(y));
  }

  click({ x, y }: Point, button: Button = "left", times = 1) {
    const clicks = ["click", "--repeat", times, "--delay", 1, BUTTONS[button]];
    return this.xdotool("mousemove", Math.round(x), Math.round(y), ...clicks);
  }

  /** Positive is down. */
  wheel({ x, y }: Point, notches: number) {
    const clicks = ["click", "--repeat", Math.abs(notches), "--delay", 3, notches > 0 ? 5 : 4];
    return this.xdotool("mousemove", Math.round(x), Math.round(y), ...clicks);
  }

  async press(at: Point, button: Button = "left") {
    await this.move(at);
    await this.xdotool("mousedown", BUTTONS[button]);
  }

  release(button: Button = "left") {
    return this.xdotool("mouseup", BUTTONS[button]);
  }

  async drag(from: Point, to: Point, button: Button = "left") {
    await this.press(from, button);
    await this.move(to);
    await this.release(button);
  }

  readSelection(name: "clipboard" | "primary") {
    return this.run("xclip", "-out", "-selection", name).catch(() => "");
  }

  async writeSelection(name: "clipboard" | "primary", text: string) {
    const options = { stdin: "piped", stdout: "null", stderr: "null" } as const;
    const owner = this.spawn("xclip", ["-quiet", "-selection", name], options);
    await new Blob([text]).stream().pipeTo(owner.stdin);
    await waitFor("the selection", async () => await this.readSelection(name) === text);
    return owner;
  }

  /** The server keeps the screen as an XWD file: a header, and then 32-bit pixels. */
  get file() {
    return `${this.folder}/Xvfb_screen0`;
  }

  picture() {
    const bytes = Deno.readFileSync(this.file);
    const pixels = new Uint32Array(bytes.slice(bytes.length - 4 * this.width * this.height).buffer);
    for (let at = 0; at < pixels.length; at++) pixels[at] &= 0xffffff;
    return new Picture(this.width, this.height, pixels);
  }

  /** Waits until that colour shows, and returns where. */
  waitForColor(color: number) {
    return waitFor(`the colour #${color.toString(16)}`, () => this.picture().find(color));
  }

  async waitForNoColor(color: number) {
    await waitFor(`#${color.toString(16)} to go`, () => !this.picture().pixels.includes(color));
  }

  /** As when the desktop crashes. */
  endServer() {
    this.server.kill("SIGKILL");
  }

  async [Symbol.asyncDispose]() {
    for (const child of [...this.children.toReversed(), this.server]) {
      try {
        child.kill(child === this.server ? "SIGTERM" : "SIGKILL");
      } catch { /* It has ended by itself. */ }
      await child.status;
    }
    await Deno.remove(this.folder, { recursive: true });
  }
}
