import Link from "next/link";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Action } from "@/components/ui/use-action";
import type { OcrProgress } from "@/lib/server/ocr/get-progress";
import { formatInteger, formatQuantity } from "@/lib/text/format";

interface FailedPagesProps extends Pick<OcrProgress, "failures"> {
  matterId: string;
  total: number;
  retry: Action<void>;
}

export function FailedPages({ matterId, total, failures, retry }: FailedPagesProps): ReactNode {
  if (total === 0) return null;
  return (
    <details>
      <summary className="w-fit cursor-pointer text-warn">
        {formatQuantity(total, "page or file", "pages or files")} could not be read
      </summary>
      <ul className="my-3 max-h-72 space-y-1.5 overflow-y-auto text-[13px]">
        {failures.map(({ documentId, externalId, page, reason }) => (
          <li key={`${documentId}:${page}`} className="wrap-anywhere">
            <Link prefetch={false} href={`/matters/${matterId}/documents/${documentId}`} className="link">
              {externalId}
            </Link>
            {page !== null && `, page ${formatInteger(page)}`}: <span className="text-muted">{reason}</span>
          </li>
        ))}
        {total > failures.length && (
          <li className="text-muted">And {formatInteger(total - failures.length)} more.</li>
        )}
      </ul>
      <Button size="small" busy={retry.busy} onClick={() => retry.run()}>
        Try again
      </Button>
    </details>
  );
}
