import type { station as english } from '../en/station'

export const station: Record<keyof typeof english, string> = {
  'station.noSounding': 'Этого зондирования нет в базе данных. Выберите другое.',
  'station.edit.otherUnits':
    'След правили при другом масштабе задержек или другом числе децибел на отсчёт, и его значения остались прежними. Вернитесь к автоматическому следу или исправьте его заново.',
  'station.closed': 'Приложение закрылось до завершения операции.',
  'station.database.foreign':
    '{file} — не база данных Collisonde; файл не изменён. Выберите другой файл.',
  'station.database.newer':
    'Файл {file} записан более новой версией Collisonde (схема {version}; эта версия читает до {known}) и не изменён. Обновите Collisonde.',
  'station.database.damaged':
    'База данных {file} повреждена. Сохраните этот файл и восстановите копию или создайте новую базу.',
  'station.database.full': 'На диске с файлом {file} нет места. Освободите место.',
  'station.database.locked':
    'База данных {file} заблокирована другой программой. Закройте её или повторите попытку.',
  'station.database.unusable':
    'Не удаётся использовать базу данных {file} ({detail}). Проверьте, что это файл и что его папка доступна для записи.',
  'station.path.unnamed': 'Укажите название трассы.',
  'station.path.invalid': 'Недопустимое значение параметра трассы «{field}».',
  'station.path.nameTaken': 'Трасса «{name}» уже есть. Выберите другое название.',
  'station.path.unknown': 'В этой базе данных нет трассы с номером {id}.',
  'station.file.missing': 'Нет такого файла или папки.',
  'station.file.forbidden': 'Нет прав на чтение.',
  'station.file.unreadable': 'Не удаётся прочитать ({detail}).',
  'station.file.notAFile': 'Это папка, канал или устройство. Укажите обычный файл.',
  'station.file.tooLarge':
    'Размер файла {sizeMiB} МиБ при пределе {limitMiB} МиБ. Разделите его на части.',
  'station.file.emptyFolder': 'В папке нет файлов.',
  'station.file.isDatabase': 'Это сама база данных, а не файл зондирований.',
  'station.import.noPath':
    'В файле не указано, где выполнены измерения. Выберите для него трассу (в командной строке — --path).',
  'station.import.simulatedPath':
    'Трасса «{name}» содержит только смоделированные зондирования. Для измеренных выберите другую трассу.',
  'station.import.simulatedData':
    'Эти зондирования смоделированы, а трасса «{name}» содержит измеренные.',
  'station.import.conflict':
    'На трассе уже есть зондирование за {time} с другими отражениями; оставлено оно. Чтобы сохранить оба, импортируйте этот файл в другую трассу.',
  'station.import.otherDistance':
    'Файл получен на дальности {fileKm} км, а длина трассы «{name}» — {pathKm} км. Используется длина трассы; проверьте, та ли трасса выбрана.',
  'station.import.settingsReplaced':
    'Параметры трассы «{name}» заменены. Её сохранённые зондирования ({count}) пересчитываются.',
  'station.worker.died': 'Расчёт неожиданно прервался ({detail}).',
  'station.worker.hung': 'Расчёт не завершился за {seconds} с и был остановлен.',
  'station.worker.bug': 'При расчёте возникла ошибка в Collisonde ({detail}). Сообщите о ней.',
  'station.worker.noStart':
    'Вычислительный процесс не запускается ({detail}). Сохранённые зондирования остаются в очереди. Проверьте свободную память или переустановите Collisonde.',
  'station.calibration.emptyValidity':
    'Срок действия калибровки должен кончаться позже, чем начинается.',
  'station.calibration.unknown': 'В этой базе данных нет калибровки с номером {id}.',
  'station.calibration.noSoundings':
    'В эти даты на трассе нет пригодных зондирований. Выберите даты с ночными зондированиями.',
  'station.average.minutes': 'Окно задаётся целым числом минут, от {min} до {max}.',
}
