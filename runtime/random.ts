// The xoshiro128** generator of Blackman and Vigna. It needs only 32-bit operations, so nothing is ever boxed.
// The library draws from the state by itself, in code that WebAssembly can run too (numbers/generator.jl). The functions
// here that draw are what modules of the first release call, and give the same numbers.

/** Four words, not all zero. */
export type RandomState = Int32Array;

const TWO_TO_32 = 4294967296;

/** A bijection on 32-bit words in which every input bit reaches every output bit. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Gives each whole number up to 2^53 a stream of its own. */
export function seedState(state: RandomState, seed: number): RandomState {
  const high = Math.floor(seed / TWO_TO_32);
  state[0] = scramble(seed + 0x9e3779b9);
  // Each word follows from the one before, so two zeros in a row are impossible from here on.
  state[1] = scramble(state[0] + high + 0x9e3779b9);
  state[2] = scramble(state[1] + 0x9e3779b9);
  state[3] = scramble(state[2] + state[0] + 0x9e3779b9);
  return state;
}

export function newState(seed: number): RandomState {
  return seedState(new Int32Array(4), seed);
}

export function copyState(state: RandomState): RandomState {
  return state.slice();
}

export function unpredictableSeed(): number {
  return Math.floor(Math.random() * 9007199254740992);
}

const shared = /* @__PURE__ */ newState(/* @__PURE__ */ unpredictableSeed());

/** What `rand` draws from when it is given no generator. */
export function sharedState(): RandomState {
  return shared;
}

export function seedRandom(seed: number): void {
  seedState(shared, seed);
}

/** 32 random bits, as a signed integer. */
export function randomWord(state: RandomState): number {
  const a = state[0];
  const b = state[1];
  const c = state[2] ^ a;
  const d = state[3] ^ b;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 9);
  state[3] = (d << 11) | (d >>> 21);
  const product = Math.imul(b, 5);
  return Math.imul((product << 7) | (product >>> 25), 9);
}

/** A multiple of 2^-53 in [0, 1). */
export function randomFloat(state: RandomState): number {
  return ((randomWord(state) >>> 5) * 67108864 + (randomWord(state) >>> 6)) / 9007199254740992;
}

function randomBelowLarge(state: RandomState, count: number): number {
  const shift = Math.clz32((count - 1) / 1073741824);
  for (;;) {
    const high = shift === 32 ? 0 : randomWord(state) >>> shift;
    const candidate = high * 1073741824 + (randomWord(state) >>> 2);
    if (candidate < count) return candidate;
  }
}

/** Uniform in 0 to count − 1, for a count from 1 to 2^53. Draws that would bias it are rejected. */
export function randomBelow(state: RandomState, count: number): number {
  if (count > 1073741824) return randomBelowLarge(state, count);
  const n = count | 0;
  for (;;) {
    const bits = randomWord(state) >>> 1;
    const remainder = bits % n;
    if (bits - remainder <= 2147483648 - n) return remainder;
  }
}
