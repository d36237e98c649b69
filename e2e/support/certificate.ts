import { execFileSync } from "node:child_process";

/** Self-signed, with the key and the certificate in one text. */
export function makeCertificate() {
  const args =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout - -out -";
  const pem = execFileSync("openssl", args.split(" "), { stdio: "pipe" });
  return { key: pem, cert: pem };
}
