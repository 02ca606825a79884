import v8 from 'node:v8';

const CHUNK_SLOTS = 1024;
const SLOT_BYTES = 8;

/**
 * Allocates through all of V8's young generation. The system maps each page on first use, and in
 * a virtual machine that can slow an engine tenfold for longer than its warm-up lasts.
 */
export function touchYoungGeneration(): void {
  const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
  // One half may be all that is reported before the first collection.
  const bytes = young ? 2 * (young.space_used_size + young.space_available_size) : 0;
  const latest: number[][] = [];
  for (let done = 0; done < bytes; done += CHUNK_SLOTS * SLOT_BYTES) {
    latest[0] = new Array<number>(CHUNK_SLOTS).fill(0);
  }
}
