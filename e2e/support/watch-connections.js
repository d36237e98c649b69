// Loaded into every Node process of a test server: lists where each one connects and what names it looks up.
import dns from "node:dns";
import { appendFileSync } from "node:fs";
import { Socket } from "node:net";

const note = (line) => appendFileSync(process.env.CONNECTION_LOG, `${line}\n`);

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const {
    host = "localhost",
    port,
    path,
  } = typeof first === "object" ? first : { port: first, host: second };
  if (!path) note(`${host}:${port}`);
  return connect.apply(this, args);
};

const { lookup } = dns;
dns.lookup = (name, ...rest) => {
  if (name !== "127.0.0.1") note(`look-up of ${name}`);
  return lookup(name, ...rest);
};
