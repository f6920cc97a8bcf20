// Lights the alpha channel as a relief (filter-effects-1 §9.10 and §9.19).
import type { Matrix } from "../../../lout/geometry.ts";
import type { Lighting, Point3d } from "./graph.ts";
import { CHANNELS, type Raster } from "./raster.ts";

function direction(x: number, y: number, z: number): Point3d {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return { x: x / length, y: y / length, z: z / length };
}

const dot = (a: Point3d, b: Point3d): number => a.x * b.x + a.y * b.y + a.z * b.z;

/** `rgb` is the light's colour in the working space, and `toPixels` is upright. */
export function illuminate(
  from: Raster,
  { bytes, width, height }: Raster,
  { light, relief, strength, shininess }: Lighting,
  rgb: readonly number[],
  [scaleX, , , scaleY, left, top]: Matrix,
): void {
  const place = ({ x, y, z }: Point3d): Point3d => (
    { x: x * scaleX + left, y: y * scaleY + top, z: z * Math.sqrt(scaleX * scaleY) }
  );
  const lamp = light.kind === "distant" ? light.towards : place(light.at);
  const aim = light.kind === "spot" ? place(light.pointsAt) : lamp;
  const axis = direction(lamp.x - aim.x, lamp.y - aim.y, lamp.z - aim.z);
  const level = (x: number, y: number): number =>
    from.bytes[4 * (y * width + x) + 3] * relief / 255;
  for (let y = 0, at = 0; y < height; y++) {
    const up = Math.max(0, y - 1), down = Math.min(height - 1, y + 1);
    for (let x = 0; x < width; x++, at += 4) {
      const back = Math.max(0, x - 1), on = Math.min(width - 1, x + 1);
      // Sobel's slopes.
      const across = level(on, up) + 2 * level(on, y) + level(on, down) -
        level(back, up) - 2 * level(back, y) - level(back, down);
      const along = level(back, down) + 2 * level(x, down) + level(on, down) -
        level(back, up) - 2 * level(x, up) - level(on, up);
      const normal = direction(-across / 4, -along / 4, 1);
      const ray = light.kind === "distant"
        ? lamp
        : direction(lamp.x - x, lamp.y - y, lamp.z - level(x, y));
      let power = strength *
        (shininess === null
          ? dot(normal, ray)
          : Math.max(0, dot(normal, direction(ray.x, ray.y, ray.z + 1))) ** shininess);
      if (light.kind === "spot") {
        const cosine = dot(ray, axis);
        power *= cosine > Math.max(0, light.cone) ? cosine ** light.focus : 0;
      }
      for (let channel = 0; channel < 3; channel++) {
        bytes[at + CHANNELS[channel]] = rgb[channel] * power;
      }
      bytes[at + 3] = shininess === null ? 255 : Math.max(bytes[at], bytes[at + 1], bytes[at + 2]);
    }
  }
}
