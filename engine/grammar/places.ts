import type { Place } from '../errors.ts';

/** Returns the function that gives the place of an offset. Offsets must not decrease. */
export function placeFinder(source: string): (offset: number) => Place {
  const lineBreaks = /\r\n?|\n/g;
  const nextLineStart = (): number => (lineBreaks.test(source) ? lineBreaks.lastIndex : Infinity);
  let line = 1;
  let lineStart = source.startsWith('\uFEFF') ? 1 : 0;
  let following = nextLineStart();
  return (offset) => {
    for (; following <= offset; following = nextLineStart()) {
      line++;
      lineStart = following;
    }
    return { line, column: offset - lineStart + 1 };
  };
}
