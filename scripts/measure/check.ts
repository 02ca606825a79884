import { isDeepStrictEqual } from 'node:util';
import { SUBJECTS } from '../run/subjects.ts';
import type { Fingerprint } from './fingerprint.ts';
import type { Failure } from './messages.ts';

/** The engines that vouch for others, in order of preference. None vouches for its own variants. */
const WITNESSES = [SUBJECTS.earley, SUBJECTS.cached, SUBJECTS.improved, SUBJECTS.bisonBest];

export type Verdict = Failure | { readonly status: 'ok'; readonly detail: string };

/** Gives an engine's result for the input in hand, or undefined if it cannot finish. */
export type AskWitness = (engine: string) => Promise<Fingerprint | undefined>;

const LONGEST_COUNT = 24;

function describe(fingerprint: Fingerprint): string {
  if (fingerprint.kind !== 'trees') return 'no tree';
  const { count, digests } = fingerprint;
  if (count === '1') return `tree ${digests[0]}`;
  if (count === 'infinite') return 'infinitely many trees';
  if (count.length <= LONGEST_COUNT) return `${count} trees`;
  return `${count.slice(0, 6)}…${count.slice(-6)} (${count.length} digits) trees`;
}

function disagreement(own: Fingerprint, witness: string, theirs: Fingerprint): Failure {
  const [got, wanted] = [own, theirs].map(describe);
  const detail = `${got}, but ${witness} finds ${got === wanted ? 'other trees' : wanted}`;
  return { status: 'wrong', detail };
}

/** Judges an engine's result, by the recorded digest if there is one and else by other engines. */
export async function checkResult(
  engine: string,
  own: Fingerprint,
  expectedDigest: string | undefined,
  askWitness: AskWitness,
): Promise<Verdict> {
  if (own.kind === 'invalid') return { status: 'wrong', detail: own.fault };
  if (own.kind === 'rejected') {
    return { status: 'rejected', detail: `rejected the input after ${own.at} tokens` };
  }
  if (expectedDigest !== undefined) {
    return own.count === '1' && own.digests[0] === expectedDigest
      ? { status: 'ok', detail: 'recorded digest' }
      : {
          status: 'wrong',
          detail: `${describe(own)}, but the recorded digest is ${expectedDigest}`,
        };
  }
  const family = (id: string): string => id.split(':')[0];
  let dissent: Failure | undefined;
  for (const witness of WITNESSES.filter((id) => family(id) !== family(engine))) {
    const theirs = await askWitness(witness);
    if (theirs === undefined || theirs.kind === 'invalid') continue;
    if (isDeepStrictEqual(own, theirs)) {
      const compared = own.digests.length > 0 ? 'same trees' : 'valid first tree; same count';
      return { status: 'ok', detail: `${compared} as ${witness}` };
    }
    // A second witness decides which of the two is wrong.
    if (dissent) break;
    dissent = disagreement(own, witness, theirs);
  }
  return dissent ?? { status: 'ok', detail: 'valid first tree; no other engine could finish' };
}
