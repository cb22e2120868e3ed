/** A reproducible sequence of random numbers. */
export interface RandomStream {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Fills an array with what as many calls of `normal` would give, but quicker. */
  normals(into: Float64Array): Float64Array;
}

/**
 * The stream that belongs to a seed and a list of names, such as `(seed, "price", pathIndex)`.
 * Different names give independent streams, so no draw depends on what else was simulated.
 */
export function createStream(seed: number, ...names: readonly (string | number)[]): RandomStream {
  return new Xoshiro128(JSON.stringify([seed, ...names]));
}

// The ziggurat of Marsaglia and Tsang (2000), with Doornik's (2005) constants for 128 layers.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const layerEdge = new Float64Array(LAYERS + 1);
const layerCore = new Float64Array(LAYERS);

const bell = (x: number): number => Math.exp(-0.5 * x * x);
layerEdge[0] = LAYER_AREA / bell(TAIL_START);
layerEdge[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  const below = layerEdge[layer - 1]!;
  layerEdge[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + bell(below)));
}
for (let layer = 0; layer < LAYERS; layer++) layerCore[layer] = layerEdge[layer + 1]! / layerEdge[layer]!;
const layerHeight = layerEdge.map(bell);
const POSITION = 2 ** -24;

/** The finaliser of MurmurHash3: every input bit reaches every output bit. */
function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** xoshiro128** (Blackman and Vigna 2021), started from four separate hashes of its key. */
class Xoshiro128 implements RandomStream {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  constructor(key: string) {
    const { state } = this;
    for (let position = 0; position < key.length; position++) {
      const code = key.charCodeAt(position);
      for (let word = 0; word < 4; word++) state[word] = avalanche(state[word]! + code) + word + 1;
    }
  }

  private next(): number {
    const { state } = this;
    const second = state[1]!;
    const third = state[2]! ^ state[0]!;
    const fourth = state[3]! ^ second;
    state[1] = second ^ third;
    state[0] = state[0]! ^ fourth;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    const scaled = Math.imul(second, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  uniform(): number {
    return ((this.next() >>> 0) + 0.5) / 2 ** 32;
  }

  normal(): number {
    return this.normalFrom(this.next());
  }

  normals(into: Float64Array): Float64Array {
    const { state } = this;
    for (let at = 0; at < into.length; ) {
      // `next` and the common case of `normalFrom`, with the state in registers.
      let first = state[0]!;
      let second = state[1]!;
      let third = state[2]!;
      let fourth = state[3]!;
      let word = 0;
      for (; at < into.length; at++) {
        const scaled = Math.imul(second, 5);
        const shifted = second << 9;
        word = Math.imul((scaled << 7) | (scaled >>> 25), 9);
        third ^= first;
        fourth ^= second;
        second ^= third;
        first ^= fourth;
        third ^= shifted;
        fourth = (fourth << 11) | (fourth >>> 21);
        const position = ((word >> 7) + 0.5) * POSITION;
        if (Math.abs(position) >= layerCore[word & (LAYERS - 1)]!) break;
        into[at] = position * layerEdge[word & (LAYERS - 1)]!;
      }
      state[0] = first;
      state[1] = second;
      state[2] = third;
      state[3] = fourth;
      if (at < into.length) into[at++] = this.normalFrom(word);
    }
    return into;
  }

  private normalFrom(firstWord: number): number {
    for (let word = firstWord; ; word = this.next()) {
      // Layer and position take separate bits of the word, or they would be correlated.
      const layer = word & (LAYERS - 1);
      const position = ((word >> 7) + 0.5) * POSITION;
      const x = position * layerEdge[layer]!;
      if (Math.abs(position) < layerCore[layer]!) return x;
      if (layer === 0) return Math.sign(position) * this.tail();
      const lower = layerHeight[layer]!;
      if (lower + this.uniform() * (layerHeight[layer + 1]! - lower) < bell(x)) return x;
    }
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
