import type { IntakeOptions, Question, UploadFile } from "@/lib/intake/types";
import { AppError } from "@/lib/server/errors/app-error";

/** An import's files on this machine's disk, and how to read them. */
export interface OpenedUpload {
  files: UploadFile[];
  options: IntakeOptions;
  scratchFolder?: string;
  signal?: AbortSignal;
}

/** A guess, as between day and month, would go unnoticed; so an open question stops the import. */
export function refuseOpenQuestions(tables: { file: string; questions: Question[]; readAs: string }[]): void {
  for (const { file, questions, readAs } of tables) {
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
