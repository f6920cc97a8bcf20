// The little of libwayland that SDL's own objects leave to be asked for.
import { type NativeLibrary, openLibrary } from "../library.ts";

const WAYLAND: NativeLibrary = {
  name: "Wayland",
  soname: "libwayland-client.so.0",
  debianPackage: "libwayland-client0",
};
export const SYMBOLS = {
  wl_display_get_fd: { parameters: ["pointer"], result: "i32" },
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

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
export const wayland = () => symbols ??= openLibrary(WAYLAND, SYMBOLS);

/** The arguments of an event, by their places. */
export interface Arguments {
  number(index: number): number;
  pointer(index: number): Deno.PointerValue;
}

/**
 * Sends a request whose last argument is a new object of the first version of `kind`. SDL's reading
 * of events calls `handle` with those of that object.
 */
export function createObject(
  parent: Deno.PointerValue,
  request: number,
  leading: readonly bigint[],
  kind: "wl_registry" | "wl_seat" | "wl_keyboard",
  handle: (event: number, args: Arguments) => void,
): Deno.PointerValue {
  const symbol = { name: `${kind}_interface`, type: "pointer" } as const;
  const { description } = Deno.dlopen(WAYLAND.soname, { description: symbol }).symbols;
  const args = BigUint64Array.of(...leading, 0n);
  const object = wayland()
    .wl_proxy_marshal_array_constructor_versioned(parent, request, args, description, 1);
  const dispatcher = new Deno.UnsafeCallback(DISPATCHER, (_data, _target, event, _type, args) => {
    const view = new Deno.UnsafePointerView(args!);
    handle(event, {
      number: (index) => view.getUint32(index * ARGUMENT_BYTES),
      pointer: (index) => view.getPointer(index * ARGUMENT_BYTES),
    });
    return 0;
  });
  wayland().wl_proxy_add_dispatcher(object, dispatcher.pointer, null, null);
  return object;
}
