import type { Canvas } from "../dw/graphics/canvas.ts";
import type { ImageOptions, ImageSource, NaturalSize } from "../dw/graphics/image_source.ts";
import { messageOf } from "../lout/errors.ts";
import type { Rect, Size } from "../lout/geometry.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { Signal } from "../lout/signal.ts";
import { type Header, readHeader, unturned } from "./header.ts";
import type { ImageFile } from "./image_file.ts";
import { RasterImage } from "./raster_image.ts";
import type { Drawable, Listener, Services } from "./services.ts";
import { decodeXml, type ImageFormat, sniffRasterFormat } from "./sniff.ts";
import { SvgImage } from "./svg_image.ts";
import { findSvgRoot } from "./svg_root.ts";

/** Enough to tell the format by, and for most headers. */
const USUAL_HEADER_BYTES = 1 << 16;

/** An image that is handed its file piece by piece. Bad bytes make it "broken"; nothing throws. */
export class StreamedImage implements ImageSource {
  /** Once it is not "loading" it takes no more bytes, and their transfer can be stopped. */
  state: "loading" | "ready" | "broken" = "loading";
  /** Why it is broken or incomplete, as a sentence. */
  error: string | null = null;
  readonly changed = new Signal<[sizeChanged: boolean]>();
  readonly inView = Promise.withResolvers<void>();
  private drawable: Drawable | null = null;
  private twin: StreamedImage | null = null;
  /** A header that is not complete is looked for again once this much has arrived. */
  private nextHeaderSearch = 0;

  constructor(
    private readonly services: Services,
    private readonly file: ImageFile,
    private readonly ignoresOrientation = false,
  ) {}

  get size(): NaturalSize | null {
    return this.drawable?.size ?? null;
  }

  get markup(): string | null {
    return this.drawable instanceof SvgImage ? this.drawable.markup : null;
  }

  get asStored(): StreamedImage | null {
    const { drawable } = this;
    const isTurned = drawable instanceof RasterImage && drawable.header.orientation !== 1;
    if (!isTurned || this.state !== "ready") return null;
    if (!this.twin) {
      this.twin = new StreamedImage(this.services, this.file, true);
      this.twin.adoptRaster(unturned(drawable.header));
      this.twin.state = "ready";
    }
    return this.twin;
  }

  write(bytes: Uint8Array): void {
    if (this.state !== "loading") return;
    const { file, drawable } = this;
    const raster = drawable instanceof RasterImage ? drawable : null;
    if (raster && !file.makeRoom(bytes.length, raster.isInSight)) {
      file.letGo();
      return this.end();
    }
    const wasOutdated = raster?.isOutdated;
    try {
      file.append(bytes);
    } catch (error) {
      return this.fail(`The image cannot be shown: ${messageOf(error)}`);
    }
    if (!raster && file.length > LIMITS.svgBytes.value && !this.isRaster) {
      return this.fail(`The image is past ${describeLimit(LIMITS.svgBytes)}.`);
    }
    if (!raster && file.length >= this.nextHeaderSearch) this.startRaster();
    if (raster?.isOutdated && !wasOutdated) this.changed.emit(false);
  }

  /** After this, `state` and `size` stay as they are unless decoding fails. */
  end(): void {
    if (this.state !== "loading") return;
    if (!this.drawable) this.startRaster();
    if (this.drawable) this.file.end();
    else if (!this.error) this.startSvg();
    if (!this.error) this.become("ready");
  }

  /** No more will come. What has arrived is shown, if its format can be shown in part. */
  cutShort(reason: string): void {
    if (this.state !== "loading") return;
    if (!this.drawable) return this.fail(reason);
    this.file.end();
    this.error = reason;
    this.become("ready");
  }

  fail(reason: string): void {
    this.error = reason;
    this.dispose();
    this.become("broken");
  }

  noteInView(): void {
    this.inView.resolve();
  }

  anticipate(size: Size): void {
    if (this.drawable instanceof RasterImage) this.drawable.anticipate(size);
  }

  draw(canvas: Canvas, target: Rect, options: ImageOptions = {}): void {
    this.drawable?.draw(canvas, target, options);
  }

  dispose(): void {
    this.state = "broken";
    this.drawable?.dispose();
    this.twin?.dispose();
    this.drawable = this.twin = null;
    if (!this.ignoresOrientation) this.file.dispose();
  }

  private get isRaster(): boolean {
    return sniffRasterFormat(this.startOfFile(USUAL_HEADER_BYTES)) !== null;
  }

  private startOfFile(count: number): Uint8Array {
    return this.file.bytes?.start(count) ?? new Uint8Array(0);
  }

  private become(state: "ready" | "broken"): void {
    this.state = state;
    this.changed.emit(true);
  }

  /** A drawable that has since been replaced is not heard. */
  private adopt(create: (listener: Listener) => Drawable): void {
    const drawable = this.drawable = create({
      changed: () => drawable === this.drawable && this.changed.emit(false),
      failed: (error) => {
        if (drawable === this.drawable) {
          this.fail(`The image cannot be decoded: ${messageOf(error)}`);
        }
      },
    });
  }

  private refusalOf(format: ImageFormat): string | null {
    if (!this.services.isIgnored(format)) return null;
    return `The option ignore_image_formats turns off ${format.toUpperCase()} images.`;
  }

  /** Null if there is none, or not yet. A string says why the image is refused. */
  private findHeader(): Header | string | null {
    const start = this.startOfFile(USUAL_HEADER_BYTES);
    const format = sniffRasterFormat(start);
    if (!format) return null;
    return this.refusalOf(format) ?? readHeader(format, start) ??
      (start.length < this.file.length ? readHeader(format, this.startOfFile(Infinity)) : null);
  }

  private startRaster(): void {
    this.nextHeaderSearch = this.file.length * 1.25;
    const header = this.findHeader();
    if (!header) return;
    if (typeof header === "string") return this.fail(header);
    this.adoptRaster(header);
    this.changed.emit(true);
  }

  private adoptRaster(header: Header): void {
    const readAgain = (): Header => {
      const found = this.findHeader() ?? "its file has changed into something else";
      if (typeof found === "string") throw new Error(found);
      return this.ignoresOrientation ? unturned(found) : found;
    };
    this.adopt((listener) =>
      new RasterImage(header, this.file, readAgain, this.services, listener)
    );
  }

  private startSvg(): void {
    if (this.isRaster) return this.fail("The image file ends within its header.");
    const markup = decodeXml(this.startOfFile(Infinity));
    const root = findSvgRoot(markup);
    if (!root) {
      return this.fail("The file is not a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG image.");
    }
    const refusal = this.refusalOf("svg");
    if (refusal) return this.fail(refusal);
    // The charge stays, for the markup.
    this.file.bytes = null;
    this.adopt((listener) => new SvgImage(markup, root, this.services, listener));
  }
}
