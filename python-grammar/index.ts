// All that `import … from 'pwd-bench/python'` offers. It is described in docs/corpus.md.
import { Grammar } from '../engine/index.ts';
import { MODULE_GRAMMAR } from './grammar.ts';
import { tokenizePython } from './tokenizer.ts';

export { tokenizePython };

/** Parses a Python 3.4 module, from its source or from its tokens. */
export const python: Grammar = Grammar.fromText(MODULE_GRAMMAR, { tokenize: tokenizePython });
