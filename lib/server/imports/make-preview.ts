import { previewUpload } from "@/lib/intake/preview-upload";
import type { IntakeOptions } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";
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
    outcome = {
      preview: await previewUpload(await spool.files, options, { scratchFolder: spool.folder }),
      error: null,
    };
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
