import { expect, test } from "vitest";
import { hashPassword, verifyPassword } from "./password";

test("checks a hash made at another cost: the scrypt vector of RFC 7914", async () => {
  const key = Buffer.from(
    "fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162" +
      "2eaf30d92e22a3886ff109279d9830dac727afb94a83ee6d8360cbdfa2cc0640",
    "hex",
  );
  const hash = `scrypt$1024$8$16$${btoa("NaCl")}$${key.toString("base64")}`;
  expect(await verifyPassword("password", hash)).toBe(true);
  expect(await verifyPassword("Password", hash)).toBe(false);
});

test("salts each hash, and accepts an accent however it was composed", async () => {
  const [first, second] = await Promise.all([
    hashPassword("caf\u00e9 au lait"),
    hashPassword("caf\u00e9 au lait"),
  ]);
  expect(first).not.toBe(second);
  expect(await verifyPassword("cafe\u0301 au lait", first)).toBe(true);
});
