"""The headings, in French and English, under which each role is usually found."""

import re

from fiabstudio.sheets.reading.words import plain_words

_FAILURE = r"(pannes?|defaillances?|failures?|failed|breakdowns?|arrets?|incidents?|avaries?)"
_BACK = (
    r"\b(restor\w+|remise|redemarrage|reprise|restart\w*|retabl\w+|repaired|fin|end|ended|finish\w*"
    r"|closed?|cloture|complet\w+|back|retour)\b"
)
_NOT_AN_EVENT = (
    r"(?!.*\b(mise en service|commission\w*|install\w*|achat|purchase\w*|fabrication|edition|"
    r"export\w*|saisie|entered|prochaine?|next|due)\b)"
)

# For each role, patterns from the most telling to the least.
_PATTERNS = {
    "time": (
        r"\b(tbf|ttf|tbfs|duree de vie|durees de vie|life ?times?|life|lives|"
        r"times? (to|between) \w+|(hours|cycles|days|km|miles) (to|between|at) \w+|"
        r"(temps|duree) (de bon fonctionnement|avant|entre|jusqu)|failure times?|"
        r"temps de defaillance)\b",
        r"^(t|times?|temps|ages?|durees?|durations?)\b(?! (d|de|of) (arret|repar|interv|repair))"
        r"(?! (d )?entr)",
        r"\b(hours|heures|cycles|km|kilometr\w+|mileage|miles|days|jours|months|mois|years|"
        r"annees|minutes|demands|sollicitations|age|time|temps|rex)\b",
        rf"^{_FAILURE}( \w{{1,2}})?$",
    ),
    "suspended": (r"\b(suspen\w+|censored|censur\w+|survivors?|survivants?|running)\b",),
    "start": (
        r"^(interval |class )?(start|from|left|lower|debut|de|borne inf\w*|last (seen|"
        r"inspect\w*))\b(?! date)",
    ),
    "end": (r"^(interval |class )?(end|to|right|upper|fin|a|borne sup\w*)\b(?! date)",),
    "entry": (r"\b(entry|entree|truncation|troncature|initial age|age initial)\b",),
    "removed": (
        r"^(number |nb |units |unites )?(removed|removals?|withdrawn|withdrawals?|"
        r"retir\w+|retraits?)$",
    ),
    "status": (
        r"\b(status|statut|state|etat|cens\w*|suspen\w+|f s|f c|p c|d c)\b",
        rf"^({_FAILURE}|fail|defaillant|delta|events?|evenement|outcome|result\w*|observed|"
        r"uncensored|running|survived|en service|en marche|issue)\b",
    ),
    "count": (
        r"^(counts?|n|nb|nbr|nbre|nombre|effectifs?|freq\w*|qty|qte|quantit\w+|units|unites)$",
        r"^(number|nb|nbre|nombre|no) (of|de|d|in) "
        r"(units|unites|pieces|items|state|failures|defaillances|pannes|composants)$",
    ),
    "date": (
        rf"^{_NOT_AN_EVENT}(?!.*{_BACK}).*\b{_FAILURE}\b",
        rf"^{_NOT_AN_EVENT}(?!.*{_BACK}).*\b(debut|start\w*)\b",
        rf"^{_NOT_AN_EVENT}(?!.*{_BACK}).*\b(dates?|jour|day|horodatage|timestamp)\b",
    ),
    "restored": (_BACK,),
    "restored-clock": (rf"^(?=.*\b(heure|time|hour)\b).*{_BACK}",),
    "clock": (
        r"^(heure|time|hour|horaire)$|^heure (de |d |du )?(la )?\w+$|^(start|"
        r"failure) time$|time of",
    ),
    "downtime": (
        r"\b(down ?time|ttr|immobilisation|indisponibilite|outage|"
        r"(duree|temps|heures) (de |d |l )*(arret|panne|reparation)|"
        r"(repair|stop\w*) (time|duration|hours)|time to repair|hours down)\b",
        r"^(durees?|durations?|arret)( en| in)?( \w+)?$|(duree|temps) (de |d |l )*intervention",
    ),
    "equipment": (
        r"\b(repere|tag|(code|id|n|no|num\w*) (equipement|machine|equipment|asset)|"
        r"(equipment|asset|machine) (id|code|no|number))\b",
        r"^(?!(type|famille|design|descr|libelle))(?!.* (type|class|description)$).*"
        r"\b(equipements?|equipments?|equip|eqpt|machines?|assets?|materiel|appareil)\b",
        r"\b(system|systeme|unit|unite|vehicle|vehicule|engin|pump|pompe|compress\w+|moteur|engine|"
        r"aircraft|avion|installation|poste|ligne|line|serial|serie|component|composant|organe)\b",
    ),
    "cause": (
        r"\b(causes?|motifs?|failure modes?|modes? de (defaillance|panne)|reasons?|raison)\b",
        rf"\b(mode|defaut|fault|symptom\w*|problem\w*|origine|anomalie|"
        rf"(type|nature) de {_FAILURE})\b",
    ),
    "kind": (r"\b(kind|type|nature|categor\w+|maintenance|prevent\w+|correcti\w+)\b",),
}
_COMPILED = {role: tuple(map(re.compile, patterns)) for role, patterns in _PATTERNS.items()}


def heading_rank(role: str, heading: str) -> int | None:
    """0 for a heading that surely names the role, more for weaker hints, None for no hint."""
    words = plain_words(heading)
    return next((rank for rank, p in enumerate(_COMPILED[role]) if p.search(words)), None)


def names_a_role(heading: str) -> bool:
    # "A" alone is more often a tag than the French for "to".
    return (
        len(heading) > 1 and any(heading_rank(role, heading) is not None for role in _COMPILED)
    ) or heading in ("t", "n")
