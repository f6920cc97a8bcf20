import type { Canvas } from "../dw/core/canvas.ts";
import type { ImageOptions, ImageSource, NaturalSize } from "../dw/core/image_source.ts";
import type { Rect } from "../lout/geometry.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { Signal } from "../lout/signal.ts";
import { readHeader, unturned } from "./header.ts";
import { RasterImage } from "./raster_image.ts";
import type { Drawable, Listener, Services } from "./services.ts";
import { decodeXml, type ImageFormat, sniffRasterFormat } from "./sniff.ts";
import { SvgImage } from "./svg_image.ts";
import { findSvgRoot } from "./svg_root.ts";

/** An image that is handed its file piece by piece. Bad bytes make it "broken"; nothing throws. */
export class StreamedImage implements ImageSource {
  state: "loading" | "ready" | "broken" = "loading";
  /** Why it is broken or incomplete, as a sentence. */
  error: string | null = null;
  readonly changed = new Signal<[sizeChanged: boolean]>();
  readonly inView = Promise.withResolvers<void>();
  private drawable: Drawable | null = null;
  private twin: StreamedImage | null = null;
  private buffer = new Uint8Array(0);
  private length = 0;
  /** A header that is not complete is looked for again once this much has arrived. */
  private nextHeaderSearch = 0;

  constructor(private readonly services: Services, private readonly ignoresOrientation = false) {}

  get size(): NaturalSize | null {
    return this.drawable?.size ?? null;
  }

  get asStored(): StreamedImage | null {
    const { drawable } = this;
    const isTurned = drawable instanceof RasterImage && drawable.header.orientation !== 1;
    if (!isTurned || this.state !== "ready") return null;
    if (!this.twin) {
      this.twin = new StreamedImage(this.services, true);
      this.twin.write(drawable.bytes);
      this.twin.end();
    }
    return this.twin;
  }

  write(bytes: Uint8Array): void {
    if (this.state !== "loading") return;
    const length = this.length + bytes.length;
    if (length > LIMITS.imageBytes.value) {
      return this.fail(`The image is past ${describeLimit(LIMITS.imageBytes)}.`);
    }
    if (length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = length;
    if (!this.drawable && length >= this.nextHeaderSearch) this.startRaster();
    if (this.drawable instanceof RasterImage && this.drawable.update(this.arrived, false)) {
      this.changed.emit(false);
    }
  }

  /** After this, `state` and `size` stay as they are unless decoding fails. */
  end(): void {
    if (this.state !== "loading") return;
    if (!this.drawable) this.startRaster();
    if (this.drawable instanceof RasterImage) this.drawable.update(this.arrived.slice(), true);
    else if (!this.error) this.startSvg();
    if (!this.error) this.become("ready", this.drawable);
  }

  /** No more will come. What has arrived is shown, if its format can be shown in part. */
  cutShort(reason: string): void {
    if (this.state !== "loading") return;
    if (!(this.drawable instanceof RasterImage)) return this.fail(reason);
    this.drawable.update(this.arrived.slice(), true);
    this.error = reason;
    this.become("ready", this.drawable);
  }

  fail(reason: string): void {
    this.error = reason;
    this.become("broken", null);
  }

  noteInView(): void {
    this.inView.resolve();
  }

  draw(canvas: Canvas, target: Rect, options: ImageOptions = {}): void {
    this.drawable?.draw(canvas, target, options);
  }

  private get arrived(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private become(state: "ready" | "broken", drawable: Drawable | null): void {
    this.state = state;
    this.drawable = drawable;
    this.twin = null;
    this.buffer = new Uint8Array(0);
    this.length = this.nextHeaderSearch = 0;
    this.changed.emit(true);
  }

  /** A drawable that has since been replaced is not heard. */
  private adopt(create: (listener: Listener) => Drawable): void {
    const drawable = this.drawable = create({
      changed: () => drawable === this.drawable && this.changed.emit(false),
      failed: (error) => {
        const cause = error instanceof Error ? error.message : String(error);
        if (drawable === this.drawable) this.fail(`The image cannot be decoded: ${cause}`);
      },
    });
  }

  private refuses(format: ImageFormat): boolean {
    if (!this.services.isIgnored(format)) return false;
    this.fail(`The option ignore_image_formats turns off ${format.toUpperCase()} images.`);
    return true;
  }

  private startRaster(): void {
    this.nextHeaderSearch = this.length * 1.25;
    const format = sniffRasterFormat(this.arrived);
    const header = format && !this.refuses(format) ? readHeader(format, this.arrived) : null;
    if (!header) return;
    if (typeof header === "string") return this.fail(header);
    const used = this.ignoresOrientation ? unturned(header) : header;
    this.adopt((listener) => new RasterImage(used, this.services, listener));
    this.changed.emit(true);
  }

  private startSvg(): void {
    if (sniffRasterFormat(this.arrived)) return this.fail("The image file ends within its header.");
    const markup = decodeXml(this.arrived);
    const root = findSvgRoot(markup);
    if (!root) {
      return this.fail("The file is not a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG image.");
    }
    if (!this.refuses("svg")) {
      this.adopt((listener) => new SvgImage(markup, root, this.services, listener));
    }
  }
}
