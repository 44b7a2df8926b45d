import type { Handlers } from '../../../src-shared/api'
import type { alertCalls } from '../../../src-shared/calls/alerts'
import type { Station } from '../../station/station'

export const alertHandlers = ({ alerts }: Station): Handlers<typeof alertCalls> => ({
  getAlertThresholds: ({ pathId }) => alerts.thresholds(pathId),
  setAlertThresholds: ({ pathId, thresholds }) => alerts.setThresholds(pathId, thresholds),
})
