import type { Message, MessageParams } from '../model/message'
import { en, type MessageKey } from './en'
import { ru } from './ru'

export const LANGUAGES = ['en', 'ru'] as const
export type Language = (typeof LANGUAGES)[number]

const TEXTS: Record<Language, Record<MessageKey, string>> = { en, ru }

/** Plain text, never markup. A key that this release does not know is shown as it is. */
export function translate(language: Language, key: MessageKey, params: MessageParams = {}): string {
  const text = TEXTS[language][key] ?? key
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(params, name) ? String(params[name]) : placeholder,
  )
}

export const translateMessage = (language: Language, { key, params }: Message): string =>
  translate(language, key, params)
