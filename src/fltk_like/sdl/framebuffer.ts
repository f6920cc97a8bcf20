import type { Rect, Size } from "../../lout/geometry.ts";
import { SystemError } from "../library.ts";
import { C, OFFSET } from "./abi.ts";
import { sdl, sdlError } from "./binding.ts";

/** Pixels as 0xXXRRGGBB, with `stride` of them from one row to the next. */
export interface PixelBuffer extends Size {
  readonly pixels: Uint32Array<ArrayBuffer>;
  readonly stride: number;
}

/** A window's pixels, and their way to the screen. */
export interface Framebuffer {
  /** Valid only until events are next read. While the size stays, so does what was drawn. */
  acquire(): PixelBuffer;
  /** Shows these parts of what `acquire` gave. */
  present(areas: readonly Rect[]): void;
  destroy(): void;
}

export const sdlRects = (areas: readonly Rect[]): Int32Array<ArrayBuffer> =>
  Int32Array.from(areas.flatMap(({ x, y, width, height }) => [x, y, width, height]));

/** On X11: memory that is shared with the server. */
export class SurfaceFramebuffer implements Framebuffer {
  constructor(private readonly handle: Deno.PointerObject) {}

  acquire(): PixelBuffer {
    const surface = sdl().SDL_GetWindowSurface(this.handle);
    if (!surface) throw sdlError("Cannot draw in the window");
    const view = new Deno.UnsafePointerView(surface);
    const offsets = OFFSET.SDL_Surface;
    const format = new Deno.UnsafePointerView(view.getPointer(offsets.format)!)
      .getUint32(OFFSET.SDL_PixelFormat.format);
    if (format !== C.SDL_PIXELFORMAT_RGB888 && format !== C.SDL_PIXELFORMAT_ARGB8888) {
      throw new SystemError("Cannot draw in the window: set the display to 24-bit colour.");
    }
    const [height, pitch] = [view.getInt32(offsets.h), view.getInt32(offsets.pitch)];
    const start = view.getPointer(offsets.pixels)!;
    const pixels = new Uint32Array(Deno.UnsafePointerView.getArrayBuffer(start, pitch * height));
    return { pixels, width: view.getInt32(offsets.w), height, stride: pitch / 4 };
  }

  present(areas: readonly Rect[]): void {
    sdl().SDL_UpdateWindowSurfaceRects(this.handle, sdlRects(areas), areas.length);
  }

  /** The window owns its surface. */
  destroy(): void {}
}

/** On Wayland, where SDL's own window surface has too few pixels for a scaled output. */
export class TextureFramebuffer implements Framebuffer {
  private readonly renderer: Deno.PointerObject;
  private texture: Deno.PointerValue = null;
  private buffer: PixelBuffer = { pixels: new Uint32Array(), width: 0, height: 0, stride: 0 };

  constructor(handle: Deno.PointerObject) {
    const renderer = sdl().SDL_CreateRenderer(handle, -1, 0);
    if (!renderer) throw sdlError("Cannot draw on Wayland (install libegl1 and libgles2)");
    this.renderer = renderer;
  }

  acquire(): PixelBuffer {
    const { SDL_GetRendererOutputSize, SDL_DestroyTexture, SDL_CreateTexture } = sdl();
    const size = [new Int32Array(1), new Int32Array(1)];
    SDL_GetRendererOutputSize(this.renderer, size[0], size[1]);
    const [width, height] = size.map(([value]) => value);
    if (width === this.buffer.width && height === this.buffer.height) return this.buffer;
    if (this.texture) SDL_DestroyTexture(this.texture);
    const [format, access] = [C.SDL_PIXELFORMAT_RGB888, C.SDL_TEXTUREACCESS_STATIC];
    this.texture = SDL_CreateTexture(this.renderer, format, access, width, height);
    if (!this.texture) throw sdlError("Cannot draw in the window");
    return this.buffer = { pixels: new Uint32Array(width * height), width, height, stride: width };
  }

  present(areas: readonly Rect[]): void {
    const { pixels, stride } = this.buffer;
    for (const area of areas) {
      const first = pixels.subarray(area.y * stride + area.x);
      sdl().SDL_UpdateTexture(this.texture, sdlRects([area]), first, stride * 4);
    }
    sdl().SDL_RenderSetViewport(this.renderer, null);
    sdl().SDL_RenderCopy(this.renderer, this.texture, null, null);
    sdl().SDL_RenderPresent(this.renderer);
  }

  destroy(): void {
    sdl().SDL_DestroyRenderer(this.renderer);
  }
}
