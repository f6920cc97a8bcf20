// Reads a colour glyph's graph of paints into a tree. A variable font gives its default instance.
import { alphaOf, type Color } from "../../../dw/graphics/color.ts";
import { multiply, translation } from "../../../dw/paint/matrix.ts";
import { clamp, type Matrix, type Rect } from "../../../lout/geometry.ts";
import {
  type ColorLine,
  type ColrGradient,
  linearPlace,
  radialPlace,
  sweepPlace,
} from "./gradients.ts";
import { type ColrTable, uint24At } from "./table.ts";

export type Paint =
  | { readonly kind: "layers"; readonly layers: readonly Paint[] }
  | { readonly kind: "solid"; readonly color: Color }
  | { readonly kind: "gradient"; readonly gradient: ColrGradient }
  | { readonly kind: "outline"; readonly glyph: number; readonly child: Paint }
  | { readonly kind: "box"; readonly box: Rect; readonly child: Paint }
  | { readonly kind: "transform"; readonly matrix: Matrix; readonly child: Paint }
  | {
    readonly kind: "composite";
    readonly mode: number;
    readonly source: Paint;
    readonly backdrop: Paint;
  };

/** One more than a format is its variable twin, except for layers, the two glyphs and composites. */
const FORMAT = {
  layers: 1,
  solid: 2,
  linear: 4,
  radial: 6,
  sweep: 8,
  outline: 10,
  colorGlyph: 11,
  affine: 12,
  translate: 14,
  scale: 16,
  uniformScale: 20,
  rotate: 24,
  skew: 28,
  composite: 32,
};
const EXTENDS = ["pad", "repeat", "reflect"] as const;
/** The fields of most paints follow the format and the offset of a child or a colour line. */
const FIELDS = 4;
const F2DOT14 = 1 << 14;
/** A graph may share its nodes, or hold a cycle. */
const MAX_PAINTS = 10_000;
const MAX_DEPTH = 64;
const MAX_STOPS = 64;
const NOTHING: Paint = { kind: "layers", layers: [] };

export class PaintReader {
  /** Whether what has been read depends on the colour of the text. */
  usesForeground = false;
  private readonly view: DataView;
  private readonly ancestors = new Set<number>();
  private count = 0;

  constructor(private readonly table: ColrTable, private readonly foreground: Color) {
    this.view = table.view;
  }

  /** Null if the glyph has no paints. */
  readGlyph(glyph: number): Paint | null {
    const root = this.table.rootPaint(glyph);
    if (root === null) return this.readLayers(glyph);
    const [child, box] = [this.read(root), this.table.clipBox(glyph)];
    return box ? { kind: "box", box, child } : child;
  }

  private readLayers(glyph: number): Paint | null {
    if (this.ancestors.size > 0) return null;
    const layers = this.table.layerRecords(glyph).slice(0, MAX_PAINTS).map((at): Paint => ({
      kind: "outline",
      glyph: this.view.getUint16(at),
      child: { kind: "solid", color: this.paletteColorAt(at + 2) },
    }));
    return layers.length > 0 ? { kind: "layers", layers } : null;
  }

  private read(at: number): Paint {
    const { ancestors } = this;
    if (ancestors.has(at) || ancestors.size >= MAX_DEPTH || ++this.count > MAX_PAINTS) {
      return NOTHING;
    }
    ancestors.add(at);
    const paint = this.readFields(at, this.view.getUint8(at));
    ancestors.delete(at);
    return paint;
  }

  private readFields(at: number, format: number): Paint {
    const { view, table } = this;
    const child = (field = 1): Paint => this.read(at + uint24At(view, at + field));
    switch (format) {
      case FORMAT.layers: {
        const [length, first] = [view.getUint8(at + 1), view.getUint32(at + 2)];
        const layers = Array.from(
          { length },
          (_, index) => this.read(table.layerPaint(first + index)),
        );
        return { kind: "layers", layers };
      }
      case FORMAT.solid:
      case FORMAT.solid + 1:
        return { kind: "solid", color: this.colorAt(at + 1) };
      case FORMAT.outline:
        return { kind: "outline", glyph: view.getUint16(at + FIELDS), child: child() };
      case FORMAT.colorGlyph:
        return this.readGlyph(view.getUint16(at + 1)) ?? NOTHING;
      case FORMAT.composite:
        return {
          kind: "composite",
          mode: view.getUint8(at + FIELDS),
          source: child(),
          backdrop: child(FIELDS + 1),
        };
    }
    if (format < FORMAT.linear || format > FORMAT.composite) return NOTHING;
    return format < FORMAT.outline
      ? { kind: "gradient", gradient: this.gradientAt(at, format) }
      : { kind: "transform", matrix: this.matrixAt(at, format & ~1), child: child() };
  }

  private paletteColorAt(at: number): Color {
    const own = this.table.color(this.view.getUint16(at));
    this.usesForeground ||= own === null;
    return own ?? this.foreground;
  }

  /** A palette index, and then an opacity. */
  private colorAt(at: number): Color {
    const color = this.paletteColorAt(at);
    const opacity = clamp(this.view.getInt16(at + 2) / F2DOT14, 0, 1);
    return color - alphaOf(color) + Math.round(alphaOf(color) * opacity);
  }

  private colorLineAt(at: number, isVariable: boolean): ColorLine {
    const { view } = this;
    const stops = Array.from(
      { length: Math.min(view.getUint16(at + 1), MAX_STOPS) },
      (_, index) => {
        const stop = at + 3 + index * (isVariable ? 10 : 6);
        return { offset: view.getInt16(stop) / F2DOT14, color: this.colorAt(stop + 2) };
      },
    );
    stops.sort((a, b) => a.offset - b.offset);
    return { stops, extend: EXTENDS[view.getUint8(at)] ?? "pad" };
  }

  private gradientAt(at: number, format: number): ColrGradient {
    const { view } = this;
    const line = this.colorLineAt(at + uint24At(view, at + 1), format % 2 === 1);
    const field = (index: number): number => view.getInt16(at + FIELDS + 2 * index);
    const point = (index: number) => ({ x: field(index), y: field(index + 1) });
    if (format < FORMAT.radial) return { line, place: linearPlace(point(0), point(2), point(4)) };
    if (format < FORMAT.sweep) {
      const circle = (index: number) => ({ ...point(index), radius: field(index + 2) & 0xffff });
      return { line, place: radialPlace(circle(0), circle(3)) };
    }
    // These angles are stored less half a turn, so that a whole turn fits.
    const angle = (index: number): number => (field(index) / F2DOT14 + 1) * Math.PI;
    return { line, place: sweepPlace(point(0), angle(2), angle(3)) };
  }

  private matrixAt(at: number, format: number): Matrix {
    const { view } = this;
    const field = (index: number): number => view.getInt16(at + FIELDS + 2 * index);
    if (format === FORMAT.translate) return translation(field(0), field(1));
    if (format === FORMAT.affine) {
      const start = at + uint24At(view, at + FIELDS);
      const [a, b, c, d, e, f] = [0, 4, 8, 12, 16, 20].map((each) =>
        view.getInt32(start + each) / 65536
      );
      return [a, b, c, d, e, f];
    }
    // Two more than each of the other formats is the same around a centre.
    const plain = format & ~2;
    const count = plain === FORMAT.scale || plain === FORMAT.skew ? 2 : 1;
    const matrix = linearMatrix(plain, field(0) / F2DOT14, field(count - 1) / F2DOT14);
    if (plain === format) return matrix;
    const [x, y] = [field(count), field(count + 1)];
    return multiply(multiply(translation(x, y), matrix), translation(-x, -y));
  }
}

/** Angles are in half turns, anticlockwise. */
function linearMatrix(format: number, first: number, second: number): Matrix {
  if (format <= FORMAT.uniformScale) return [first, 0, 0, second, 0, 0];
  if (format === FORMAT.skew) {
    return [1, Math.tan(second * Math.PI), -Math.tan(first * Math.PI), 1, 0, 0];
  }
  const [cos, sin] = [Math.cos(first * Math.PI), Math.sin(first * Math.PI)];
  return [cos, sin, -sin, cos, 0, 0];
}
