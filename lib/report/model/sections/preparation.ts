/** For the section on the population: overlays, imports that were set aside, and OCR. */
import { formatDateTime, formatInteger, formatQuantity } from "@/lib/text/format";
import type { Block } from "../report";
import type { Subject } from "../subject";
import { agree, paragraph, quote, withAside } from "../wording";

function tabulateOverlays({ context: { overlays = [] } }: Subject): Block[] {
  if (overlays.length === 0) return [];
  const rows = overlays.map(({ name, appliedAt, rows: read, matched, fields }) => ({
    cells: [
      withAside(name, formatDateTime(appliedAt)),
      formatInteger(read),
      formatInteger(matched),
      fields.map(({ name: field, added, replaced }) => ({
        text: `${quote(field)}: ${formatInteger(added)} added, ${formatInteger(replaced)} replaced or erased`,
      })),
    ],
  }));
  const columns = [
    { header: "Overlay", width: 3 },
    { header: "Rows", width: 0.9, numeric: true },
    { header: "Matched", width: 0.9, numeric: true },
    { header: "Values", width: 4.4 },
  ];
  const caption = "Overlays that set a field by which documents were chosen or divided.";
  return [
    {
      type: "table",
      caption,
      columns,
      rows,
      note: "An overlay after the start changes nothing in this count.",
    },
  ];
}

function tabulateSetAside({ context: { setAside = [] }, record }: Subject): Block[] {
  if (setAside.length === 0) return [];
  const rows = setAside.map(({ kind, how, at, documents }, place) => {
    const told = record.confidential?.setAsideReasons?.[place];
    const what = kind === "overlay" ? "An overlay" : "An import";
    return {
      cells: [
        told ? withAside(`${what}: ${quote(told.name)}`, `Reason given: ${quote(told.reason)}`) : what,
        withAside(how === "removed" ? "Removed for good" : "Left out of new counts", formatDateTime(at)),
        formatInteger(documents),
      ],
    };
  });
  const columns = [
    { header: "What", width: 5 },
    { header: "What was done", width: 3 },
    { header: "Documents", width: 1.1, numeric: true },
  ];
  const note = record.confidential ? undefined : "The full edition gives each one’s name and the reason.";
  return [
    { type: "table", caption: "What a case manager had set aside before the start.", columns, rows, note },
  ];
}

function describeRecognition({ history }: Subject): Block[] {
  const { recognised } = history.started.data;
  if (!recognised) return [];
  const { documents, waiting } = recognised;
  return [
    paragraph(
      `When the count began, ${formatQuantity(documents, "document")} had text that OCR had recognised${waiting > 0 ? `, and ${formatInteger(waiting)} ${agree(waiting, "was", "were")} still waiting for it` : ""}.`,
      "Any scorer read the text as it stood then. Reviewers also saw text that was recognised later.",
    ),
  ];
}

export function describePreparation(subject: Subject): Block[] {
  return [...tabulateOverlays(subject), ...tabulateSetAside(subject), ...describeRecognition(subject)];
}
