import pg from "pg";

/** A connection outside the pools, for work that needs a session to itself. It is not yet open. */
export function createClient(url: string | undefined, name = "tallymark"): pg.Client {
  const client = new pg.Client({
    connectionString: url,
    application_name: name,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  });
  // A lost connection also fails the query in hand and emits "end", which is where callers deal with it.
  return client.on("error", () => {});
}

export async function connect(url: string, name?: string): Promise<pg.Client> {
  const client = createClient(url, name);
  try {
    await client.connect();
    return client;
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new Error(
      `Cannot connect to PostgreSQL at ${client.host}:${client.port} (${message || code}). ` +
        "Check that it is running and that DATABASE_URL is right.",
      { cause },
    );
  }
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    // Ending the session rolls back whatever a failure left open, and frees its locks.
    await client.end();
  }
}
