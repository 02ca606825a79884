import * as vega from 'vega';
import { compile } from 'vega-lite';
import type { Figure } from './figure.ts';

/** The rough widths of characters in a sans-serif font, in ems; any other takes 0.6. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ijlftr .,:;'()[\]/-]/, 0.33],
  [/[mwMW%]/, 0.9],
  [/[A-Z]/, 0.72],
  [/[^ -\u2e7f]/, 1],
];

function textWidth({ fontSize = 11 }: { fontSize?: number }, text: unknown): number {
  let ems = 0;
  for (const character of String(text ?? '')) {
    ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.6;
  }
  return Math.ceil(ems * fontSize);
}

// Left alone, Vega measures with the `canvas` package if it finds one, so that layout depends on
// the fonts installed, and otherwise guesses far too wide. Its typings leave this hook out.
(vega as unknown as { textMetrics: { width: typeof textWidth } }).textMetrics.width = textWidth;

/** A point as Vega writes it: its description, its place, and how it looks. */
const POINT =
  /<path aria-label="([^"]*)" role="graphics-symbol" aria-roledescription="point" transform="translate\(([^,]+),([^)]+)\)"([^>]*)\/>/g;

export async function drawSvg({ name, spec }: Figure): Promise<string> {
  // Vega marks the rows that it is given, so it gets a copy.
  const runtime = vega.parse(compile(structuredClone(spec)).spec);
  const view = new vega.View(runtime, { renderer: 'none' });
  try {
    return shorten(sharePoints(await view.toSVG(), name)) + '\n';
  } finally {
    view.finalize();
  }
}

/**
 * Defines each kind of point once, which makes a figure a third of the size, and turns a point's
 * description into a `title`, which browsers show on hover without a script. Ids start with the
 * figure's name because the page holds every figure.
 */
function sharePoints(svg: string, name: string): string {
  const ids = new Map<string, string>();
  const body = svg.replace(POINT, (_, label: string, x: string, y: string, look: string) => {
    if (!ids.has(look)) ids.set(look, `${name}-${ids.size}`);
    const place = `x="${Number(x).toFixed(1)}" y="${Number(y).toFixed(1)}"`;
    return `<use xlink:href="#${ids.get(look)}" ${place}><title>${label}</title></use>`;
  });
  const definitions = [...ids].map(([look, id]) => `<path id="${id}"${look}/>`).join('');
  return body.replace('>', () => `><defs>${definitions}</defs>`);
}

/** Rounds coordinates, whose last digits may differ between versions of Node. */
function shorten(svg: string): string {
  return svg.replace(/<[^>]*>/g, (tag) =>
    tag.replace(/ (?:transform|d|x2|y2)="[^"]*"/g, (attribute) =>
      attribute.replace(/\d+\.\d{3,}(?:e-\d+)?/g, (number) => String(+Number(number).toFixed(2))),
    ),
  );
}

/** The figure's specification as JSON, with a line for each row of data. */
export function specText({ spec }: Figure): string {
  const { data, ...view } = spec as typeof spec & { data: { values: object[] } };
  const rows = data.values.map((row) => JSON.stringify(row)).join(',\n');
  return `${JSON.stringify(view, null, 1).slice(0, -2)},\n "data": {"values": [\n${rows}\n]}\n}\n`;
}
