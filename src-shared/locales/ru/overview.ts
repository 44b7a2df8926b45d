import type { overview as english } from '../en/overview'

export const overview: Record<keyof typeof english, string> = {
  'overview.screen': 'Обзор',
  'overview.state.current': 'Данные свежие',
  'overview.state.stale': 'Данные устарели',
  'overview.state.idle': 'Приём не ведётся',
  'overview.ahead': 'на {age} в будущем',
  'overview.open': 'Открыть сеанс',
  'overview.noSource': 'У трассы нет работающих источников.',
  'overview.noTrouble': 'За 24 ч нет предупреждений и тревог',
  'overview.trouble.open': 'Открыть журнал',
  'overview.noValues': 'За эти 24 часа ни один сеанс не даёт этой величины.',
  'overview.foF2': 'Критическая частота foF2',
  'overview.foF2.help': 'Наибольшая частота, на которой слой F2 отражает вертикальную O-волну.',
  'overview.hmF2': 'Высота максимума hmF2',
  'overview.hmF2.help': 'Истинная высота максимума слоя F2.',
  'overview.loss': 'Поглощение внизу, 5 МГц',
  'overview.solvedLoss': 'Поглощение внизу: по суткам',
  'overview.loss.help':
    'Потери ниже первого отражения для вертикальной O-волны 5 МГц, вверх и вниз.',
  'overview.keys': 'Последние 24 часа · щелчок по верхнему графику открывает сеанс · время — UTC',
}
