import { conformanceTests } from '../../engine/testing/conformance.ts';
import { original } from './index.ts';

conformanceTests((cfg) => original.prepare(cfg), { grammars: 200 });
