import type { Import } from "@/generated/prisma/client";
import { previewUpload } from "@/lib/intake/preview-upload";
import { readUpload } from "@/lib/intake/read-upload";
import type { IntakeItem, ReadControls } from "@/lib/intake/types";
import { AppError } from "@/lib/server/errors/app-error";
import { loadOverlay } from "@/lib/server/overlays/load-overlay";
import { offerOverlay } from "@/lib/server/overlays/offer-overlay";
import { withPlans } from "@/lib/server/overlays/with-plans";
import { loadItems } from "./load/load-items";
import type { LoadConnection } from "./load/with-matter-load";
import { type OpenedUpload, refuseOpenQuestions } from "./opened-upload";
import type { LoadControls, LoadWatch } from "./watch-load";

interface LoadFilesOptions extends LoadWatch {
  open: (signal: AbortSignal) => Promise<OpenedUpload>;
}

/** Loads a running import's files, as documents or as an overlay. */
export function loadFiles(
  connection: LoadConnection,
  running: Import,
  { open, ...watch }: LoadFilesOptions,
): Promise<void> {
  const { matterId, kind } = running;

  async function openWith({ signal, onProgress }: LoadControls): Promise<OpenedUpload & ReadControls> {
    return {
      ...(await open(signal)),
      signal,
      onProgress: ({ bytesRead, bytesTotal }) => onProgress(Math.min(1, bytesRead / Math.max(1, bytesTotal))),
    };
  }

  async function* read(controls: LoadControls): AsyncGenerator<IntakeItem> {
    const upload = await openWith(controls);
    const { files, options, signal, scratchFolder } = upload;
    const preview = await previewUpload(files, options, { signal, scratchFolder });
    const offer = await offerOverlay(matterId, { files, options, signal, scratchFolder }, preview);
    if (offer?.mustChoose) {
      throw new AppError(
        "invalid",
        "This looks like an overlay: it has no text, and its ids are those of documents that the matter already holds. " +
          "Apply it as an overlay: in the preview, with --overlay, or by setting the option overlay to {}. " +
          "To load it as documents all the same, use --no-overlay or set that option to false.",
      );
    }
    refuseOpenQuestions(preview.tables);
    yield* readUpload(files, options, upload);
  }

  if (kind === "documents") return loadItems(connection, running, { ...watch, read });
  return loadOverlay(connection, running, {
    ...watch,
    withPlans: async (controls, work) => withPlans(matterId, await openWith(controls), work),
  });
}
