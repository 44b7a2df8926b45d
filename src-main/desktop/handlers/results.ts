import type { Handlers } from '../../../src-shared/api'
import type { resultCalls } from '../../../src-shared/calls/results'
import type { Station } from '../../station/station'

export const resultHandlers = (station: Station): Handlers<typeof resultCalls> => ({
  getAverage: ({ pathId, timeUtcMs, minutes }) => station.averages.at(pathId, timeUtcMs, minutes),
  averagedMap: ({ minutes, maxColumns, ...range }) =>
    station.averages.map(range, minutes, maxColumns),
  absorptionMap: ({ maxColumns, ...range }) => station.absorptionMap(range, maxColumns),
  lossSeries: ({ maxColumns, ...range }) => station.lossSeries(range, maxColumns),
})
