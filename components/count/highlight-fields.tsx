import type { ReactNode } from "react";
import { TextArea } from "@/components/ui/field";
import { splitLines } from "@/components/ui/form-values";
import type { HighlightTerms } from "@/lib/server/counts/highlight-terms";

const COLOURS = [
  { colour: "yellow", label: "Yellow", className: "[&_label]:bg-mark-yellow" },
  { colour: "green", label: "Green", className: "[&_label]:bg-mark-green" },
  { colour: "blue", label: "Blue", className: "[&_label]:bg-mark-blue" },
  { colour: "pink", label: "Pink", className: "[&_label]:bg-mark-pink" },
] as const;

export const HIGHLIGHT_HINT =
  "Marked in every document that reviewers read. One word or phrase a line; * stands for any letters, ? for one.";

export function readHighlightTerms(values: Record<string, string>): HighlightTerms {
  return COLOURS.map(({ colour }) => ({ colour, terms: splitLines(values[colour]) })).filter(
    ({ terms }) => terms.length > 0,
  );
}

export function HighlightFields({ initial = [] }: { initial?: HighlightTerms }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-4 [&_label]:w-fit [&_label]:rounded [&_label]:px-1.5">
      {COLOURS.map(({ colour, ...field }) => (
        <TextArea
          key={colour}
          name={colour}
          rows={5}
          {...field}
          defaultValue={initial.flatMap((group) => (group.colour === colour ? group.terms : [])).join("\n")}
        />
      ))}
    </div>
  );
}
