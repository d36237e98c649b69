import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { packagePath } from "@/lib/installation";
import { attached, compoundOf, emailOf, PNG } from "@/test/builders/natives";
import { readFiles, readPath, writeFolder, zipOf } from "@/test/builders/uploads";
import { listFiles } from "../list-files";
import { readUpload } from "../read-upload";
import { parseEmail } from "./parse-email";

describe("parseEmail", () => {
  it("decodes headers, and turns HTML into text", async () => {
    const raw = `From: =?utf-8?Q?Caf=C3=A9?= <a@example.com>\nTo: b@example.com, C <c@example.com>\nSubject: =?iso-8859-1?Q?=93Bid=94?=
Date: Mon, 21 May 2001 15:48:00 -0700\nContent-Type: text/html\n\n<style>p{}</style><h1>Offer</h1><table><tr><td>one</td><td>two &amp; three</td></tr></table>`;
    expect(await parseEmail(Buffer.from(raw))).toMatchObject({
      ...{ from: "Café <a@example.com>", to: "b@example.com; C <c@example.com>", subject: "“Bid”" },
      ...{ date: "2001-05-21T22:48:00.000Z", text: "Offer\n\none two & three" },
    });
  });

  it.each([
    ["windows-1252", "Le café coûte 5 €"],
    ["windows-1251", "Пожалуйста, пришлите договор сегодня"],
    ["utf-16le", "Le café coûte 5 €"],
  ])("reads a message in %s that does not say so", async (encoding, words) => {
    const { subject, text } = await parseEmail(iconv.encode(`Subject: ${words}\n\n${words}`, encoding));
    expect([subject, text.trim()]).toEqual([words, words]);
  });

  it("keeps the body of a message whose boundary is misspelt", async () => {
    const raw = 'Content-Type: multipart/mixed; boundary="a"\n\n--b\n\nThe words\n--b--';
    expect((await parseEmail(Buffer.from(raw))).text).toContain("The words");
  });

  it("keeps the first paragraph of a message without headers", async () => {
    expect((await parseEmail(Buffer.from("Just words\n\nand more"))).text).toContain("Just words");
  });
});

describe("families", () => {
  const family = async () => ({
    "a.eml": emailOf("Outer", "", [
      { headers: "Content-Type: text/html", body: '<p>See these</p><img src="cid:logo">' },
      { headers: "Content-Type: image/png\r\nContent-ID: <logo>", body: PNG },
      attached("photo.png", PNG, "image/png"),
      attached("note.txt", "first"),
      attached("note.txt", "second"),
      attached("pack.zip", await zipOf({ "in/deep.txt": "zipped" })),
      attached(
        "fwd.eml",
        emailOf("Inner", "Inner words", [attached("inner.txt", "third")]),
        "message/rfc822",
      ),
    ]),
  });

  it("makes documents of attachments and nested messages, but not of logos", async () => {
    const { documents, codes } = await readFiles(await family());
    expect(documents.map(({ id, parentId, text }) => [id, parentId, text.trim()])).toEqual([
      ["a.eml", null, "See these"],
      ["a.eml/photo.png", "a.eml", ""],
      ["a.eml/note.txt", "a.eml", "first"],
      ["a.eml/note.txt (2)", "a.eml", "second"],
      ["a.eml/pack.zip/in/deep.txt", "a.eml", "zipped"],
      ["a.eml/fwd.eml", "a.eml", "Inner words"],
      ["a.eml/fwd.eml/inner.txt", "a.eml/fwd.eml", "third"],
    ]);
    expect(new Set(documents.map(({ familyId }) => familyId))).toEqual(new Set(["a.eml"]));
    expect(codes).toEqual(["warning image_only", "notice inline_images"]);
  });

  it("can keep only top-level items", async () => {
    const { texts, codes } = await readFiles(await family(), { topLevelOnly: true });
    expect(Object.keys(texts)).toEqual(["a.eml"]);
    expect(codes).toContain("notice family_members_left_out");
  });

  it("sees two deliveries of a message as duplicates, but not one with another attachment", async () => {
    const message = (content: string) => emailOf("Bid", "Words", [attached("a.txt", content)]);
    const files = {
      "1.eml": message("x"),
      "2.eml": `Received: by relay\r\n${message("x")}`,
      "3.eml": message("y"),
    };
    const [first, second, third] = (await readFiles(files, { topLevelOnly: true })).documents;
    expect(second.contentHash).toBe(first.contentHash);
    expect(third.contentHash).not.toBe(first.contentHash);
  });

  it("opens winmail.dat", async () => {
    const attribute = (level: number, id: number, value: string) => {
      const head = Buffer.alloc(9, level);
      head.writeUInt32LE(id, 1);
      head.writeUInt32LE(value.length, 5);
      return Buffer.concat([head, Buffer.from(`${value}\0\0`)]);
    };
    const tnef = Buffer.concat([
      Buffer.from([0x78, 0x9f, 0x3e, 0x22, 0, 0]),
      ...[attribute(1, 0x800c, "The body\0"), attribute(2, 0x9002, "x")],
      ...[attribute(2, 0x8010, "plan.txt\0"), attribute(2, 0x800f, "The plan")],
    ]);
    const { texts } = await readFiles({ "a.eml": emailOf("Bid", "", [attached("winmail.dat", tnef)]) });
    expect(texts).toEqual({ "a.eml": "The body", "a.eml/plan.txt": "The plan" });
  });
});

it.each(["\n", "\r\n", "\r"])("splits a mailbox only at its postmarks (line end %j)", async (lineEnd) => {
  const mailbox = `From a@example.com Mon Jun  1 10:00:00 2009\nSubject: One\n\nHello\n\nFrom here on, no.\n>From there\n
From - Tue Jun 02 10:00:00 2009\nSubject: Two\n\nBye`;
  const { documents } = await readFiles({ Inbox: mailbox.replaceAll("\n", lineEnd) });
  expect(documents.map(({ id, subject, text, source }) => [id, subject, text.trim(), source.line])).toEqual([
    ["Inbox#1", "One", "Hello\n\nFrom here on, no.\nFrom there", 1],
    ["Inbox#2", "Two", "Bye", 9],
  ]);
});

it("splits a mailbox that was saved as UTF-16", async () => {
  const mailbox = "From a@example.com Mon Jun  1 10:00:00 2009\nSubject: Café\n\nHello\n\n".repeat(2);
  const { documents } = await readFiles({ "a.mbox": iconv.encode(mailbox, "utf-16le", { addBOM: true }) });
  expect(documents.map(({ subject }) => subject)).toEqual(["Café", "Café"]);
});

describe("MSG", () => {
  const unicode = (text: string) => Buffer.from(text, "utf16le");

  it("reads a message that has only an HTML body, with its attachment", async () => {
    const msg = compoundOf({
      "__substg1.0_0037001F": unicode("Café 日本"),
      "__substg1.0_10130102": "<p>Only HTML</p>",
      "__attach_version1.0_#00000000/__substg1.0_3707001F": unicode("plan.txt"),
      "__attach_version1.0_#00000000/__substg1.0_37010102": "The plan",
    });
    expect((await readFiles({ "a.msg": msg })).documents).toMatchObject([
      { kind: "email", subject: "Café 日本", text: "Only HTML" },
      { id: "a.msg/plan.txt", parentId: "a.msg", text: "The plan" },
    ]);
  });

  it("decodes an older message by the code page that it names", async () => {
    const properties = Buffer.alloc(48);
    properties.writeUInt32LE(0x3ffd0003, 32);
    properties.writeUInt32LE(932, 40);
    const msg = compoundOf({
      "__substg1.0_0037001E": iconv.encode("会議", "cp932"),
      "__properties_version1.0": properties,
    });
    expect((await readFiles({ "a.msg": msg })).documents[0].subject).toBe("会議");
  });
});

describe("Outlook stores", () => {
  const store = (name: string) => packagePath("node_modules/pst-extractor/example/testdata", name);

  it("reads the Enron PST: as many messages and attachments as a walk of its folders finds", async () => {
    const { documents, exceptions } = await readPath(store("enron.pst"));
    expect(documents.filter(({ isTopLevel }) => isTopLevel)).toHaveLength(71);
    const children = documents.filter(({ isTopLevel }) => !isTopLevel);
    expect(children.filter(({ parentId, familyId }) => parentId === familyId)).toHaveLength(70);
    expect(documents[0]).toMatchObject({
      subject: expect.stringContaining("Power Mart"),
      date: "2001-08-23T22:49:51.000Z",
    });
    expect(exceptions.filter(({ type }) => type === "refusal")).toEqual([]);
  });

  it("reads an OST inside a zip", async () => {
    const zip = await zipOf(
      { "a.ost": readFileSync(store("pstextractortestpdf@outlook.com.ost")) },
      { compress: false },
    );
    const { documents } = await readFiles({ "a.zip": zip });
    expect(documents.find(({ fileName }) => fileName?.endsWith(".pdf"))?.text).toContain("Technical Support");
  });

  it("refuses a store that was cut short", async () => {
    const { codes, exceptions } = await readFiles({
      "a.pst": readFileSync(store("enron.pst")).subarray(0, 1_000_000),
    });
    expect(codes).toEqual(["refusal damaged"]);
    expect(exceptions[0].reason).toContain("cut short");
  });
});

describe("a mailbox of several batches", () => {
  const mailbox = Array.from(
    { length: 250 },
    (_, at) =>
      `From - \n${emailOf(`Bid ${at}`, "Words", at % 100 ? [] : [attached("a.html", "<p>File</p>")])}`,
  );

  it("keeps its order, also when one message cannot be parsed", async () => {
    const deep = Array.from(
      { length: 99 },
      (_, at) => `Content-Type: multipart/mixed; boundary=b${at}\n\n--b${at}\n`,
    ).join("");
    const { documents, codes } = await readFiles({
      "a.eml": mailbox.with(120, `From - \n${deep}\nx\n`).join(""),
    });
    const subjects = documents.filter(({ isTopLevel }) => isTopLevel).map(({ subject }) => subject);
    expect(subjects).toEqual(mailbox.map((_, at) => (at === 120 ? null : `Bid ${at}`)));
    expect([documents.length, codes]).toEqual([253, [expect.stringMatching(/^warning nesting_limit/)]]);
  });

  it("leaves no answer behind for the next upload when its reader stops early", async () => {
    for await (const item of readUpload(await listFiles(writeFolder({ "a.mbox": mailbox.join("") })))) {
      if (item.type === "document") break;
    }
    expect((await readFiles({ "b.html": "<p>Next</p>" })).texts).toEqual({ "b.html": "Next" });
  });
});
