import { randomLcg, randomNormal } from 'd3-random'

/** Seeded draws, so that a simulation can be repeated. */
export interface Random {
  uniform(low?: number, high?: number): number
  normal(sigma?: number): number
}

/** Each list of whole numbers gives its own stream. */
export function seededRandom(...seeds: readonly number[]): Random {
  // Neighbouring seeds of a linear congruential generator give alike first draws, so mix them.
  const mixed = seeds.reduce((hash, seed) => {
    const stirred = Math.imul(hash ^ seed ^ (hash >>> 15), 0x2c1b3c6d)
    return Math.imul(stirred ^ (stirred >>> 13), 0x297a2d39)
  }, 0x9e3779b9)
  const source = randomLcg((mixed >>> 0) / 2 ** 32)
  const gaussian = randomNormal.source(source)(0, 1)
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * source(),
    normal: (sigma = 1) => sigma * gaussian(),
  }
}
