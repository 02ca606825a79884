// An engine for `words: WORD words | WORD`, which fails in a different way at each input length.
import { spawn } from 'node:child_process';
import fs from 'node:fs';

const hoard = [];
let parsesOfTen = 0;

function hang() {
  if (process.env.PID_FILE) {
    const child = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120000)']);
    fs.writeFileSync(process.env.PID_FILE, JSON.stringify([process.pid, child.pid]));
  }
  for (;;);
}

const FAULTS = {
  2() {
    throw new Error('a bug\nin two lines');
  },
  3: () => process.exit(7),
  4: () => process.kill(process.pid, 'SIGSEGV'),
  5: hang,
  6() {
    for (;;) hoard.push(new Array(100_000).fill(0.5));
  },
  7() {
    for (;;) hoard.push(new Uint8Array(1 << 22).fill(1));
  },
  8: () => null,
  9: () => ({ production: 1, children: [0] }),
  10: () => (parsesOfTen++ === 0 ? undefined : null),
};

export function prepare() {
  return (kinds) => {
    const fault = FAULTS[kinds.length]?.();
    if (fault !== undefined) return fault;
    let tree = { production: 1, children: [0] };
    for (let more = 1; more < kinds.length; more++) tree = { production: 0, children: [0, tree] };
    return tree;
  };
}
