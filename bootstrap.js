// Installs and builds whatever is missing or stale, so that each npm script works on a fresh clone.
// It is plain JavaScript without dependencies because it runs before there are any.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(path.dirname(fileURLToPath(import.meta.url)));

function run(command, args, options) {
  // Standard output is kept for the results of the command that follows.
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`"${[command, ...args].join(' ')}" failed${error ? `: ${error.message}` : ''}`);
  process.exit(2);
}

function whenChanged(inputs, stamp, work) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input).update(fs.readFileSync(input));
  const digest = hash.digest('hex');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;
  work();
  fs.writeFileSync(stamp, digest);
}

function filesUnder(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (/^testing$|\.test\.ts$/.test(entry.name)) return [];
    return entry.isDirectory() ? filesUnder(file) : [file];
  });
}

const compiler = 'node_modules/typescript/bin/tsc';

// npm itself has just installed when it runs `prepare`, unless it is packing a bare clone.
if (process.env.npm_lifecycle_event !== 'prepare' || !fs.existsSync(compiler)) {
  whenChanged(['package-lock.json'], 'node_modules/.installed', () => {
    console.error('Installing dependencies…');
    const flags = ['--include=dev', '--ignore-scripts', '--no-dry-run', '--no-audit', '--no-fund'];
    run('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
  });
}

const sources = JSON.parse(fs.readFileSync('tsconfig.json', 'utf8')).include.flatMap(filesUnder);
whenChanged(['tsconfig.json', ...sources], 'dist/.built', () => {
  console.error('Building…');
  fs.rmSync('dist', { recursive: true, force: true });
  run(process.execPath, [compiler]);
  for (const asset of sources.filter((file) => !file.endsWith('.ts'))) {
    fs.cpSync(asset, path.join('dist', asset));
  }
  fs.chmodSync('dist/scripts/cli.js', 0o755);
});
