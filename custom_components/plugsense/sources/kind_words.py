"""Suggests what is on a plug from its names, in English, German, Dutch and French. The user has the last word."""

from collections.abc import Iterable

from ..engine.facts import Kind
from .names import COFFEE, DESCRIBES, DRYER, HARMLESS, NETWORK, NEVER_CUT, WARNED_OF, spellings_of
from .spelling import stems, words

# Beside those that protect, which `names` has.
_WORDS = {
    Kind.WASHING_MACHINE: words(
        stems(r"washing_?machine|wasch_?(maschine|automat|trockner)|was_?(machine|automaat|droog)|lave_?linge"),
        r"(clothes_?)?(?<!dish_)washer|machine_a_laver(?!_la_vaisselle)|wama",
    ),
    Kind.DISHWASHER: words(stems(r"dish_?washer|geschirr_?spue?l|spue?l_?maschine|vaat_?was|afwas_?machine|vaisselle")),
    Kind.DRYER: words(DRYER, r"wae?rme_?pumpen_?trockner|kondens_?trockner|(warmtepomp|condens)_?droger|secheuse"),
    Kind.ENTERTAINMENT: words(
        stems(
            r"television|televisie|televiseur|fernseh|sound_?bar|barre_de_son|playstation|xbox|beamer|proje[ck]t(o|eu)r"
        ),
        r"(smart_?)?tvs?|telly|tele|hi_?fi|stereo(anlage)?|av_?receiver|(home_?)?cinema|heimkino|entertainment",
        r"amplifier|ampli|verstae?rker|versterker|subwoofer|ps[345]|nintendo",
    ),
    Kind.MONITOR: words(r"monitors?|bildschirme?|beeldscherm(en)?|ecrans?|moniteurs?"),
    Kind.KITCHEN: words(
        stems(
            rf"{COFFEE}_?(machine|maschine|maker|vollautomat|automaa?t|zet)|espresso|senseo|cafetiere|machine_a_cafe"
        ),
        stems(r"kettle(?!bell)|wasser_?kocher|water_?koker|bouilloire|toaster|brood_?rooster|grille_?pain|air_?fryer"),
        stems(r"micro_?wave|mikrowelle|magnetron|micro_?ondes|frit+euse|(slow|rice)_?cooker|reis_?kocher|crock_?pot"),
        r"coffee|kaffee|koffie|bread_?maker|brot_?back(automat|maschine)",
    ),
    Kind.CHARGER: words(stems(r"charger|lade_?(gerae?t|station)|oplader|acculader|chargeur"), r"lader"),
    # These have no kind of their own, but "TV lamp" is no TV.
    Kind.OTHER: words(
        r"[a-z]*(lamps?|lampen?|leuchten?|licht|verlichting|beleuchtung)|lights?|lighting|lumieres?|eclairage|leds?",
        r"fans?|lue?fter|ventilateur|ventilator",
    ),
}
# These hold one of the words and mean a room, the plug itself, or something else.
_MISLEADING = words(
    r"(tv|computer|server|coffee|printer)_?(room|zimmer|raum|kamer|table|tisch|tafel)|(salle|salon)_(de_)?(tv|tele|cinema)",
    r"(energy|power|energie|strom|consumption|baby|heart|air|plug|socket)_?monitors?|moniteur_d_?energie",
    r"(hair|hand|boot|shoe|food|filament|air|towel|blow)_?dr[yi]er|(pressure|power|jet|window)_?washer",
    r"(haar|luft|bau|raum|schuh|filament)_trockner|(haar|bouw|handdoek)_droger",
)


def suggested_kind(names: Iterable[str]) -> Kind:
    """Return the one kind that a plug's names speak of, or `AUTO` if they speak of none, or of several."""
    kinds = {kind for spelling in spellings_of(names) for kind in _kinds_in(_MISLEADING.sub("_", spelling))}
    return kinds.pop() if len(kinds) == 1 and Kind.OTHER not in kinds else Kind.AUTO


def _kinds_in(spelling: str) -> set[Kind]:
    """An espresso machine's boiler is no heater, so what describes one kind is not taken for a second."""
    kinds = {kind for kind, pattern in _WORDS.items() if pattern.search(spelling)}
    kinds |= {kind for kind, pattern in WARNED_OF.items() if pattern.search(spelling)}
    rest = HARMLESS.sub("_", spelling)
    for kind in kinds & DESCRIBES.keys() - {Kind.DRYER}:
        rest = DESCRIBES[kind].sub("_", rest)
    protected = NEVER_CUT | {Kind.ALWAYS_ON: NETWORK}
    return kinds | {kind for kind, pattern in protected.items() if pattern.search(rest)}
