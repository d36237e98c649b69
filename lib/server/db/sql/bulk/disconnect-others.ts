import { PREPARED_CONNECTION_NAME } from "@/lib/server/db/pools";

/** Servers and workers reconnect by themselves, and drop whatever they were doing with the old data. */
export const DISCONNECT_OTHERS = `
  SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()
    AND (application_name IN ('tallymark worker', '${PREPARED_CONNECTION_NAME}') OR xact_start IS NOT NULL)`;
