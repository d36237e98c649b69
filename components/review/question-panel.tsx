import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { CountDetail } from "@/lib/server/counts/schemas";

export function QuestionPanel({
  count: { question, instructions, instructionsVersion },
}: {
  count: CountDetail;
}): ReactNode {
  const [readVersion, setReadVersion] = useState(instructionsVersion);
  return (
    <div className="px-5 py-3 max-md:order-first max-md:max-h-[30dvh] max-md:shrink-0 max-md:overflow-y-auto max-md:border-b md:pt-5 md:pb-4">
      <h1 dir="auto" className="text-[15px] leading-snug font-semibold tracking-tight wrap-anywhere">
        {question}
      </h1>
      <Notice
        tone="warn"
        className="mt-3"
        action={
          <Button size="small" onClick={() => setReadVersion(instructionsVersion)}>
            I have read them
          </Button>
        }
      >
        {instructionsVersion > readVersion &&
          `The instructions have changed. This is version ${instructionsVersion}.`}
      </Notice>
      {instructions && (
        <p
          role="region"
          aria-label="Instructions"
          tabIndex={0}
          dir="auto"
          className="mt-2 max-h-11 overflow-y-auto text-[13px] leading-relaxed wrap-anywhere whitespace-pre-wrap text-muted md:max-h-[30vh]"
        >
          {instructions}
        </p>
      )}
    </div>
  );
}
