import type { plots as english } from '../en/plots'

export const plots: Record<keyof typeof english, string> = {
  'plot.menu': 'Экспорт графика: {title}',
  'plot.menu.help': 'Сохранить как PNG, SVG или CSV',
  'plot.format.png': 'рисунок',
  'plot.format.svg': 'векторный рисунок, для статьи',
  'plot.format.csv': 'числа, для электронной таблицы',
  'plot.dialog': 'Сохранить график',
  'plot.saved': 'Сохранено в {file}',
  'plot.simulated': 'МОДЕЛЬНЫЕ ДАННЫЕ',
  'plot.averaged': 'суточное решение, среднее за {range}',
  'plot.cannotWrite':
    'Не удалось сохранить график в {file} ({detail}). Закройте файл, если он открыт в другой программе, или выберите другую папку.',
  'plot.tooLarge': 'Файл превысил бы {megabytes} МБ. Увеличьте масштаб и сохраните снова.',
}
