import {
  type Chart,
  type Element,
  type Fill,
  parse,
  type Shape,
  type Table,
  type Text,
} from "pptxtojson/dist/index.js";
import { readAll, readHead } from "@/lib/intake/bytes/source";
import { escapeHtml } from "@/lib/intake/mail/formatted-body";
import type { Parts } from "@/lib/intake/office/xml";
import type { RichView } from "../types";
import { layOutSlides } from "./lay-out-slides";

const PIXELS_A_POINT = 4 / 3;
const ALIGNMENTS: Record<string, string> = { mid: "center", down: "flex-end" };

const points = (length: number): string => `${(Number(length) || 0).toFixed(1)}pt`;
const styled = (style: string): string => `style="${escapeHtml(style)}"`;

function colourOf(fill: Fill | null | undefined): string {
  if (fill?.type === "gradient") return fill.value.colors[0]?.color ?? "";
  return fill?.type === "color" ? fill.value : fill?.type === "pattern" ? fill.value.backgroundColor : "";
}

function place(element: Element): string {
  const { left, top, width, height } = element;
  const turn = "rotate" in element && element.rotate ? `transform:rotate(${element.rotate}deg);` : "";
  return `position:absolute;left:${points(left)};top:${points(top)};width:${points(width)};height:${points(height)};${turn}`;
}

function drawPicture(
  address: string,
  style = "position:absolute;left:0;top:0;width:100%;height:100%",
): string {
  return `<img src="${escapeHtml(address)}" ${styled(style)}>`;
}

function drawTable({ data, colWidths }: Table): string {
  const rows = data.map((cells) =>
    cells.map(
      ({ text, colSpan = 1, rowSpan = 1, hMerge, vMerge, fillColor, fontColor, fontBold }, column) => {
        if (hMerge || vMerge) return "";
        const look = `background:${fillColor ?? "none"};color:${fontColor ?? "inherit"};font-weight:${fontBold ? 700 : 400}`;
        const style = `border:1px solid #999;padding:3pt 6pt;width:${points(colWidths[column])};${look}`;
        return `<td colspan="${Number(colSpan)}" rowspan="${Number(rowSpan)}" ${styled(style)}>${text}</td>`;
      },
    ),
  );
  return `<table style="border-collapse:collapse;width:100%;height:100%">${rows.map((cells) => `<tr>${cells.join("")}</tr>`).join("")}</table>`;
}

/** Its figures, which say more to a reviewer than its shape. */
function drawChart({ data }: Chart): string {
  const [first] = data;
  const rows = [
    ["Chart", ...(!first || Array.isArray(first) ? [] : Object.values(first.xlabels))],
    ...data.map((series) =>
      Array.isArray(series) ? ["", ...series] : [series.key, ...series.values.map(({ y }) => y)],
    ),
  ];
  const cell = (value: unknown): string =>
    `<td style="border:1px solid #999;padding:3pt 6pt">${escapeHtml(String(value))}</td>`;
  return `<table style="border-collapse:collapse;background:#fff;font-size:12pt">${rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("")}</table>`;
}

class SlideDrawer {
  /** The outlines of shapes, by the addresses that their pictures are given. */
  readonly outlines = new Map<string, string>();

  drawAll(elements: Element[]): string {
    const inOrder = elements.toSorted((first, second) => first.order - second.order);
    return inOrder.map((element) => `<div ${styled(place(element))}>${this.draw(element)}</div>`).join("");
  }

  private draw(element: Element): string {
    switch (element.type) {
      case "group":
      case "diagram":
        return element.elements.length > 0 || element.type === "group"
          ? this.drawAll(element.elements)
          : element.textList.map((text) => `<p>${escapeHtml(text)}</p>`).join("");
      case "shape":
      case "text":
        return this.drawOutline(element) + this.drawWords(element);
      case "image": {
        const { t: top = 0, b: bottom = 0, l: left = 0, r: right = 0 } = element.rect ?? {};
        const [across, down] = [100 / (100 - left - right), 100 / (100 - top - bottom)];
        const crop = `position:absolute;left:${-left * across}%;top:${-top * down}%;width:${100 * across}%;height:${100 * down}%`;
        return `<div style="position:absolute;width:100%;height:100%;overflow:hidden">${drawPicture(element.ref, crop)}</div>`;
      }
      case "table":
        return drawTable(element);
      case "chart":
        return drawChart(element);
      case "math":
        return escapeHtml(element.latex);
      default:
        return '<span data-role="absent" style="white-space:nowrap">Recording</span>';
    }
  }

  private drawOutline(shape: Shape | Text): string {
    if (shape.fill?.type === "image") return drawPicture(shape.fill.value.ref);
    const colour = (written: string): string => (/^#[\da-f]{3,8}$/i.test(written) ? written : "none");
    const [fill, line] = [
      colour(colourOf(shape.fill)),
      shape.borderWidth ? colour(shape.borderColor) : "none",
    ];
    if (fill === "none" && line === "none") return "";
    const [width, height, stroke] = [shape.width, shape.height, shape.borderWidth].map(
      (length) => Number(length) || 0,
    );
    const own = "path" in shape && /^[a-z\d\s,.+-]{1,20000}$/i.test(shape.path ?? "") && shape.path;
    const flip = `translate(${shape.isFlipH ? width : 0} ${shape.isFlipV ? height : 0}) scale(${shape.isFlipH ? -1 : 1} ${shape.isFlipV ? -1 : 1})`;
    const box = [-stroke, -stroke, width + 2 * stroke, height + 2 * stroke];
    const address = `outline:${this.outlines.size}`;
    this.outlines.set(
      address,
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(" ")}" preserveAspectRatio="none"><path transform="${flip}" d="${own || `M0 0H${width}V${height}H0Z`}" fill="${fill}" stroke="${line}" stroke-width="${stroke}"/></svg>`,
    );
    const [left, top, wide, high] = box.map(points);
    return drawPicture(address, `position:absolute;left:${left};top:${top};width:${wide};height:${high}`);
  }

  private drawWords({ content, vAlign, wrap, autoFit, textInset }: Shape | Text): string {
    if (!content) return "";
    const { t = 3.6, r = 7.2, b = 3.6, l = 7.2 } = textInset ?? {};
    const style = `position:absolute;width:100%;height:100%;box-sizing:border-box;padding:${[t, r, b, l].map(points).join(" ")};display:flex;flex-direction:column;justify-content:${ALIGNMENTS[vAlign] ?? "flex-start"};${wrap === false ? "white-space:nowrap" : ""}`;
    const scale = (autoFit?.fontScale ?? 100) / 100;
    const words = content
      // The library joins words with spaces at which no line can break.
      .replaceAll("&nbsp;", " ")
      .replace(/font-size: ?([\d.]+)pt/g, (_, size: string) => `font-size:${points(Number(size) * scale)}`);
    return `<div ${styled(style)}>${words}</div>`;
  }
}

/** In the order in which the library reads the slides. */
function listHidden(parts: Parts): Promise<boolean[]> {
  const slides = [...parts].filter(([name]) => /^ppt\/slides\/slide\d+\.xml$/.test(name));
  slides.sort(([first], [second]) => first.length - second.length || (first < second ? -1 : 1));
  const isHidden = (head: Buffer): boolean => /<(\w+:)?sld\s[^>]*\bshow="(0|false)"/.test(head.toString());
  return Promise.all(slides.map(([, part]) => readHead(part, 4096).then(isHidden)));
}

export async function viewPptx(bytes: Buffer, parts: Parts): Promise<RichView> {
  const { slides, size } = await parse(new Uint8Array(bytes).buffer, { imageMode: "none" });
  const hidden = await listHidden(parts);
  const drawer = new SlideDrawer();
  const drawn = slides.map(({ fill, layoutElements, elements, note }, index) => {
    const style = `width:${points(size.width)};height:${points(size.height)};background:${colourOf(fill) || "#fff"}`;
    const backdrop = fill?.type === "image" ? drawPicture(fill.value.ref) : "";
    return {
      html: `<div data-role="slide" ${styled(style)}>${backdrop}${drawer.drawAll(layoutElements)}${drawer.drawAll(elements)}</div>`,
      notesHtml: note.replaceAll("&nbsp;", " "),
      isHidden: hidden[index] ?? false,
    };
  });
  return layOutSlides(drawn, Math.round(size.width * PIXELS_A_POINT), async (address) => {
    const [svg, part] = [drawer.outlines.get(address), parts.get(address.toLowerCase())];
    return svg ? { svg } : part && readAll(part);
  });
}
