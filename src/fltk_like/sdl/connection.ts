import { LIBC, openLibrary } from "../library.ts";
import { abandonSdl, setBeforeSdlCall } from "./binding.ts";
import { wayland } from "./wayland.ts";
import { outliveServer, x11Socket } from "./x11.ts";

export const POLLIN = 0x1;
const POLL_FAILURES = 0x8 | 0x10 | 0x20; // POLLERR, POLLHUP, POLLNVAL
const EFD_CLOEXEC = 0x80000;

/** Sleeps on the display's socket, on another thread, so that an idle window needs no timer. */
export class DisplayConnection {
  private readonly libc = openLibrary(LIBC, {
    poll: { parameters: ["buffer", "u64", "i32"], result: "i32", nonblocking: true },
    eventfd: { parameters: ["u32", "i32"], result: "i32" },
    eventfd_write: { parameters: ["i32", "u64"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
  });
  private readonly wakeUp = this.libc.eventfd(0, EFD_CLOEXEC);
  /** Two `struct pollfd`: a descriptor, then the events asked for and those returned. */
  private readonly polled: Int32Array<ArrayBuffer>;
  private isOpen = true;
  private isReserved = false;

  constructor(
    private readonly system: "x11" | "wayland",
    private readonly display: Deno.PointerValue,
  ) {
    if (system === "x11") outliveServer(display);
    const socket = system === "x11" ? x11Socket(display) : wayland().wl_display_get_fd(display);
    this.polled = Int32Array.of(socket, POLLIN, this.wakeUp, POLLIN);
  }

  /** Calls `read` whenever the display has sent something, until `close` or the display's end. */
  async watch(read: () => void): Promise<void> {
    while (this.isOpen) {
      await this.libc.poll(this.polled, 2n, -1);
      if (this.polled[1] >>> 16 & POLL_FAILURES) {
        this.isOpen = false;
        abandonSdl();
      }
      if (this.isOpen) read();
    }
    this.libc.close(this.wakeUp);
  }

  /**
   * Keeps Wayland's events on the socket until `release`. SDL 3.4 has a thread for cursors, which
   * would else move them to a queue before `watch` wakes. Calls `readSoon` if some are queued
   * already, or when SDL is next called: that ends the reservation, as SDL could wait for it.
   */
  reserve(readSoon: () => void): void {
    if (this.system !== "wayland" || !this.isOpen || this.isReserved) return;
    if (wayland().wl_display_prepare_read(this.display) !== 0) return readSoon();
    this.isReserved = true;
    setBeforeSdlCall(() => {
      this.release();
      readSoon();
    });
  }

  release(): void {
    if (!this.isReserved) return;
    this.isReserved = false;
    setBeforeSdlCall(null);
    wayland().wl_display_cancel_read(this.display);
  }

  close(): void {
    if (this.isOpen) this.libc.eventfd_write(this.wakeUp, 1n);
    this.isOpen = false;
  }
}
