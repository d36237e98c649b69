import { createDatabase } from "../create-database";

// Each file starts on an empty database. Its name stays, because the pools outlive the file and reconnect.
process.env.DATABASE_URL = await createDatabase({ name: `test_${process.pid}` });
