import { previewUpload } from "@/lib/intake/preview-upload";
import { readUpload } from "@/lib/intake/read-upload";
import type { IntakeItem, IntakeOptions, UploadFile } from "@/lib/intake/types";
import { AppError } from "@/lib/server/errors/app-error";
import type { LoadControls } from "./load/load-items";

interface ReadFilesOptions extends LoadControls {
  files: UploadFile[];
  options: IntakeOptions;
  scratchFolder?: string;
}

/** A guess, as between day and month, would go unnoticed; so an open question stops the import. */
async function refuseOpenQuestions({
  files,
  options,
  signal,
  scratchFolder,
}: ReadFilesOptions): Promise<void> {
  for (const { file, questions, readAs } of (await previewUpload(files, options, { signal, scratchFolder }))
    .tables) {
    const open = questions.find(({ answer }) => answer === null);
    if (!open || readAs === "skip") continue;
    const choices = open.choices
      .map(({ value, label }) => `${JSON.stringify(value)} (${label})`)
      .join(" or ");
    throw new AppError(
      "invalid",
      `${file}: ${open.prompt} Answer in the preview, or set the option ${open.option} to ${choices}.`,
    );
  }
}

export async function* readFiles(reading: ReadFilesOptions): AsyncGenerator<IntakeItem> {
  const { files, options, signal, onProgress, scratchFolder } = reading;
  await refuseOpenQuestions(reading);
  yield* readUpload(files, options, {
    signal,
    scratchFolder,
    onProgress: ({ bytesRead, bytesTotal }) => onProgress(Math.min(1, bytesRead / Math.max(1, bytesTotal))),
  });
}
