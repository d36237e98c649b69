import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { z } from "zod";
import {
  FIELDS,
  type FileOptions,
  type IntakeOptions,
  intakeOptionsSchema,
  type Mapping,
} from "@/lib/intake/types";

export interface IntakeFlags extends Omit<FileOptions, "mapping" | "lineBreakSign"> {
  map?: Mapping;
  lineBreakSign?: "yes" | "no";
  topLevelOnly?: boolean;
  loadUnlistedFiles?: boolean;
  custodian?: string;
  chatUnit?: IntakeOptions["chatUnit"];
  options?: string;
}

function parseSign(value: string): string {
  if (/^0x[0-9a-f]{2}$/i.test(value)) return String.fromCharCode(Number(value));
  const sign = value === "tab" || value === "\\t" ? "\t" : value === "none" ? "" : value;
  if (sign.length > 1) throw new InvalidArgumentError('Give one character, "tab", or a code such as 0x14.');
  return sign;
}

function addMapping(value: string, mapping: Mapping = {}): Mapping {
  const [, name, column] = /^([^=]*)=(.*)$/.exec(value) ?? [];
  const field = FIELDS.find((known) => known.toLowerCase() === name?.toLowerCase());
  if (!field)
    throw new InvalidArgumentError(`Write FIELD=COLUMN, where FIELD is one of ${FIELDS.join(", ")}.`);
  return { ...mapping, [field]: column || null };
}

/** The flags that correct how files are read, alike for every command that reads them. */
export function addIntakeFlags(command: Command): Command {
  return command
    .option("--map <field=column>", "say which column holds a field; may be repeated", addMapping)
    .option("--encoding <name>", "the encoding of tables, such as utf-16le or windows-1252")
    .option(
      "--delimiter <sign>",
      'the sign between cells: a character, "tab" or a code such as 0x14',
      parseSign,
    )
    .option("--quote <sign>", 'the sign around cells, or "none"', parseSign)
    .option("--header-line <line>", "the line that names the columns; 0 for none", Number)
    .addOption(new Option("--date-order <order>", "month first or day first").choices(["mdy", "dmy"]))
    .addOption(new Option("--line-break-sign <answer>", "whether ® is a line break").choices(["yes", "no"]))
    .addOption(
      new Option("--read-as <way>", "each row, or each file, is a document").choices(["table", "document"]),
    )
    .addOption(
      new Option(
        "--chat-unit <unit>",
        "one chat document is a message (the default), or a conversation's day",
      ).choices(["message", "day"]),
    )
    .option("--top-level-only", "leave attachments out")
    .option("--load-unlisted-files", "load texts and natives that no row of the load file names")
    .option("--custodian <name>", "the custodian of documents that name none")
    .option("--options <file>", "a JSON file of options, which can differ from table to table");
}

async function readOptionsFile(file: string): Promise<IntakeOptions> {
  try {
    return Object(JSON.parse((await readFile(file, "utf8")).trim()));
  } catch (error) {
    throw new Error(`${file} cannot be read as JSON: ${error instanceof Error ? error.message : error}`);
  }
}

function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<Values>;
}

/** Flags win over the options file. */
export async function toIntakeOptions(flags: IntakeFlags): Promise<IntakeOptions> {
  const {
    encoding,
    delimiter,
    quote,
    headerLine,
    dateOrder,
    readAs,
    topLevelOnly,
    loadUnlistedFiles,
    custodian,
    chatUnit,
  } = flags;
  const saved = flags.options ? await readOptionsFile(flags.options) : {};
  const lineBreakSign = flags.lineBreakSign && flags.lineBreakSign === "yes";
  const defaults = given({
    encoding,
    delimiter,
    quote,
    headerLine,
    dateOrder,
    readAs,
    lineBreakSign,
    mapping: flags.map,
  });
  const parsed = intakeOptionsSchema.safeParse({
    ...saved,
    ...given({ topLevelOnly, loadUnlistedFiles, custodian, chatUnit }),
    defaults: { ...saved.defaults, ...defaults },
  });
  if (!parsed.success) throw new Error(`The options are not valid.\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}
