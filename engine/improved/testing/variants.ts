import { lower } from '../../grammar/lower.ts';
import { readGrammar } from '../../grammar/reader.ts';
import { OPTIONS } from '../variants.ts';

export const VARIANTS = OPTIONS.fixpoint.values.flatMap((fixpoint) =>
  OPTIONS.compaction.values.flatMap((compaction) =>
    OPTIONS.memo.values.map((memo) => ({ fixpoint, compaction, memo })),
  ),
);

export const cfgOf = (text) => lower(readGrammar(text));
