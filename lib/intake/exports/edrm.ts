// An EDRM XML load file, read as a table with a row for each Document element.
import type { Source } from "../bytes/source";
import { LIMITS } from "../limits";
import { streamXml, walkXml } from "../office/xml";
import { InputError } from "../problems";
import { cleanText } from "../strings";
import { distinctNames } from "../tables/column-names";
import type { Row, Table } from "../tables/table";

const OWN_COLUMNS = [
  "DocID",
  "ParentDocID",
  "FamilyID",
  "NativePath",
  "TextPath",
  "InlineContent",
  "Custodian",
];
const LONGEST_CHAIN = 100;

type Attributes = Record<string, string>;

export function isEdrm(start: string): boolean {
  return (
    /^\s*(<[?!][^>]*>\s*)*<(\w+:)?Root\b/.test(start) &&
    /<(\w+:)?(Document\b[^>]*\bDocID=|Batch\b)|DataInterchangeType=/.test(start)
  );
}

function pathOf({ FilePath = "", FileName = "" }: Attributes): string {
  return FilePath.endsWith(FileName) && FilePath !== ""
    ? FilePath
    : [FilePath, FileName].filter(Boolean).join("/");
}

function tagName({ TagName = "" }: Attributes): string {
  return TagName.replace(/^#/, "");
}

/** Families come after all documents, and columns are known only at the end, so the file is read twice. */
async function survey(
  source: Source,
): Promise<{ tags: string[]; parents: Map<string, string>; pages: string[] }> {
  const [tags, parents, pages] = [new Set<string>(), new Map<string, string>(), [] as string[]];
  let fileType = "";
  await walkXml(source, {
    open(name, attributes) {
      if (name === "Tag" && tagName(attributes) !== "Custodian") tags.add(tagName(attributes));
      else if (name === "File") fileType = attributes.FileType?.toLowerCase() ?? "";
      else if (name === "ExternalFile" && fileType !== "native" && fileType !== "text")
        pages.push(pathOf(attributes));
      else if (name === "Relationship" && /attach|embed|container/i.test(attributes.Type ?? "Attachment")) {
        parents.set(
          attributes.ChildDocID ?? attributes.ChildDocId,
          attributes.ParentDocID ?? attributes.ParentDocId,
        );
      }
      if (tags.size > LIMITS.columns)
        throw new InputError(
          "too_large",
          `It has over ${LIMITS.columns} different tags. Remove those not needed.`,
        );
    },
  });
  return { tags: [...tags], parents, pages };
}

export async function openEdrm(source: Source): Promise<Table> {
  const { tags, parents, pages } = await survey(source);
  const names = [...OWN_COLUMNS, ...tags];
  const positions = new Map(
    names.map((name, index) => [index < OWN_COLUMNS.length ? name : `#${name}`, index]),
  );

  function rootOf(id: string): string {
    let root = id;
    for (let step = 0; parents.has(root) && step < LONGEST_CHAIN; step++) root = parents.get(root) ?? root;
    return root;
  }

  async function* rows(): AsyncGenerator<Row[]> {
    const done: Row[] = [];
    const open: string[] = [];
    let [cells, count, fileType]: [string[] | null, number, string] = [null, 0, ""];
    const add = (name: string, value = "", separator = "; "): void => {
      const at = positions.get(name) ?? positions.get(name.slice(1));
      if (cells && at !== undefined) cells[at] = cells[at] ? cells[at] + separator + value : value;
    };
    const setOnce = (name: string, value: string): void =>
      void (cells?.[positions.get(name) ?? 0] || add(name, value));
    const chunks = streamXml(source, {
      open(name, attributes) {
        // A folder refers to its documents with an element of the same name.
        if (name === "Document" && open.at(-1) !== "Folder") {
          const { DocID: id = "" } = attributes;
          cells = [id, parents.get(id) ?? "", rootOf(id), ...Array<string>(names.length - 3).fill("")];
        } else if (name === "Tag") add(`#${tagName(attributes)}`, attributes.TagValue);
        else if (name === "File") fileType = attributes.FileType?.toLowerCase() ?? "";
        else if (name === "ExternalFile" && fileType === "native") setOnce("NativePath", pathOf(attributes));
        else if (name === "ExternalFile" && fileType === "text") setOnce("TextPath", pathOf(attributes));
        open.push(name);
      },
      text(text) {
        if (open.at(-1) === "InlineContent" && fileType === "text") add("InlineContent", text, "");
        else if (open.at(-1) === "Custodian") setOnce("Custodian", text);
      },
      close(name) {
        open.pop();
        if (name !== "Document" || !cells) return;
        done.push({ line: ++count, cells: cells.map(cleanText) });
        cells = null;
      },
    });
    while (!(await chunks.next()).done) yield done.splice(0);
  }

  return {
    ...{
      file: source.name,
      format: "edrm",
      encoding: null,
      isEncodingCertain: true,
      delimiter: null,
      quote: null,
      headerLine: null,
    },
    columns: distinctNames(names),
    knownMapping: {
      id: "DocID",
      parentId: "ParentDocID",
      familyId: "FamilyID",
      nativePath: "NativePath",
      textPath: "TextPath",
      text: "InlineContent",
    },
    pages,
    rows,
  };
}
