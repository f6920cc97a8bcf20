import type { Point, Rect, Size } from "../../lout/geometry.ts";
import { cString, SystemError } from "../library.ts";
import { C, OFFSET, SIZE_OF } from "./abi.ts";
import { sdl, sdlError } from "./binding.ts";
import {
  type Framebuffer,
  sdlRects,
  SurfaceFramebuffer,
  TextureFramebuffer,
} from "./framebuffer.ts";
import { setUnicodeTitle } from "./x11.ts";

/** 0xAARRGGBB, not premultiplied. */
export interface WindowIcon extends Size {
  readonly pixels: Uint32Array<ArrayBuffer>;
}

/** Room for the title bar and the borders, which the desktop adds. */
const FRAME: Size = { width: 8, height: 40 };

/** One SDL window. Sizes are in the window system's units, which are pixels except on Wayland. */
export class NativeWindow {
  readonly id: number;
  readonly system: "x11" | "wayland";
  /** The system's own `Display *` or `wl_display *`. */
  readonly display: Deno.PointerValue;
  readonly framebuffer: Framebuffer;
  private readonly handle: Deno.PointerObject;
  private readonly x11Window: bigint;

  /** It is hidden until `show`. */
  constructor({ width, height }: Size, position: Point | null) {
    const { x, y } = position ?? { x: C.SDL_WINDOWPOS_UNDEFINED, y: C.SDL_WINDOWPOS_UNDEFINED };
    const flags = C.SDL_WINDOW_HIDDEN | C.SDL_WINDOW_RESIZABLE | C.SDL_WINDOW_ALLOW_HIGHDPI;
    const handle = sdl().SDL_CreateWindow(cString(""), x, y, width, height, flags);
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
    this.x11Window = view.getBigUint64(offsets["info.x11.window"], true);
    this.framebuffer = new (this.system === "x11" ? SurfaceFramebuffer : TextureFramebuffer)(
      handle,
    );
  }

  get size(): Size {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    sdl().SDL_GetWindowSize(this.handle, width, height);
    return { width: width[0], height: height[0] };
  }

  /** The largest size that its screen has room for, with a frame magnified by `scale`. */
  largestSize(scale: number): Size {
    const bounds = new Int32Array(4);
    sdl().SDL_GetDisplayUsableBounds(this.screen, bounds);
    const room = (length: number, frame: number): number =>
      length > frame ? length - frame : Infinity;
    return {
      width: room(bounds[2], FRAME.width * scale),
      height: room(bounds[3], FRAME.height * scale),
    };
  }

  center(): void {
    const middle = C.SDL_WINDOWPOS_CENTERED | this.screen;
    if (this.system === "x11") sdl().SDL_SetWindowPosition(this.handle, middle, middle);
  }

  show(): void {
    sdl().SDL_ShowWindow(this.handle);
  }

  resize({ width, height }: Size): void {
    sdl().SDL_SetWindowSize(this.handle, Math.round(width), Math.round(height));
  }

  setFullScreen(fills: boolean): void {
    if (
      sdl().SDL_SetWindowFullscreen(this.handle, fills ? C.SDL_WINDOW_FULLSCREEN_DESKTOP : 0) < 0
    ) {
      throw sdlError("Cannot change to or from full screen");
    }
  }

  setTitle(title: string): void {
    if (this.system === "x11") setUnicodeTitle(this.display, this.x11Window, title);
    else sdl().SDL_SetWindowTitle(this.handle, cString(title));
  }

  setIcon({ pixels, width, height }: WindowIcon): void {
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

  setTextCaret(caret: Rect): void {
    sdl().SDL_SetTextInputRect(sdlRects([caret]));
  }

  destroy(): void {
    this.framebuffer.destroy();
    sdl().SDL_DestroyWindow(this.handle);
  }

  private get screen(): number {
    return Math.max(0, sdl().SDL_GetWindowDisplayIndex(this.handle));
  }
}
