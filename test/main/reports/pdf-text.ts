import { execFileSync } from 'node:child_process'

/** The text of a PDF as poppler reads it, with its white space evened out. */
export const pdfText = (file: string) =>
  execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ')
