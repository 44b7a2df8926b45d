// The fast scatter of single echoes, learnt from residuals.
import { greatest, quantileSorted } from 'd3-array'
import { clamp } from '../../numerics/grid'
import { robustWeight } from '../../numerics/robust'
import { FADING, THRESHOLD } from './assumptions'
import { fadingLaws, type FadingLaw } from './fading'

export interface Noise {
  /** Of an echo far above the threshold. */
  readonly sigmaDb: number
  /** The variance that the noise floor adds at the threshold, over the square of that. */
  readonly floorRatio: number
  readonly law: FadingLaw
  /** That the scatter is fading, and not symmetric in dB. */
  readonly fadingChance: number
}

export interface Residual {
  /** The recorded level less the modelled one. */
  readonly db: number
  /** Of the modelled level above the threshold. */
  readonly marginDb: number
  readonly doubtDb: number
}

const MOST_SAMPLES = 3000
const LEAST_SHOWING_SHARE = 0.25

export const plainNoise = (sigmaDb: number): Noise => ({
  sigmaDb,
  floorRatio: 0,
  law: fadingLaws()[0],
  fadingChance: 0,
})

const weaknessOf = (marginDb: number): number => Math.exp(-0.2303 * Math.max(marginDb, 0))

/** Without the doubt. */
export const echoSigmaDb = ({ sigmaDb, floorRatio }: Noise, marginDb: number): number =>
  floorRatio === 0 ? sigmaDb : sigmaDb * Math.sqrt(1 + floorRatio * weaknessOf(marginDb))

/** The least-squares equation whose solution is a step towards the likelihood's maximum. */
export function workingResidual(
  noise: Noise,
  residual: Residual,
  leastWeight = THRESHOLD.leastWeight.day,
): { db: number; weight: number } {
  const ownDb = echoSigmaDb(noise, residual.marginDb)
  const sigmaDb = Math.sqrt(ownDb * ownDb + residual.doubtDb ** 2)
  const [x, margin] = [residual.db / sigmaDb, residual.marginDb / ownDb]
  // The threshold is too roughly known to say what luck it took to pass it from nearby.
  const isPlain = noise.law.shape === Infinity && noise.floorRatio === 0
  const { fullSigmas, noneSigmas } = isPlain ? THRESHOLD.plain : THRESHOLD.faded
  const trust = clamp((margin - noneSigmas) / (fullSigmas - noneSigmas), 0, 1)
  const bound = -Math.max(margin, noneSigmas)
  const curvature = noise.law.information(bound) * robustWeight(x)
  return {
    db: (sigmaDb * noise.law.score(x, bound)) / curvature,
    weight: (Math.max(trust * trust, leastWeight) * curvature) / sigmaDb ** 2,
  }
}

/** The likeliest noise. `freeCount` is the number of residuals less those that the fit has used up. */
export function learnNoise(
  all: readonly Residual[],
  freeCount: number,
  present: Noise,
  statedSigmaDb: number | null,
): Noise {
  const residuals = showingNoise(all, present)
  const inflation = Math.sqrt(all.length / freeCount)
  const weaknesses = residuals.map(({ marginDb }) => weaknessOf(marginDb))
  const logLikelihood = (law: FadingLaw, sigmaDb: number, floorRatio: number): number => {
    let total = 0
    for (let i = 0; i < residuals.length; i++) {
      const { db, marginDb, doubtDb } = residuals[i]
      const own2 = sigmaDb * sigmaDb * (1 + floorRatio * weaknesses[i])
      const sigma = Math.sqrt(own2 + doubtDb * doubtDb)
      const bound = -Math.max(marginDb / Math.sqrt(own2), THRESHOLD.faded.noneSigmas)
      total += law.logLikelihood((inflation * db) / sigma, bound) - Math.log(sigma)
    }
    return total
  }
  /** Climbs in ln σ, and takes the top of the parabola through the last three points. */
  const fitted = (law: FadingLaw, floorRatio: number): Noise & { merit: number } => {
    const step = 0.25
    const at = (log: number): number => logLikelihood(law, Math.exp(log), floorRatio)
    let log = Math.log(present.sigmaDb)
    let [low, middle, high] = [at(log - step), at(log), at(log + step)]
    // It falls slowly, which leads precise data past the traps of a sharp likelihood.
    for (let moves = 0; moves < 6 && low > middle; moves++)
      [high, middle, low] = [middle, low, at((log -= step) - step)]
    for (let moves = 0; moves < 20 && high > middle; moves++)
      [low, middle, high] = [middle, high, at((log += step) + step)]
    const shift = clamp((high - low) / (2 * Math.max(2 * middle - low - high, 1e-9)), -1, 1)
    const merit = middle + (shift * (high - low)) / 4 - (floorRatio > 0 ? FADING.evidence : 0)
    return { sigmaDb: Math.exp(log + shift * step), floorRatio, law, fadingChance: 0, merit }
  }

  const floors = FADING.floorRatios.map((ratio) => fitted(present.law, ratio))
  const { floorRatio } = greatest(floors, ({ merit }) => merit) ?? present
  const [normal, ...skewed] = fadingLaws().map((law) => fitted(law, floorRatio))
  const faded = greatest(skewed, ({ merit }) => merit) ?? normal
  const fadingChance = 1 / (1 + Math.exp(normal.merit - faded.merit + FADING.evidence / 2))
  const { sigmaDb, law } = faded.merit > normal.merit + FADING.evidence ? faded : normal

  const mayAgreeDb = (statedSigmaDb ?? 0) * (1.1 + 2 / Math.sqrt(freeCount))
  if (statedSigmaDb !== null && floorRatio === 0 && sigmaDb < mayAgreeDb) {
    const stated = plainNoise(Math.max(statedSigmaDb, FADING.leastSigmaDb))
    // The shape of residuals far below the stated noise means nothing.
    return sigmaDb < 0.7 * statedSigmaDb ? stated : { ...stated, law, fadingChance }
  }
  // With few residuals the estimate is itself uncertain, as in Student's distribution.
  const cautiousDb = Math.max(sigmaDb * (1 + 1.5 / freeCount), statedSigmaDb ?? 0)
  return { sigmaDb: Math.max(cautiousDb, FADING.leastSigmaDb), floorRatio, law, fadingChance }
}

/** Where the model's own doubt is far above the noise, residuals say nothing of the noise. */
function showingNoise(all: readonly Residual[], { sigmaDb }: Noise): Residual[] {
  const stride = Math.ceil(all.length / MOST_SAMPLES)
  const sample = all.filter((_, i) => i % stride === 0)
  const doubtsDb = sample.map(({ doubtDb }) => doubtDb).sort((a, b) => a - b)
  const mostDb = Math.max(sigmaDb, quantileSorted(doubtsDb, LEAST_SHOWING_SHARE) ?? 0)
  return sample.filter(({ doubtDb }) => doubtDb <= mostDb)
}

/** How far fading puts the mean level in dB below that of the mean power, and the error of that. */
export function fadingBiasDb({ sigmaDb, fadingChance }: Noise): { db: number; sigmaDb: number } {
  const fullDb = Math.min(FADING.dbPerVariance * sigmaDb ** 2, FADING.rayleighDb)
  const variance = fadingChance * (1 - fadingChance + FADING.doubt ** 2)
  return { db: fadingChance * fullDb, sigmaDb: fullDb * Math.sqrt(variance) }
}

/** For each level, the receiver's threshold: just below the weakest echoes of like frequency. */
export function thresholdsDb(
  frequenciesMHz: readonly number[],
  levelsDb: readonly number[],
): number[] {
  const order = [...levelsDb.keys()].sort((a, b) => frequenciesMHz[a] - frequenciesMHz[b])
  const byFrequency = new Map<number, number>()
  for (let from = 0, to = 0; from < order.length; from = to) {
    // Echoes of one frequency go together, so that their order does not matter.
    const lastMHz =
      frequenciesMHz[order[Math.min(from + THRESHOLD.echoCount / 4, order.length) - 1]]
    while (to < order.length && frequenciesMHz[order[to]] <= lastMHz) to++
    const spare = Math.max(0, THRESHOLD.echoCount - (to - from))
    const first = clamp(from - (spare >> 1), 0, Math.max(0, order.length - THRESHOLD.echoCount))
    const near = order.slice(Math.min(first, from), Math.max(to, first + THRESHOLD.echoCount))
    const sorted = near.map((i) => levelsDb[i]).sort((a, b) => a - b)
    const rank = Math.floor(THRESHOLD.quantile * sorted.length)
    // Where the weakest echoes lie far apart, they are the tail of the fading and no edge.
    const gapDb = sorted[Math.min(2 * rank + 2, sorted.length - 1)] - sorted[rank]
    for (let i = from; i < to; i++) byFrequency.set(frequenciesMHz[order[i]], sorted[rank] - gapDb)
  }
  return frequenciesMHz.map((frequencyMHz) => byFrequency.get(frequencyMHz) ?? -Infinity)
}
