import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { attached, compoundOf, emailOf, envelopeOf, join, PNG } from "@/test/builders/natives";
import { memorySource } from "../bytes/source";
import { detectFormat } from "../files/formats";
import type { Parsed } from "../files/parsed";
import { parseCompound } from "../office/compound";
import { splitMailbox } from "./mbox";
import { parseEmail } from "./parse-email";

const parse = (...pieces: (string | Uint8Array)[]) => parseEmail(join(...pieces));
const filesOf = ({ attachments }: Parsed) =>
  Object.fromEntries(
    attachments.map(({ name, content }) => [
      name,
      "bytes" in content ? Buffer.from(content.bytes).toString() : content,
    ]),
  );
const multipart = (type: string, ...parts: string[]) =>
  `Content-Type: multipart/${type}; boundary=${type}\n\n${parts.map((part) => `--${type}\n${part}\n`).join("")}--${type}--\n`;
const base64 = (text: string, encoding: string) => iconv.encode(text, encoding).toString("base64");

describe("mailboxes", () => {
  async function split(mailbox: string, chunk = Infinity) {
    const bytes = Buffer.from(mailbox);
    async function* open() {
      for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
    }
    const messages: string[] = [];
    for await (const message of splitMailbox({ ...memorySource("", bytes), open }))
      messages.push(message.bytes.toString());
    return messages;
  }
  const message = (body: string, more = "") => `Subject: Bid\nTo: b@example.com\n${more}\n${body}\n`;

  it.each([
    "From ",
    "From - ",
    "From a@example.com",
    "From MAILER-DAEMON 2023-03-14 09:00",
    "From - Mon Jun  3 12:50:27 1996",
  ])("splits at %j with no blank line before it, in a file with any name", async (postmark) => {
    const mailbox = `${postmark}\n${message("From here, one")}${postmark}\n${message("two")}`;
    expect(await split(mailbox)).toEqual([message("From here, one"), message("two")]);
    expect(["Inbox", "a.txt"].map((name) => detectFormat(name, Buffer.from(mailbox)))).toEqual([
      "mbox",
      "mbox",
    ]);
  });

  it("believes Content-Length only where it points at a message", async () => {
    const quoted = `See:\n\nFrom - Mon Jun  3 12:50:27 1996\n${message("inner")}`;
    const first = message(quoted, `Content-Length: ${quoted.length + 1}\n`);
    const wrong = message("two", "Content-Length: 20\n");
    expect(await split([first, wrong, message("three")].map((one) => `From - \n${one}\n`).join(""))).toEqual([
      first,
      wrong,
      message("three"),
    ]);
  });

  it("gives back what was written, wherever the chunks end", async () => {
    const lines = fc.array(
      fc.constantFrom("", "words", "From me", ">From you", "To: x", "long ".repeat(9000)),
      { maxLength: 6 },
    );
    const property = fc.asyncProperty(
      fc.array(lines, { maxLength: 5 }),
      fc.integer({ min: 500, max: 70_000 }),
      async (bodies, chunk) => {
        const messages = bodies.map((body) => message(body.join("\n")));
        const mailbox = messages.map(
          (one) => `From - Mon Jun  3 12:50:27 1996\n${one.replace(/^(>*From )/gm, ">$1")}\n`,
        );
        expect(await split(mailbox.join(""), chunk)).toEqual(messages);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe("signed and encrypted mail", () => {
  const inner = multipart("mixed", "\nThe offer", "Content-Type: text/plain; name=terms.txt\n\nThe terms");
  const clear = multipart("signed", inner, "Content-Type: application/pkcs7-signature\n\nAAAA");
  const opaque = (bytes: Buffer) =>
    `Content-Type: application/pkcs7-mime; name=smime.p7m\nContent-Transfer-Encoding: base64\n\n${bytes.toString("base64")}`;
  const msg = (content: string | Buffer) =>
    parseCompound(
      compoundOf({
        "__substg1.0_0037001F": Buffer.from("Bid", "utf16le"),
        "__attach_version1.0_#00000000/__substg1.0_3707001F": Buffer.from("smime.p7m", "utf16le"),
        "__attach_version1.0_#00000000/__substg1.0_37010102": content,
      }),
    );

  it.each([
    ["clear, in EML", () => parse(clear)],
    ["opaque, in EML", () => parse(opaque(envelopeOf(inner)))],
    ["clear, in MSG", () => msg(clear)],
    ["opaque, in MSG", () => msg(envelopeOf(inner))],
  ])("gives the body and attachments of a message signed %s", async (_, read) => {
    const message = await read();
    expect([message.text, filesOf(message), message.flag]).toEqual([
      "The offer",
      { "terms.txt": "The terms" },
      null,
    ]);
  });

  it("takes a signed file out of its envelope", async () => {
    expect(
      filesOf(await parse(emailOf("Bid", "See", [attached("deed.txt.p7m", envelopeOf("The deed"))]))),
    ).toEqual({ "deed.txt": "The deed" });
  });

  it.each([
    ["encrypted", () => parse(opaque(envelopeOf("secret", "encrypted")))],
    ["encrypted", () => msg(envelopeOf("secret", "encrypted"))],
    [
      "encrypted",
      () => parse(multipart("encrypted", "Content-Type: application/pgp-encrypted\n\nVersion: 1", "\nhQEM")),
    ],
    [
      "encrypted",
      () => parse("Subject: x\n\n-----BEGIN PGP MESSAGE-----\n\nhQEM\n-----END PGP MESSAGE-----\n"),
    ],
    [
      "rights_protected",
      () => parse(emailOf("Bid", "Sign in to read it", [attached("message_v4.rpmsg", "x")])),
    ],
  ])("flags a message as %s (%#)", async (code, read) => {
    expect(await read()).toMatchObject({ text: "", attachments: [], flag: { code } });
  });
});

describe("parts", () => {
  it("takes uuencoded files out of the body", async () => {
    const message = await parse(
      "Subject: x\n\nBefore\nbegin 644 a b.txt\n#0V%T\n`\nend\nbegin 123 is no file\n",
    );
    expect([message.text, filesOf(message)]).toEqual([
      "Before\nbegin 123 is no file\n",
      { "a b.txt": "Cat" },
    ]);
  });

  it("makes attachments of named text, and body of the rest", async () => {
    const message = await parse(
      multipart("mixed", "\nOne", 'Content-Disposition: inline; filename="a.txt"\n\nFile', "\nTwo"),
    );
    expect([message.text, filesOf(message)]).toEqual(["One\nTwo", { "a.txt": "File" }]);
  });

  it.each(["Received: by x;\nthe rest of it\n", "X-Long: a\n  b\nc d\ne f\n", "garbage first\n"])(
    "reads past a stray line: %j",
    async (stray) => {
      const message = await parse(stray, emailOf("Bid", "Words", [attached("a.txt", "File")]));
      expect([message.from, message.subject, message.text, filesOf(message)]).toEqual([
        "Sender One <one@example.com>",
        "Bid",
        "Words",
        { "a.txt": "File" },
      ]);
    },
  );

  it("keeps a body that follows the headers without a blank line", async () => {
    expect((await parse("Subject: x\nDear all\n\nmore")).text).toBe("Dear all\n\nmore");
    expect((await parse("Subject: x\n \nSee this\nFrom: Bo\n\nmore")).text).toBe(
      "See this\nFrom: Bo\n\nmore",
    );
  });

  it.each([
    ["Please view this in HTML.", "The rebate is twelve percent"],
    ["The *rebate* is twelve\npercent", "The *rebate* is twelve\npercent"],
    ["Call me tomorrow", "Call me tomorrow\n\nThe rebate is twelve percent"],
  ])("loses no words between the plain part %j and the HTML", async (plain, text) => {
    const html = "Content-Type: text/html\n\n<p>The <b>rebate</b> is twelve percent</p>";
    expect((await parse(multipart("alternative", `\n${plain}`, html))).text).toBe(text);
  });

  it("passes over what a saved page is drawn with", async () => {
    const resources = ["text/css", "application/javascript", "font/woff2"].map(
      (type) => `Content-Type: ${type}\n\nx`,
    );
    const page = await parse(multipart("related", "Content-Type: text/html\n\n<p>Prices</p>", ...resources));
    expect(page).toMatchObject({ text: "Prices", attachments: [], isMessage: false });
  });

  it("joins flowed lines, within their quotes", async () => {
    expect(
      (await parse("Content-Type: text/plain; format=flowed\n\n> one \n> two \nthree \nfour")).text,
    ).toBe("> one two \nthree four");
  });

  it("gives back any attachment's bytes, and never throws on a damaged message", async () => {
    const property = fc.asyncProperty(
      fc.uint8Array({ minLength: 1 }),
      fc.nat(),
      fc.string(),
      async (bytes, at, noise) => {
        const raw = emailOf("Bid", "Words", [attached("a.bin", bytes), attached("a.png", PNG)]);
        expect((await parse(raw)).attachments[0].content).toEqual({ bytes: Buffer.from(bytes) });
        await parse(raw.slice(0, at % raw.length), noise, raw.slice((at % raw.length) + 9));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe("encodings", () => {
  it.each([
    ["unicode-1-1-utf-7", "utf-7", "Jürgen verzögert"],
    ["ks_c_5601-1987", "cp949", "똠방각하"],
    ["cp866", "cp866", "Да"],
    ["ibm850", "cp850", "für"],
    ["utf-8", "windows-1252", "für März"],
    ["iso-8859-1", "utf-8", "für März"],
    ["iso-8859-1", "windows-1251", "Пожалуйста, пришлите договор"],
    ["x-unknown", "shift_jis", "契約書を送ってください"],
  ])("reads a base64 body and subject labelled %s that are in %s", async (label, encoding, words) => {
    const coded = base64(words, encoding);
    const message = await parse(
      `Subject: =?${label}?B?${coded}?=\nContent-Type: text/plain; charset=${label}\nContent-Transfer-Encoding: base64\n\n${coded}`,
    );
    expect([message.subject, message.text]).toEqual([words, words]);
  });

  it.each([
    ["iso-2022-jp", "\x1b$B7@Ls\x1b(B", "契約"],
    ["iso-2022-kr", "\x1b$)C\x0e0h>`\x0f", "계약"],
    ["hz-gb-2312", "~{:OM,~}", "合同"],
  ])("reads %s", async (label, raw, words) => {
    expect((await parse(`Content-Type: text/plain; charset=${label}\n\n${raw}`)).text).toBe(words);
  });

  it("reads raw headers in the body's code page", async () => {
    const message = await parse(
      "Subject: ",
      iconv.encode("報價", "big5"),
      "\nContent-Type: text/plain; charset=big5\n\nx",
    );
    expect(message.subject).toBe("報價");
  });

  it.each([
    'filename="=?utf-8?B?5aWR5w==?= =?utf-8?B?tIQudHh0?="',
    "filename*0*=utf-8''%E5%A5%91%E7;\n filename*1*=%B4%84.txt",
    'filename*0="=?utf-8?Q?=E5=A5=91=E7?= =?utf-8?Q?=B"; filename*1="4=84.txt?="',
  ])("joins a name that is split inside a character: %j", async (parameter) => {
    expect(
      Object.keys(
        filesOf(await parse(multipart("mixed", `Content-Disposition: attachment; ${parameter}\n\nx`))),
      ),
    ).toEqual(["契約.txt"]);
  });

  it("does not split an encoded name at its comma", async () => {
    expect((await parse("To: =?utf-8?Q?M=C3=BCller,_A?= <a@example.com>, b@example.com\n\nx")).to).toBe(
      "Müller, A <a@example.com>; b@example.com",
    );
  });
});
