import { createRowCounter } from "@/lib/intake/tables/preview-table";
import type { IntakeOptions, UploadPreview } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";
import { offerOverlay } from "@/lib/server/overlays/offer-overlay";
import { previewOverlay } from "@/lib/server/overlays/preview-overlay";
import { previewRemembering } from "./remembered-mapping";
import { openSpool } from "./spool/open-spool";

/** The worker's part of a preview. Its answer is dropped if the options have changed meanwhile. */
export async function makePreview(importId: string): Promise<void> {
  const wanted = { id: importId, status: "uploaded", previewPending: true } as const;
  const upload = await db.import.findFirst({ where: wanted });
  if (!upload) return;
  const options = upload.options as IntakeOptions;
  const spool = openSpool(upload);
  let outcome;
  try {
    const { matterId } = upload;
    const opened = { files: await spool.files, options, scratchFolder: spool.folder };
    const countRows = createRowCounter((upload.preview as UploadPreview | null)?.tables);
    const preview = options.overlay
      ? await previewOverlay(matterId, opened, countRows)
      : await previewRemembering(upload, opened, countRows);
    const overlayOffer = await offerOverlay(matterId, opened, preview);
    outcome = { preview: { ...preview, overlayOffer }, error: null };
  } catch (error) {
    const { code, message } = explainError(error);
    if (code === "unavailable") throw error;
    outcome = { error: message };
  } finally {
    await spool.release({ keep: true });
  }
  await db.import.updateMany({
    where: { ...wanted, options: { equals: options } },
    data: { ...outcome, previewPending: false },
  });
}
