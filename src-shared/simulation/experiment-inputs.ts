import { z } from 'zod'
import { MAX_DISTANCE_KM } from '../model/path'
import { PAPER_LAYERS } from '../physics/paper'

const within = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most)

/** Null leaves the layer out. */
const peakPerCm3 = within(100, 5e6).nullable()
const peakKm = within(90, 440)
const scaleKm = within(4, 100)

export const experimentSchema = z
  .strictObject({
    upperPerCm3: peakPerCm3,
    upperPeakKm: peakKm,
    upperScaleKm: scaleKm,
    lowerPerCm3: peakPerCm3,
    lowerPeakKm: peakKm,
    lowerScaleKm: scaleKm,
    extraPerCm3: peakPerCm3,
    extraPeakKm: peakKm,
    extraScaleKm: scaleKm,

    collisionShape: z.enum(['paper', 'gasKinetic']),
    collisionFactor: within(0.01, 100),
    tiltDexPer100Km: within(-0.5, 0.5),
    bumpFactor: within(0.1, 10),
    bumpKm: within(60, 450),

    distanceKm: within(0, MAX_DISTANCE_KM),
    powerW: within(0.001, 1e7),
    earth: z.enum(['flat', 'spherical']),

    strengthNt: within(1000, 100_000).nullable(),
    dipDeg: within(-90, 90),
    /** From magnetic north. */
    azimuthDeg: within(0, 360),

    firstMHz: within(0.5, 30),
    lastMHz: within(0.5, 30),
    frequencyCount: within(2, 300).int(),

    /** Null for a receiver without noise. */
    noiseDbuvm: within(-60, 100).nullable(),
    scatterDb: within(0, 10),
    delaySigmaMs: within(0, 0.1),
  })
  .refine(({ firstMHz, lastMHz }) => lastMHz > firstMHz, { path: ['lastMHz'] })

export type ExperimentInputs = z.infer<typeof experimentSchema>

const [lower, upper] = PAPER_LAYERS

/** The paper's experiment. What it lacks is switched off, with usual values ready beside it. */
export const PAPER_INPUTS: ExperimentInputs = {
  upperPerCm3: upper.peakPerCm3,
  upperPeakKm: upper.peakKm,
  upperScaleKm: upper.scaleKm,
  lowerPerCm3: lower.peakPerCm3,
  lowerPeakKm: lower.peakKm,
  lowerScaleKm: lower.scaleKm,
  extraPerCm3: null,
  extraPeakKm: 110,
  extraScaleKm: 10,
  collisionShape: 'paper',
  collisionFactor: 1,
  tiltDexPer100Km: 0,
  bumpFactor: 1,
  bumpKm: 160,
  distanceKm: 100,
  powerW: 1000,
  earth: 'flat',
  strengthNt: null,
  dipDeg: 70,
  azimuthDeg: 90,
  firstMHz: 1,
  lastMHz: 6.993,
  frequencyCount: 45,
  noiseDbuvm: null,
  scatterDb: 0,
  delaySigmaMs: 0,
}

/** A starting point for a station that has not measured its own. */
export const EXAMPLE_NOISE = { noiseDbuvm: 15, scatterDb: 0.3, delaySigmaMs: 0.005 } as const

export const isNoisy = ({ noiseDbuvm, scatterDb, delaySigmaMs }: ExperimentInputs): boolean =>
  noiseDbuvm !== null || scatterDb > 0 || delaySigmaMs > 0
