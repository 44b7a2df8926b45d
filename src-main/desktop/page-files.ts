import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

export const SCHEME = 'collisonde'
export const PAGE_URL = `${SCHEME}://app/`

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // ECharts styles its tooltips inline.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

/** No escapes, backslashes, drive letters or leading dots, so no name leads out of the folder. */
const PLAIN_NAME = /^[\w-][\w.-]*$/

export const isPageUrl = (url: string): boolean => url.startsWith(PAGE_URL)

/** Answers a request of the page with a file of the built renderer in `folder`. */
export async function pageResponse(folder: string, url: string): Promise<Response> {
  const notFound = new Response(null, { status: 404 })
  if (!isPageUrl(url)) return notFound
  const names = (new URL(url).pathname.slice(1) || 'index.html').split('/')
  const file = join(folder, ...names)
  const contentType = CONTENT_TYPES[extname(file)]
  if (!contentType || !names.every((name) => PLAIN_NAME.test(name))) return notFound
  const body = await readFile(file).catch(() => null)
  if (!body) return notFound
  return new Response(body, {
    headers: {
      'Content-Type': contentType,
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    },
  })
}
