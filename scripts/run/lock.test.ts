import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../measure/testing/project.ts';
import { lockFolder } from './lock.ts';

test('a claim from another host holds while it is touched', async () => {
  const folder = scratchFolder();
  const claim = path.join(folder, '.lock-1-1-elsewhere');
  const heartbeat = setInterval(() => fs.writeFileSync(claim, '.'), 20);
  onTestFinished(() => clearInterval(heartbeat));
  fs.writeFileSync(claim, '');
  await expect(lockFolder(folder)).rejects.toThrow('process 1 on elsewhere');
  expect(fs.readdirSync(folder)).toEqual([path.basename(claim)]);
});

test.runIf(process.platform === 'linux')("a dead owner's reused number does not hold", async () => {
  const folder = scratchFolder();
  const host = encodeURIComponent(os.hostname());
  fs.writeFileSync(path.join(folder, `.lock-${process.ppid}-0-${host}`), '');
  const lock = await lockFolder(folder);
  lock.confirm();
  lock.release();
  expect(fs.readdirSync(folder)).toEqual([]);
  expect(lock.confirm).toThrow('taken away');
});
