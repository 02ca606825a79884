import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { EngineSpec } from '../engines/spec.ts';
import { PACKAGE_ROOT, packageVersion } from '../package.ts';
import type { Machine } from '../run/format.ts';

export function thisMachine(): Machine {
  return {
    cpu: os.cpus()[0]?.model.trim() ?? 'unknown',
    cores: os.availableParallelism(),
    memoryMb: Math.round(os.totalmem() / 2 ** 20),
    system: `${os.type()} ${os.release()} ${os.arch()}`,
  };
}

/** Null for an installed package, whose nearest repository is somebody else's. */
export function currentCommit(): string | null {
  if (!fs.existsSync(path.join(PACKAGE_ROOT, '.git'))) return null;
  const describe = ['describe', '--always', '--dirty', '--abbrev=40', '--exclude=*'];
  const { status, stdout } = spawnSync('git', describe, { cwd: PACKAGE_ROOT, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : null;
}

export function currentVersions(specs: readonly EngineSpec[]): Record<string, string> {
  const engines = new Set(specs.map(({ engine }) => engine));
  return Object.assign(
    { 'pwd-bench': packageVersion(), node: process.versions.node, v8: process.versions.v8 },
    ...[...engines].map((engine) => engine.tools?.()),
  );
}
