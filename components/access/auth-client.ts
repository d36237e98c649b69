async function callAuth<Answer>(action: string, fields?: Record<string, string>): Promise<Answer> {
  const response = await fetch(
    `/api/auth/${action}`,
    fields && { method: "POST", body: new URLSearchParams(fields) },
  ).catch(() => null);
  const answer = (await response?.json().catch(() => null)) as { error?: { message: string } } | null;
  if (answer && !answer.error) return answer as Answer;
  throw new Error(
    answer?.error?.message ?? "The server cannot be reached. Check your connection and try again.",
  );
}

/** Posts one of next-auth's forms and returns where it leads. Its own client would navigate away on a failure. */
async function postAuth(action: string, fields: Record<string, string> = {}): Promise<URL> {
  const { csrfToken } = await callAuth<{ csrfToken: string }>("csrf");
  const { url } = await callAuth<{ url: string }>(action, {
    callbackUrl: "/",
    ...fields,
    csrfToken,
    json: "true",
  });
  const next = new URL(url, location.href);
  if (next.searchParams.has("csrf")) {
    throw new Error(
      "Your browser did not keep Tallymark's cookies. Allow cookies, and use the address that your admin gave you.",
    );
  }
  return next;
}

/** Loads the page afresh, so that nothing cached for one person is shown to the next. Stays pending meanwhile. */
export function leaveFor(address: string): Promise<never> {
  location.assign(address);
  return new Promise(() => {});
}

export async function signIn(email: string, password: string): Promise<void> {
  const error = (await postAuth("callback/credentials", { email, password })).searchParams.get("error");
  if (error) throw new Error(error);
}

export async function startSingleSignOn(returnTo: string): Promise<void> {
  location.assign(await postAuth("signin/oidc", { callbackUrl: returnTo }));
}

export async function signOut(): Promise<void> {
  await postAuth("signout");
  await leaveFor("/sign-in");
}
