"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { PreparationNotice } from "@/components/count/preparation-notice";

const REFRESH_MILLISECONDS = 3000;

/** Shown while a job brings the matter's features up to the newest version, as after an upgrade. */
export function FeatureProgress({ share }: { share: number }): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => router.refresh(), REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [router]);
  return (
    <PreparationNotice share={share} className="mb-5">
      A count that starts now waits for that. Counts that are already running go on.
    </PreparationNotice>
  );
}
