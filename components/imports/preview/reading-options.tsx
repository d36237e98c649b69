import type { ReactNode } from "react";
import { Choice, SelectField } from "@/components/ui/field";
import type { TableProps } from "./table-card";

type Option = "readAs" | "encoding" | "delimiter" | "quote" | "headerLine" | "dateOrder";
type Choices = [value: string | number, label: string][];

const OPTIONS: [option: Option, label: string, choices: Choices][] = [
  [
    "readAs",
    "Read as",
    [
      ["table", "A document a row"],
      ["document", "One document"],
      ["skip", "Leave it out"],
    ],
  ],
  [
    "encoding",
    "Encoding",
    [
      ["utf-8", "UTF-8"],
      ["utf-16le", "UTF-16 LE"],
      ["utf-16be", "UTF-16 BE"],
      ["windows-1252", "Western (1252)"],
      ["windows-1250", "Central European (1250)"],
      ["windows-1251", "Cyrillic (1251)"],
      ["koi8-r", "Cyrillic (KOI8-R)"],
      ["cp866", "Cyrillic (DOS 866)"],
      ["windows-1253", "Greek (1253)"],
      ["windows-1254", "Turkish (1254)"],
      ["windows-1255", "Hebrew (1255)"],
      ["windows-1256", "Arabic (1256)"],
      ["windows-1257", "Baltic (1257)"],
      ["macintosh", "Mac Roman"],
      ["cp850", "Western (DOS 850)"],
      ["shift_jis", "Japanese (Shift JIS)"],
      ["euc-jp", "Japanese (EUC-JP)"],
      ["gb18030", "Chinese (GB 18030)"],
      ["big5", "Chinese (Big5)"],
      ["euc-kr", "Korean (EUC-KR)"],
    ],
  ],
  [
    "delimiter",
    "Separator",
    [
      ["\x14", "Concordance"],
      [",", "Comma"],
      [";", "Semicolon"],
      ["\t", "Tab"],
      ["|", "Pipe |"],
      ["¶", "Pilcrow ¶"],
      ["^", "Caret ^"],
      ["~", "Tilde ~"],
      ["\x1f", "None"],
    ],
  ],
  [
    "quote",
    "Quote",
    [
      ["þ", "Thorn þ"],
      ['"', 'Double quote "'],
      ["'", "Single quote '"],
      ["^", "Caret ^"],
      ["~", "Tilde ~"],
      ["", "None"],
    ],
  ],
  [
    "headerLine",
    "Column names",
    [
      [0, "None"],
      ...Array.from({ length: 30 }, (_, index): Choices[number] => [index + 1, `On line ${index + 1}`]),
    ],
  ],
  [
    "dateOrder",
    "Dates",
    [
      ["mdy", "Month first"],
      ["dmy", "Day first"],
    ],
  ],
];

const OVERLAY_READ_AS: Choices = [
  ["table", "An overlay"],
  ["skip", "Leave it out"],
];

/** How a table's bytes are read. What a format does not have, or what is asked as a question, is left out. */
export function ReadingOptions({ table, chosen, onCorrect }: TableProps): ReactNode {
  const asked = new Set<string>(table.questions.map(({ option }) => option));
  const isTable = table.readAs === "table";

  function correct(option: Option, value: string | number): void {
    // These change the columns' names, which the corrected mapping refers to.
    const renamesColumns = option !== "readAs" && option !== "dateOrder";
    onCorrect({ [option]: value, ...(renamesColumns && { mapping: undefined }) });
  }

  return (
    <>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(13rem,1fr))] gap-4 empty:hidden">
        {OPTIONS.map(([option, label, known]) => {
          const value = chosen[option] ?? table[option];
          if (
            value === null ||
            (asked.has(option) && option !== "encoding") ||
            (!isTable && option !== "readAs")
          )
            return null;
          const usual = option === "readAs" && table.targets ? OVERLAY_READ_AS : known;
          const choices = usual.some(([each]) => each === value) ? usual : [[value, String(value)], ...usual];
          return (
            <SelectField
              key={option}
              label={label}
              value={choices.findIndex(([each]) => each === value)}
              onChange={(event) => correct(option, choices[Number(event.target.value)][0])}
            >
              {choices.map(([, name], index) => (
                <option key={index} value={index}>
                  {name}
                </option>
              ))}
            </SelectField>
          );
        })}
      </div>
      {isTable && table.delimiter !== null && !asked.has("lineBreakSign") && (
        <Choice
          label="® stands for a line break"
          checked={chosen.lineBreakSign ?? table.lineBreakSign}
          onChange={(event) => onCorrect({ lineBreakSign: event.target.checked })}
        />
      )}
    </>
  );
}
