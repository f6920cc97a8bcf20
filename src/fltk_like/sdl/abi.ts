// What Mulita assumes of SDL's headers on a 64-bit system. A test compiles every entry as C.

/** Each name is a C constant. */
export const C = {
  SDL_INIT_VIDEO: 0x20,
  SDL_WINDOW_RESIZABLE: 0x20,
  SDL_WINDOW_ALLOW_HIGHDPI: 0x2000,
  SDL_WINDOWPOS_UNDEFINED: 0x1fff0000,
  SDL_PIXELFORMAT_RGB888: 0x16161804,
  SDL_PIXELFORMAT_ARGB8888: 0x16362004,
  SDL_SYSWM_X11: 2,
  SDL_SYSWM_WAYLAND: 6,

  SDL_WINDOWEVENT: 0x200,
  SDL_KEYDOWN: 0x300,
  SDL_KEYUP: 0x301,
  SDL_TEXTEDITING: 0x302,
  SDL_TEXTINPUT: 0x303,
  SDL_TEXTEDITING_EXT: 0x305,
  SDL_MOUSEMOTION: 0x400,
  SDL_MOUSEBUTTONDOWN: 0x401,
  SDL_MOUSEBUTTONUP: 0x402,
  SDL_MOUSEWHEEL: 0x403,
  SDL_DROPFILE: 0x1000,
  SDL_DROPTEXT: 0x1001,

  SDL_WINDOWEVENT_EXPOSED: 3,
  SDL_WINDOWEVENT_SIZE_CHANGED: 6,
  SDL_WINDOWEVENT_LEAVE: 11,
  SDL_WINDOWEVENT_FOCUS_GAINED: 12,
  SDL_WINDOWEVENT_FOCUS_LOST: 13,
  SDL_WINDOWEVENT_CLOSE: 14,

  SDL_BUTTON_LEFT: 1,
  SDL_BUTTON_MIDDLE: 2,
  SDL_BUTTON_RIGHT: 3,
  SDL_BUTTON_X1: 4,
  SDL_BUTTON_X2: 5,
  SDL_TOUCH_MOUSEID: 0xffffffff,
  KMOD_SHIFT: 0x3,
  KMOD_CTRL: 0xc0,
  KMOD_LALT: 0x100,
  KMOD_RALT: 0x200,
  KMOD_GUI: 0xc00,
  KMOD_NUM: 0x1000,
  SDLK_SCANCODE_MASK: 0x40000000,

  SDL_SYSTEM_CURSOR_ARROW: 0,
  SDL_SYSTEM_CURSOR_IBEAM: 1,
  SDL_SYSTEM_CURSOR_WAIT: 2,
  SDL_SYSTEM_CURSOR_CROSSHAIR: 3,
  SDL_SYSTEM_CURSOR_WAITARROW: 4,
  SDL_SYSTEM_CURSOR_SIZENWSE: 5,
  SDL_SYSTEM_CURSOR_SIZENESW: 6,
  SDL_SYSTEM_CURSOR_SIZEWE: 7,
  SDL_SYSTEM_CURSOR_SIZENS: 8,
  SDL_SYSTEM_CURSOR_SIZEALL: 9,
  SDL_SYSTEM_CURSOR_NO: 10,
  SDL_SYSTEM_CURSOR_HAND: 11,
} as const;

export const SIZE_OF = { SDL_Event: 56, SDL_SysWMinfo: 72, SDL_Rect: 16 } as const;

/** Byte offsets, by struct and member. */
export const OFFSET = {
  SDL_Surface: { format: 8, w: 16, h: 20, pitch: 24, pixels: 32 },
  SDL_PixelFormat: { format: 0 },
  SDL_SysWMinfo: { subsystem: 4, "info.x11.display": 8, "info.wl.display": 8 },
  SDL_WindowEvent: { type: 0, windowID: 8, event: 12 },
  SDL_KeyboardEvent: { windowID: 8, "keysym.sym": 20, "keysym.mod": 24 },
  SDL_TextInputEvent: { windowID: 8, text: 12 },
  SDL_TextEditingEvent: { windowID: 8, text: 12 },
  SDL_TextEditingExtEvent: { windowID: 8, text: 16 },
  SDL_MouseMotionEvent: { windowID: 8, which: 12, x: 20, y: 24 },
  SDL_MouseButtonEvent: { windowID: 8, which: 12, button: 16, clicks: 18, x: 20, y: 24 },
  SDL_MouseWheelEvent: { windowID: 8, x: 16, y: 20, preciseX: 28, preciseY: 32 },
  SDL_DropEvent: { file: 8, windowID: 16 },
} as const;
