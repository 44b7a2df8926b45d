import type { PathRecord } from '../../src-shared/model/records'

/** The demo's stored name carries its label in English, for the command line. */
export const shownPathName = ({ name, simulated }: PathRecord): string =>
  simulated ? name.replace(/ \(simulated\)$/, '') : name
