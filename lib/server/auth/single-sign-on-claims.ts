interface Claims {
  sub: string;
  email?: string;
  email_verified?: unknown;
}

/**
 * Adds what an ID token leaves to the userinfo endpoint. Some providers keep the address out of the token, and
 * Okta keeps out whether it is verified.
 */
export async function completeClaims(token: Claims, fetchUserInfo: () => Promise<Claims>): Promise<Claims> {
  if (token.email && token.email_verified !== undefined) return token;
  // With an address the token stands by itself, as an unverified one, so a known person still gets in.
  const info = await fetchUserInfo().catch((error: unknown) => (token.email ? token : Promise.reject(error)));
  // OpenID Connect Core 1.0, section 5.3.2.
  if (info.sub !== token.sub)
    throw new Error("The userinfo endpoint and the ID token name different people.");
  // An address and the word on it are taken from one source, lest one address vouch for another.
  const isInfoBetter = info.email && (!token.email || info.email_verified !== undefined);
  if (isInfoBetter) return { ...token, ...info, email_verified: info.email_verified };
  return { ...info, ...token, email_verified: token.email_verified ?? info.email_verified };
}
