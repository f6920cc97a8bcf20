import type { Context } from "../../css/computed/context.ts";
import { parseFontFace } from "../../css/fonts/font_face.ts";
import { type PaletteRule, parsePalette } from "../../css/fonts/font_palette.ts";
import type { FontRule } from "../../css/sheet/rules.ts";
import type { FontFamily } from "../../dw/style/values.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Timer } from "../../lout/timer.ts";
import type { FontContext } from "./context.ts";
import { DeclaredFace, type FaceOwner } from "./declared_face.ts";
import { FamilySnapshot } from "./family_snapshot.ts";
import { FontFiles } from "./font_files.ts";

/** Each change costs a layout, so a face waits this long for those that are still on their way. */
const GATHERING_MS = 200;

const keyOf = (family: string): string => family.toLowerCase();

/** The families that one document defines. */
export class FontSet implements FaceOwner {
  files: FontFiles;
  private setting: string;
  /** By their rules, which outlast a change of sheets or media. Null for an invalid one. */
  private faces = new WeakMap<FontRule, DeclaredFace | null>();
  private readonly palettes = new WeakMap<FontRule, PaletteRule | null>();
  private families = new Map<string, FamilySnapshot>();
  private resolved = new WeakMap<readonly FontFamily[], readonly FontFamily[]>();
  private readonly loading = new Set<DeclaredFace>();
  private readonly changedFamilies = new Set<string>();
  private readonly gathering = new Timer();
  /** Those of earlier settings, whose fonts may still be on show. */
  private readonly formerFiles: FontFiles[] = [];

  constructor(readonly page: FontContext) {
    this.files = new FontFiles(page);
    this.setting = page.host.settings.webFonts;
  }

  define(rules: readonly FontRule[], context: Context): void {
    this.followSetting();
    if (rules.length > LIMITS.fontFaces.value) this.page.limitReached(LIMITS.fontFaces);
    const faces: DeclaredFace[] = [];
    const palettes = new Map<string, PaletteRule[]>();
    for (const rule of rules.slice(0, LIMITS.fontFaces.value)) {
      const face = rule.palette === null ? this.faceOf(rule, context) : null;
      if (face) faces.push(face);
      const palette = rule.palette === null ? null : this.paletteOf(rule, rule.palette, context);
      for (const key of palette?.families.map(keyOf) ?? []) {
        if (!palettes.has(key)) palettes.set(key, []);
        palettes.get(key)!.push(palette!);
      }
    }
    const families = new Map<string, FamilySnapshot>();
    for (const [key, members] of Map.groupBy(faces, ({ rule }) => keyOf(rule.family))) {
      const [known, own] = [this.families.get(key), palettes.get(key) ?? []];
      families.set(key, known?.isMadeOf(members, own) ? known : new FamilySnapshot(members, own));
    }
    this.families = families;
    this.resolved = new WeakMap();
  }

  resolve(families: readonly FontFamily[]): readonly FontFamily[] {
    let resolved = this.resolved.get(families);
    if (!resolved) {
      resolved = families.map((family) => {
        const web = family.generic ? undefined : this.families.get(keyOf(family.name));
        return web ? { ...family, web } : family;
      });
      this.resolved.set(families, resolved);
    }
    return resolved;
  }

  track(face: DeclaredFace, loading: Promise<void>): void {
    this.loading.add(face);
    this.page.activity.track(loading.then(() => {
      this.loading.delete(face);
      this.faceChanged(face);
    }));
  }

  faceChanged({ rule }: DeclaredFace): void {
    if (this.page.isDisposed) return;
    const isFirst = this.changedFamilies.size === 0;
    this.changedFamilies.add(keyOf(rule.family));
    if (this.loading.size === 0) this.publishChanges();
    else if (isFirst && !this.page.isHeadless) {
      this.gathering.start(GATHERING_MS, () => this.publishChanges());
    }
  }

  dispose(): void {
    this.gathering.cancel();
    for (const face of this.loading) face.dispose();
    for (const files of [this.files, ...this.formerFiles]) files.dispose();
  }

  private publishChanges(): void {
    this.gathering.cancel();
    for (const key of this.changedFamilies) {
      const family = this.families.get(key);
      if (family) this.families.set(key, family.renewed());
    }
    this.changedFamilies.clear();
    this.resolved = new WeakMap();
    this.page.fontsChanged();
  }

  /** What was allowed or refused under another setting is asked for again. */
  private followSetting(): void {
    const { webFonts } = this.page.host.settings;
    if (webFonts === this.setting) return;
    this.setting = webFonts;
    this.formerFiles.push(this.files);
    this.files = new FontFiles(this.page);
    this.faces = new WeakMap();
  }

  private faceOf(rule: FontRule, context: Context): DeclaredFace | null {
    let face = this.faces.get(rule);
    if (face === undefined) {
      const parsed = parseFontFace(rule.block, context);
      this.faces.set(rule, face = parsed && new DeclaredFace(parsed, this));
    }
    return face;
  }

  private paletteOf(rule: FontRule, name: string, context: Context): PaletteRule | null {
    if (!this.palettes.has(rule)) this.palettes.set(rule, parsePalette(name, rule.block, context));
    return this.palettes.get(rule) ?? null;
  }
}
