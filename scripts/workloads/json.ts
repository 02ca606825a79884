import type { Workload } from './workload.ts';
import { fill, type Writer } from './writer.ts';

const KEYS = ['id', 'name', 'type', 'tags', 'owner', 'created', 'size', 'links', 'note', 'active'];

function object(out: Writer, depth: number, members: number): void {
  const firstKey = out.below(KEYS.length);
  out.list('{}', members, (index) => {
    out.named('STRING', `"${KEYS[(firstKey + index) % KEYS.length]}"`);
    out.literal(':');
    value(out, depth);
  });
}

function value(out: Writer, depth: number): void {
  if (depth > 0 && out.chance(25)) {
    if (out.chance(50)) object(out, depth - 1, out.below(5));
    else out.list('[]', out.below(6), () => value(out, depth - 1));
  } else if (out.chance(50)) out.named('STRING', `"text ${out.below(500)}"`);
  else if (out.chance(70)) out.number();
  else out.literal(out.pick(['true', 'false', 'null']));
}

/** An array of records with optional nested parts, as a web service would send. */
export const json: Workload = {
  name: 'json',
  title: 'JSON',
  group: 'typical',
  grammar: `%token STRING
%token NUMBER
value: object | array | STRING | NUMBER | 'true' | 'false' | 'null'
object: '{' [member (',' member)*] '}'
member: STRING ':' value
array: '[' [value (',' value)*] ']'
`,
  sizes: [1_000, 10_000, 100_000],
  tokens(size) {
    const records = fill(size, (out) => {
      out.literal(out.tokens.length === 0 ? '[' : ',');
      object(out, 3, 3 + out.below(6));
    });
    return [...records, { text: ']' }];
  },
};
