// The desktop's own programs, by way of xdg-open or else gio.
import { byteStringOfText, percentEncodeBytes } from "../../net/bytes.ts";
import { LoadError } from "../../net/message.ts";
import { variable } from "../../net/settings.ts";
import { within } from "../../net/waiting.ts";
import { describeExit, Program } from "../programs/program.ts";
import type { Services } from "../services.ts";
import { checkOpenable } from "./openable.ts";

/** An opener that is still running after this long is waiting for the program that it started. */
const START_MILLISECONDS = 5000;
const OPEN = 'command -v xdg-open >/dev/null && exec xdg-open "$1"; exec gio open "$1"';
const SELECT = "exec dbus-send --session --print-reply --reply-timeout=3000 " +
  "--dest=org.freedesktop.FileManager1 /org/freedesktop/FileManager1 " +
  'org.freedesktop.FileManager1.ShowItems "array:string:$1" string:';

/** By the exit status that xdg-open's manual gives, or the shell's. */
const CAUSES = new Map([
  [3, "the desktop has no program for it"],
  [4, "the desktop's program for it failed"],
  [127, "neither xdg-open nor gio is installed"],
]);

/** Each method rejects with a `LoadError` that names the cause. Paths are absolute. */
export class Desktop {
  constructor(private readonly services: Services) {}

  /** For an address that the user has agreed to. */
  openAddress(address: string): Promise<void> {
    return this.run(OPEN, address);
  }

  async openFile(path: string): Promise<void> {
    await checkOpenable(path);
    await this.run(OPEN, path);
  }

  /** Selects the file where the file manager can, and else opens its folder. */
  async showInFolder(path: string): Promise<void> {
    const openFolder = (): Promise<void> => this.run(OPEN, path.replace(/[^/]*$/, ""));
    if (!variable(this.services.setup, "DBUS_SESSION_BUS_ADDRESS")) return await openFolder();
    const address = `file://${byteStringOfText(path).split("/").map(percentEncodeBytes).join("/")}`;
    await this.run(SELECT, address).catch(openFolder);
  }

  /** The program may outlive the browser, so it gets no pipe of ours to write to. */
  private async run(script: string, target: string): Promise<void> {
    const words = ["-c", `exec 2>/dev/null; ${script}`, "sh", target];
    const command = { name: "xdg-open", path: "/bin/sh", arguments: words, discardsOutput: true };
    const program = new Program(command, this.services, null);
    program.closeInput();
    const status = await within(START_MILLISECONDS, program.exit);
    program.release();
    if (status === null || status.success) return;
    throw new LoadError(CAUSES.get(status.code) ?? `the desktop's opener ${describeExit(status)}`);
  }
}
