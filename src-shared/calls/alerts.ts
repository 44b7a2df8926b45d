import { z } from 'zod'
import { thresholdsSchema, type AlertThresholds } from '../alerts/thresholds'
import { rowId, takes } from './declare'

export const alertCalls = {
  getAlertThresholds: takes(z.strictObject({ pathId: rowId })).gives<AlertThresholds>(),
  setAlertThresholds: takes(
    z.strictObject({ pathId: rowId, thresholds: thresholdsSchema }),
  ).gives<AlertThresholds>(),
}
