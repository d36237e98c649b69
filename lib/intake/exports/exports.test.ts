import { describe, expect, it } from "vitest";
import { attached, emailOf, PNG } from "@/test/builders/natives";
import { previewFiles, readFiles, zipOf } from "@/test/builders/uploads";
import { describeChatUnits } from "../chat-units";

const json = JSON.stringify;

describe("Slack", () => {
  const files = {
    "users.json": json([
      { id: "U1", real_name: "Ada" },
      { id: "U2", profile: { real_name: "Bo", email: "bo@example.com" } },
    ]),
    "dms.json": json([{ id: "D1", members: ["U1", "U2"] }]),
    "integration_logs.json": json([{ service_type: "A program that someone added" }]),
    "D1/2023-03-15.json": json([{ type: "message", user: "U1", text: "OK", ts: "1678870800.000100" }]),
    "depot/2023-03-14.json": json([
      {
        type: "message",
        user: "U1",
        text: "<@U2> is 1 &lt; 2?",
        ts: "1678784400.000100",
        files: [{ name: "a.pdf" }],
      },
      {
        type: "message",
        user: "U2",
        text: "",
        attachments: [{ fallback: "x", text: "Yes" }],
        ts: "1678784460.000200",
      },
    ]),
  };

  it("gives each message its sender and date, and makes no documents of the lists", async () => {
    const { documents, codes } = await readFiles(files);
    expect(
      documents.map(({ id, from, date, text, metadata }) => [id, from, date, text, metadata.Conversation]),
    ).toEqual([
      ["D1/1678870800.000100", "Ada", "2023-03-15T09:00:00.000Z", "OK", "Ada, Bo"],
      ["depot/1678784400.000100", "Ada", "2023-03-14T09:00:00.000Z", "@Bo is 1 < 2?\n[File: a.pdf]", "depot"],
      ["depot/1678784460.000200", "Bo <bo@example.com>", "2023-03-14T09:01:00.000Z", "Yes", "depot"],
    ]);
    expect(codes).toEqual([
      "notice export_recognised",
      "warning missing_attachment 1",
      "notice chat_by_message",
    ]);
  });

  it("can take a conversation's day as one document, which the preview and the report then say", async () => {
    const { texts, exceptions } = await readFiles(files, { chatUnit: "day" });
    expect(Object.keys(texts)).toEqual(["Ada, Bo/2023-03-15", "depot/2023-03-14"]);
    expect(texts["depot/2023-03-14"]).toMatch(
      /^\[2023-03-14 09:00\] Ada: @Bo[^]*\n\[2023-03-14 09:01\] Bo .*: Yes$/,
    );
    expect(await previewFiles(files, { chatUnit: "day" })).toMatchObject({
      exports: [{ name: "Slack export", chatUnit: "chat_by_day" }],
      tables: [],
      otherFiles: [],
    });
    expect(
      describeChatUnits([
        { name: "Chat", exceptions },
        { name: "Mail", exceptions: [] },
      ]),
    ).toEqual([expect.stringMatching(/of one day\. This holds for “Chat”\.$/)]);
  });

  it("is read as a table by whoever maps its columns", async () => {
    const { texts } = await readFiles(
      { "a.json": files["D1/2023-03-15.json"] },
      { defaults: { mapping: { id: "user" } } },
    );
    expect(texts).toEqual({ U1: "OK" });
  });
});

it("reads Teams messages with their replies, and refuses only a broken one", async () => {
  const message = (id: string, content: string) => ({
    id,
    createdDateTime: "2023-03-14T09:00:00Z",
    from: { application: null, user: { displayName: "Ada" } },
    body: { contentType: "html", content },
  });
  const first = json({
    ...message("1", '<p>Agreed <emoji alt="👍"></emoji></p>'),
    replies: [message("2", "<at>Bo</at> too")],
  });
  const { documents, codes } = await readFiles({ "a.json": `{"value": [${first},\n{"id": }\n]}` });
  expect(documents.map(({ id, from, date, text }) => [id, from, date?.slice(0, 10), text])).toEqual([
    ["1", "Ada", "2023-03-14", "Agreed 👍"],
    ["2", "Ada", "2023-03-14", "Bo too"],
  ]);
  expect(codes).toContain("refusal bad_json 2");
  expect((await readFiles({ "one.json": first })).documents).toHaveLength(2);
});

it("reads an RSMF file as one chat with its shared files, and checks its count of events", async () => {
  const manifest = {
    participants: [{ id: "1", display: "Ada", avatar: "face.png" }],
    conversations: [{ id: "c", platform: "sms", custodian: "1" }],
    events: [
      {
        type: "message",
        participant: "1",
        timestamp: "2023-03-14T09:00:00",
        body: "Twelve",
        attachments: [{ id: "f1", display: "memo.txt" }],
      },
    ],
  };
  const zip = await zipOf({ "rsmf_manifest.json": json(manifest), "face.png": PNG, f1: "The memo" });
  const { documents, codes } = await readFiles({
    "a.rsmf": `X-RSMF-EventCount: 2\r\n${emailOf("Chat", "", [attached("rsmf.zip", zip)])}`,
  });
  expect(documents).toMatchObject([
    {
      text: "[2023-03-14 09:00] Ada: Twelve [File: memo.txt]",
      from: "Ada",
      custodian: "Ada",
      date: "2023-03-14T09:00:00.000Z",
    },
    { id: "a.rsmf/memo.txt", text: "The memo", custodian: "Ada" },
  ]);
  expect(codes).toEqual(["notice export_recognised", "warning count_mismatch", "notice chat_by_file"]);
});

const edrm = (documents: string, rest = "") =>
  `<Root DataInterchangeType="Update"><Batch><Documents>${documents}</Documents>${rest}</Batch></Root>`;
const file = (type: string, name: string, folder = "") =>
  `<File FileType="${type}"><ExternalFile FilePath="${folder}" FileName="${name}"/></File>`;

describe("Google Vault", () => {
  const mailbox = ["1", "2"]
    .map(
      (n) =>
        `From ${n}-x.mbox@xxx Tue Mar 14 09:00:00 2023\nMessage-ID: <m${n}@example.com>\nSubject: ${n}\n\nWords ${n}\n`,
    )
    .join("\n");

  it("takes ids and custodians from its lists, and names what they list in vain", async () => {
    const rows = ["1", "2", "3"].map((n) => `m${n}@example.com,g${n},ada@example.com,^INBOX\n`).join("");
    const { documents, exceptions } = await readFiles({
      "case-1.zip": await zipOf({ "case.mbox": mailbox }),
      "case-metadata.csv": `Rfc822MessageId,GmailMessageId,Account,Labels\n${rows}`,
      "case-result-counts.csv":
        "Email,AccountStatus,SuccessCount,MessageErrorCount\nTotals,,3,1\nada@example.com,Partial,3,1\n",
      "case-errors.xml": "<Errors/>",
    });
    expect(documents).toMatchObject(
      ["g1", "g2"].map((id) => ({ id, custodian: "ada@example.com", metadata: { Labels: "^INBOX" } })),
    );
    expect(exceptions.slice(1).map(({ reason }) => reason)).toEqual([
      expect.stringContaining("could not export 1 message"),
      expect.stringContaining('1 item that the upload lacks, such as "g3"'),
    ]);
  });

  it("reads the XML lists of mail and of Drive", async () => {
    const listed = (id: string, name: string) =>
      `<Document DocID="${id}"><Tags><Tag TagName="#Author" TagValue="bo@example.com"/></Tags><Files>${file("Native", name)}</Files></Document>`;
    const { documents, codes } = await readFiles({
      "a.mbox": mailbox,
      "plan.txt": "Plan",
      "case-metadata.xml": edrm(listed("A", "1-x.mbox") + listed("B", "2-x.mbox") + listed("C", "plan.txt")),
    });
    expect([documents.map(({ id, from }) => `${id} ${from}`), codes]).toEqual([
      ["A", "B", "C"].map((id) => `${id} bo@example.com`),
      ["notice export_recognised"],
    ]);
  });
});

describe("Microsoft Purview", () => {
  const header =
    "Row_number,File_ID,Immutable_ID,File_class,Family_ID,Parent_ID,Native_path,Email_sender,Email_message_ID,Custodian";
  const reports = { "Summary.csv": "Items,Size\n2,9", "x/Warnings and errors 1 of 1.csv": "File_ID,Error\n" };

  it("reads the rows of its load file, and not its reports", async () => {
    const rows =
      "1,f1,i,Email,f1,,NativeFiles\\1.txt,ada@example.com,,Ada\n2,f2,i,Attachment,f1,f1,NativeFiles\\2.txt,,,Ada";
    const { documents, codes } = await readFiles({
      ...reports,
      "x/Export_load_file_1 of 1.csv": `${header}\n${rows}`,
      "x/NativeFiles/1.txt": "One",
      "x/NativeFiles/2.txt": "Two",
    });
    expect(documents).toMatchObject([
      { id: "f1", from: "ada@example.com", text: "One" },
      { id: "f2", parentId: "f1", text: "Two" },
    ]);
    expect(codes).toEqual(["notice export_recognised"]);
  });

  it("counts mail once where the rows have no files of their own", async () => {
    const rows = "1,f1,i,Email,f1,,,,<m@example.com>,Ada\n2,f2,i,Attachment,f1,f1,,,,Ada";
    const mail = `Message-ID: <m@example.com>\r\n${emailOf("Bid", "One", [attached("2.txt", "Two")])}`;
    const { texts } = await readFiles({
      ...reports,
      "x/Export_load_file.csv": `${header}\n${rows}`,
      "x/Exchange/Bid.eml": mail,
    });
    expect(texts).toEqual({ f1: "One", "f1/2.txt": "Two" });
  });
});

it("reads an EDRM XML production, with its families and without its pages", async () => {
  const tags =
    '<Tags><Tag TagName="#From" TagValue="Ada"/><Tag TagName="#DateSent" TagValue="2023-03-14T09:00:00Z"/><Tag TagName="Issue" TagValue="Rent"/></Tags>';
  const documents = `<Document DocID="A1">${tags}<Files>${file("Text", "1.txt", "TEXT")}${file("Image", "1.tif")}</Files><Locations><Location><Custodian>Bo</Custodian></Location></Locations></Document>
    <Document DocID="A2"><Files><File FileType="Text"><InlineContent>Two</InlineContent></File></Files></Document>`;
  const rest =
    '<Relationships><Relationship Type="Attachment" ParentDocID="A1" ChildDocID="A2"/><Relationship Type="Duplicate" ParentDocID="A2" ChildDocID="A1"/></Relationships><Folders><Folder><Document DocId="A1"/></Folder></Folders>';
  const files = { "load.xml": edrm(documents, rest), "TEXT/1.txt": "One", "1.tif": PNG };
  const read = await readFiles(files);
  expect(read.documents).toMatchObject([
    {
      id: "A1",
      text: "One",
      from: "Ada",
      custodian: "Bo",
      date: "2023-03-14T09:00:00.000Z",
      metadata: { Issue: "Rent" },
      isTopLevel: true,
    },
    { id: "A2", text: "Two", parentId: "A1", familyId: "A1" },
  ]);
  expect((await previewFiles(files)).exports).toMatchObject([{ name: "EDRM XML production" }]);
  expect((await readFiles({ "load.xml": files["load.xml"].slice(0, 300) })).codes).toContain(
    "refusal damaged",
  );
});

describe("a custodian's own files", () => {
  const own = {
    "survey.csv": "id,body\n1,Bolts\n2,Nuts",
    "app.jsonl": '{"message":"up"}\n{"message":"down"}',
    "log.txt": "date\tmessage\n2023-03-14\tup\n2023-03-15\tdown",
  };

  it("are one document each among loose files, and rows when they come alone", async () => {
    expect(Object.keys((await readFiles({ ...own, "note.txt": "Hello" })).texts).sort()).toEqual([
      "app.jsonl",
      "log.txt",
      "note.txt",
      "survey.csv",
    ]);
    expect(
      (await readFiles({ "survey.csv": own["survey.csv"], "README.txt": "Hello" })).documents,
    ).toHaveLength(3);
  });

  it("do not hide a load file among them", async () => {
    const { texts } = await readFiles({
      "a/list.csv": "Control Number,Body\nA1,Bolts",
      "b/note.txt": "Hello",
    });
    expect(Object.keys(texts)).toEqual(["A1", "b/note.txt"]);
  });

  it("do not include what a saved page is drawn with", async () => {
    const { texts, codes } = await readFiles({
      "Prices.html": "<p>Prices</p>",
      "Prices_files/a.css": "p {}",
      "Prices_files/a.png": PNG,
    });
    expect([texts, codes]).toEqual([{ "Prices.html": "Prices" }, ["notice not_a_document"]]);
  });

  it("count an attachment that Apple Mail keeps apart once, and name one that it never fetched", async () => {
    const apart = (name: string) => ({
      headers: `${attached(name, "").headers}\r\nX-Apple-Content-Length: 8`,
      body: "",
    });
    const mail = emailOf("Bid", "See", [apart("memo.txt"), apart("gone.txt")]);
    const { documents } = await readFiles({
      "Messages/7.partial.emlx": `${mail.length}\n${mail}`,
      "Attachments/7/2/memo.txt": "The memo",
    });
    expect(documents.map(({ fileName, text, flag }) => [fileName, flag?.code ?? text])).toEqual([
      ["7.partial.emlx", "See"],
      ["memo.txt", "The memo"],
      ["gone.txt", "missing_attachment"],
    ]);
  });
});
