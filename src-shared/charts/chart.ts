import type { EChartsOption } from 'echarts'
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
  | { readonly option: EChartsOption; readonly emptyReason?: undefined }
  | { readonly option?: undefined; readonly emptyReason: Message }

export const emptyChart = (key: MessageKey, params?: MessageParams): Chart => ({
  emptyReason: message(key, params),
})
