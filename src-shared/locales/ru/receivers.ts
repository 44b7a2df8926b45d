export const receivers = {
  'receiver.state.connecting': 'Подключение',
  'receiver.state.down': 'Нет связи',
  'receiver.state.listening': 'Ожидание отправителя',
  'receiver.state.waiting': 'Связь есть, ожидание сеанса',
  'receiver.state.silent': 'Связь есть, данных нет',
  'receiver.state.noEcho': 'Данные без отражений',
  'receiver.state.receiving': 'Приём',
  'receiver.state.held': 'Ожидание базы данных',
  'receiver.state.stopped': 'Остановлен',
  'receiver.listening': 'Открыт порт {port}',
  'receiver.waiting': 'Связь установлена, ожидается сеанс зондирования.',
  'receiver.receiving': 'Идёт приём сеансов.',
  'receiver.silent': 'Данных нет уже два интервала. Проверьте, работает ли ионозонд.',
  'receiver.noEcho':
    'Данные поступают, но отражений в них нет. Если они отбрасываются, проверьте столбцы и скорость порта.',
  'receiver.held': 'База данных сейчас не принимает записи. Сеансы ждут своей очереди.',
  'receiver.clockAhead':
    'Время сеансов опережает часы компьютера на {minutes} мин. Проверьте часы и часовой пояс.',
  'receiver.clockAheadHours':
    'Время сеансов опережает часы компьютера на {hours} ч. Проверьте часы и часовой пояс.',
  'receiver.clockBehind':
    'Время сеансов отстаёт от часов компьютера на {minutes} мин. Если это не старые записи, проверьте часы и часовой пояс.',
  'receiver.clockBehindHours':
    'Время сеансов отстаёт от часов компьютера на {hours} ч. Если это не старые записи, проверьте часы и часовой пояс.',
  'receiver.clockFar':
    'Дата зондирований отличается от даты компьютера на {days} сут. Если это не архив, проверьте часы и порядок дня и месяца.',
  'receiver.failed': 'Сбой связи: {detail}',
  'receiver.needsAllowList':
    'Чтобы принимать данные из сети, перечислите разрешённые адреса отправителей.',
  'receiver.serial.noModule':
    'Последовательные порты недоступны: не загрузился их модуль ({detail}). Переустановите Collisonde. Файлы и другие источники работают.',
  'receiver.serial.noList': 'Не удалось получить список портов ({detail}). Введите имя порта.',
  'receiver.serial.missing': 'Порта {device} нет. Проверьте кабель и имя.',
  'receiver.serial.forbidden':
    'Нет прав на порт {device}. В Linux вступите в его группу, обычно «dialout».',
  'receiver.serial.busy': 'Порт {device} занят другой программой. Закройте её.',
  'receiver.serial.failed':
    'Не удалось открыть {device} ({detail}). Проверьте имя, скорость и формат кадра.',
  'receiver.serial.hung':
    'Драйвер порта {device} не отвечает. Отключите адаптер и подключите его снова.',
  'receiver.serial.unplugged': 'Порт {device} отключён. Проверьте кабель.',
  'receiver.tcp.refused': '{address} отклоняет соединение. Проверьте порт и работу отправителя.',
  'receiver.tcp.unknownHost': 'Узел {address} не найден. Проверьте его имя.',
  'receiver.tcp.unreachable': '{address} не отвечает. Проверьте сеть и адрес.',
  'receiver.tcp.closed': '{address} закрыл соединение.',
  'receiver.tcp.forbidden':
    'Система запрещает использовать {address}. Проверьте брандмауэр или выберите порт выше 1023.',
  'receiver.listen.inUse':
    'Адрес {address} занят другой программой. Закройте её или выберите другой порт.',
  'receiver.listen.notOurs':
    'Адрес {address} сейчас не принадлежит этому компьютеру. Проверьте его и сеть.',
  'receiver.listen.notAllowed':
    'Соединение с {address} отклонено: адреса нет в списке разрешённых.',
  'receiver.listen.tooMany':
    'Соединение с {address} отклонено: подключено слишком много отправителей.',
  'receiver.folder.missing':
    'Папки {folder} нет. Проверьте имя и подключение диска или сетевой папки.',
  'receiver.folder.isFile': '{folder} — файл. Укажите папку, в которой он лежит.',
  'receiver.folder.unreadable':
    'Не удалось прочитать папку {folder} ({detail}). Проверьте права и диск.',
  'receiver.folder.unwatched':
    'За частью папки не удаётся следить ({detail}), и её файлы могут читаться с опозданием до часа. Включите опрос.',
  'receiver.cli.help': 'сохранять и обрабатывать сеансы по мере поступления, до остановки',
  'receiver.cli.tcp': 'подключиться к отправителю',
  'receiver.cli.listen':
    'ждать отправителей; без узла — только с этого компьютера; порт 0 — любой свободный',
  'receiver.cli.allow': 'адреса или сети, которым разрешена отправка',
  'receiver.cli.serial': 'читать последовательный порт',
  'receiver.cli.baud': 'скорость порта, бод',
  'receiver.cli.framing': 'биты данных (7, 8), чётность (N, E, O) и стоп-биты (1, 2), например 8N1',
  'receiver.cli.flow': 'управление потоком',
  'receiver.cli.watch': 'импортировать файлы папки по мере появления',
  'receiver.cli.poll': 'искать изменения каждые 2 с, как нужно для сетевой папки',
  'receiver.cli.interval': 'секунд между сеансами; по ним определяется молчание',
  'receiver.cli.noSource': 'ошибка: укажите источник: --tcp, --listen, --serial или --watch',
  'receiver.cli.needs': 'ошибка: для {option} нужен {source}',
  'receiver.cli.tooLong': 'ошибка: значение «{field}» слишком длинное',
  'receiver.cli.twice': 'ошибка: источник {address} указан дважды',
  'receiver.cli.needsAllow': 'ошибка: для приёма из сети перечислите отправителей в --allow',
  'receiver.cli.onlyLocal':
    'Порт доступен только с этого компьютера, а в --allow его нет. Для приёма из сети напишите --listen 0.0.0.0:{port}.',
  'receiver.cli.badColumns': 'ошибка: --columns: {reason}',
  'receiver.cli.badAddress': 'Укажите УЗЕЛ:ПОРТ, например 192.168.1.20:4001 или [::1]:4001.',
  'receiver.cli.badPeer': 'Укажите адреса или сети, например 192.168.1.20 или 192.168.1.0/24.',
  'receiver.cli.badNumber': 'Укажите число от {min} до {max}.',
  'receiver.cli.stopped':
    'Остановлено. Сохранено сеансов: {stored}; повторов: {repeated}; ждут обработки: {queued}.',
  'receiver.cli.listening': 'Ожидание отправителей на {address}',
  'receiver.cli.pathName': 'трасса из базы данных, вместо --path',
  'receiver.cli.noPath': 'ошибка: поток не сообщает о трассе; укажите --path или --path-name',
  'receiver.cli.unknownPath':
    'В базе данных нет трассы «{name}». Проверьте имя или укажите файл трассы в --path.',
  'receiver.cli.unsaved':
    'База данных так и не приняла записи. Принято и потеряно сеансов: {count}.',
}
