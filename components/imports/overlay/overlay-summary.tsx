import type { ReactNode } from "react";
import { Choice } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { LISTED, type OverlayOptions } from "@/lib/intake/overlay/types";
import type { IntakeOptions, UploadPreview } from "@/lib/intake/types";
import { formatQuantity } from "@/lib/text/format";
import { NameField } from "./name-field";
import { OverlayAccountView } from "./overlay-account";

interface OverlaySummaryProps {
  preview: UploadPreview;
  options: IntakeOptions;
  onChange: (options: IntakeOptions) => void;
}

/** What the overlay would do, with the choices that hold for all of its tables. */
export function OverlaySummary({ preview, options, onChange }: OverlaySummaryProps): ReactNode {
  const { account, obstacle } = preview.overlay!;
  const overlay = options.overlay || {};
  const change = (changes: OverlayOptions): void =>
    onChange({ ...options, overlay: { ...overlay, ...changes } });
  const tables = preview.tables.filter(({ readAs }) => readAs === "table");
  const targets = tables.flatMap((table) => table.targets ?? []);
  const list = targets.find(({ column }) => column === null);
  const allRows = tables.reduce((sum, { rowCount = 0 }) => sum + rowCount, 0);
  return (
    <div className="space-y-5">
      <Notice tone="warn">
        {obstacle ??
          (account?.matched === 0 &&
            "No row can be applied. Check the column of ids, and the exceptions below.")}
      </Notice>
      {list && (
        <div className="grid gap-x-8 gap-y-4 md:grid-cols-3">
          <NameField
            label="Field to set"
            hint="Documents that are not on the list stay as they are."
            name={overlay.field ?? list.name}
            onName={(field) => change({ field })}
          />
          <NameField
            label="Value for each listed document"
            name={overlay.value ?? LISTED}
            onName={(value) => change({ value })}
          />
        </div>
      )}
      {account && (
        <div>
          {account.rows < allRows && (
            <p className="mb-3 text-[13px] text-muted">
              These figures are for the first {formatQuantity(account.rows, "row")}. The full account comes
              when the overlay is applied.
            </p>
          )}
          <OverlayAccountView account={account} />
        </div>
      )}
      {targets.some(({ column }) => column !== null) && (
        <Choice
          label="An empty cell erases the field's value"
          hint="Otherwise the document keeps the value that it has."
          checked={overlay.eraseWithBlanks ?? false}
          onChange={({ target }) => change({ eraseWithBlanks: target.checked || undefined })}
        />
      )}
    </div>
  );
}
