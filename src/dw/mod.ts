// Dw, the layout engine, for programs of your own. devdoc/dw.md is the guide.
export type { Edges, Point, Rect, Size } from "../lout/geometry.ts";
export { BooleanSignal, FoldedSignal, Receiver, Signal } from "../lout/signal.ts";

export { Layout, type LinkEvent, type ScrollPosition } from "./core/layout.ts";
export type { Platform } from "./core/platform.ts";
export type { View } from "./core/view.ts";
export type { Canvas } from "./core/canvas.ts";
export type { Imgbuf, ImgbufType } from "./core/imgbuf.ts";
export type { ImageSource } from "./core/image_source.ts";

export { createStyle, modifyStyle, type Style, type StyleAttrs } from "./core/style.ts";
export { type Color, rgba } from "./core/color.ts";
export { type Length, percent } from "./core/length.ts";

export { type Box, InlineBox, type Link } from "./core/box.ts";
export { Widget } from "./core/widget.ts";
export { Textblock } from "./block/textblock.ts";
export { ListItem } from "./block/list_item.ts";
export { Bullet } from "./block/bullet.ts";
export { Ruler } from "./block/ruler.ts";
export { Image } from "./image.ts";
export { Table } from "./table/table.ts";
export { TableRow, TableRowGroup } from "./table/parts.ts";
export { TableCell } from "./table/cell.ts";
export { Flexbox } from "./flex/flexbox.ts";
export { Grid } from "./grid/grid.ts";
export { Embed } from "./core/ui/embed.ts";

export { DeepIterator, WidgetIterator } from "./core/iterator.ts";
export { findOf } from "./core/find.ts";
export { selectionOf } from "./core/selection.ts";
export { boundingRect } from "./paint/mod.ts";
