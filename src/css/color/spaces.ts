// Colour spaces as a tree with XYZ at its root (css-color-4 §10 and §18).

export type Triple = readonly [number, number, number];
type Matrix3 = readonly [Triple, Triple, Triple];
type Conversion = (channels: Triple) => Triple;

/** Channels of one kind stay missing across a conversion (§12.2). */
export type ChannelKind =
  | "red"
  | "green"
  | "blue"
  | "lightness"
  | "colorfulness"
  | "hue"
  | "a"
  | "b"
  | null;

export interface ColorSpace {
  readonly base: ColorSpace | null;
  readonly toBase: Conversion;
  readonly fromBase: Conversion;
  readonly kinds: readonly ChannelKind[];
}

const each = (
  [a, b, c]: Triple,
  convert: (value: number, index: number) => number,
): Triple => [convert(a, 0), convert(b, 1), convert(c, 2)];

const multiply = (rows: Matrix3, [x, y, z]: Triple): Triple =>
  each([x, y, z], (_, row) => rows[row][0] * x + rows[row][1] * y + rows[row][2] * z);

function invert(m: Matrix3): Matrix3 {
  const cofactor = (row: number, column: number) =>
    m[(row + 1) % 3][(column + 1) % 3] * m[(row + 2) % 3][(column + 2) % 3] -
    m[(row + 1) % 3][(column + 2) % 3] * m[(row + 2) % 3][(column + 1) % 3];
  const determinant = m[0].reduce((total, value, column) => total + value * cofactor(0, column), 0);
  const row = (index: number) => each(m[0], (_, column) => cofactor(column, index) / determinant);
  return [row(0), row(1), row(2)];
}

const RGB: readonly ChannelKind[] = ["red", "green", "blue"];
const OPPONENT: readonly ChannelKind[] = ["lightness", "a", "b"];

/** `matrix` is worked out on first use: most pages never leave sRGB. */
function linearSpace(base: ColorSpace, matrix: () => Matrix3, kinds = RGB): ColorSpace {
  let forward: Matrix3 | undefined;
  let backward: Matrix3 | undefined;
  return {
    base,
    toBase: (channels) => multiply(forward ??= matrix(), channels),
    fromBase: (channels) => multiply(backward ??= invert(matrix()), channels),
    kinds,
  };
}

const chromaticity = (x: number, y: number): Triple => [x / y, 1, (1 - x - y) / y];
const D65 = chromaticity(0.3127, 0.329);
const D50 = chromaticity(0.3457, 0.3585);

/** Linear light with the given red, green and blue primaries, as x, y pairs. */
function fromPrimaries(base: ColorSpace, white: Triple, xy: readonly number[]): ColorSpace {
  return linearSpace(base, () => {
    const row = (axis: number) =>
      each(white, (_, primary) => chromaticity(xy[2 * primary], xy[2 * primary + 1])[axis]);
    const weights = multiply(invert([row(0), row(1), row(2)]), white);
    const weighted = (axis: number) =>
      each(row(axis), (value, primary) => value * weights[primary]);
    return [weighted(0), weighted(1), weighted(2)];
  });
}

type Curve = (value: number) => number;

function encoded(base: ColorSpace, decode: Curve, encode: Curve): ColorSpace {
  const mirrored = (curve: Curve): Conversion => (channels) =>
    each(channels, (value) => Math.sign(value) * curve(Math.abs(value)));
  return { base, toBase: mirrored(decode), fromBase: mirrored(encode), kinds: RGB };
}

const withSrgbCurve = (base: ColorSpace): ColorSpace =>
  encoded(
    base,
    (value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
    (light) => light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055,
  );

export const normalizeHue = (degrees: number): number => (degrees % 360 + 360) % 360;

/** A grey, whose chroma is under `epsilon`, has no hue: NaN. */
function polar(base: ColorSpace, epsilon: number): ColorSpace {
  return {
    base,
    toBase: (
      [lightness, chroma, hue],
    ) => [
      lightness,
      chroma * Math.cos(hue * Math.PI / 180),
      chroma * Math.sin(hue * Math.PI / 180),
    ],
    fromBase([lightness, a, b]) {
      const chroma = Math.hypot(a, b);
      return [
        lightness,
        chroma,
        chroma < epsilon ? NaN : normalizeHue(Math.atan2(b, a) * 180 / Math.PI),
      ];
    },
    kinds: ["lightness", "colorfulness", "hue"],
  };
}

const XYZ: ColorSpace = { base: null, toBase: (xyz) => xyz, fromBase: (xyz) => xyz, kinds: RGB };

const XYZ_D50 = linearSpace(XYZ, () => [
  [0.955473421488075, -0.02309845494876471, 0.06325924320057072],
  [-0.0283697093338637, 1.0099953980813041, 0.021041441191917323],
  [0.012314014864481998, -0.020507649298898964, 1.330365926242124],
]);

export const SRGB_LINEAR = fromPrimaries(XYZ, D65, [0.64, 0.33, 0.3, 0.6, 0.15, 0.06]);
export const SRGB = withSrgbCurve(SRGB_LINEAR);
const P3_LINEAR = fromPrimaries(XYZ, D65, [0.68, 0.32, 0.265, 0.69, 0.15, 0.06]);

const A98 = encoded(
  fromPrimaries(XYZ, D65, [0.64, 0.33, 0.21, 0.71, 0.15, 0.06]),
  (value) => value ** (563 / 256),
  (light) => light ** (256 / 563),
);

const PROPHOTO = encoded(
  fromPrimaries(XYZ_D50, D50, [0.734699, 0.265301, 0.159597, 0.840403, 0.036598, 0.000105]),
  (value) => value <= 1 / 32 ? value / 16 : value ** 1.8,
  (light) => light < 1 / 512 ? light * 16 : light ** (1 / 1.8),
);

const REC2020 = encoded(
  fromPrimaries(XYZ, D65, [0.708, 0.292, 0.17, 0.797, 0.131, 0.046]),
  (value) =>
    value < 0.081242858 ? value / 4.5 : ((value + 0.099296827) / 1.099296827) ** (1 / 0.45),
  (light) => light < 0.018053969 ? light * 4.5 : 1.099296827 * light ** 0.45 - 0.099296827,
);

const KAPPA = 24389 / 27;

const LAB: ColorSpace = {
  base: XYZ_D50,
  toBase([lightness, a, b]) {
    const y = (lightness + 16) / 116;
    return each(
      [y + a / 500, y, y - b / 200],
      (f, axis) => D50[axis] * (f > 6 / 29 ? f ** 3 : (116 * f - 16) / KAPPA),
    );
  },
  fromBase(xyz) {
    const relative = each(xyz, (value, axis) => value / D50[axis]);
    const [x, y, z] = each(
      relative,
      (value) => value > 216 / 24389 ? Math.cbrt(value) : (KAPPA * value + 16) / 116,
    );
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
  kinds: OPPONENT,
};

const CONES = linearSpace(XYZ, () =>
  invert([
    [0.819022437996703, 0.3619062600528904, -0.1288737815209879],
    [0.0329836539323885, 0.9292868615863434, 0.0361446663506424],
    [0.0481771893596242, 0.2642395317527308, 0.6335478284694309],
  ]));

export const OKLAB = linearSpace(encoded(CONES, (value) => value ** 3, Math.cbrt), () =>
  invert([
    [0.210454268309314, 0.7936177747023054, -0.0040720430116193],
    [1.9779985324311684, -2.42859224204858, 0.450593709617411],
    [0.0259040424655478, 0.7827717124575296, -0.8086757549230774],
  ]), OPPONENT);

function hueOf([red, green, blue]: Triple): number {
  const max = Math.max(red, green, blue);
  const range = max - Math.min(red, green, blue);
  if (range < 1e-5) return NaN;
  if (max === red) return normalizeHue(60 * (green - blue) / range);
  return 60 * (max === green ? 2 + (blue - red) / range : 4 + (red - green) / range);
}

/** The fully saturated colour of a hue. */
function pureHue(hue: number): Triple {
  return each([0, 240, 120], (offset) => {
    const distance = Math.abs(normalizeHue(hue + offset) - 180);
    return Math.max(0, Math.min(distance / 60 - 1, 1));
  });
}

const HSL: ColorSpace = {
  base: SRGB,
  toBase([hue, saturation, lightness]) {
    const reach = saturation * Math.min(lightness, 100 - lightness) / 100;
    return each(pureHue(hue), (value) => (lightness + reach * (2 * value - 1)) / 100);
  },
  fromBase(rgb) {
    const max = Math.max(...rgb);
    const lightness = (max + Math.min(...rgb)) / 2;
    const room = Math.min(lightness, 1 - lightness);
    const saturation = Math.abs(room) < 1e-9 ? 0 : (max - lightness) / room;
    const hue = saturation < 0 ? normalizeHue(hueOf(rgb) + 180) : hueOf(rgb);
    return [hue, Math.abs(saturation) * 100, lightness * 100];
  },
  kinds: ["hue", "colorfulness", "lightness"],
};

const HWB: ColorSpace = {
  base: SRGB,
  toBase([hue, white, black]) {
    const total = Math.max(100, white + black);
    return each(pureHue(hue), (value) => (value * (total - white - black) + white) / total);
  },
  fromBase: (rgb) => [hueOf(rgb), Math.min(...rgb) * 100, 100 - Math.max(...rgb) * 100],
  kinds: ["hue", null, null],
};

/** The spaces that `color()` takes. */
export const PREDEFINED_SPACES: Readonly<Record<string, ColorSpace>> = {
  srgb: SRGB,
  "srgb-linear": SRGB_LINEAR,
  "display-p3": withSrgbCurve(P3_LINEAR),
  "display-p3-linear": P3_LINEAR,
  "a98-rgb": A98,
  "prophoto-rgb": PROPHOTO,
  rec2020: REC2020,
  xyz: XYZ,
  "xyz-d65": XYZ,
  "xyz-d50": XYZ_D50,
};

export const SPACES: Readonly<Record<string, ColorSpace>> = {
  ...PREDEFINED_SPACES,
  hsl: HSL,
  hwb: HWB,
  lab: LAB,
  lch: polar(LAB, 0.0015),
  oklab: OKLAB,
  oklch: polar(OKLAB, 0.000004),
};

function derivesFrom(space: ColorSpace | null, ancestor: ColorSpace): boolean {
  return space !== null && (space === ancestor || derivesFrom(space.base, ancestor));
}

/** Missing channels (NaN) count as zero, unless the spaces are the same. */
export function convertChannels(channels: Triple, from: ColorSpace, to: ColorSpace): Triple {
  if (from === to) return channels;
  const known = each(channels, (value) => value || 0);
  if (derivesFrom(to, from)) return to.fromBase(convertChannels(known, from, to.base!));
  return convertChannels(from.toBase(known), from.base!, to);
}
