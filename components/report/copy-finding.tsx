"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Block } from "@/lib/report/model/report";

/** The report's opening paragraphs, ready to paste into a declaration. */
export function CopyFinding({
  opening,
  paragraphs,
  notes,
}: Omit<Extract<Block, { type: "finding" }>, "type">): ReactNode {
  const text = [opening, ...paragraphs, ...notes].filter(Boolean).join("\n\n");
  const finding = useRef<HTMLDivElement>(null);
  const [copied, setCopied] = useState<string | null>(null);
  function copy(): void {
    // Without TLS there is no clipboard API, and the finding is selected for the user to copy.
    const select = (): void =>
      getSelection()?.selectAllChildren(opening ? finding.current!.closest("section")! : finding.current!);
    if (navigator.clipboard) navigator.clipboard.writeText(text).then(() => setCopied(text), select);
    else select();
  }
  return (
    <>
      <div ref={finding} className="mt-6 space-y-3 font-serif text-[17px] leading-relaxed wrap-anywhere">
        {paragraphs.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        {notes.length > 0 && (
          <ul className="list-disc space-y-1 pl-5 text-base marker:text-accent">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
      </div>
      <Button size="small" className="mt-4 print:hidden" onClick={copy}>
        {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />}
        {copied === text ? "Copied" : "Copy the finding"}
      </Button>
    </>
  );
}
