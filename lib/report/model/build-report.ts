import { formatDate, formatDateTime } from "@/lib/text/format";
import type { Report, Section } from "./report";
import { checkingSection } from "./sections/checking";
import { combinedSection } from "./sections/combined";
import { deviationsSection } from "./sections/deviations";
import { drawsSection } from "./sections/draws";
import { findingSection } from "./sections/finding";
import { planSection } from "./sections/plan";
import { populationSection } from "./sections/population";
import { questionSection } from "./sections/question";
import { resultSection } from "./sections/result";
import { reviewSection } from "./sections/review";
import { roundsSection } from "./sections/rounds";
import { listChain } from "./study";
import type { Subject } from "./subject";
import { missedSection } from "./validation/missed-section";
import { pilesSection } from "./validation/piles-section";
import { recallSection } from "./validation/recall-section";

function numberCaptions(sections: Section[]): Section[] {
  const last = { table: 0, chart: 0 };
  return sections.map((section) => ({
    ...section,
    blocks: section.blocks.map((block) =>
      block.type === "table" || block.type === "chart"
        ? {
            ...block,
            caption: `${block.type === "table" ? "Table" : "Figure"} ${++last[block.type]}. ${block.caption}`,
          }
        : block,
    ),
  }));
}

/** Reads no clock and nothing but the record, so an ended count's report is the same whenever it is made. */
export function buildReport(subject: Subject): Report {
  const { record, fingerprint } = subject;
  const { status, started } = subject.history;
  const date = record.events.at(-1)!.at;
  const { standing, stamps } = {
    final: { standing: `Final on ${formatDate(date)}`, stamps: [] },
    running: { standing: `As of ${formatDateTime(date)}`, stamps: ["Provisional"] },
    abandoned: { standing: `Abandoned on ${formatDate(date)}`, stamps: ["Abandoned"] },
  }[status];
  const { validation } = subject;
  const measured = validation?.result;
  return {
    title: validation ? "Validation report" : "Audit report",
    matterName: record.context.matterName,
    question: started.data.question,
    edition: record.confidential
      ? "Full edition"
      : `Shareable edition${record.withoutTags ? ", without tags" : ""}`,
    date,
    standing,
    stamps: [
      ...(record.confidential ? ["Confidential"] : []),
      ...stamps,
      ...(listChain(subject).some(({ simulated }) => simulated > 0) ? ["Simulated reviews"] : []),
    ],
    fingerprint,
    sections: numberCaptions([
      findingSection(subject),
      ...(measured ? [missedSection(subject, measured)] : []),
      ...(validation ? [pilesSection(subject, validation)] : []),
      ...combinedSection(subject),
      questionSection(subject),
      populationSection(subject),
      planSection(subject),
      roundsSection(subject),
      measured ? recallSection(subject, measured) : resultSection(subject),
      reviewSection(subject),
      deviationsSection(subject),
      checkingSection(subject),
      drawsSection(subject),
    ]),
  };
}
