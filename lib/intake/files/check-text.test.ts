import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { readFiles } from "@/test/builders/uploads";
import { checkAmount, checkText } from "./check-text";

const noise = Buffer.concat(
  Array.from({ length: 20 }, (_, index) => createHash("sha512").update(`${index}`).digest()),
);
const base64 = noise.toString("base64").replace(/.{76}/g, "$&\n");
const codesOf = (text: string) => checkText(text).map(({ code }) => code);

it.each([
  ["mostly_markup", '<w:r><w:rPr><w:sz w:val="2"/></w:rPr><w:t>word</w:t></w:r>'.repeat(9)],
  ["mostly_markup", String.raw`{\f1\fs20\cf1 a\'e9}`.repeat(9)],
  ["mostly_encoded", `See below.\n${base64}`],
  ["mostly_encoded", noise.toString("hex")],
  ["undecodable", noise.toString("latin1")],
  ["undecodable", "f\ufffdr"],
])("names text that is %s (%#)", (code, text) => {
  expect(codesOf(text)).toEqual([code]);
});

it.each([
  "From: Ada <ada@example.com>; Bo <bo@example.com>\n".repeat(9),
  "本日中に契約書を送ってください。".repeat(20),
  `Book at https://example.com/?id=${noise.toString("base64url")}`,
  `${"-".repeat(70)}\nTotal\t12\t13\n`.repeat(9),
  String.raw`The file is at C:\Users\ada\Documents\lease.docx, if x < 3 and y > 2. `.repeat(3),
])("stays quiet on what people write (%#)", (text) => {
  expect(codesOf(text)).toEqual([]);
});

it("names far too little text for a file, but not a short note or a deck of pictures", () => {
  expect(checkAmount(223, 67_000, "doc")).toMatchObject([{ code: "little_text" }]);
  expect(
    [checkAmount(20, 13_000, "docx"), checkAmount(40, 200_000, "pptx"), checkAmount(9000, 3e6, "pdf")].flat(),
  ).toEqual([]);
});

it("lies under rows and files alike", async () => {
  const { codes } = await readFiles({
    "a.jsonl": JSON.stringify({ id: "A", text: base64 }),
    "b.txt": base64,
  });
  expect(codes).toEqual(["warning mostly_encoded 1", "warning mostly_encoded"]);
});
