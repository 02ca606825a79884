import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../testing/cli.ts';

test("lists Python's tokens with their places", () => {
  const { status, stdout } = runCli(['tokenize', '-'], { input: 'del x\n' });
  expect(status).toBe(0);
  expect(stdout).toBe(
    `1:1\t'del'\t"del"\n1:5\tNAME\t"x"\n1:6\tNEWLINE\t"\\n"\n2:1\tENDMARKER\t""\n`,
  );
});

test("uses a grammar's own lexer, and locates what it cannot read", () => {
  const grammar = fileURLToPath(new URL('../../examples/json/json.grammar', import.meta.url));
  const { status, stderr } = runCli(['tokenize', '--grammar', grammar], { input: '[1,\n nil]' });
  expect(status).toBe(1);
  expect(stderr).toContain('<stdin>:2:2: unexpected character "n"');
});
