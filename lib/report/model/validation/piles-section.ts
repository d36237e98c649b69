import { formatInteger } from "@/lib/text/format";
import { describePileRule } from "@/lib/text/pile-rules";
import { describeOutside } from "../notes/scope";
import type { Block, Section } from "../report";
import type { Subject } from "../subject";
import { code, isolate, paragraph } from "../wording";
import type { ValidationStudy } from "./study-validation";

function tabulatePiles({ record, history }: Subject, { piles }: ValidationStudy): Block {
  const rules = record.confidential?.pileRules;
  const inFull = rules ? [rules.produced, ...rules.reasons.map(({ rule }) => rule)] : [];
  const rows = piles.map(({ name, size, definition }, at) => ({
    cells: [name, inFull[at] ? describePileRule(inFull[at]) : definition, formatInteger(size)],
  }));
  const notes = [
    piles.length > 2 && "A document is in the first pile that fits it.",
    !rules &&
      "This edition leaves out a field’s chosen values and a search’s terms. The full edition has them.",
  ];
  return {
    type: "table",
    caption: "How the piles were defined.",
    columns: [
      { header: "Pile", width: 2.4 },
      { header: "Definition", width: 5.6 },
      { header: "Documents", width: 1.1, numeric: true },
    ],
    rows: [...rows, { kind: "total", cells: ["Population", "", formatInteger(history.populationSize)] }],
    note: notes.filter(Boolean).join(" ") || undefined,
  };
}

export function pilesSection(subject: Subject, validation: ValidationStudy): Section {
  const { notes, pilesHash, rulesHash } = validation;
  return {
    id: "piles",
    title: "Piles",
    blocks: [
      paragraph(
        "A case manager said which documents the review produced. Every document’s pile was frozen before the first draw, and the bundle lists it.",
        "Tallymark has not checked that the produced pile is what was really handed over. Anyone who holds the production can compare it with the bundle, or with the download sources.csv.",
      ),
      tabulatePiles(subject, validation),
      paragraph(
        ...notes.map(isolate),
        describeOutside(subject) ??
          "The scope left out no document of the matter, other than any exact duplicates.",
        !!subject.context.overlays?.length &&
          "The section on the population lists the overlays that set the fields used here.",
      ),
      {
        type: "facts",
        facts: [
          { label: "SHA-256 of the piles", value: code(pilesHash) },
          { label: "SHA-256 of their rules", value: code(rulesHash) },
        ],
      },
    ],
  };
}
