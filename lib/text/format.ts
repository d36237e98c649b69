/** How figures and dates read, alike on pages and in reports. */

const INTEGERS = new Intl.NumberFormat("en-US");

export function formatInteger(value: number): string {
  return INTEGERS.format(Math.round(value) || 0);
}

/** "1 document", "2 documents". */
export function formatQuantity(value: number, singular: string, plural = `${singular}s`): string {
  return `${formatInteger(value)} ${Math.round(value) === 1 ? singular : plural}`;
}

/** A share from 0 to 1; a small one keeps two significant digits. */
export function formatPercent(share: number, decimals = 1): string {
  const small = share !== 0 && Math.abs(share) < 0.01;
  const digits = small ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: decimals };
  return share.toLocaleString("en-US", { style: "percent", ...digits });
}

export function formatMoney(amount: number): string {
  return amount.toLocaleString("en-US", { style: "currency", currency: "USD", maximumFractionDigits: 0 });
}

export function formatBytes(bytes: number): string {
  const units = ["bytes", "KB", "MB", "GB", "TB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toLocaleString("en-US", { maximumFractionDigits: 1 })} ${units[power]}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return minutes % 60 === 0 ? `${minutes / 60} h` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** In UTC, so that the server, the browser and the other side all read the same day. */
export function formatDate(date: Date | string): string {
  return new Date(date).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });
}

/** A load file often gives only the day, which is stored as midnight. */
export function formatDocumentDate(date: string): string {
  return date.endsWith("T00:00:00.000Z") ? formatDate(date) : formatDateTime(date);
}

export function formatDateTime(date: Date | string): string {
  return `${formatDate(date)}, ${new Date(date).toISOString().slice(11, 16)} UTC`;
}
