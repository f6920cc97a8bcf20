// A program written against release 0.1 of `./dw`. It must go on working, and type-checking, as it
// is: add to it, but change nothing. It needs the font "Square", whose glyphs are em squares.
import { strict as assert } from "node:assert";
import {
  BooleanSignal,
  boundingRect,
  type Box,
  Bullet,
  type Canvas,
  type Color,
  createStyle,
  DeepIterator,
  type Edges,
  Embed,
  findOf,
  Flexbox,
  FoldedSignal,
  Grid,
  Image,
  type ImageSource,
  type Imgbuf,
  type ImgbufType,
  InlineBox,
  Layout,
  type Length,
  type Link,
  type LinkEvent,
  ListItem,
  modifyStyle,
  percent,
  type Platform,
  type Point,
  Receiver,
  type Rect,
  rgba,
  Ruler,
  type ScrollPosition,
  selectionOf,
  Signal,
  type Size,
  type Style,
  type StyleAttrs,
  Table,
  TableCell,
  TableRow,
  TableRowGroup,
  Textblock,
  type View,
  Widget,
  WidgetIterator,
} from "@mulita/mulita/dw";
import { FltkPlatform } from "@mulita/mulita/fltk_like";
// Not exported, but the guide names it as the View of a program without windows.
import { HeadlessView } from "../../src/fltk_like/headless.ts";

// The exports do not name these, so a subclass takes them from the methods.
type Space = Parameters<Widget["sizeRequest"]>[0];
type Fragment = ReturnType<Widget["sizeRequest"]>;
type Extremes = ReturnType<Widget["getExtremes"]>;

const platform: Platform = new FltkPlatform();
const [RED, GREEN]: Color[] = [rgba(255, 0, 0), rgba(0, 255, 0, 255)];
const ROOT: Style = createStyle({
  display: "block",
  fontFamily: [{ name: "Square", generic: false }],
  fontSize: 10,
  lineHeight: 10,
});
const style = (changes: Partial<StyleAttrs> = {}): Style => createStyle(changes, ROOT);
const block = (changes: Partial<StyleAttrs> = {}): Style => style({ display: "block", ...changes });

function withText<Block extends Textblock>(textblock: Block, text: string): Block {
  textblock.addText(text);
  textblock.flush();
  return textblock;
}

function holding<Parent extends { addWidget(widget: Widget): void; flush(): void }>(
  parent: Parent,
  ...widgets: Widget[]
): Parent {
  for (const widget of widgets) parent.addWidget(widget);
  parent.flush();
  return parent;
}

/** A layout of 200 by 100 with these widgets in its top-level Textblock. */
function show(...widgets: Widget[]): { layout: Layout; root: Textblock; view: HeadlessView } {
  const layout = new Layout(platform);
  const view = new HeadlessView(200, 100);
  const root = new Textblock(ROOT);
  layout.attachView(view);
  layout.setWidget(root);
  holding(root, ...widgets);
  assert.equal(layout.update(), true);
  return { layout, root, view };
}

function rectOf(layout: Layout, box: Box): number[] {
  const { x, y, width, height }: Rect = boundingRect(layout, box)!;
  return [x, y, width, height];
}

const placeOf = ({ x, y }: Point): number[] => [x, y];
const sizeOf = ({ width, height }: Size): number[] => [width, height];
const sidesOf = ({ top, right, bottom, left }: Edges): number[] => [top, right, bottom, left];
const rangeOf = ({ min, max }: Extremes): number[] => [min, max];
const colorAt = (view: HeadlessView, x: number, y: number): Color =>
  (view.paint()[y * view.pixelWidth + x] << 8 | 0xff) >>> 0;

/** A red picture of 40 by 20. */
function redPicture(): ImageSource {
  const type: ImgbufType = "rgb";
  const pixels: Imgbuf = platform.createImgbuf(type, 2, 1);
  pixels.copyRow(0, Uint8Array.of(255, 0, 0, 255, 0, 0));
  return {
    state: "ready",
    size: { width: 40, height: 20, ratio: 2 },
    changed: new Signal<[sizeChanged: boolean]>(),
    draw: (canvas: Canvas, target: Rect) => canvas.drawImage(pixels, target),
  };
}

function signals(): void {
  const heard: number[] = [];
  const signal = new Signal<[value: number]>();
  const receiver = new Receiver();
  const disconnect = signal.connect((value) => heard.push(value));
  receiver.listen(signal, (value) => void heard.push(-value));
  signal.emit(1);
  disconnect();
  receiver.disconnectAll();
  signal.emit(2);
  assert.deepEqual([heard, signal.isConnected], [[1, -1], false]);

  const sum = new FoldedSignal<[], number>(0, (a, b) => a + b);
  sum.connect(() => 2);
  sum.connect(() => 3);
  const handled = new BooleanSignal();
  assert.deepEqual([sum.emit(), handled.emit()], [5, false]);
  handled.connect(() => true);
  assert.equal(handled.emit(), true);
}

function styles(): void {
  const half: Length = percent(50);
  const parent = createStyle({ color: RED, width: half, marginLeft: 3 });
  const child = createStyle({}, parent);
  assert.deepEqual([child.color, child.width, child.display], [RED, "auto", "inline"]);
  const changed = modifyStyle(parent, { marginLeft: 4 });
  assert.deepEqual([changed.width, changed.marginLeft, parent.marginLeft], [half, 4, 3]);
}

function blocks(): void {
  const spaced = block({
    width: percent(25),
    marginTop: 1,
    marginRight: 2,
    marginBottom: 3,
    marginLeft: 4,
    paddingTop: 5,
    paddingLeft: 6,
    borderRightWidth: 7,
    borderRightStyle: "solid",
  });
  const [first, text] = [new Textblock(block({ height: 20 })), new Textblock(spaced)];
  const { layout, root } = show(first, withText(text, "aaa bbbb"));
  const fragment = text.fragment!;
  assert.deepEqual([placeOf(text), sizeOf(fragment)], [[4, 21], [63, 25]]);
  assert.deepEqual(
    [fragment.margin, fragment.padding, fragment.border].map(sidesOf),
    [[1, 2, 3, 4], [5, 0, 0, 6], [0, 7, 0, 0]],
  );
  assert.deepEqual([fragment.firstBaseline, fragment.lastBaseline], [13, 23]);
  assert.deepEqual(rectOf(layout, text), [4, 21, 63, 25]);
  assert.deepEqual(rangeOf(text.getExtremes()), [40, 80]);
  assert.deepEqual(
    root.fragment!.children.map((item) =>
      item.kind === "box" && [item.fragment.widget === text, item.x, item.y, item.fragment.height]
    ),
    [[false, 0, 0, 20], [true, 4, 21, 25]],
  );
  assert.ok(fragment.widget === text && text.parent === root && text.container === root);
  assert.ok(layout.widget === root && text.layout === layout && root.children[1] === text);
  assert.deepEqual(sizeOf(layout.rootFragment!), [200, 100]);

  text.setStyle(modifyStyle(spaced, { width: 100 }));
  assert.equal(layout.needsUpdate, true);
  layout.update();
  assert.deepEqual([sizeOf(text.fragment!), sizeOf(fragment)], [[113, 15], [63, 25]]);
  text.clear();
  withText(text, "aaaaaa bbbbbb cccccc");
  layout.update();
  assert.equal(text.fragment!.height, 35);
}

function lines(): void {
  const text = new Textblock(block());
  const { layout, view } = show(text);
  const inline = new InlineBox(style({ color: RED }));
  const atomic = withText(new Textblock(style({ display: "inline-block" })), "d");
  const floating = new Textblock(block({ float: "right", width: 30, height: 15 }));
  const placed = new Textblock(block({ position: "absolute", right: 5, top: 70, width: 9 }));
  const ruler = new Ruler();
  text.addWidget(floating);
  text.addText("a");
  text.addSpace();
  text.startInline(inline);
  text.addText("bb");
  text.endInline();
  text.addBreakOpportunity();
  text.addText("c", style({ color: GREEN }));
  text.addLinebreak();
  text.addWidget(atomic);
  text.addParbreak(12);
  text.addText("e");
  holding(text, ruler, placed);
  layout.update();
  assert.deepEqual([inline, atomic, floating, ruler, placed].map((box) => rectOf(layout, box)), [
    [20, 0, 20, 10],
    [0, 10, 10, 10],
    [170, 0, 30, 15],
    [0, 50, 200, 1],
    [186, 70, 9, 0],
  ]);
  assert.deepEqual([colorAt(view, 25, 5), colorAt(view, 45, 5)], [RED, GREEN]);
}

function lists(): void {
  const item = new ListItem(style({ display: "list-item", marginLeft: 30 }));
  const bullet = new Bullet(style(), "square");
  item.marker = bullet;
  const { layout } = show(withText(item, "a"));
  const [x, y, width, height] = rectOf(layout, bullet);
  assert.deepEqual([x + width, y, height, bullet.shape], [30, 0, 10, "square"]);
}

function tables(): void {
  const cell = (text: string, columns = 1, rows = 1) =>
    withText(new TableCell(style({ display: "table-cell" }), columns, rows), text);
  const row = (...cells: TableCell[]) =>
    holding(new TableRow(style({ display: "table-row" })), ...cells);
  const cells = [cell("a"), cell("bb cc"), cell("d", 2)];
  const group = new TableRowGroup(style({ display: "table-row-group" }));
  const table = new Table(style({ display: "table", borderSpacingX: 2, borderSpacingY: 3 }));
  const { layout } = show(holding(table, holding(group, row(cells[0], cells[1]), row(cells[2]))));
  assert.deepEqual([table, ...cells].map((box) => rectOf(layout, box)), [
    [0, 0, 66, 29],
    [2, 3, 10, 10],
    [14, 3, 50, 10],
    [2, 16, 62, 10],
  ]);
  assert.deepEqual(rangeOf(table.getExtremes()), [36, 66]);
}

function flexAndGrid(): void {
  const items = [0, 1, 0, 0].map((flexGrow) => withText(new Textblock(block({ flexGrow })), "aa"));
  const flexbox = new Flexbox(style({ display: "flex", columnGap: 5 }));
  const grid = new Grid(style({
    display: "grid",
    gridTemplateColumns: {
      subgrid: false,
      entries: [1, 3].map((fr) => ({ kind: "track", size: { min: "auto", max: { fr } } })),
    },
  }));
  const { layout } = show(holding(flexbox, items[0], items[1]), holding(grid, items[2], items[3]));
  assert.deepEqual(items.map((box) => rectOf(layout, box)), [
    [0, 0, 20, 10],
    [25, 0, 175, 10],
    [0, 10, 50, 10],
    [50, 10, 150, 10],
  ]);
  assert.deepEqual([placeOf(items[3]), flexbox.fragment!.firstBaseline], [[50, 0], 8]);
}

function images(): void {
  const image = new Image(block({ height: percent(100) }), redPicture());
  const frame = new Textblock(block({ height: 30 }));
  const missing = new Image(block());
  missing.altText = "abc";
  const { layout, view } = show(holding(frame, image), missing);
  assert.deepEqual([rectOf(layout, image), colorAt(view, 30, 15)], [[0, 0, 60, 30], RED]);
  assert.deepEqual(rangeOf(frame.getExtremes()), [40, 40]);
  assert.deepEqual(rangeOf(frame.getExtremes(50)), [100, 100]);
  assert.deepEqual(rangeOf(frame.getExtremes(null)), [40, 40]);
  assert.ok(missing.imageSource === null && missing.fragment!.width > 30);
  missing.setSource(redPicture(), 2);
  layout.update();
  assert.deepEqual(sizeOf(missing.fragment!), [20, 10]);

  const root = platform.createImgbuf("indexed", 2, 2);
  root.setColorMap([0xff0000]);
  root.copyRow(0, Uint8Array.of(0, 0));
  const scaled = root.getScaledBuf(4, 6);
  assert.ok(scaled === root.getScaledBuf(4, 6));
  assert.deepEqual(sizeOf(scaled), [4, 6]);
  root.ref();
  for (const buffer of [scaled, scaled, root, root]) buffer.unref();
}

function controls(): void {
  const entry = platform.resourceFactory.createEntry(5, false);
  const check = platform.resourceFactory.createCheckButton(false);
  const embed = new Embed(block({ width: 80, height: 20 }), entry);
  entry.text = "abc";
  const { layout } = show(embed, new Embed(block(), check));
  check.click();
  assert.deepEqual(rectOf(layout, embed), [0, 0, 80, 20]);
  assert.deepEqual([embed.resource === entry, entry.text, check.checked], [true, "abc", true]);
}

function scrollingAndLinks(): void {
  const asked = new Set<string>();
  const view: View = {
    setLayout: (layout: Layout | null) => layout?.setViewportSize(100, 50),
    queueUpdate: () => asked.add("update"),
    queueDraw: (_area: Rect | null) => asked.add("draw"),
    scrolled: (dx: number, dy: number) => asked.add(`scrolled ${dx} ${dy}`),
  };
  const layout = new Layout(platform);
  const root = new Textblock(ROOT);
  layout.attachView(view);
  layout.setWidget(root);
  layout.laidOut.connect(() => asked.add("laid out"));
  layout.setAnchor("later");
  layout.update();
  root.addWidget(new Textblock(block({ height: 300 })));
  root.addAnchor("later");
  holding(withText(root, "a"), new Textblock(block({ width: 400, height: 190 })));
  layout.update();
  assert.deepEqual([...asked].sort(), ["draw", "laid out", "scrolled 0 300", "update"]);
  assert.deepEqual([sizeOf(layout.viewport), sizeOf(layout.canvasArea)], [[100, 50], [400, 500]]);
  const [across, down]: ScrollPosition[] = ["end", "center"];
  layout.scrollTo(across, down, { x: 200, y: 100, width: 10, height: 10 });
  assert.deepEqual([layout.scrollX, layout.scrollY], [110, 80]);
  layout.setScrollPosition(-5, 1000);
  assert.deepEqual([layout.scrollX, layout.scrollY], [0, 450]);

  const link: Link = root.link = { url: "there" };
  const heard: (string | undefined)[] = [];
  const event: LinkEvent = {
    link,
    box: root,
    x: 0,
    y: 0,
    button: "left",
    shift: false,
    ctrl: true,
  };
  layout.linkEnter.connect((link) => heard.push(link?.url));
  layout.linkClick.connect(({ link }) => heard.push(link.url) > 0);
  layout.linkEnter.emit(link);
  assert.deepEqual([layout.linkPress.emit(event), layout.linkClick.emit(event)], [false, true]);
  assert.deepEqual(heard, ["there", "there"]);
}

function contents(): void {
  const texts = ["one two", "Two"].map((text) => withText(new Textblock(block()), text));
  const { layout, root } = show(...texts);
  const first = new WidgetIterator(root).next();
  assert.ok(first?.type === "widget" && first.widget === texts[0]);
  const lengths: number[] = [];
  const iterator = new DeepIterator(root);
  for (let content = iterator.next(); content; content = iterator.next()) {
    if (content.type === "text") lengths.push(content.end - content.start);
  }
  assert.deepEqual(lengths, [7, 3]);

  const [find, selection] = [findOf(layout), selectionOf(layout)];
  assert.deepEqual([find.search("two"), find.count, find.current!.start], [true, 2, 4]);
  assert.deepEqual([find.next(), find.current!.start], [true, 0]);
  assert.deepEqual([find.search("Two", { caseSensitive: true }), find.count], [true, 1]);
  selection.select(find.current, find.current);
  assert.equal(selection.text(), "Two");
  selection.selectAll();
  assert.deepEqual(selection.text().split(/\n+/), ["one two", "Two"]);
  selection.clear();
  assert.equal(selection.isEmpty, true);
}

/** Text that asks for at least 70 pixels, with a green square in its far corner. */
class Badge extends Textblock {
  layouts = 0;

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    canvas.fillRect(x + fragment.width - 4, y + fragment.height - 4, 4, 4, GREEN);
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    const { min, max } = super.getExtremesImpl(contentHeight);
    return { min: Math.max(min, 70), max: Math.max(max, 70) };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    this.layouts++;
    return super.sizeRequestImpl(space);
  }
}

/** Half as wide as its room, and twice as wide as high. */
class HalfWidth extends Textblock {
  protected override sizeRequestImpl(space: Space): Fragment {
    const fixedInline = space.availableInline / 2;
    return super.sizeRequestImpl({ ...space, fixedInline, fixedBlock: fixedInline / 2 });
  }
}

/** An image with a size of its own, and a mark drawn over it. */
class Stamp extends Image {
  override get naturalSize() {
    return { width: 24, height: 12, ratio: 2 };
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    super.drawContent(canvas, fragment, x, y);
    canvas.fillRect(x, y, 4, 4, GREEN);
  }
}

/** Nothing exported makes a fragment, so a direct subclass hands on that of a widget within. */
class Wrapper extends Widget {
  constructor(private readonly inner: Widget) {
    super(inner.style);
    inner.parent = this;
  }

  override get children(): readonly Widget[] {
    return [this.inner];
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    return this.inner.getExtremes(contentHeight);
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return this.inner.sizeRequest(space);
  }
}

function subclasses(): void {
  const badge = withText(new Badge(block({ width: "min-content" })), "aa bb");
  const half = new HalfWidth(block());
  const stamp = new Stamp(block(), redPicture());
  const wrapped = withText(new Textblock(block({ width: 30 })), "aa bb");
  const wrapper = new Wrapper(wrapped);
  const { layout, view } = show(badge, half, stamp, wrapper);
  assert.deepEqual([badge, half, stamp, wrapped].map((box) => rectOf(layout, box)), [
    [0, 0, 70, 10],
    [0, 10, 100, 50],
    [0, 60, 24, 12],
    [0, 72, 30, 20],
  ]);
  assert.deepEqual(rangeOf(wrapper.getExtremes()), [20, 50]);
  assert.deepEqual(
    [colorAt(view, 68, 8), colorAt(view, 2, 62), colorAt(view, 12, 66)],
    [GREEN, GREEN, RED],
  );
  const { layouts } = badge;
  stamp.queueResize();
  layout.update();
  assert.equal(badge.layouts, layouts);
  badge.queueResize();
  layout.update();
  assert.ok(badge.layouts > layouts);
}

signals();
styles();
blocks();
lines();
lists();
tables();
flexAndGrid();
images();
controls();
scrollingAndLinks();
contents();
subclasses();
console.log("done");
