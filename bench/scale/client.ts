import { once } from "node:events";
import { Agent, type IncomingMessage, request } from "node:http";
import { json, text } from "node:stream/consumers";
import type { Actor } from "@/lib/server/matters/permissions";
import { createSessionCookie } from "@/test/builders/people";

interface RequestOptions {
  method?: string;
  body?: string | Uint8Array;
  signal?: AbortSignal;
}

/**
 * A signed-in person, who calls the benchmark's own server as a browser would. Through node:http, since
 * `fetch` would take several times as much of the processor that is being measured.
 */
export class Client {
  private readonly agent = new Agent({ keepAlive: true });

  private constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  static async signIn(url: string, actor: Actor): Promise<Client> {
    return new Client(url, await createSessionCookie(actor));
  }

  async open(path: string, { body, ...options }: RequestOptions = {}): Promise<IncomingMessage> {
    const headers = { cookie: this.cookie, origin: this.url };
    const sent = request(this.url + path, { ...options, headers, agent: this.agent }).end(body);
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    // Once there is an answer, a failure also reaches whoever reads it.
    sent.on("error", () => {});
    if (response.statusCode! >= 300)
      throw new Error(`${path} answered ${response.statusCode}: ${(await text(response)).slice(0, 300)}`);
    return response;
  }

  /** GET without a body, POST with one. */
  async api<Answer>(path: string, body?: unknown): Promise<Answer> {
    const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
    return (await json(await this.open(`/api/v1${path}`, options))) as Answer;
  }
}
