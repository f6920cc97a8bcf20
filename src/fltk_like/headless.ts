import type { Layout } from "../dw/layout.ts";
import type { View } from "../dw/tree/view.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { CairoCanvas } from "./cairo/canvas.ts";

/** A View that draws into memory, and only when asked. */
export class HeadlessView implements View {
  readonly pixelWidth: number;
  readonly pixelHeight: number;
  private layout: Layout | null = null;
  private pixels: Uint32Array<ArrayBuffer> | null = null;

  /** The size is in CSS pixels. */
  constructor(readonly width: number, readonly height: number, readonly scale: number = 1) {
    this.pixelWidth = Math.max(1, Math.round(width * scale));
    this.pixelHeight = Math.max(1, Math.round(height * scale));
  }

  setLayout(layout: Layout | null): void {
    this.layout = layout;
    layout?.setViewportSize(this.width, this.height);
  }

  // Every frame is laid out and drawn whole, so there is nothing to remember.
  queueUpdate(): void {}
  queueDraw(): void {}
  scrolled(): void {}

  /** The page as it is now, in rows of 0xFFRRGGBB. The next frame overwrites them. */
  paint(): Uint32Array<ArrayBuffer> {
    this.drawFrame();
    return this.buffer;
  }

  /** Like `paint`, once the images that show are decoded. */
  async render(): Promise<Uint32Array<ArrayBuffer>> {
    for (;;) {
      await this.layout?.settle();
      const expected = this.drawFrame();
      if (expected.length === 0) return this.buffer;
      await Promise.all(expected);
    }
  }

  /** What `render` gives, as a PNG file. */
  async screenshot(): Promise<Uint8Array<ArrayBuffer>> {
    // The writer loads while images are decoded.
    const [pixels, { encodePng }] = await Promise.all([
      this.render(),
      import("./cairo/png_writer.ts"),
    ]);
    return encodePng(pixels, this.pixelWidth, this.pixelHeight);
  }

  private get buffer(): Uint32Array<ArrayBuffer> {
    const { pixelWidth, pixelHeight } = this;
    const limit = [LIMITS.screenshotSide, LIMITS.imagePixels].find(({ value }, isArea) =>
      (isArea ? pixelWidth * pixelHeight : Math.max(pixelWidth, pixelHeight)) > value
    );
    if (limit) {
      throw new RangeError(`${pixelWidth}x${pixelHeight} is past ${describeLimit(limit)}.`);
    }
    return this.pixels ??= new Uint32Array(pixelWidth * pixelHeight);
  }

  private drawFrame(): readonly Promise<void>[] {
    const { layout, pixelWidth, pixelHeight, scale } = this;
    if (!layout) throw new Error("This view shows no Layout: see Layout.attachView.");
    layout.update();
    const canvas = new CairoCanvas(this.buffer, pixelWidth, pixelHeight, pixelWidth * 4, scale);
    try {
      layout.draw(canvas, { x: 0, y: 0, width: pixelWidth / scale, height: pixelHeight / scale });
    } finally {
      canvas.dispose();
    }
    return canvas.expected;
  }
}
