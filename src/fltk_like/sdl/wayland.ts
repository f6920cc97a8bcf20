// The little of libwayland that SDL's own objects leave to be asked for.
import { type NativeLibrary, openLibrary, readCString } from "../library.ts";

const WAYLAND: NativeLibrary = {
  name: "Wayland",
  soname: "libwayland-client.so.0",
  debianPackage: "libwayland-client0",
};
export const SYMBOLS = {
  wl_display_get_fd: { parameters: ["pointer"], result: "i32" },
  wl_display_flush: { parameters: ["pointer"], result: "i32" },
  wl_proxy_marshal_array: { parameters: ["pointer", "u32", "buffer"], result: "void" },
  wl_display_prepare_read: { parameters: ["pointer"], result: "i32" },
  wl_display_cancel_read: { parameters: ["pointer"], result: "void" },
  wl_proxy_marshal_array_constructor_versioned: {
    parameters: ["pointer", "u32", "buffer", "pointer", "u32"],
    result: "pointer",
  },
  wl_proxy_add_dispatcher: {
    parameters: ["pointer", "pointer", "pointer", "pointer"],
    result: "i32",
  },
  wl_proxy_destroy: { parameters: ["pointer"], result: "void" },
} as const;
const DISPATCHER = {
  parameters: ["pointer", "pointer", "u32", "pointer", "pointer"],
  result: "i32",
} as const;
const ARGUMENT_BYTES = 8;
// Requests and events, numbered by their order in wayland.xml.
const [GET_REGISTRY, BIND, GLOBAL] = [1, 0, 0];

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
export const wayland = () => symbols ??= openLibrary(WAYLAND, SYMBOLS);

/** The arguments of an event, by their places. */
export interface Arguments {
  number(index: number): number;
  pointer(index: number): Deno.PointerValue;
}

export type Handler = (event: number, args: Arguments) => void;

/** By the addresses of their objects. */
const handlers = new Map<bigint, Handler>();
let dispatcher: Deno.UnsafeCallback<typeof DISPATCHER> | undefined;

/** Something that the compositor offers. It can be bound only while it is being announced. */
export interface Global {
  readonly registry: Deno.PointerValue;
  readonly name: number;
  readonly kind: `wl_${string}`;
  readonly kindText: Deno.PointerValue;
  readonly version: number;
}

export function sendRequest(object: Deno.PointerValue, request: number, ...args: bigint[]): void {
  wayland().wl_proxy_marshal_array(object, request, BigUint64Array.of(...args, 0n));
}

/**
 * Sends a request that makes an object, for which `args` has a 0. SDL's reading of events calls
 * `handle` with those of that object.
 */
export function createObject(
  parent: Deno.PointerValue,
  request: number,
  args: readonly bigint[],
  kind: `wl_${string}`,
  handle: Handler,
  version = 1,
): Deno.PointerValue {
  const symbol = { name: `${kind}_interface`, type: "pointer" } as const;
  const { description } = Deno.dlopen(WAYLAND.soname, { description: symbol }).symbols;
  const object = wayland()
    .wl_proxy_marshal_array_constructor_versioned(
      parent,
      request,
      BigUint64Array.from(args),
      description,
      version,
    );
  handlers.set(Deno.UnsafePointer.value(object), handle);
  dispatcher ??= new Deno.UnsafeCallback(DISPATCHER, (_data, target, event, _type, args) => {
    const view = new Deno.UnsafePointerView(args!);
    handlers.get(Deno.UnsafePointer.value(target))?.(event, {
      number: (index) => view.getUint32(index * ARGUMENT_BYTES),
      pointer: (index) => view.getPointer(index * ARGUMENT_BYTES),
    });
    return 0;
  });
  wayland().wl_proxy_add_dispatcher(object, dispatcher.pointer, null, null);
  return object;
}

/** On our side only. Its handler is let go. */
export function destroyObject(object: Deno.PointerValue): void {
  handlers.delete(Deno.UnsafePointer.value(object));
  wayland().wl_proxy_destroy(object);
}

export function watchGlobals(
  display: Deno.PointerValue,
  kind: Global["kind"],
  found: (global: Global) => void,
): void {
  const registry = createObject(display, GET_REGISTRY, [0n], "wl_registry", (event, args) => {
    if (event !== GLOBAL || readCString(args.pointer(1)) !== kind) return;
    const [name, kindText, version] = [args.number(0), args.pointer(1), args.number(2)];
    found({ registry, name, kind, kindText, version });
  });
}

export function bindGlobal(global: Global, version: number, handle: Handler): Deno.PointerValue {
  const { registry, name, kind, kindText } = global;
  const args = [BigInt(name), Deno.UnsafePointer.value(kindText), BigInt(version), 0n];
  return createObject(registry, BIND, args, kind, handle, version);
}
