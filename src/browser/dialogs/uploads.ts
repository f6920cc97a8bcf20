import { FileTypes } from "../../dpi/file_types.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import type { ChosenFile } from "../../html/mod.ts";
import { fileUrl } from "../address.ts";
import type { Session } from "../session/session.ts";
import { type DialogOwner, inTurn } from "./questions.ts";

interface UploadHost extends DialogOwner {
  readonly session: Session;
  readonly tab: { readonly url: URL | null };
}

let lastUploadFolder: string | undefined;

export async function chooseUploads(
  window: UploadHost,
  multiple: boolean,
): Promise<ChosenFile[] | null> {
  const mode = multiple ? "multiple" : "open";
  const title = `Choose ${multiple ? "files" : "a file"} for ${
    window.tab.url?.host || "this page"
  }`;
  const paths = await inTurn(
    window,
    ({ shell }) => chooseFiles(shell, { mode, title, folder: lastUploadFolder }),
  );
  if (!paths) return null;
  lastUploadFolder = paths[0].slice(0, paths[0].lastIndexOf("/") + 1);
  const types = new FileTypes(window.session.gateway.loader.setup);
  return paths.map((path) => ({
    path,
    mimeType: types.typeOf(fileUrl(path)) ?? "application/octet-stream",
  }));
}
