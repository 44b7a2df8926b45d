import type { Handlers } from '../../../src-shared/api'
import type { soundingCalls } from '../../../src-shared/calls/soundings'
import type { Station } from '../../station/station'

export const soundingHandlers = (station: Station): Handlers<typeof soundingCalls> => ({
  listDays: ({ pathId }) => station.listDays(pathId),
  listSoundings: (range) => station.listSoundings(range),
  getSounding: ({ soundingId }) => station.getSounding(soundingId),
  collisionMap: ({ maxColumns, ...range }) => station.collisionMap(range, maxColumns),
  queuedCount: () => station.queuedCount(),
})
