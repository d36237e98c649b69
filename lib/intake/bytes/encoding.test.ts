import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { cleanText } from "../strings";
import { decodeBytes, decodeSource } from "./encoding";

it.each([
  ["windows-1252", "Señor García’s “résumé” costs £5 – ¿qué? Ação, Größe"],
  ["windows-1252", "é"],
  ["windows-1252", "Wait……… ––– §§ 12, 13"],
  ["windows-1250", "Proszę przesłać umowę dzisiaj, dziękuję. Są ważne błędy."],
  ["windows-1250", "Pošlete prosím smlouvu ještě dnes, děkuji. Řekl, že přijde včas."],
  ["macintosh", "Grüße aus Zürich, café für später"],
  ["cp850", "Grüße aus Zürich, café für später"],
  ["windows-1251", "Пожалуйста, пришлите договор сегодня"],
  ["koi8-r", "Пожалуйста, пришлите договор сегодня"],
  ["cp866", "Договор аренды склада"],
  ["cp866", "│Итого│Сумма аренды│"],
  ["cp850", "Die Lieferung ist schön."],
  ["gb18030", "请确认付款条件"],
  ["windows-1253", "Παρακαλώ στείλτε το συμβόλαιο σήμερα και όχι αύριο"],
  ["windows-1255", "אנא שלח את החוזה היום ולא מחר, תודה רבה"],
  ["windows-1256", "الرجاء إرسال العقد اليوم إلى المكتب في المدينة"],
  ["shift_jis", "本日中に契約書を送ってください。"],
  ["euc-jp", "本日中に契約書を送ってください。"],
  ["gb18030", "请在今天把合同发给我们，这是一个重要的文件。"],
  ["big5", "請在今天把合同發給我們，這是一個重要的文件。"],
  ["euc-kr", "오늘 중으로 계약서를 보내 주시기 바랍니다."],
  ["utf-16le", "请在今天把合同发给我们，这是一个重要的文件。\r\n谢谢\r\n"],
  ["utf-16be", "Пожалуйста, пришлите договор сегодня"],
  ["utf-8", "one\0two\0three"],
])("detects %s without a mark: %j", (encoding, text) => {
  expect(decodeBytes(iconv.encode(text, encoding))).toBe(text);
});

it("decodes a stream as it would the whole, wherever the chunks end", async () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aé日😀\r\n\0") });
  const encodings = fc.constantFrom("utf-8", "utf-16le", "gb18030");
  const property = fc.asyncProperty(
    texts,
    encodings,
    fc.integer({ min: 1, max: 5 }),
    async (text, encoding, size) => {
      const bytes = iconv.encode(text, encoding);
      async function* open() {
        for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
      }
      let decoded = "";
      for await (const piece of decodeSource({ name: "", size: bytes.length, open }, encoding))
        decoded += piece;
      expect(decoded).toBe(cleanText(text));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 300 });
});
