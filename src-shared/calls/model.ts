import type { Experiment } from '../simulation/experiment'
import type { AccuracyStudy } from '../simulation/experiment-accuracy'
import { experimentSchema } from '../simulation/experiment-inputs'
import { takes } from './declare'

export const modelCalls = {
  runExperiment: takes(experimentSchema).gives<Experiment>(),
  studyAccuracy: takes(experimentSchema).gives<AccuracyStudy>(),
}
