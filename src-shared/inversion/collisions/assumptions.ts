// Every number that the fit of ν assumes. Each is marked as
//   sourced:   from the literature or from the product's definition;
//   numerical: a step or a limit that changes results by far less than their intervals;
//   tuned:     chosen on the days of test/fixtures/days and on simulated ones, unless it says otherwise.
import { HOUR_MS, MINUTE_MS } from '../../model/time'

/** Numerical. ν is reported at these heights. */
export const GRID = { firstKm: 60, stepKm: 5 }
/** Numerical. The kernel is summed over slabs this thick. */
export const SLAB_KM = 1
/** Tuned. Waves keep their focusing for about this long, so the soundings of a slot share it. */
export const SLOT_MS = 15 * MINUTE_MS
/** Numerical. A slot's echoes are averaged in bins of frequency, and near a cusp of group path. */
export const BIN = { mHz: 0.25, idealMHz: 0.1, groupPathKm: 150 }
/** Numerical. Knots of what varies with height, time and frequency. */
export const KNOTS = {
  profileKm: 10,
  changeKm: 40,
  timeMs: 1.5 * HOUR_MS,
  responseMHz: 0.25,
  mostResponseIntervals: 80,
}

/**
 * Tuned, and wide on purpose. ln(ν/theory) is an offset, a profile that lasts the day, and a change
 * with time. The data may widen them, but not narrow them.
 */
export const RATIO_PRIOR = {
  offsetSigma: 0.75,
  profile: [
    { sigma: 0.55, lengthKm: 80 },
    { sigma: 0.35, lengthKm: 30 },
  ],
  /** More where the air thins fast: there a few km of its height are a large change of ν. */
  low: { sigma: 0.6, lengthKm: 20, fromKm: 120, toKm: 170 },
  change: { sigma: 0.2, lengthKm: 80, lengthMs: 4 * HOUR_MS },
}
export const PRIOR_SIGMA = Math.hypot(
  RATIO_PRIOR.offsetSigma,
  RATIO_PRIOR.change.sigma,
  ...RATIO_PRIOR.profile.map(({ sigma }) => sigma),
)
/** Sourced: the product's definition. At most 0.2 dex, and at most half the prior's. */
export const RESOLVED_SIGMA = Math.min(0.2 * Math.LN10, PRIOR_SIGMA / 2)
/** Tuned. But for a day with waves, the curvature is taken this many standard deviations below the estimate of ν. */
export const CAUTION_SIGMAS = 1

/** Tuned. What varies slowly keeps this share of its variance all day, and the rest this long. */
export const SLOW = { lastingShare: 0.6, lengthMs: 3 * HOUR_MS }

/**
 * Tuned: a Chapman layer near IRI-2016's E layer, a shallow valley, and the window of a running mean.
 */
export const E_LAYER = {
  peakKm: 108,
  scaleKm: 9,
  topKm: 150,
  valleyShare: 0.95,
  /** A sounding's own N(h) takes over between these heights above the peak. */
  ownFromKm: 8,
  ownFullKm: 25,
  smoothingMs: 40 * MINUTE_MS,
  /** The vote of a sounding that has no E echo. */
  unseenWeight: 0.2,
  /** The error of the smooth layer: of its peak density, and of its height. */
  levelSigma: 0.06,
  heightSigmaKm: 2,
  /** And of its shape: of ln N, one scale height from where echoes place it. */
  shapeSigma: 0.4,
}
/** Tuned. Of ln N where no echo turns: below the first echo, and in the valley. */
export const UNSOUNDED_SIGMA = { start: 0.7, valley: 0.4 }
/** Tuned on the noisy cases. Of ln ν at the foot of a sounded layer, whose underside is assumed. */
export const FOOT_SIGMA = 0.25
/** Tuned on the noise-free cases. The kernel is no more exact than this share of the absorption. */
export const KERNEL_ERROR = 0.001
/** Tuned on the noise-free cases. Of ln ν, for the steps of the grids. */
export const GRID_SIGMA = 0.01

/** Sourced: the product's definition. Lower loss is stated for a vertical O wave of this frequency. */
export const REFERENCE_MHZ = 5
/**
 * The parts of the lower loss: near 85 km, near 70 km, and in plasma dense enough to slow the wave.
 * The collision frequencies are sourced (NRLMSISE-00); the shares of the usual loss are tuned.
 */
export const LOWER_PARTS = [
  { collisionsPerS: 1e6, levelShare: 0, sigmaShare: 1 },
  { collisionsPerS: 1.2e7, levelShare: 0, sigmaShare: 0.3 },
  { collisionsPerS: 4e4, levelShare: 0.8, sigmaShare: 0.5 },
]
/**
 * The scale of the lower loss at the reference wave, which the data may widen. It follows foE by
 * Chapman's law. Tuned; `ideal`, for a path without waves, and `given`, for an N(h) that is given and
 * so holds all of the plasma, on the cases.
 */
export const USUAL_LOWER_LOSS = {
  noonDb: 3,
  noonFoEMHz: 3.5,
  power: 2.5,
  nightDb: 0.5,
  idealDb: 0.01,
  givenDb: 0.002,
}

/** Tuned by judgement, from real chirp files. An unknown response wanders by this much, about a free level. */
export const UNKNOWN_RESPONSE_PRIOR = { sigmaDb: 15, bandMHz: 0.8, levelSigmaDb: 300 }
/** Tuned. Antennas favour one polarisation and one elevation, and the gain drifts. */
export const EQUIPMENT_SIGMA_DB = { xMode: 1, perDegree: 0.1, drift: 0.5 }
/** Tuned. For each reflection from the ground. */
export const GROUND_LOSS = { db: 2, sigmaDb: 3 }

/**
 * Tuned. Slow scatter within a slot, in dB, until a day has shown its own. `flicker` is the lower
 * loss's, as a share of its usual size.
 */
export const USUAL_SCATTER = {
  focusing: 2,
  ripple: 1,
  wander: 0.5,
  gain: 1,
  flicker: 0.1,
}
export const SCATTER_LENGTH = { focusingKm: 25, rippleMHz: 0.2, wanderMHz: 1 }
/** Tuned. Tilts that last, and the mean of what waves do, by the height at which a ray turns. */
export const LASTING_FOCUSING = { sigmaDb: 1, firstKm: 100, stepKm: 40, knots: 8, lengthKm: 60 }
/** Tuned. Focusing grows with the path, and its mean in dB as the square, until caustics set in. */
export const PATH_FOCUSING = {
  sigmaDb: 0.2,
  atKm: 600,
  least: 0.5,
  most: 3.5,
  firstKm: 400,
  stepKm: 200,
  knots: 5,
  lengthKm: 500,
}
/**
 * Tuned. Both hold at this focusing, and grow with a day's own. Beyond it some of the scatter also outlasts
 * its slot, which adds to the error of ln ν; that is tuned on the two halves of a real day.
 */
export const QUIET_FOCUSING = { db: 0.7, logSigmaPerDb: 0.17 }
/**
 * Tuned. A wave's lift is a height less its running mean, and its stretch is the lift's slope below
 * the apex. The sigmas are their gains on one hop of the usual length. `pointsPerKnot` is numerical.
 */
export const WAVES = {
  smoothingMs: 25 * MINUTE_MS,
  mostLiftKm: 15,
  stretchOverKm: 10,
  liftSigmaDbPerKm: 0.3,
  stretchSigmaDb: 5,
  pointsPerKnot: 4,
  /** What they leave in ln ν, however slight the fading. */
  leastLogSigma: 0.14,
}
/** Tuned. The usual scatter counts as this many observations of it. */
export const SCATTER_PRIOR_COUNT = 5
/** Tuned by judgement. Where the recorder scales each sounding, and each frequency by its noise. */
export const RELATIVE_SCATTER = { wander: 10, gain: 100 }
/** Numerical. Fewer slots than this say too little of the scatter. */
export const FEWEST_LEARNING_SLOTS = 4
/** Tuned by judgement. Degrees of freedom of the Student laws of flares and of widened priors. */
export const STUDENT_DEGREES = { flicker: 1, scale: 0.5 }
/** Numerical. */
export const FIRST_FLARE_FACTOR = 50

/** Tuned on the real days, whose misfit would otherwise pass for changes of ν. How far priors may widen. */
export const WIDEST_SCALE = { profile: 3, change: 2, lower: 1000, drift: 100 }

/** Numerical. Nakagami's m of the fading laws that are tried; the first is normal, the last Rayleigh's. */
export const FADING_SHAPES = [Infinity, 6, 2, 1]
export const FADING = {
  /** Sourced. The mean of Rayleigh levels in dB lies this far below their mean power. */
  rayleighDb: 2.51,
  /** Sourced. For slighter fading, by Rice's law, it is this times the variance. */
  dbPerVariance: 0.1,
  /** Tuned. The relative error of that. */
  doubt: 0.3,
  /** Tuned. The share of echoes that interference or bad scaling has spoilt. */
  outlierShare: 0.03,
  /** Tuned. The log-likelihood by which a skewed law, or a noise floor, must win. */
  evidence: 2,
  /** Numerical. The noise floor's variance at the threshold, over that which all echoes share. */
  floorRatios: [0, 1, 4, 16, 64],
  /** Numerical. */
  leastSigmaDb: 0.005,
}
/** Tuned. The receiver's threshold is read from the weakest of this many echoes of like frequency. */
export const THRESHOLD = {
  echoCount: 400,
  quantile: 0.01,
  /** Gains that scatter by more than this may move it with them. */
  steadyGainDb: 2.5,
  /** Its softness. */
  widthSigmas: 0.4,
  /** The model's margins over it, between which an echo leaves the fit: under fading, and without. */
  faded: { fullSigmas: 3, noneSigmas: 2 },
  plain: { fullSigmas: 1, noneSigmas: -1 },
  /** What is left of its weight. A lone weak trace has nothing else to hold the model in place. */
  leastWeight: { few: 0.05, day: 1e-6 },
}

/** Tuned by judgement. An earlier day's response counts with these errors added. */
export const CARRY = { varianceFactor: 3, levelSigmaDb: 3, rippleSigmaDb: 0.5, worstChiSquare: 3 }

/** Tuned by judgement, and so that sound simulated soundings pass. */
export const CHECK_LIMITS = {
  /** A fault must stand out by this many standard deviations. */
  sigmas: 4.5,
  stepSigmas: 5,
  leastStepDb: 4,
  /** A step in a sweep is sought between this many echoes on either side, within this band. */
  stepEchoes: [5, 12],
  stepBandMHz: 1.3,
  /** Real antennas have sharp features, which a day learns. */
  leastUncalibratedStepDb: 15,
  /** A step in time must last for this many slots, before and after. */
  stepSlots: 4,
  /** The median residual of a trace, in standard deviations of one echo. */
  traceSigmas: 3,
  leastMisfitDb: 3,
  /** A whole sweep that lost more than this would not have been heard. */
  mostAbsorptionDb: 60,
  /** Rayleigh fading scatters by 5.6 dB, and nothing natural by much more. */
  worstScatterDb: 9,
  /** A slot's mean square misfit over the expected one. */
  worstChiSquare: 4,
  fewestEchoes: 5,
  /** Sourced: the product's definition. */
  theoryFactor: 10,
  clippedShare: 0.05,
  clippedFactor: 3,
}
/** Tuned by judgement. However many nights agree, transmitter and receiver drift by this much. */
export const NIGHT_DRIFT_SIGMA_DB = 0.3
/** Tuned by judgement. */
export const FEWEST_AMPLITUDES = 5
