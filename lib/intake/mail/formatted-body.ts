// A message's body as its sender set it, for the viewer.
import { FORMATTED, type FormattedBody, type Parsed } from "../files/parsed";

/** Neither base64 nor a header can hold it at the start of a line. */
const BOUNDARY = "=_body";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function mimePart(headers: string[], bytes: Uint8Array): string {
  const lines = Buffer.from(bytes).toString("base64").replace(/.{76}/g, "$&\r\n");
  return [`--${BOUNDARY}`, ...headers, "Content-Transfer-Encoding: base64", "", lines, ""].join("\r\n");
}

function toMime({ html, pictures }: FormattedBody): Buffer {
  const parts = pictures.map(({ names, bytes }) => {
    const [id = "", location = ""] = names.map((name) => name.replace(/[\r\n]/g, ""));
    return mimePart(
      ["Content-Type: image/unknown", `Content-ID: ${id}`, `Content-Location: ${location}`],
      bytes,
    );
  });
  // Without a recipient, it would be read as a saved web page.
  return Buffer.from(
    `To: undisclosed-recipients:;\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="${BOUNDARY}"\r\n\r\n` +
      [mimePart(["Content-Type: text/html; charset=utf-8"], Buffer.from(html)), ...parts].join("") +
      `--${BOUNDARY}--\r\n`,
  );
}

/** A message in a mail store is no file, so its body is kept as one. So are those of the messages attached to it. */
export function keepBody(message: Parsed): Parsed {
  for (const { content } of message.attachments) if ("message" in content) keepBody(content.message);
  try {
    const formatted = message[FORMATTED]?.();
    if (formatted) message.body = toMime(formatted);
  } catch {
    // The text has been read, and is then all that is shown.
  }
  return message;
}
