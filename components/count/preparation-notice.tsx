import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";

/** Says how far the documents' features have been extracted. `children` say what that means for the reader. */
export function PreparationNotice({
  share,
  className,
  children,
}: {
  share: number;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Notice className={className}>
      The documents are being prepared for the method: {Math.floor(100 * share)}% so far. {children}
      <ProgressBar label="Documents prepared" value={share} max={1} className="mt-2 mb-1" />
    </Notice>
  );
}
