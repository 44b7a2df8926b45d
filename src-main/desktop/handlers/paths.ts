import type { Handlers } from '../../../src-shared/api'
import type { pathCalls } from '../../../src-shared/calls/paths'
import type { Station } from '../../station/station'

export const pathHandlers = (station: Station): Handlers<typeof pathCalls> => ({
  listPaths: () => station.listPaths(),
  createPath: ({ settings }) => station.createPath(settings),
  updatePath: ({ pathId, settings }) => station.updatePath(pathId, settings),
  loadDemoDay: () => station.loadDemoDay(),
})
