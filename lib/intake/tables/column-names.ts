import { FIELDS, type Field } from "../types";

/** The usual names of each field, best first, written as `normalName` leaves them. */
const NAMES: Record<Field, string> = {
  id: "controlnumber controlno controlnum controlid ctrlnumber docid documentid begbates batesbeg batesbegin beginbates beginningbates startbates batesstart begdoc begdocid begno begcontrol prodbeg prodbegbates prodbegdoc productionbeginbates productionbegbates batesnumber batesno bates id documentnumber docnumber docno docnum identifier recordid itemid uid uuid 编号 文档编号 文件编号",
  text: "extractedtext text fulltext doctext documenttext ocrtext body bodytext textbody emailbody messagebody content contents textcontent plaintext ocr message document texte texto inhalt 正文 文本 内容 內容 本文",
  textPath:
    "textpath extractedtextpath ocrpath textlink textfile textfilepath textfilelink txtpath fulltextpath extractedtextfilepath extractedtextlink ocrlink ocrfile textprecedence relativetextpath",
  nativePath:
    "nativepath nativelink nativefile nativefilepath nativefilelink native doclink filelink itempath filepath",
  subject: "emailsubject subject subjectline title doctitle documenttitle 主题 标题",
  from: "from emailfrom sender fromaddress 发件人",
  to: "to emailto recipients recipient toaddress 收件人",
  cc: "cc emailcc",
  bcc: "bcc emailbcc",
  date: "datesent sentdate datetimesent sentdatetime emaildatesent emailsentdate sent senton sentat date docdate documentdate datetime masterdate sortdate primarydate datereceived receiveddate datercvd datelastmodified datemodified lastmodified docdatemodified datecreated createddate createdate createdat created timestamp 日期",
  custodian: "custodian custodianname primarycustodian custodians allcustodians 保管人",
  fileName: "filename originalfilename origfilename nativefilename",
  familyId:
    "begattach beginattach attachbeg attachbegin begattachment beginattachment batesbegattach begbatesattach prodbegattach productionbeginattach begfamily groupidentifier familyid familyidentifier familygroup",
  parentId: "parentid parentdocumentid parentdocid parentbates parentcontrolnumber",
  hash: "md5hash md5 hashmd5 hash hashvalue sha1 sha1hash sha256 sha256hash filehash",
};

const RANKS = new Map(
  FIELDS.flatMap((field) => NAMES[field].split(" ").map((name, rank) => [name, { field, rank }] as const)),
);

/** Without case, spacing and punctuation. */
export function normalName(column: string): string {
  return column
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^(metadata|meta|fields|headers)\./, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The field that a column's name usually stands for, whatever its case and spacing. */
export function fieldNamedBy(column: string): Field | undefined {
  return column.length > 60 ? undefined : RANKS.get(normalName(column))?.field;
}

/** The columns named for a field, best first. */
export function columnsNamedFor(field: Field, columns: string[]): string[] {
  const rank = (column: string): number => RANKS.get(normalName(column))?.rank ?? 0;
  return columns.filter((column) => fieldNamedBy(column) === field).sort((a, b) => rank(a) - rank(b));
}

/** Gives blank and repeated headers names of their own, so that no cell is lost. */
export function distinctNames(header: string[]): string[] {
  const names = new Set<string>();
  for (const [index, cell] of header.entries()) {
    const name = cell.replace(/\s+/g, " ").trim() || `Column ${index + 1}`;
    let distinct = name;
    for (let copy = 2; names.has(distinct); copy++) distinct = `${name} (${copy})`;
    names.add(distinct);
  }
  return [...names];
}
