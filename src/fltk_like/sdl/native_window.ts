import type { Point, Rect, Size } from "../../lout/geometry.ts";
import { cString, SystemError } from "../library.ts";
import { C, OFFSET, SIZE_OF } from "./abi.ts";
import { sdl, sdlError } from "./binding.ts";

/** Pixels as 0xXXRRGGBB, with `stride` of them from one row to the next. */
export interface PixelBuffer extends Size {
  readonly pixels: Uint32Array<ArrayBuffer>;
  readonly stride: number;
}

/** 0xAARRGGBB, not premultiplied. */
export interface WindowIcon extends Size {
  readonly pixels: Uint32Array<ArrayBuffer>;
}

const MINIMUM_SIZE = 100;

/** One SDL window. Sizes are in the window system's units, which are pixels except on Wayland. */
export class NativeWindow {
  readonly id: number;
  readonly system: "x11" | "wayland";
  /** The system's own `Display *` or `wl_display *`. */
  readonly display: Deno.PointerValue;
  private readonly handle: Deno.PointerObject;

  constructor(title: string, { width, height }: Size, position: Point | null) {
    const { x, y } = position ?? { x: C.SDL_WINDOWPOS_UNDEFINED, y: C.SDL_WINDOWPOS_UNDEFINED };
    const flags = C.SDL_WINDOW_RESIZABLE | C.SDL_WINDOW_ALLOW_HIGHDPI;
    const handle = sdl().SDL_CreateWindow(cString(title), x, y, width, height, flags);
    if (!handle) throw sdlError("Cannot open a window");
    this.handle = handle;
    this.id = sdl().SDL_GetWindowID(handle);

    const info = new Uint8Array(SIZE_OF.SDL_SysWMinfo);
    const view = new DataView(info.buffer);
    const offsets = OFFSET.SDL_SysWMinfo;
    sdl().SDL_GetVersion(info);
    const subsystem = sdl().SDL_GetWindowWMInfo(handle, info) &&
      view.getInt32(offsets.subsystem, true);
    if (subsystem !== C.SDL_SYSWM_X11 && subsystem !== C.SDL_SYSWM_WAYLAND) {
      throw new SystemError("Cannot open a window: SDL_VIDEODRIVER must be x11 or wayland.");
    }
    this.system = subsystem === C.SDL_SYSWM_X11 ? "x11" : "wayland";
    this.display = Deno.UnsafePointer.create(view.getBigUint64(offsets["info.x11.display"], true));
  }

  get size(): Size {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    sdl().SDL_GetWindowSize(this.handle, width, height);
    return { width: width[0], height: height[0] };
  }

  resize({ width, height }: Size): void {
    sdl().SDL_SetWindowSize(this.handle, Math.round(width), Math.round(height));
  }

  setTitle(title: string): void {
    sdl().SDL_SetWindowTitle(this.handle, cString(title));
  }

  /** What can wait until the first frame is on show. */
  finishSetUp(icon: WindowIcon | null): void {
    sdl().SDL_SetWindowMinimumSize(this.handle, MINIMUM_SIZE, MINIMUM_SIZE);
    if (!icon) return;
    const { pixels, width, height } = icon;
    const surface = sdl().SDL_CreateRGBSurfaceWithFormatFrom(
      pixels,
      width,
      height,
      32,
      width * 4,
      C.SDL_PIXELFORMAT_ARGB8888,
    );
    sdl().SDL_SetWindowIcon(this.handle, surface);
    sdl().SDL_FreeSurface(surface);
  }

  raise(): void {
    sdl().SDL_RaiseWindow(this.handle);
  }

  setTextCaret({ x, y, width, height }: Rect): void {
    sdl().SDL_SetTextInputRect(Int32Array.of(x, y, width, height));
  }

  /** The window's pixels. They are valid only until events are next read. */
  surface(): PixelBuffer {
    const pointer = sdl().SDL_GetWindowSurface(this.handle);
    if (!pointer) {
      const hint = this.system === "wayland" ? " (on Wayland, SDL needs libegl1 and libgles2)" : "";
      throw sdlError(`Cannot draw in the window${hint}`);
    }
    const view = new Deno.UnsafePointerView(pointer);
    const offsets = OFFSET.SDL_Surface;
    const format = new Deno.UnsafePointerView(view.getPointer(offsets.format)!)
      .getUint32(OFFSET.SDL_PixelFormat.format);
    if (format !== C.SDL_PIXELFORMAT_RGB888 && format !== C.SDL_PIXELFORMAT_ARGB8888) {
      throw new SystemError("Cannot draw in the window: set the display to 24-bit colour.");
    }
    const [height, pitch] = [view.getInt32(offsets.h), view.getInt32(offsets.pitch)];
    const memory = Deno.UnsafePointerView.getArrayBuffer(
      view.getPointer(offsets.pixels)!,
      pitch * height,
    );
    const pixels = new Uint32Array(memory);
    return { pixels, width: view.getInt32(offsets.w), height, stride: pitch / 4 };
  }

  /** Shows these parts of the surface. */
  present(areas: readonly Rect[]): void {
    const rects = Int32Array.from(
      areas.flatMap(({ x, y, width, height }) => [x, y, width, height]),
    );
    sdl().SDL_UpdateWindowSurfaceRects(this.handle, rects, areas.length);
  }

  destroy(): void {
    sdl().SDL_DestroyWindow(this.handle);
  }
}
