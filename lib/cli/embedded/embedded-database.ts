import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/lib/server/db/sql/connect";
import { probePort } from "../ports";
import { Cluster } from "./cluster";
import { embeddedUrl, type FolderRecord, openDataFolder, saveRecord } from "./data-folder";

const HOLDER = "tallymark holder";
const PATIENCE_MS = 10_000;
const STARTING_OR_STOPPING = "57P03";

/**
 * The PostgreSQL server in a data folder, shared by every Tallymark process that uses the folder. Each
 * keeps one connection open. Whoever finds the server down starts it, and the last to leave stops it, so
 * a server left behind by a killed process is simply taken over.
 */
export class EmbeddedDatabase {
  private holder: pg.Client | undefined;
  private reviving: Promise<void> | undefined;
  private closed = false;

  private constructor(
    private readonly dataFolder: string,
    private readonly cluster: Cluster,
    private record: FolderRecord,
  ) {}

  static async open(dataFolder: string, { disposable = false } = {}): Promise<EmbeddedDatabase> {
    const record = openDataFolder(dataFolder);
    const cluster = new Cluster(dataFolder, disposable);
    await cluster.createIfMissing(record.postgresPassword);
    const database = new EmbeddedDatabase(dataFolder, cluster, record);
    await database.hold({ mayMove: true });
    return database;
  }

  get url(): string {
    return embeddedUrl(this.record);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.reviving;
    // Dropping the name before counting means that two who leave together cannot both count the other.
    const others = await this.holder
      ?.query("SET application_name = ''")
      .then(() => this.holder?.query("SELECT FROM pg_stat_activity WHERE application_name = $1", [HOLDER]))
      .catch(() => undefined);
    await this.holder?.end();
    if (!others?.rowCount) await this.cluster.stopServer();
  }

  private async hold({ mayMove }: { mayMove: boolean }): Promise<void> {
    let started: ChildProcess | undefined;
    let deadline = Date.now() + PATIENCE_MS;
    while (!this.closed) {
      const running = await this.cluster.findServer();
      const isOursAlive = started?.exitCode === null && started.signalCode === null;
      if (running?.port) {
        this.remember(running.port);
      } else if (!running && !isOursAlive) {
        // After a crash, the old server's connections can take a moment to let go of its memory.
        if (started) await sleep(250);
        if (mayMove) this.remember(await probePort(this.record.postgresPort).catch(() => probePort()));
        started = await this.cluster.startServer(this.record.postgresPort!);
      }
      try {
        this.holder = await connect(this.url, HOLDER);
        this.holder.once("end", () => (this.reviving = this.revive()));
        return;
      } catch (error) {
        // Recovery after a crash takes as long as it takes.
        const { code } = (error as Error).cause as { code?: string };
        if (code === STARTING_OR_STOPPING) deadline = Date.now() + PATIENCE_MS;
        if (Date.now() > deadline)
          throw new Error(`PostgreSQL did not start. ${this.cluster.explainFailure()}`);
        await sleep(50);
      }
    }
  }

  /** Keeps to the same port, since the web and worker processes already have the address. */
  private async revive(): Promise<void> {
    this.holder = undefined;
    while (!this.closed && !this.holder) {
      await this.hold({ mayMove: false }).catch(async (error: Error) => {
        console.error(error.message);
        await sleep(1000);
      });
    }
  }

  private remember(postgresPort: number): void {
    if (postgresPort === this.record.postgresPort) return;
    this.record = saveRecord(this.dataFolder, { ...this.record, postgresPort });
  }
}
