"""The words by which headers and cells are recognised, in the languages that planners write.

Phrases have | between them, and are matched without case or accents. * ends a stem. A phrase
with = before it must be the whole header; any other counts for less as a part of one. A key's
own label, in every language of the product, need not be listed.
"""

PHRASES = {
    "name": (
        "name|site name|job name|название|наименование|объект|имя|название объекта|"
        "наименование объекта",
        "station*|stop|stop name|job|task|asset|structure|customer|client|title|label|bridge|"
        "culvert|станци*|сооружени*|пункт|остановк*|задач*|bezeichnung|libelle|nom|nombre|nome|"
        "naam|nazwa|nazev|gare|bahnhof|estacion|stazione|betriebsstelle|objekt|obiekt|bauwerk|"
        "ouvrage|chantier",
        "place|location|description|work|item|point|city|town|address|id|code|ref|reference|"
        "ticket|=work order|=order no|=defect|место|работ*|описание|город|адрес|участок|перегон|"
        "код|=дефект|=неисправность",
    ),
    "position": (
        "km|chainage|kilomet*|km post|milepost*|mile post|mile point|milepoint|mile marker|"
        "позиция|км|километр*|кілометр*|пикетаж",
        "pk|kp|mp|mileage|stationing|coordinate|координата|отметка|привязка|pos|streckenkm|"
        "streckenkilometer|marker|point kilometrique|cumulative|distance from|расстояние от|"
        "postmile|post mile|ref post|reference post|rp|=pr|=ch|slk|bmp|begmp|frommp|vonkm|pkd|"
        "progressiva|staniceni|stationierung|hectomet*",
        "distance|dist|location|station|sta|post|miles|=offset|measure|расстояние|место|"
        "местоположение|адрес|пк|пикет|standort|=lage|localisation|ubicacion|lokalizacja",
    ),
    "to": (
        "",
        "=emp|=endmp|=tomp|=biskm|=pkf",
        "",
    ),
    "picket": (
        "=пк|=пикет|=picket",
        "",
        "=pk",
    ),
    "duration": (
        "duration|=work|work time|working time|work duration|длительность|продолжительность|"
        "=работа|время работ*|длительность работ*|продолжительность работ*",
        "working days|work days|workdays|est* days|repair hours|repair hrs|est* hrs|рабочих дней|"
        "service time|time on site|job time|processing time|task time|repair time|dur|dauer|duree|"
        "время выполнения|время ремонта|время обслуживания|время устранения|длит|норма времени|"
        "time required|time needed|est* time|est* hours|planned hours|тривалість|arbeitszeit|"
        "arbeitsdauer|zeitbedarf|temps de travail|duracion|duracao|durata|duur|czas trwania|"
        "czas pracy|trvani|varighet|kesto",
        "time|hours|hrs|minutes|mins|min|days|=service|effort|estimate|время|час|часы|часов|часах|"
        "ч|минут*|мин|дни|дней|=работы|трудоемкость|=окно|stunden|aufwand|heures|horas|ore|uren|"
        "godziny|czas",
    ),
    "deadline": (
        "deadline|due|due date|due by|complete by|repair by|fix by|rectify by|revised due date|"
        "revised deadline|extended deadline|new deadline|крайний срок|дедлайн|срок выполнения|"
        "срок окончания|срок сдачи|срок устранения|срок исполнения|директивный срок|завершить до|"
        "закончить до|устранить до|новый срок",
        "latest|latest finish|no later than|not later than|target date|required by|done by|"
        "completion date|target completion|planned completion|planned finish|planned end|need by|"
        "needed by|required date|action by|=window end|сроки|не позднее|не позже|выполнить до|"
        "закончить к|завершить к|дата устранения|дата выполнения|дата завершения|термін|frist|"
        "termin|fallig*|faellig*|erledigen bis|fertigstellung*|echeance|date limite|date butoir|"
        "fecha limite|plazo|vencimiento|scadenza|prazo|uiterste datum|uiterlijk|senast",
        "finish|end|end date|finish date|date|by|target|until|next inspection|окончание|"
        "дата окончания|дата|до|=datum|=ende|enddatum|einddatum|date de fin|date fin|fecha fin|"
        "data fine",
    ),
    "due_time": (
        "due time|deadline time|время срока",
        "",
        "",
    ),
    "earliest": (
        "earliest|earliest start|no earlier than|не ранее|раннее начало",
        "available from|start from|start after|release|release date|ready|ready time|"
        "window start|доступен с|доступна с|начать с|начать после|fruhestens|au plus tot",
        "",
    ),
    "after": (
        "predecessor*|depends on|предшественник*",
        "prerequisite*|dependenc*|зависит от|предшествующ*|vorganger",
        "",
    ),
    "out": (
        "time out|travel out|outbound|время туда|путь туда",
        "there|outward|from base|to site|от базы|до объекта",
        "travel|travel time|drive|distance|переезд|время в пути|в пути|дорога|расстояние",
    ),
    "back": (
        "time back|travel back|inbound|время обратно|путь обратно",
        "return|to base|назад|возврат*|до базы|на базу",
        "",
    ),
    "place": (
        "node|место|узел|пункт",
        "junction|location|vertex|вершина|местоположение",
        "station|town|city|станция|город",
    ),
    "lat": (
        "lat",
        "breite*|latitud*|y wgs84|coord* y|y coord*|lat lon*|lat lng",
        "y|coord*|gps|geo point|координаты",
    ),
    "lon": (
        "lon|lng|long",
        "laenge*|lange*|longitud*|x wgs84|coord* x|x coord*|lat lon*|lat lng",
        "x|coord*|gps|geo point|координаты",
    ),
    "one_way": (
        "oneway|односторон*|в одну сторону",
        "",
        "",
    ),
    "crews": (
        "=crew|=crews|=бригада|=бригады",
        "=team|=teams|=gang|=brigade|allowed crew*|assigned crew|assigned team|crew name|crew no|"
        "crew number|crew id|crew required|номер бригады|no бригады|kolonne|trupp|equipe|"
        "cuadrilla|squadra|ploeg|brygada",
        "crew|team|gang|бригад*|assigned to|assignee|resource*|contractor|исполнител*|"
        "ответственн*|подрядчик",
    ),
    "windows": (
        "",
        "window*|possession*|closure*|blockade*|track access|=access|line block|"
        "окно|окна|окон|закрыти*|"
        "sperrung*|sperrpause*|sperrzeit*|zeitfenster|fenetre*|creneau*|ventana*|finestr*|"
        "buitendienststelling*|zamkniec*|vyluk*",
        "",
    ),
    "window_date": (
        "",
        "",
        "=date|=day|=night|=work date|=дата|=день|=дата работ|=дата проведения|=datum|=fecha|=data",
    ),
    "status": (
        "=state|статус|=состояние|=stan|=stav|=etat|statut|estado|stato",
        "done on|fixed on|repaired on|finished on|date finished|=выполнение|=исполнение|"
        "=done|=complete|=completed|=closed|=finished|=fixed|=repaired|=resolved|cancel*|"
        "=progress|percent complete|date completed|completed date|completed on|date closed|"
        "closed date|closed on|date done|date fixed|date repaired|actual completion|actual finish|"
        "actual end|выполнено|выполнен|выполнена|готово|устранено|устранен|отменено|"
        "отметка о выполнении|отметка об устранении|состояние работ*|фактическая дата|"
        "дата фактического|выполнения факт*|устранения факт*|erledigt|termine|realise",
        "=stage|=phase|=result|=outcome|=этап|=стадия|=результат|=устранение|"
        "remark*|comment*|note|notes|примечани*|комментари*|bemerkung*|=completion date|"
        "=дата устранения|=дата выполнения|=дата завершения",
    ),
    "route": (
        "=route id|=route no|=route number|=route name|=rte|=elr|=маршрут|=линия",
        "=branch|=ветка|road ref*|route ref*|route code|line ref*|rte|=а д|наименование а д|"
        "=line|=road|=highway|=hwy|=corridor|=subdivision|line name|line no|line number|line code|"
        "line id|road name|road no|road number|road code|road id|state route|highway no|"
        "highway number|=дорога|=автодорога|=трасса|=направление|наименование дороги|"
        "наименование автодороги|автомобильн* дорог*|номер дороги|код направления|=strecke|"
        "strecke nr|streckennummer|=strasse|=ligne|code ligne|=axe|=carretera|=linea|=strada|=weg|"
        "wegnummer|=droga|nr drogi|nr linii|=linia|=silnice|=trat",
        "",
    ),
    "roads.from": (
        "origin|откуда|от|из",
        "source|von|start node|node 1|node1|node a|пункт а|пункт 1|начальный пункт",
        "start|a|u|начало|а",
    ),
    "roads.to": (
        "destination|куда|до|в",
        "target|nach|end node|node 2|node2|node b|пункт б|пункт 2|конечный пункт",
        "end|b|v|конец|б",
    ),
    "roads.length": (
        "distance|расстояние|протяженность",
        "km|км|dist|miles",
        "weight|cost",
    ),
    "roads.time": (
        "time|время|время в пути",
        "minutes|min|hours|мин|duration",
        "",
    ),
    "roads.one_way": (
        "oneway|односторон*|в одну сторону",
        "directed",
        "",
    ),
    "roads.speed": (
        "",
        "maxspeed|kmh|mph|kph",
        "",
    ),
    "crews.name": (
        "crew name|team|gang|brigade|бригад*|kolonne|trupp|equipe|cuadrilla|squadra|ploeg|brygada",
        "=name|=название|=наименование",
        "",
    ),
    "crews.start": (
        "depot|home base|based at|стоянк*|приписк*|базы|базировани*|депо|дислокаци*|stutzpunkt",
        "=home|=yard|=km|=км|chainage|milepost|position|положение|location|место",
        "=start",
    ),
    "crews.speed": (
        "geschwindigkeit|vitesse|velocidad",
        "kmh|mph|kph",
        "",
    ),
    "crews.pace": (
        "productivity|work rate|производительность|выработка",
        "efficiency|коэффициент",
        "",
    ),
    "crews.earliest": (
        "available from|earliest|не ранее|доступна с|свободна с",
        "available|start date|starts|sets off|=from|работает с|начало|=с",
        "",
    ),
    "crews.return_by": (
        "return by|back by|available until|вернуться до|вернуться к|доступна до|доступна по",
        "return|until|available to|возврат*|возвращени*|работает до|=до|=по|"
        "end date|last day|окончание",
        "",
    ),
    "windows.name": (
        "site|name|объект|название|наименование",
        "job|task|asset|structure|сооружени*|задач*",
        "id|ref|order|location|work|место|работ*",
    ),
}
"""For each key, the phrases that name it surely, likely and possibly."""

VETOES = {
    "name": "type|kind|count|side|тип|вид|сторона",
    "position": "between|prev*|next|gap|segment|speed|length|len|extent|width|depth|size|area|"
    "quantity|qty|volume|radius|lane|total|per|h|type|id|code|no|x|y|elevation|height|"
    "diameter|span|диаметр|year|age|cost|priority|ч|между|предыдущ*|следующ*|скорость|длина|протяжен*|"
    "ширина|глубина|площадь|объем|количество|кол|величина|радиус|высота|тип|код|год|"
    "стоимость|приоритет|lange|laenge|longueur|lineaire|longitud|lunghezza|lengte|"
    "dlugosc|delka|jahr|baujahr|annee",
    "duration": "travel|drive|driving|start|end|finish|due|deadline|arriv*|depart*|man|person|"
    "cost|price|budget|type|order|id|no|zone|late|spare|overdue|delay*|age|open|opened|elapsed|"
    "since|left|remaining|until|sla|response|lead|wait*|actual|spent|report*|found|created|"
    "logged|stamp|of day|life|warranty|interval|frequency|cycle|notice|пути|переезд*|начал*|"
    "окончани*|срок|чел|вид|стоимость|просроч*|осталось|задержк*|опоздани*|обнаружени*|"
    "выявлени*|регистраци*|суток|факт*|периодичность|fahrzeit|uhrzeit|retard|quantity|qty|"
    "volume|length|area|code|ref|number|priority|category|year|объем*|количество|код|номер|"
    "per unit|per item|per km|per m|per metre|each|на ед*|на 1|на км",
    "deadline": "start|last|prev*|actual|overdue|past|days left|payment|invoice|warranty|permit|"
    "начал*|служб*|последн*|предыдущ*|факт*|просроч*|гарант*|оплат*",
    "out": "next|prev*|between|следующ*|предыдущ*|между",
    "lat": "l93",
    "lon": "l93",
    "crews": "size|count|members|hours|cost|lead*|phone|численность|состав|чел|количество|кол",
    "windows": "duration|length|type|id|no|ref|required|продолжительность|длительность|тип|вид",
    "status": "permit|design|survey|payment|invoice|approval|funding|inspection|road|lane|оплат*|"
    "согласовани*|проект*",
    "roads.length": "h|ч|speed|скорость",
}
"""Words that make a header mean something else, though it has one of the key's phrases in it."""

PAST_EVENTS = (
    "found|report*|detect*|discover*|identified|observed|raised|logged|record*|received|request*|"
    "submit*|entered|entry|created|updated|modified|edit*|built|install*|open*|closed|completed|"
    "inspect*|survey*|measure*|test*|issue*|assigned|approv*|publish*|notif*|occur*|incident|"
    "order|осмотр*|обнаружени*|выявлени*|регистраци*|поступлени*|создани*|выдачи|записи|заявки|"
    "проверки|обследовани*|измерени*|ввода|укладки|построй*|открыт*|meldung|feststellung|constat*|"
    "creation"
)
"""A date with one of these words is no deadline, unless the header plainly says that it is."""

FIRST_END = (
    "from|start*|begin*|beg|opens|first|начал*|нач|от|с|von|anfang|debut|inicio|desde|inizio|od|van"
)
LAST_END = (
    "to|end|ends|ending|finish|until|till|closes|конец|конца|конечн*|кон|окончани*|до|по|bis|ende|"
    "fin|final|hasta|fine|do|tot|eind*"
)
DATE_OR_TIME = "date|time|day|plan|planned|actual|дата|время|день|план|факт|datum"

FINISHED = (
    "вып|"
    "done|complete|completed|comp|finished|fixed|repaired|rectified|resolved|closed|выполнен*|"
    "завершен*|устранен*|сделан*|готово|закрыт*|виконано|erledigt|abgeschlossen|behoben|fertig|"
    "termine*|realise*|acheve*|cloture*|terminad*|completad*|finalizad*|completat*|conclus*|"
    "gereed|afgerond|voltooid|wykonan*|zakonczon*|hotovo|dokoncen*"
)
CANCELLED = (
    "cancel*|withdrawn|rejected|refused|void|abandoned|duplicate|отменен*|отмена|снят*|"
    "аннулирован*|отклонен*|storniert|abgesagt|annule*|annullat*|geannuleerd|vervallen|anulowan*|"
    "zrusen*"
)
UNFINISHED = (
    "not|no|non|un|to|be|by|when|if|until|partly|partial*|part|half|nearly|almost|temp*|awaiting|"
    "pending|due|design|survey|inspection|assessment|road|lane|не|нет|частично|временно|будет|"
    "выполнени*|завершени*|устранени*|закрыти*|сняти*|nicht|teilweise|pas|a|niet|nie"
)
"""With one of these words, a status that has "done" or "cancelled" in it still leaves work."""
