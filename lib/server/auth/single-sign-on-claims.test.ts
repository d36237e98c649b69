import { expect, test, vi } from "vitest";
import { completeClaims } from "./single-sign-on-claims";

const [sub, email, other] = ["one", "one@example.com", "other@example.com"];
const complete = (token: object, info: object) =>
  completeClaims({ sub, ...token }, async () => ({ sub, ...info }));

test("a token that says whether its address is verified is not overruled", async () => {
  const fetchUserInfo = vi.fn();
  const token = { sub, email, email_verified: false };
  expect(await completeClaims(token, fetchUserInfo)).toEqual(token);
  expect(fetchUserInfo).not.toHaveBeenCalled();
});

test.each([true, false])("the userinfo endpoint adds that an address is verified: %s", async (verified) => {
  const whole = { sub, email, email_verified: verified };
  expect(await complete({ email }, whole)).toEqual(whole);
  expect(await complete({ email }, { email_verified: verified })).toEqual(whole);
  expect(await complete({}, whole)).toEqual(whole);
});

test("one address never vouches for another", async () => {
  expect(await complete({ email }, { email: other, email_verified: true })).toMatchObject({ email: other });
  expect(await complete({ email }, { email: other })).toEqual({ sub, email });
  expect(await complete({ email_verified: true }, { email })).toEqual({ sub, email });
});

test("an answer about another subject is refused", async () => {
  for (const sub of ["two", undefined]) {
    await expect(complete({ email }, { sub, email, email_verified: true })).rejects.toThrow(
      /different people/,
    );
  }
});

test("without the userinfo endpoint, a token's address stays unverified", async () => {
  const fail = () => Promise.reject(new Error("away"));
  expect(await completeClaims({ sub, email }, fail)).toEqual({ sub, email });
  await expect(completeClaims({ sub }, fail)).rejects.toThrow("away");
});
