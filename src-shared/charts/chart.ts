import type { EChartsOption } from 'echarts'
import type { CsvTable } from '../formats/write-csv'
import type { MessageKey } from '../locales/en'
import { message, type Message, type MessageParams } from '../model/message'
import type { Palette } from './palette'

export type Translator = (key: MessageKey, params?: MessageParams) => string

export interface ChartStyle {
  readonly t: Translator
  readonly palette: Palette
}

/** Something to draw, or the reason why there is nothing. */
export type Chart =
  | {
      readonly option: EChartsOption
      /** The numbers behind the plot. Without it, they are read off the named lines and markers. */
      readonly table?: () => CsvTable
      readonly emptyReason?: undefined
    }
  | { readonly option?: undefined; readonly table?: undefined; readonly emptyReason: Message }

export const emptyChart = (key: MessageKey, params?: MessageParams): Chart => ({
  emptyReason: message(key, params),
})

/** A series whose id starts with this is a cursor or a selection, and is left out of a saved plot. */
export const SCREEN_ONLY = 'screen-only'

/** What a saved plot says about its data. */
export interface PlotSubject {
  /** Null for a plot that belongs to no path, such as the model's. */
  readonly pathName: string | null
  readonly simulated: boolean
  /** One sounding's time, or a range. A plot against time needs none: its axis gives the range. */
  readonly timeUtcMs?: number | { readonly min: number; readonly max: number }
  /** Anything else that a reader of the picture must know, such as the averaging. */
  readonly note?: string
}
