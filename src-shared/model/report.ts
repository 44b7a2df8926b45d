import { z } from 'zod'
import { LANGUAGES, type Language } from '../locales/translate'
import type { Message } from './message'

export const REPORT_FORMATS = ['pdf', 'html', 'csv', 'json'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

/** A PDF or HTML report has a chapter of several pages for each day. */
export const MAX_DOCUMENT_DAYS = 31

/** Whole UTC days: `toUtcMs` is the midnight after the last one. */
export interface ReportRequest {
  readonly pathIds: readonly number[]
  readonly fromUtcMs: number
  readonly toUtcMs: number
  readonly format: ReportFormat
  readonly language: Language
}

export const scheduleSchema = z.object({
  folder: z.string().min(1),
  formats: z.array(z.enum(REPORT_FORMATS)).min(1),
  language: z.enum(LANGUAGES),
})

/** What is written after each UTC day, and where. */
export type ReportSchedule = z.infer<typeof scheduleSchema>

export interface AutomaticStatus {
  readonly busy: boolean
  /** The name of the last file written since the start. */
  readonly lastFile: string | null
  readonly fault: Message | null
}

export interface AutomaticState extends AutomaticStatus {
  readonly enabled: boolean
  readonly folder: string | null
  readonly formats: readonly ReportFormat[]
  readonly language: Language
}

export interface Cell {
  readonly text: string
  /** A smaller second line, such as an interval. */
  readonly detail?: string
  /** No measurement, so it is drawn in grey. */
  readonly faint?: boolean
}

export interface Column {
  readonly title: string
  /** Its share of the table's width. */
  readonly weight: number
  readonly align: 'left' | 'center'
}

/** A plot, or the reason why there is none. */
export type Figure = { readonly title: string } & (
  | { readonly svg: string; readonly absence?: undefined }
  | { readonly svg?: undefined; readonly absence: string }
)

/** Every string is plain text, but for a figure's `svg`, which holds no user's text. */
export type Block =
  | { readonly kind: 'text' | 'note'; readonly text: string }
  | { readonly kind: 'facts'; readonly rows: readonly (readonly [string, string])[] }
  | {
      readonly kind: 'table'
      readonly columns: readonly Column[]
      readonly rows: readonly (readonly Cell[])[]
    }
  | { readonly kind: 'figures'; readonly across: number; readonly figures: readonly Figure[] }

export interface Section {
  readonly heading: string
  readonly blocks: readonly Block[]
}

/** One path's day, worded and drawn. The PDF, the HTML and the window only lay it out. */
export interface Chapter {
  readonly title: string
  readonly subtitle: string
  /** Says that the data are simulated. */
  readonly warning: string | null
  readonly sections: readonly Section[]
}
