"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { useSWRConfig } from "swr";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { ImportView } from "@/lib/server/imports/get-import";
import { useImports } from "./use-imports";

const STAGES: Partial<Record<ImportView["status"], string>> = {
  uploading: "is not fully uploaded",
  uploaded: "is waiting for you to check and start it",
  queued: "is waiting to load",
  running: "is loading",
};

/** Says which documents are on their way, and brings the page up to date when they arrive. */
export function PendingImports({
  matterId,
  initial,
}: {
  matterId: string;
  initial: ImportView[];
}): ReactNode {
  const { imports } = useImports(matterId, initial);
  const router = useRouter();
  const { mutate } = useSWRConfig();
  const done = countDone(imports);
  const shown = useRef(countDone(initial));
  useEffect(() => {
    if (done <= shown.current) return;
    shown.current = done;
    router.refresh();
    void mutate(() => true);
  }, [done, router, mutate]);

  const pending = imports.filter(({ status }) => STAGES[status]);
  if (pending.length === 0) return null;
  const [{ id, name, status }] = pending;
  const isOne = pending.length === 1;
  const action = (
    <LinkButton size="small" href={`/matters/${matterId}/imports${isOne ? `/${id}` : ""}`}>
      {isOne ? "See the import" : "See the imports"}
    </LinkButton>
  );
  return (
    <Notice tone="warn" action={action} className="mb-5">
      {isOne
        ? `The import “${name}” ${STAGES[status]}. Its`
        : `${pending.length} imports are not done. Their`}{" "}
      {pending.every(({ kind }) => kind === "overlay") ? "values" : "documents"} are not in the matter yet, so
      a count that starts now leaves them out.
    </Notice>
  );
}

function countDone(imports: ImportView[]): number {
  return imports.filter(({ status }) => status === "done").length;
}
