"""The headings, in French and English, under which each role is usually found."""

import re
from functools import lru_cache

from fiabstudio.sheets.reading.words import plain_words

_FAILURE = (
    r"(pannes?|defaillances?|defaillants?|failures?|failed|fail|breakdowns?|malf\w*|arrets?|"
    r"incidents?|avaries?)"
)
_SUSPENDED = r"(suspen\w+|censored|censur\w+|survivors?|survivants?)"
_NUMBER_OF = r"(number|nb|nbre|nbr|nombre|qty|qte|no of)( of| de| d| in)?"
_RESTART = r"restor\w+|remise|redemarrage|reprise|restart\w*|retabl\w+|repaired|back|retour"
_END = r"fin|end|ended|finish\w*"
_HOUR = r"\b(heure|time|hour|downtime)\b"
_NOT_ACTUAL = (
    r"prevue?s?|planifi\w+|planned|target|sched\w*|garantie|warranty|prochaine?|next|due|"
    r"theorique|rated|nominale?|expect\w*|design|cost|cout"
)
COMMISSIONING = r"(?<!re)mise en service|commission\w*|install\w*|in service (date|since)"
METER = r"\b(compteur|horametre|meter|hourmeter|odometer|kilometrage|mileage)\b"
_NOT_AN_EVENT = (
    rf"{_NOT_ACTUAL}|{COMMISSIONING}|achat|purchase\w*|fabrication|edition|export\w*|"
    rf"saisie|entered|status|change|modif\w*|closed?|cloture|complet\w+"
)

# For each role: the words that rule a heading out, then patterns from the most telling to the
# least.
_PATTERNS = {
    "time": (
        rf"{_NOT_ACTUAL}|cumul\w*|max\w*|limite?|montage|demontage|labou?r|mo|passe|"
        rf"respon\w+|deg|no|entry|entree|"
        r"downtime|ttr|arret|repair|reparation|intervention",
        r"\b(tbf|ttf|tbfs|durees? de vie|life ?times?|life|lives|"
        r"(times?|hours|cycles|days|km|miles) (to|between|at|before) (fail|rupture|break)\w*|"
        r"(temps|duree) (de bon fonctionnement|avant|entre|jusqu)|failure times?|"
        r"temps de defaillance)\b",
        r"\b(fonctionnement|de marche|operating|running|run|in service|en service|"
        r"parcourus?|end time)\b",
        r"^(t|times?|temps|ages?|durees?|durations?)\b",
        r"\b(hours|hrs|heures|cycles|km|kilometr\w+|mileage|miles|days|jours|months|mois|years|"
        r"annees|minutes|demands|sollicitations|age|time|temps|rex)\b",
        rf"^{_FAILURE}( \w{{1,2}})?$|^nf?$",
    ),
    "start": (
        "date",
        r"^(interval |class )?(start|from|left|lower|debut|de|borne inf\w*|last (seen|"
        r"inspect\w*))\b",
    ),
    "end": ("date", r"^(interval |class )?(end|to|right|upper|fin|a|borne sup\w*)\b"),
    "entry": ("", r"\b(entry|entree|truncation|troncature|initial age|age initial)\b"),
    "removed": (
        "",
        rf"^({_NUMBER_OF} |units |unites )?(removed|removals?|withdrawn|withdrawals?|"
        rf"retir\w+|retraits?)$",
    ),
    "suspended": ("", rf"\b{_SUSPENDED}\b"),
    "status": (
        r"number|time|temps|criticit\w+|priorit\w+|class\w*|grade",
        r"\b(status|statut|state|etat|cens\w*|suspen\w+|f s|f c|p c|d c)\b",
        rf"^({_FAILURE}|delta|events?|evenement|outcome|result\w*|observed|uncensored|"
        rf"running|survived|issue)\b",
    ),
    "count": (
        "",
        rf"^(counts?|nb|nbr|nbre|nombre|effectifs?|qty|qte|quantit\w+|units|unites)$|"
        rf"^{_NUMBER_OF} (units|unites|state)$",
        rf"^{_NUMBER_OF} (?!(de )?(cycles|jours|days|heures|hours|km|tours|demands|"
        rf"sollicitations)\b)\w+$",
        r"^(n|freq\w*)$",
    ),
    "date": (
        rf"{_NOT_AN_EVENT}|{_RESTART}|{_END}",
        rf"\b{_FAILURE}\b",
        r"\b(debut|start\w*)\b",
        r"\b(dates?|jour|day|horodatage|timestamp)\b",
    ),
    # The day a work order is closed is an office's date, not the machine's.
    "restored": (_NOT_ACTUAL, rf"\b({_RESTART})\b", rf"\b({_END})\b"),
    "restored-clock": ("duree|duration", rf"\b({_RESTART}|{_END})\b"),
    "clock": (
        f"duree|duration|repair|reparation|{_RESTART}|{_END}",
        rf"^(heure|time|hour|horaire|debut|start)$|^heure\b|time of|"
        rf"^(?=.*{_HOUR}).*\b(debut|start|failure)\b",
    ),
    "downtime": (
        f"cost|cout|debut|start|{_END}",
        r"\b(down ?time|ttr|immobilisation|indisponibilite|outage|"
        r"(duree|temps|heures) (de |d |l )*(arret|panne|reparation)|"
        r"(repair|stop\w*|breakdown) (time|dur\w*|hours)|time to repair|hours down)\b",
        r"^(durees?|durations?|arret)( en| in)?( \w+)?$|(duree|temps) (de |d |l )*intervention",
    ),
    "equipment": (
        r"type|famille|family|class\w*|categor\w+|criticit\w+|critical\w*|descr\w*|libelle|arret|"
        r"etat|statut|status|"
        r"life|vie|no ligne|line no",
        r"\b(repere|tag|(code|id|no|num\w*) (equipement|machine|equipment|asset)|"
        r"(equipment|asset|machine) (id|code|no|num\w*))\b",
        r"\b(equipements?|equipments?|equip|eqpt|machines?|assets?|materiel|appareil)\b",
        r"\b(system|systeme|unit|unite|vehicle|vehicule|engin|pump|pompe|compress\w+|moteur|engine|"
        r"aircraft|avion|installation|poste|ligne|line|serial|serie|component|composant|organe)\b",
    ),
    "cause": (
        "",
        r"\b(causes?|motifs?|failure modes?|modes? de (defaillance|panne)|reasons?|raison)\b",
        rf"\b(mode|defaut|fault|symptom\w*|problem\w*|origine|anomalie|(type|"
        rf"nature) de {_FAILURE})\b",
    ),
    "kind": (
        rf"{_FAILURE}|equipement|equipment|asset|machine",
        r"\b(kind|type|nature|categor\w+|maintenance|activit\w+|prevent\w+|correcti\w+)\b",
    ),
}
_COMPILED = {
    role: (re.compile(rf"\b({veto or '(?!)'})\b"), tuple(map(re.compile, patterns)))
    for role, (veto, *patterns) in _PATTERNS.items()
}
# Database exports run words together: ASSETNUM, ACTFINISH.
_RUN_TOGETHER = re.compile(r"^([a-z]{2,})(?<!re)(num|type|date|start|finish|code)$")
PLAINLY_TIME = 2


@lru_cache(maxsize=1024)
def _words(heading: str) -> str:
    spelled = re.sub(r"\b[nN] ?[°º]|#|№", " no ", heading).replace("°", " deg ")
    return _RUN_TOGETHER.sub(r"\1 \2", plain_words(spelled))


def is_ruled_out(role: str, heading: str) -> bool:
    return bool(_COMPILED[role][0].search(_words(heading)))


def heading_rank(role: str, heading: str) -> int | None:
    """0 for a heading that surely names the role, more for weaker hints, None for no hint."""
    patterns = () if is_ruled_out(role, heading) else _COMPILED[role][1]
    return next(
        (rank for rank, pattern in enumerate(patterns) if pattern.search(_words(heading))), None
    )


def names_a_role(heading: str) -> bool:
    # "A" alone is more often a tag than the French for "to".
    is_word = len(heading) > 1 or heading in ("t", "n")
    return is_word and any(heading_rank(role, heading) is not None for role in _COMPILED)
