// SDL2 copies nothing but text, so other forms are offered through a data source of our own.
import type { ClipboardForms, ClipboardName } from "../../dw/tree/events.ts";
import { LIMITS } from "../../lout/limits.ts";
import { cString, LIBC, openLibrary, readCString, SystemError } from "../library.ts";
import { checkClipboardSize, SdlClipboard, UTF8_TYPES } from "./clipboard.ts";
import {
  bindGlobal,
  createObject,
  destroyObject,
  type Handler,
  sendRequest,
  watchGlobals,
  wayland,
} from "./wayland.ts";
import type { WaylandKeys } from "./wayland_keys.ts";

// Requests and events, numbered by their order in wayland.xml.
const MANAGER = { createDataSource: 0, getDataDevice: 1 };
const SOURCE = { offer: 0, destroy: 1, send: 1, cancelled: 2 };
const DEVICE = { setSelection: 1, release: 2, dataOffer: 0 };
const DESTROY_OFFER = 2;
/** The first in which a data device can be released. */
const VERSION = 2;
const POLLOUT = 0x4;
/** A pipe that is ready takes this much without waiting. */
const PIPE_BUF = 4096;

const PIPE_CALLS = {
  poll: { parameters: ["buffer", "u64", "i32"], result: "i32" },
  awaitPoll: {
    name: "poll",
    parameters: ["buffer", "u64", "i32"],
    result: "i32",
    nonblocking: true,
  },
  write: { parameters: ["i32", "buffer", "u64"], result: "i64" },
  close: { parameters: ["i32"], result: "i32" },
} as const;
let pipeCalls: Deno.DynamicLibrary<typeof PIPE_CALLS>["symbols"] | undefined;

/** Writes as fast as the other program reads, and gives up on one that stops. */
async function sendThrough(pipe: number, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  const { poll, awaitPoll, write, close } = pipeCalls ??= openLibrary(LIBC, PIPE_CALLS);
  const polled = Int32Array.of(pipe, POLLOUT);
  for (let at = 0; at < bytes.length;) {
    const isReady = poll(polled, 1n, 0) > 0 ||
      await awaitPoll(polled, 1n, LIMITS.pasteTime.value) > 0;
    const piece = bytes.subarray(at, at + PIPE_BUF);
    const written = isReady ? Number(write(pipe, piece, BigInt(piece.length))) : 0;
    if (written <= 0) break;
    at += written;
  }
  close(pipe);
}

const addressOf = (pointer: Deno.PointerValue): bigint => Deno.UnsafePointer.value(pointer);

const decline: Handler = (event, args) => {
  if (event !== DEVICE.dataOffer) return;
  sendRequest(args.pointer(0), DESTROY_OFFER);
  destroyObject(args.pointer(0));
};

export class WaylandClipboard extends SdlClipboard {
  private manager: Deno.PointerValue = null;
  /** What is on the clipboard, while a source of ours has it. */
  private offered: { text: string; source: Deno.PointerValue } | null = null;

  constructor(private readonly display: Deno.PointerValue, private readonly keys: WaylandKeys) {
    super();
    watchGlobals(display, "wl_data_device_manager", (global) => {
      if (global.version >= VERSION) this.manager = bindGlobal(global, VERSION, () => {});
    });
  }

  /** SDL would wait for our answer, which cannot come meanwhile. */
  override read(name: ClipboardName): string {
    return name === "clipboard" && this.offered ? this.offered.text : super.read(name);
  }

  override write(name: ClipboardName, text: string, forms?: ClipboardForms): void {
    if (name === "clipboard" && forms) return this.offer(text, forms);
    super.write(name, text);
    if (name === "clipboard") this.offered = null;
  }

  private offer(text: string, others: ClipboardForms): void {
    const { manager, keys: { latestInput } } = this;
    if (!manager || !latestInput) {
      throw new SystemError("the compositor allows that only after a key press or a click");
    }
    const bytes = new TextEncoder().encode(text);
    checkClipboardSize(bytes.length);
    const forms = new Map(Object.entries(others));
    for (const type of text === "" ? [] : UTF8_TYPES) forms.set(type, bytes);

    const serve: Handler = (event, args) => {
      if (event === SOURCE.send) {
        sendThrough(args.number(1), forms.get(readCString(args.pointer(0))) ?? new Uint8Array(0));
      } else if (event === SOURCE.cancelled) {
        if (this.offered?.source === source) this.offered = null;
        sendRequest(source, SOURCE.destroy);
        for (const object of [source, device]) destroyObject(object);
      }
    };
    const { createDataSource, getDataDevice } = MANAGER;
    const source = createObject(manager, createDataSource, [0n], "wl_data_source", serve, VERSION);
    for (const type of [...forms.keys()].map(cString)) {
      sendRequest(source, SOURCE.offer, addressOf(Deno.UnsafePointer.of(type)));
    }
    this.offered = { text, source };

    // A compositor may tell only one of a program's devices what can be pasted, and that must be
    // SDL's. So ours is released at once, but heard until the offers made to it have come.
    const ofSeat = [0n, addressOf(latestInput.seat)];
    const device = createObject(manager, getDataDevice, ofSeat, "wl_data_device", decline, VERSION);
    sendRequest(device, DEVICE.setSelection, addressOf(source), BigInt(latestInput.serial));
    sendRequest(device, DEVICE.release);
    wayland().wl_display_flush(this.display);
  }
}
