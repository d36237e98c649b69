import clsx from "clsx";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import type { FileOptions, Question, TablePreview } from "@/lib/intake/types";
import { formatQuantity } from "@/lib/text/format";
import { ReadingOptions } from "./reading-options";

const FORMATS: Record<TablePreview["format"], string> = {
  dat: "Concordance DAT load file",
  csv: "Delimited text",
  xlsx: "Excel sheet",
  json: "JSON",
  jsonl: "JSON Lines",
  edrm: "EDRM XML load file",
};

export interface TableProps {
  table: TablePreview;
  /** The corrections so far, which show at once although the preview follows a moment later. */
  chosen: FileOptions;
  onCorrect: (changes: FileOptions) => void;
}

function QuestionChoices({
  question,
  table,
  chosen,
  onCorrect,
}: TableProps & { question: Question }): ReactNode {
  const answer = chosen[question.option] ?? question.answer;
  // Its many choices are in the list of encodings just below.
  if (question.option === "encoding" && answer !== null) return <Notice>{question.prompt}</Notice>;
  return (
    <div
      role="radiogroup"
      aria-label={question.prompt}
      className={clsx("rounded-md px-3.5 py-3", answer === null ? "bg-warn-soft" : "bg-sunken")}
    >
      <p className="font-medium">{question.prompt}</p>
      <div className="mt-2 flex flex-wrap gap-x-6 gap-y-2">
        {question.choices.map(({ value, label }) => (
          <Choice
            key={label}
            type="radio"
            name={`${table.file}/${question.option}`}
            label={label}
            checked={answer === value}
            onChange={() => onCorrect({ [question.option]: value })}
          />
        ))}
      </div>
    </div>
  );
}

function describeTable({ format, columns, rowCount, hasMoreRows }: TablePreview): string {
  const rows =
    rowCount === undefined ? [] : [`${hasMoreRows ? "more than " : ""}${formatQuantity(rowCount, "row")}`];
  return [FORMATS[format], formatQuantity(columns.length, "column"), ...rows].join(" · ");
}

/** `children` says what each column is for. */
export function TableCard({ children, ...props }: TableProps & { children: ReactNode }): ReactNode {
  const { file, questions, readAs, remembered } = props.table;
  const forget = (
    <Button size="small" onClick={() => props.onCorrect({ mapping: {} })}>
      Detect them afresh
    </Button>
  );
  return (
    <Card
      title={<span className="wrap-anywhere">{file}</span>}
      description={describeTable(props.table)}
      flush
    >
      <div className="space-y-4 px-5 pt-1 pb-5">
        {remembered && !props.chosen.mapping && (
          <Notice action={forget}>The columns are mapped as they were for “{remembered.from}”.</Notice>
        )}
        {questions.map((question) => (
          <QuestionChoices key={question.option} question={question} {...props} />
        ))}
        <ReadingOptions {...props} />
      </div>
      {readAs === "table" && children}
    </Card>
  );
}
