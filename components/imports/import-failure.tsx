"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { PreviewState } from "@/lib/server/imports/preview";

export function ImportFailure({
  view,
  onChange,
}: {
  view: ImportView;
  onChange: () => Promise<unknown>;
}): ReactNode {
  const path = `/imports/${view.id}`;
  const retry = useAction(() => api(`${path}/start`, { body: {} }).then(onChange));
  const reopen = useAction(async () => {
    const { options } = await api<PreviewState>(`${path}/preview`);
    await api(`${path}/preview`, { method: "PUT", body: { options } });
    await onChange();
  });
  const actions = (
    <>
      <Button busy={reopen.busy} onClick={() => reopen.run()}>
        Back to the preview
      </Button>
      <Button variant="primary" busy={retry.busy} onClick={() => retry.run()}>
        Try again
      </Button>
    </>
  );
  return (
    <Notice tone="danger" action={view.canStart && actions}>
      <p className="font-semibold">The import failed, and added nothing to the matter.</p>
      <p>{retry.error ?? reopen.error ?? view.error}</p>
    </Notice>
  );
}
