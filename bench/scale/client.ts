import type { Actor } from "@/lib/server/matters/permissions";
import { createSessionCookie } from "@/test/builders/people";

/** A signed-in person, who calls the benchmark's own server as a browser would. */
export class Client {
  private constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  static async signIn(url: string, actor: Actor): Promise<Client> {
    return new Client(url, await createSessionCookie(actor));
  }

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(this.url + path, {
      ...init,
      redirect: "error",
      headers: { cookie: this.cookie, origin: this.url },
    });
    if (!response.ok)
      throw new Error(`${path} answered ${response.status}: ${(await response.text()).slice(0, 300)}`);
    return response;
  }

  /** GET without a body, POST with one. */
  async api<Answer>(path: string, body?: unknown): Promise<Answer> {
    const response = await this.fetch(
      `/api/v1${path}`,
      body === undefined ? {} : { method: "POST", body: JSON.stringify(body) },
    );
    return (await response.json()) as Answer;
  }
}
