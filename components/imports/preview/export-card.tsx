import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Choice } from "@/components/ui/field";
import { CHAT_UNITS } from "@/lib/intake/chat-units";
import type { ExportPreview, IntakeOptions } from "@/lib/intake/types";

type ChatUnit = NonNullable<IntakeOptions["chatUnit"]>;

const QUESTION = "What is one chat document?";
const UNITS: [ChatUnit, label: string, hint: string][] = [
  ["message", "One message", "The count is of messages, and reviewers see each alone."],
  ["day", "One conversation’s day", "The count is of days, and reviewers see each day’s messages together."],
];

/** An export that was recognised: what its documents are, and what is passed over. */
export function ExportCard({
  found: { name, file, explanation, chatUnit },
  chosen,
  onChoose,
}: {
  found: ExportPreview;
  chosen: ChatUnit;
  onChoose: (unit: ChatUnit) => void;
}): ReactNode {
  return (
    <Card title={`Recognised: ${name}`} description={<span className="wrap-anywhere">{file}</span>}>
      <p className="max-w-3xl">
        {explanation} {chatUnit === "chat_by_file" && CHAT_UNITS[chatUnit]}
      </p>
      {chatUnit && chatUnit !== "chat_by_file" && (
        <div
          role="radiogroup"
          aria-label={`${name}: ${QUESTION}`}
          className="mt-4 rounded-md bg-sunken px-3.5 py-3"
        >
          <p className="font-medium">{QUESTION}</p>
          <div className="mt-2 grid gap-x-8 gap-y-2 md:grid-cols-2">
            {UNITS.map(([unit, label, hint]) => (
              <Choice
                key={unit}
                type="radio"
                name={`${name}/chatUnit`}
                label={label}
                hint={hint}
                checked={chosen === unit}
                onChange={() => onChoose(unit)}
              />
            ))}
          </div>
        </div>
      )}
    </Card>
  );
}
