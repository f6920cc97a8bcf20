import { openLibrary, readCString, SDL2, SystemError } from "../library.ts";

export const SYMBOLS = {
  SDL_SetHintWithPriority: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  SDL_Init: { parameters: ["u32"], result: "i32" },
  SDL_Quit: { parameters: [], result: "void" },
  SDL_GetError: { parameters: [], result: "pointer" },
  SDL_ClearError: { parameters: [], result: "void" },
  SDL_GetVersion: { parameters: ["buffer"], result: "void" },
  SDL_GetCurrentVideoDriver: { parameters: [], result: "pointer" },
  SDL_free: { parameters: ["pointer"], result: "void" },

  SDL_CreateWindow: {
    parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"],
    result: "pointer",
  },
  SDL_DestroyWindow: { parameters: ["pointer"], result: "void" },
  SDL_GetWindowID: { parameters: ["pointer"], result: "u32" },
  SDL_GetWindowWMInfo: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_GetWindowSize: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  SDL_SetWindowSize: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowPosition: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowFullscreen: { parameters: ["pointer", "u32"], result: "i32" },
  SDL_ShowWindow: { parameters: ["pointer"], result: "void" },
  SDL_GetWindowDisplayIndex: { parameters: ["pointer"], result: "i32" },
  SDL_GetDisplayUsableBounds: { parameters: ["i32", "buffer"], result: "i32" },
  SDL_SetWindowTitle: { parameters: ["pointer", "buffer"], result: "void" },
  SDL_SetWindowIcon: { parameters: ["pointer", "pointer"], result: "void" },
  SDL_RaiseWindow: { parameters: ["pointer"], result: "void" },
  SDL_GetWindowSurface: { parameters: ["pointer"], result: "pointer" },
  SDL_UpdateWindowSurfaceRects: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  SDL_CreateRGBSurfaceWithFormatFrom: {
    parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"],
    result: "pointer",
  },
  SDL_FreeSurface: { parameters: ["pointer"], result: "void" },

  SDL_CreateRenderer: { parameters: ["pointer", "i32", "u32"], result: "pointer" },
  SDL_DestroyRenderer: { parameters: ["pointer"], result: "void" },
  SDL_GetRendererOutputSize: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  SDL_CreateTexture: { parameters: ["pointer", "u32", "i32", "i32", "i32"], result: "pointer" },
  SDL_DestroyTexture: { parameters: ["pointer"], result: "void" },
  SDL_UpdateTexture: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "i32" },
  SDL_RenderSetViewport: { parameters: ["pointer", "pointer"], result: "i32" },
  SDL_RenderCopy: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "i32" },
  SDL_RenderPresent: { parameters: ["pointer"], result: "void" },

  SDL_PollEvent: { parameters: ["buffer"], result: "i32" },
  SDL_PushEvent: { parameters: ["buffer"], result: "i32" },
  SDL_EventState: { parameters: ["u32", "i32"], result: "u8" },
  SDL_GetModState: { parameters: [], result: "u32" },
  SDL_StartTextInput: { parameters: [], result: "void" },
  SDL_StopTextInput: { parameters: [], result: "void" },
  SDL_SetTextInputRect: { parameters: ["buffer"], result: "void" },
  SDL_CreateSystemCursor: { parameters: ["i32"], result: "pointer" },
  SDL_CreateCursor: {
    parameters: ["buffer", "buffer", "i32", "i32", "i32", "i32"],
    result: "pointer",
  },
  SDL_SetCursor: { parameters: ["pointer"], result: "void" },

  SDL_GetClipboardText: { parameters: [], result: "pointer" },
  SDL_SetClipboardText: { parameters: ["buffer"], result: "i32" },
  // Since SDL 2.26.
  SDL_GetPrimarySelectionText: { parameters: [], result: "pointer", optional: true },
  SDL_SetPrimarySelectionText: { parameters: ["buffer"], result: "i32", optional: true },
} as const satisfies Deno.ForeignLibraryInterface;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;
let beforeCall: (() => void) | null = null;

/** SDL's functions. The first call loads the library. */
export function sdl(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] {
  beforeCall?.();
  return symbols ??= openLibrary(SDL2, SYMBOLS);
}

export function setBeforeSdlCall(action: (() => void) | null): void {
  beforeCall = action;
}

/** Makes every later call do nothing. Without its display, SDL could wait for an answer for ever. */
export function abandonSdl(): void {
  symbols = new Proxy({} as typeof symbols & object, { get: () => () => null });
}

/** An error that says what failed, and SDL's reason for it. */
export function sdlError(what: string): SystemError {
  return new SystemError(`${what}: ${readCString(sdl().SDL_GetError())}`);
}

/** Reads a string that SDL allocated for the caller, and frees it. */
export function takeString(pointer: Deno.PointerValue): string {
  const text = readCString(pointer);
  sdl().SDL_free(pointer);
  return text;
}
