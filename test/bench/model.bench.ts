import { runExperiment } from '../../src-shared/simulation/experiment'
import { studyAccuracy } from '../../src-shared/simulation/experiment-accuracy'
import { EXAMPLE_NOISE, PAPER_INPUTS } from '../../src-shared/simulation/experiment-inputs'
import { measure } from './measure'

measure('The paper’s experiment', () => runExperiment(PAPER_INPUTS))
const noisy = { ...PAPER_INPUTS, ...EXAMPLE_NOISE }
measure('Its accuracy with the example noise', () => studyAccuracy(noisy), undefined, 5)
