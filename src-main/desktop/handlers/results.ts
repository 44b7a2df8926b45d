import type { Handlers } from '../../../src-shared/api'
import type { resultCalls } from '../../../src-shared/calls/results'
import { MAX_AVERAGED_COLUMNS } from '../../../src-shared/model/time-views'
import type { Station } from '../../station/station'

export const resultHandlers = (station: Station): Handlers<typeof resultCalls> => ({
  getAverage: ({ pathId, timeUtcMs, minutes }) => station.averages.at(pathId, timeUtcMs, minutes),
  getDayFindings: ({ pathId, timeUtcMs }) => station.averages.findingsAt(pathId, timeUtcMs),
  averagedMap: ({ minutes, maxColumns = Infinity, ...range }) =>
    station.averages.map(range, minutes, Math.min(maxColumns, MAX_AVERAGED_COLUMNS)),
  averagedLosses: ({ minutes, ...range }) => station.averages.losses(range, minutes),
  absorptionMap: ({ maxColumns, ...range }) => station.absorptionMap(range, maxColumns),
  lossSeries: ({ maxColumns, ...range }) => station.lossSeries(range, maxColumns),
  densityMap: ({ maxColumns, ...range }) => station.timeViews.densityMap(range, maxColumns),
  hasQueued: (range) => station.timeViews.hasQueued(range),
  pathMidpoint: ({ pathId }) => station.timeViews.midpoint(pathId),
  usualDay: (request) => station.timeViews.usualDay(request),
})
