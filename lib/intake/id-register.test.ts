import { expect, it } from "vitest";
import { IdRegister } from "./id-register";

it("remembers every id and its first line as it grows", () => {
  const register = new IdRegister();
  const lines = Array.from({ length: 5000 }, (_, line) => line);
  expect(lines.filter((line) => register.add(`A${line}`, line) !== null)).toEqual([]);
  expect(lines.map((line) => register.add(`A${line}`, 1))).toEqual(lines);
  expect(register.has("A5000")).toBe(false);
});
