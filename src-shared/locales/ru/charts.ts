import type { charts as english } from '../en/charts'

export const charts: Record<keyof typeof english, string> = {
  'chart.title.ionogram': 'Ионограмма',
  'chart.title.amplitude': 'Амплитуда отражений',
  'chart.title.density': 'Концентрация электронов N(h)',
  'chart.title.collisions': 'Частота соударений ν(h)',
  'chart.title.map': 'ν во времени',

  'chart.axis.frequency': 'Частота, МГц',
  'chart.axis.virtualHeight': 'Действ. высота, км',
  'chart.axis.delay': 'Задержка, мс',
  'chart.axis.height': 'Высота, км',
  'chart.axis.amplitude': 'Уровень, {unit}',
  'chart.axis.density': 'N, см⁻³',
  'chart.axis.collisions': 'ν, с⁻¹',
  'chart.axis.time': 'Время, UTC',
  'chart.unit.fieldStrength': 'дБ(мкВ/м)',
  'chart.unit.relativeLevel': 'дБ (по записи)',

  'chart.echo.laterHop': '{mode}, скачок {hops}',
  'chart.echo.sporadic': 'Es (не учтён)',
  'chart.echo.model': 'Модель',
  'chart.density.sounded': 'По отражениям',
  'chart.density.assumed': 'Нет отражений (модель)',
  'chart.collisions.measured': 'Определено',
  'chart.collisions.interval': 'Интервал 95 %',
  'chart.collisions.notMeasured': 'Не определено',
  'chart.collisions.twoTermFit': 'Аппрокс. (2)',
  'chart.collisions.fourTermFit': 'Аппрокс. (4)',
  'chart.collisions.nothingMeasured': 'Это не измерение',
  'chart.map.key': 'Цвет — определено, штриховка — не определено, пусто — нет данных.',
  'chart.map.nothingMeasured':
    'За этот период ν не определена. Штриховка — данные не определяют ν, пусто — нет данных.',
  'chart.map.noValue': 'нет данных',

  'chart.value.frequency': '{value} МГц',
  'chart.value.virtualHeight': 'h′ = {value} км',
  'chart.value.delay': 'Задержка {value} мс',
  'chart.value.height': 'h = {value} км',
  'chart.value.density': 'N = {value} см⁻³',
  'chart.value.plasmaFrequency': 'Плазменная частота {value} МГц',
  'chart.value.collisions': 'ν = {value} с⁻¹',
  'chart.value.interval': '95 %: от {low} до {high}',

  'chart.empty.noEchoes': 'В этом зондировании нет отражений.',
  'chart.empty.noAmplitudes': 'В этом зондировании есть задержки, но нет амплитуд.',
  'chart.empty.noDensity': 'Профиль концентрации не получен.',
  'chart.empty.noCollisions': 'Профиля ν нет: для него нужны амплитуды отражений.',
  'chart.empty.negativeCollisions': 'Рекуррентный метод не дал положительной ν ни на одной высоте.',
  'chart.empty.noMap': 'Ни у одного зондирования за этот период нет профиля ν.',

  'chart.title.averagedMap': 'ν во времени, средние за {minutes} мин',
  'chart.collisions.average': 'Среднее',
  'chart.collisions.single': 'Одиночное',
  'chart.density.interval': 'Высота, 95 %',

  'chart.title.absorption': 'Поглощение',
  'chart.title.absorptionMap': 'Поглощение по частоте и времени',
  'chart.axis.absorption': 'Поглощение, дБ',
  'chart.absorption.average': '{mode}, среднее',
  'chart.absorption.key':
    'Потери сверх расходимости для отражений {mode} первого скачка. Пусто — нет отражения или калибровки.',
  'chart.value.decibels': '{value} дБ',
  'chart.value.echoCount': 'Отражений: {count}',
  'chart.empty.uncalibrated':
    'Эти амплитуды не откалиброваны, поэтому поглощение нельзя отделить от характеристики аппаратуры.',
  'chart.empty.noAbsorption':
    'Поглощение за этот период неизвестно: нужны амплитуды отражений и калибровка.',
  'chart.empty.noMode': 'За этот период нет отражений {mode} с откалиброванной амплитудой.',
  'chart.empty.noSoundings': 'За этот период нет зондирований.',

  'chart.title.lowerLoss':
    'Потери в нижней ионосфере (ниже первого отражения; вертикальная волна O, 5 МГц)',
  'chart.axis.loss': 'Потери, дБ',
  'chart.empty.lossUnresolved':
    'Ни одно зондирование за этот период не определяет эти потери. Помогут калибровка, отражения X или более низкая начальная частота.',
  'chart.empty.noLoss':
    'Ни одно зондирование за этот период не даёт этих потерь: нужны амплитуды отражений.',

  'chart.title.response': 'Характеристика',
  'chart.axis.response': 'Характеристика, дБ',
  'chart.response.allElevations': 'Все углы места',
  'chart.empty.noResponse': 'Эта запись объявляет характеристику неизвестной, поэтому кривой нет.',
}
