"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";

/** The report's opening paragraphs, ready to paste into a declaration. */
export function CopyFinding({ paragraphs }: { paragraphs: string[] }): ReactNode {
  const text = paragraphs.join("\n\n");
  const finding = useRef<HTMLDivElement>(null);
  const [copied, setCopied] = useState<string | null>(null);
  function copy(): void {
    // Without TLS there is no clipboard API, and the finding is selected for the user to copy.
    const select = (): void => getSelection()?.selectAllChildren(finding.current!);
    if (navigator.clipboard) navigator.clipboard.writeText(text).then(() => setCopied(text), select);
    else select();
  }
  return (
    <>
      <Button variant="ghost" size="small" className="float-right -mt-7 print:hidden" onClick={copy}>
        {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />}
        {copied === text ? "Copied" : "Copy the finding"}
      </Button>
      <div ref={finding} className="mt-3 space-y-3 font-serif text-lg leading-relaxed wrap-anywhere">
        {paragraphs.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
      </div>
    </>
  );
}
