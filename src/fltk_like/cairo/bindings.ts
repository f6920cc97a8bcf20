import { CAIRO, openLibrary } from "../library.ts";

const onContext = { parameters: ["pointer"], result: "void" } as const;
const withInteger = { parameters: ["pointer", "i32"], result: "void" } as const;
const withNumber = { parameters: ["pointer", "f64"], result: "void" } as const;
const withPoint = { parameters: ["pointer", "f64", "f64"], result: "void" } as const;
const withFourNumbers = {
  parameters: ["pointer", "f64", "f64", "f64", "f64"],
  result: "void",
} as const;
const withSixNumbers = {
  parameters: ["pointer", "f64", "f64", "f64", "f64", "f64", "f64"],
  result: "void",
} as const;
const withMatrix = { parameters: ["pointer", "buffer"], result: "void" } as const;
const withSurface = { parameters: ["pointer", "pointer", "f64", "f64"], result: "void" } as const;

export const SYMBOLS = {
  cairo_image_surface_create_for_data: {
    parameters: ["pointer", "i32", "i32", "i32", "i32"],
    result: "pointer",
  },
  cairo_surface_set_device_offset: withPoint,
  cairo_surface_destroy: onContext,
  cairo_create: { parameters: ["pointer"], result: "pointer" },
  cairo_destroy: onContext,
  cairo_status: { parameters: ["pointer"], result: "i32" },
  cairo_save: onContext,
  cairo_restore: onContext,
  cairo_set_matrix: withMatrix,
  cairo_identity_matrix: onContext,
  cairo_set_source: { parameters: ["pointer", "pointer"], result: "void" },
  cairo_set_source_rgba: withFourNumbers,
  cairo_set_source_surface: withSurface,
  cairo_get_source: { parameters: ["pointer"], result: "pointer" },
  cairo_pattern_set_filter: withInteger,
  cairo_pattern_create_linear: { parameters: ["f64", "f64", "f64", "f64"], result: "pointer" },
  cairo_pattern_create_radial: {
    parameters: ["f64", "f64", "f64", "f64", "f64", "f64"],
    result: "pointer",
  },
  cairo_pattern_add_color_stop_rgba: {
    parameters: ["pointer", "f64", "f64", "f64", "f64", "f64"],
    result: "void",
  },
  cairo_pattern_set_extend: withInteger,
  cairo_pattern_set_matrix: withMatrix,
  cairo_pattern_destroy: onContext,
  cairo_move_to: withPoint,
  cairo_line_to: withPoint,
  cairo_curve_to: withSixNumbers,
  cairo_close_path: onContext,
  cairo_rectangle: withFourNumbers,
  cairo_set_operator: withInteger,
  cairo_set_fill_rule: withInteger,
  cairo_set_line_width: withNumber,
  cairo_set_line_cap: withInteger,
  cairo_set_line_join: withInteger,
  cairo_set_miter_limit: withNumber,
  cairo_set_antialias: withInteger,
  cairo_set_dash: { parameters: ["pointer", "buffer", "i32", "f64"], result: "void" },
  cairo_clip: onContext,
  cairo_fill: onContext,
  cairo_stroke: onContext,
  cairo_paint_with_alpha: withNumber,
  cairo_mask_surface: withSurface,
} as const;

export type Cairo = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

export const FORMAT_ARGB32 = 0;
export const FORMAT_A8 = 2;
export const FILTER_BILINEAR = 4;

let symbols: Cairo | null = null;

/** Opened on first use: text and plain rectangles need no Cairo. */
export const loadCairo = (): Cairo => symbols ??= openLibrary(CAIRO, SYMBOLS);
