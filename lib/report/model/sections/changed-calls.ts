import type { ChangedCall } from "@/lib/record/changed-calls";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { ROLE_WORDS } from "@/lib/text/roles";
import type { Block, Content } from "../report";
import type { Subject } from "../subject";
import { findPile, namePile } from "../validation/study-validation";
import { writeReading } from "../validation/wording";
import { listDraws, paragraph, withAside, writeFigures } from "../wording";

const HOW_LABELS = {
  own: "Changed their own call",
  ruling: "Ruled on another’s",
  replaced: "Replaced a withdrawn call",
};
const PROMPT_LABELS = { asked: "A reviewer’s question", disagreement: "A disagreement", late: "A late call" };

export function tabulateChanges(subject: Subject): Block[] {
  const { changedCalls, onFirstCalls, asCalled, history, validation } = subject;
  if (changedCalls.length === 0)
    return [paragraph("Every call in force is the first that was made on its document.")];
  const kinds = new Map<string, { cells: Content[]; changes: ChangedCall[] }>();
  for (const change of changedCalls) {
    const { from, to, how, role, prompt } = change;
    const direction = `${OUTCOME_LABELS[from]} to ${OUTCOME_LABELS[to].toLowerCase()}`;
    const cells = [
      validation ? withAside(direction, namePile(history, findPile(history, change.draw))) : direction,
      withAside(role ? ROLE_WORDS[role].name : "Role not recorded", HOW_LABELS[how]),
      prompt ? PROMPT_LABELS[prompt] : "No dispute",
    ];
    const key = JSON.stringify(cells);
    kinds.set(key, { cells, changes: [...(kinds.get(key)?.changes ?? []), change] });
  }
  const size = history.populationSize;
  return [
    paragraph(
      `On ${formatQuantity(changedCalls.length, "document")}, the call in force is not the first that was made.`,
      validation?.onFirstCalls
        ? `On the first calls, ${writeReading(subject, validation.onFirstCalls)}.`
        : onFirstCalls &&
            asCalled &&
            `The first calls give ${writeFigures(onFirstCalls, size)}, and the calls in force ${writeFigures(asCalled, size)}.`,
    ),
    {
      type: "table",
      caption: "Calls that were changed.",
      columns: [
        { header: "Change", width: 124 },
        { header: "By", width: 104 },
        { header: "Prompted by", width: 88 },
        { header: "Calls", width: 26, numeric: true },
        { header: "Draws", width: 100 },
      ],
      rows: [...kinds.values()].map(({ cells, changes }) => ({
        cells: [...cells, formatInteger(changes.length), listDraws(changes)],
      })),
      note: "A person’s own question or late call does not count as a dispute.",
    },
  ];
}
