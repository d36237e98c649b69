import { findObstacle } from "@/lib/intake/overlay/plan-upload";
import { previewOf, type RowCounter } from "@/lib/intake/tables/preview-table";
import type { IntakeException, TablePreview, UploadPreview } from "@/lib/intake/types";
import type { OpenedUpload } from "@/lib/server/imports/opened-upload";
import { OverlayLedger } from "./overlay-ledger";
import { withPlans } from "./with-plans";

/** A second or two of matching. */
const CELLS_TRIED = 200_000;
const EXCEPTIONS = 25;
const TYPES = { refused: "refusal", warning: "warning", notice: "notice", duplicate: "notice" } as const;

/** Matches the rows as the overlay itself would, and stores nothing. */
export function previewOverlay(
  matterId: string,
  upload: OpenedUpload,
  countRows: RowCounter,
): Promise<UploadPreview> {
  return withPlans(matterId, upload, async (plans, finder) => {
    const tables: TablePreview[] = [];
    for (const plan of plans) {
      const targets = plan.targets.map(({ column, name }) => ({ column, name }));
      tables.push({ ...previewOf(plan), ...(await countRows(plan)), targets });
    }
    const obstacle = findObstacle(plans, upload.options.overlay || {});
    const ledger = new OverlayLedger();
    const exceptions: IntakeException[] = [];
    for await (const entries of ledger.enter(obstacle ? [] : plans, finder)) {
      for (const { kind, externalId, ...rest } of entries.exceptions.slice(0, EXCEPTIONS - exceptions.length))
        exceptions.push({ ...rest, type: TYPES[kind], id: externalId });
      if (ledger.account.rows * (entries.targets.length + 1) >= CELLS_TRIED) break;
    }
    return {
      tables,
      otherFiles: [],
      exceptions,
      overlay: { account: obstacle ? null : ledger.account, obstacle },
    };
  });
}
