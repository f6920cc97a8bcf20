// Markers at the vertices of a path (SVG 2 §13.7).
import { mapPoint, multiply, translation } from "../../dw/paint/matrix.ts";
import { group, NOTHING, type Part, type Steps, transformed } from "../../dw/vector/drawing.ts";
import { isEmpty, type Matrix } from "../../lout/geometry.ts";
import { fitView, geometry, radians, rotation, viewBoxOf } from "./attributes.ts";
import { penOf } from "./brushes.ts";
import type { Build, Site } from "./build.ts";
import type { Outline } from "./outlines.ts";
import { frameOf } from "./viewports.ts";

const DEGREES_PER_UNIT = new Map(Object.entries({ rad: 180 / Math.PI, grad: 0.9, turn: 360 }));

/** With the directions, in radians, in which the path comes and goes. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  coming: number | null;
  going: number | null;
}

/** From the first point towards the next that differs from it. */
function heading([x, y, ...others]: readonly number[]): number {
  for (let at = 0; at < others.length; at += 2) {
    if (others[at] !== x || others[at + 1] !== y) {
      return Math.atan2(others[at + 1] - y, others[at] - x);
    }
  }
  return 0;
}

function verticesOf({ path, withinArcs }: Outline): Vertex[] {
  const vertices: Vertex[] = [];
  let [start, last]: Vertex[] = [];
  path.forEach(([kind, ...numbers], index) => {
    const points = kind === "close" ? [start.x, start.y] : numbers;
    const [x, y] = points.slice(-2);
    const vertex: Vertex = { x, y, coming: null, going: null };
    if (kind === "move") start = vertex;
    else {
      last.going = heading([last.x, last.y, ...points]);
      const handles = kind === "curve" ? [...points.slice(2, 4), ...points.slice(0, 2)] : [];
      vertex.coming = heading([x, y, ...handles, last.x, last.y]) + Math.PI;
      if (kind === "close") [vertex.going, start.coming] = [start.going, vertex.coming];
    }
    last = vertex;
    if (!withinArcs?.has(index)) vertices.push(vertex);
  });
  return vertices;
}

function angleAt({ coming, going }: Vertex, orient: string, isStart: boolean): number {
  if (orient !== "auto" && orient !== "auto-start-reverse") {
    const unit = DEGREES_PER_UNIT.get(/[a-z]*$/.exec(orient.slice(0, 64))![0]) ?? 1;
    return radians(parseFloat(orient) * unit || 0);
  }
  const [from, to] = [coming ?? going ?? 0, going ?? coming ?? 0];
  const turn = Math.atan2(Math.sin(to - from), Math.cos(to - from));
  return from + turn / 2 + (isStart && orient !== "auto" ? Math.PI : 0);
}

/** With its reference point at the origin. */
function* markerContent(build: Build, marker: Site, shape: Site): Steps<Part> {
  const { element } = marker;
  const width = geometry(marker, "markerWidth", null, "width") ?? 3;
  const height = geometry(marker, "markerHeight", null, "height") ?? 3;
  const area = { x: 0, y: 0, width, height };
  const view = viewBoxOf(element) ?? area;
  if (isEmpty(area) || isEmpty(view)) return NOTHING;
  const inner = { ...marker, viewport: view, context: shape };
  const fit = fitView(view, area, element);
  const content = transformed(yield* build.content(inner), fit);
  const { x, y } = mapPoint(
    fit,
    geometry(inner, "refX", null, "width") ?? 0,
    geometry(inner, "refY", null, "height") ?? 0,
  );
  const isScaled = element.attribute("markerUnits") !== "userSpaceOnUse";
  const scale = isScaled ? penOf(shape, () => 1).width : 1;
  const matrix: Matrix = [scale, 0, 0, scale, -x * scale, -y * scale];
  const { opacity } = marker.style.box;
  return group([content], { frame: frameOf(marker, area, content), matrix, opacity });
}

export function* markersOf(build: Build, site: Site, outline: Outline): Steps<Part> {
  const { svg, box } = site.style;
  if (box.visibility !== "visible" || !/^p|^line/.test(site.element.localName)) return NOTHING;
  build.spend(outline.path.length >> 4);
  const vertices = verticesOf(outline);
  const parts: Part[] = [];
  for (
    const [url, marked, isStart] of [
      [svg.markerStart, vertices.slice(0, 1), true],
      [svg.markerMid, vertices.slice(1, -1), false],
      [svg.markerEnd, vertices.slice(-1), false],
    ] as const
  ) {
    const marker = yield* build.resource(url, site, "marker");
    const content = marker &&
      (yield* build.within(marker.element, markerContent(build, marker, site)));
    if (!content) continue;
    build.spend(marked.length);
    const orient = marker.element.attribute("orient")?.trim() ?? "";
    for (const vertex of marked) {
      const turn = rotation(angleAt(vertex, orient, isStart));
      parts.push(transformed(content, multiply(translation(vertex.x, vertex.y), turn)));
    }
  }
  return group(parts);
}
