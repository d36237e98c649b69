import { toBuffer } from "@/lib/intake/bytes/source";
import { VIEW_LIMITS } from "../limits";
import { openPicture } from "../pictures";

const LONGEST_SIDE = 1600;

/** A picture's bytes, or a drawing of Tallymark's own as SVG, or nothing if the file does not hold it. */
export type FindPicture = (address: string) => Promise<Uint8Array | { svg: string } | undefined>;

function readDataAddress(address: string): Buffer | undefined {
  const start = /^data:[^,]{0,100};base64,/i.exec(address)?.[0];
  return start ? Buffer.from(address.slice(start.length), "base64") : undefined;
}

/** Each picture is drawn again, so that the browser never decodes the other side's bytes. */
export class InlinePictures {
  readonly addresses: string[] = [];
  private readonly places = new Map<string, number | null>();
  private uses = 0;
  private bytes = 0;

  constructor(private readonly find: FindPicture) {}

  /** Its place in `addresses`, or null if it cannot be shown. */
  async add(address: string): Promise<number | null> {
    if (!this.places.has(address)) {
      const drawn = await this.draw(address).catch(() => null);
      this.bytes += drawn?.length ?? 0;
      this.places.set(address, drawn ? this.addresses.push(drawn) - 1 : null);
    }
    return this.places.get(address) ?? null;
  }

  private async draw(address: string): Promise<string | null> {
    if (this.bytes > VIEW_LIMITS.pictureBytes) return null;
    const found = readDataAddress(address) ?? (await this.find(address));
    if (found && "svg" in found) return `data:image/svg+xml,${encodeURIComponent(found.svg)}`;
    if (!found || ++this.uses > VIEW_LIMITS.pictures) return null;
    const picture = await openPicture(toBuffer(found), 0, { keepsTransparency: true });
    const drawn = await picture
      .resize(LONGEST_SIDE, LONGEST_SIDE * 4, { fit: "inside", withoutEnlargement: true })
      .webp({ quality: 88, effort: 0 })
      .toBuffer();
    return `data:image/webp;base64,${drawn.toString("base64")}`;
  }
}
