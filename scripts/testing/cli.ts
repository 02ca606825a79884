import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** Node's arguments for running the executable from source, in any folder. */
export const CLI_FROM_SOURCE = [
  '--import',
  pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
  fileURLToPath(new URL('../cli.ts', import.meta.url)),
];

interface CliOptions {
  cwd?: string;
  input?: string | Uint8Array;
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>;
}

export function runCli(args: readonly string[], { cwd, input, env }: CliOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...CLI_FROM_SOURCE, ...args], {
    cwd,
    input,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 300_000,
  });
  return { status, stdout, stderr };
}
