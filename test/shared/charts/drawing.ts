import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { CHART_MODULES } from '../../../src-shared/charts/modules'
import { PALETTES } from '../../../src-shared/charts/palette'
import { translate } from '../../../src-shared/locales/translate'

use([...CHART_MODULES, SVGRenderer])

export const styleOf = (language = 'en') => ({
  t: (key, params) => translate(language, key, params),
  palette: PALETTES.light,
})
export const style = styleOf()

/** Draws as a report does: no DOM, and only the modules that the window has. */
export function svgOf({ option }, action?) {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 600, height: 400 })
  chart.setOption(option)
  if (action) chart.dispatchAction(action)
  const svg = chart.renderToSVGString()
  chart.dispose()
  return svg
}

/** The values of the first series of that name; undefined if there is none. */
export const valuesOf = ({ option }, name: string) =>
  option.series.find((series) => series.name === name)?.data.map((datum) => datum.value ?? datum)
