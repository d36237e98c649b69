import type { OcrProgress } from "@/lib/server/ocr/get-progress";
import { formatDuration, formatInteger, formatQuantity } from "@/lib/text/format";

/** One line, such as "120 of 400 pages read · about 14 min left". */
export function describeProgress({
  state,
  pages,
  filesToCheck,
  documents,
  secondsLeft,
}: OcrProgress): string {
  const found = pages.read + pages.failed + pages.waiting;
  if (state === "done") {
    const have = documents === 1 ? "has" : "have";
    return `${formatQuantity(pages.read, "page")} read · ${formatQuantity(documents, "document")} ${have} recognised text`;
  }
  const bound = filesToCheck > 0 ? "at least" : "about";
  return [
    (found > 0 || filesToCheck === 0) &&
      `${formatInteger(pages.read)} of ${formatQuantity(found, "page")} read`,
    filesToCheck > 0 && `${formatQuantity(filesToCheck, "file")} still to be checked for scans`,
    secondsLeft !== null &&
      (secondsLeft < 60 ? "under a minute left" : `${bound} ${formatDuration(secondsLeft)} left`),
  ]
    .filter(Boolean)
    .join(" · ");
}
