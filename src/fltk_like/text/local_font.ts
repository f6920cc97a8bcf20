import type { FaceDescription } from "../../dw/graphics/web_font.ts";
import type { Catalogue } from "./catalogue.ts";
import { Face } from "./face.ts";
import { FaceMaker, type FaceWishes, undeclared } from "./face_maker.ts";
import type { FontFile } from "./fontconfig.ts";

/** An installed font that `local()` names. */
export class LocalFont extends FaceMaker {
  readonly byteLength = 0;
  private readonly faces = new WeakMap<FaceDescription, WeakMap<Face, Face>>();

  constructor(private readonly catalogue: Catalogue, private readonly file: FontFile) {
    super();
  }

  face(description: FaceDescription, wishes: FaceWishes, size: number): Face {
    const plain = this.catalogue.face(this.file, undeclared(description, wishes.synthesis), size);
    let faces = this.faces.get(description);
    if (!faces) this.faces.set(description, faces = new WeakMap());
    let face = faces.get(plain);
    if (!face) faces.set(plain, face = new Face({ ...plain.recipe, description }));
    return face;
  }

  /** The catalogue keeps installed fonts open. */
  release(): void {}
}
