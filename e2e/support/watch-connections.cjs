// Loaded into every Node process of a test server: lists where each one connects and what names it looks up.
const { appendFileSync } = process.getBuiltinModule("node:fs");
const { Socket } = process.getBuiltinModule("node:net");
const dns = process.getBuiltinModule("node:dns");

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
