import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice, TextField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { useApi } from "@/components/ui/use-api";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { Removal } from "@/lib/server/imports/removal/check-removal";
import { formatQuantity } from "@/lib/text/format";

interface SetAsideProps {
  view: ImportView;
  onChange: (view: ImportView) => unknown;
}

type DialogProps = SetAsideProps & { removal: Removal; onClose: () => void };

function ReasonField(): ReactNode {
  return (
    <TextField
      label="Reason"
      name="reason"
      required
      maxLength={1000}
      hint="It goes into the log and into later reports."
    />
  );
}

function RemoveDialog({ view, removal: { documents, shared }, onChange, onClose }: DialogProps): ReactNode {
  const [keepShared, setKeepShared] = useState(true);
  const deleted = formatQuantity(keepShared ? documents - shared : documents, "document");
  const what =
    view.kind === "overlay"
      ? `The values that it set on ${deleted} are deleted, and those that it replaced come back.`
      : `This deletes ${deleted}, with their native files and everything made from them.`;
  return (
    <FormDialog
      title={`Remove “${view.name}”?`}
      description={`${what} It cannot be undone.`}
      submitLabel="Remove for good"
      danger
      onSubmit={async ({ reason }) =>
        onChange(await api(`/imports/${view.id}/remove`, { body: { reason, keepShared } }))
      }
      onClose={onClose}
    >
      {shared > 0 && (
        <Choice
          label={`Keep the ${formatQuantity(shared, "document")} that a later import brought too`}
          hint="The matter holds only this import's copy of them."
          checked={keepShared}
          onChange={({ target }) => setKeepShared(target.checked)}
        />
      )}
      <ReasonField />
    </FormDialog>
  );
}

function setLeftOut({ id }: ImportView, leftOut: boolean, reason?: string): Promise<ImportView> {
  return api(`/imports/${id}/left-out`, { method: "PUT", body: { leftOut, reason } });
}

function LeaveOutDialog({ view, removal: { documents, shared }, onChange, onClose }: DialogProps): ReactNode {
  return (
    <FormDialog
      title={`Leave “${view.name}” out of new counts?`}
      description={`Counts that start from now on leave out its ${formatQuantity(documents, "document")}, and their reports say so. You can take it back at any time.`}
      submitLabel="Leave it out"
      onSubmit={async ({ reason }) => onChange(await setLeftOut(view, true, reason))}
      onClose={onClose}
    >
      <Notice tone="warn">
        {shared > 0 &&
          `This includes ${formatQuantity(shared, "document")} that a later import brought too, since the matter holds only this import's copy.`}
      </Notice>
      <ReasonField />
    </FormDialog>
  );
}

function explain({ kind, leftOut }: ImportView, [count, ...others]: Removal["counts"]): string {
  if (!count) return `No count uses this ${kind === "overlay" ? "overlay" : "import"}, so it can be removed.`;
  const users = `The count “${count.question}”${others.length > 0 ? ` and ${formatQuantity(others.length, "other")} rest` : " rests"} on it, so it cannot be removed.`;
  if (kind === "overlay") return `${users} To correct its values for new counts, add another overlay.`;
  return leftOut ? users : `${users} New counts can leave it out.`;
}

/** Undoes a finished import as far as the matter's counts allow. */
export function SetAsideCard({ view, onChange }: SetAsideProps): ReactNode {
  const { data: removal, error } = useApi<Removal>(`/imports/${view.id}/removal`);
  const [open, setOpen] = useState<"remove" | "leave out" | null>(null);
  const takeBack = useAction(async () => onChange(await setLeftOut(view, false)));
  if (!removal) return <Notice tone="danger">{error?.message}</Notice>;
  const dialog = { view, removal, onChange, onClose: () => setOpen(null) };
  return (
    <Card>
      <div className="flex flex-wrap items-center justify-between gap-x-8 gap-y-3">
        <div className="min-w-0 flex-1 basis-80">
          <h2 className="font-semibold">
            {view.leftOut ? "Left out of new counts" : "Imported by mistake?"}
          </h2>
          <p className="mt-0.5 text-[13px] wrap-anywhere text-muted">{explain(view, removal.counts)}</p>
        </div>
        <div className="flex flex-wrap gap-2">
          {view.leftOut && (
            <Button busy={takeBack.busy} onClick={() => takeBack.run()}>
              Take it back
            </Button>
          )}
          {!view.leftOut && view.kind === "documents" && removal.documents > 0 && (
            <Button onClick={() => setOpen("leave out")}>Leave out of new counts</Button>
          )}
          {removal.counts.length === 0 && <Button onClick={() => setOpen("remove")}>Remove…</Button>}
        </div>
      </div>
      <Notice tone="danger" className="mt-4">
        {takeBack.error}
      </Notice>
      {open === "remove" && <RemoveDialog {...dialog} />}
      {open === "leave out" && <LeaveOutDialog {...dialog} />}
    </Card>
  );
}
