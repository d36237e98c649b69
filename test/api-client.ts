import { setTimeout as sleep } from "node:timers/promises";

const PASSWORD = "a long password for tests";
const PATIENCE_MS = 120_000;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** An earlier try may have gone through, with only its answer lost. */
    readonly wasRepeated: boolean,
  ) {
    super(message);
  }
}

/** One person's use of /api/v1 over HTTP. It takes the servers in turn, and waits out any that is away. */
export class ApiClient {
  private turn = 0;

  constructor(
    readonly urls: string[],
    readonly headers: Record<string, string> = {},
  ) {}

  /** Follows the link printed at start, and signs in as the admin that it creates. */
  static async setUp(setupUrl: string, urls = [new URL(setupUrl).origin]) {
    const [token, email] = [new URL(setupUrl).searchParams.get("token"), "admin@example.com"];
    await new ApiClient(urls).post("/setup", { token, name: "Admin One", email, password: PASSWORD });
    return ApiClient.signIn(urls, email);
  }

  /** The steps go to different servers, which works only if they share their secret. */
  static async signIn(urls: string[], email: string) {
    const cookiesOf = (response: Response) =>
      response.headers
        .getSetCookie()
        .map((cookie) => cookie.split(";")[0])
        .join("; ");
    const csrf = await fetch(`${urls[0]}/api/auth/csrf`);
    const session = await fetch(`${urls.at(-1)}/api/auth/callback/credentials`, {
      method: "POST",
      headers: { cookie: cookiesOf(csrf) },
      body: new URLSearchParams({ ...(await csrf.json()), email, password: PASSWORD }),
      redirect: "manual",
    });
    return new ApiClient(urls, { cookie: cookiesOf(session) });
  }

  async inviteReviewer(matterId: string, name: string) {
    const email = `${name.toLowerCase().replace(" ", ".")}@example.com`;
    const invitation = { email, role: "reviewer" };
    const { token } = await this.post<{ token: string }>(`/matters/${matterId}/invitations`, invitation);
    await new ApiClient(this.urls).post("/invitations/register", { token, name, password: PASSWORD });
    return ApiClient.signIn(this.urls, email);
  }

  async get<Answer>(path: string): Promise<Answer> {
    return (await this.send("GET", path)).json();
  }

  async post<Answer = { id: string }>(path: string, body: object = {}): Promise<Answer> {
    return (await this.send("POST", path, body)).json();
  }

  /** Sends an import's bytes in parts, as the import page does. */
  async upload(importId: string, bytes: Buffer, partBytes = 4 * 1024 * 1024) {
    for (let offset = 0; offset < bytes.length; offset += partBytes) {
      const part = bytes.subarray(offset, offset + partBytes);
      await this.send("PUT", `/imports/${importId}/upload?offset=${offset}`, part);
    }
  }

  /** Tries again while the server or its database is away. Any other failure is thrown. */
  async send(method: string, path: string, body?: object): Promise<Response> {
    const deadline = Date.now() + PATIENCE_MS;
    for (let tries = 1; ; tries++) {
      const response = await this.sendOnce(method, path, body).catch(() => undefined);
      if (response?.ok) return response;
      if ((response && response.status !== 503) || Date.now() > deadline) {
        const message = `${method} ${path}: ${response?.status ?? "no answer"} ${await response?.text()}`;
        throw new ApiError(response?.status ?? 0, message, tries > 1);
      }
      await sleep(100);
    }
  }

  /** Reads the whole answer, so that one cut off half-way counts as none. */
  async sendOnce(method: string, path: string, body?: object) {
    const isBytes = body instanceof Uint8Array;
    const response = await fetch(`${this.urls[this.turn++ % this.urls.length]}/api/v1${path}`, {
      method,
      headers: { ...this.headers, "content-type": isBytes ? "application/octet-stream" : "application/json" },
      body: isBytes ? (body as BodyInit) : JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return new Response(await response.arrayBuffer(), response);
  }
}
