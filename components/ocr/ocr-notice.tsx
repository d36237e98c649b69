"use client";

import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { useApi } from "@/components/ui/use-api";
import type { OcrProgress } from "@/lib/server/ocr/get-progress";
import { describeProgress } from "./describe-progress";

/** For whoever is about to start a count. Shows nothing unless scanned pages are waiting. */
export function OcrNotice({ matterId, className }: { matterId: string; className?: string }): ReactNode {
  const { data } = useApi<OcrProgress>(`/matters/${matterId}/ocr`, { refreshInterval: 10_000 });
  if (!data || data.pages.waiting === 0) return null;
  return (
    <Notice className={className}>
      OCR {data.state === "paused" ? "is paused" : "has not finished"} in this matter:{" "}
      {describeProgress(data)}. You can start now, but search terms and the scorer will miss the words of the
      unread pages.
    </Notice>
  );
}
