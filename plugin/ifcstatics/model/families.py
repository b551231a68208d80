"""The family of a material, from its name in the main European languages."""

import re
from functools import lru_cache

from ifcstatics.words import plain_words, vocabulary

_CONCRETE_CLASS = re.compile(r"(?<![A-Za-z0-9])L?C\s?(\d{1,3})\s?[/_-]\s?(\d{2,3})(?!\d)")
_NOT_STRUCTURAL = vocabulary(
    "insulat* *dammung* *dammstoff* *dammplatte* isol* aisla* izola* *szigetel* wool "
    "*wolle laine screed *estrich chape plaster* *putz felt membrane* bitum* *fibre*board "
    "*faserplatte"
)
# The first family that matches wins: 'concrete block' is masonry, and 'Stahlbeton' is concrete.
_FAMILIES = {
    "masonry": vocabulary(
        "masonry brick* stone* *stone granit* marble cmu blockwork concrete_block* adobe "
        "*mauerwerk* *ziegel* *stein *steine klinker maconnerie brique* pierre* muratur* "
        "matton* laterizi* pietra mamposteria ladrillo* piedra alvenaria tijolo* pedra "
        "metselwerk *steen cegl* kamien* murowan* zdivo cihl* kamen* *tegla* falazat* "
        "termesko meszko homokko tegel* murverk mursten hlz porenbeton* gasbeton* газобетон* "
        "aerated aac кирпич* камен* кладка *石材* *煉瓦* *砖*"
    ),
    "timber": vocabulary(
        "timber *wood wood* glulam clt lvl lumber oak pine spruce beech larch azobe *holz "
        "holz* bsh kvh eiche* fichte buche kiefer larche bois chene legno lamellare rovere "
        "madera roble madeira *hout hout* drewn* drewno drev* fa faanyag faalj tolgy* bukk* "
        "fenyo* limtra* limtre puu* tre massivtre trä træ cherry mahogany birch osb дерев* "
        "древес* *木材* *集成材*"
    ),
    "concrete": vocabulary(
        "concrete conc rc precast prestressed *beton* calcestruzzo cls cemento hormigon "
        "concreto betao zelbet* *бетон* жб *コンクリート* *混凝土*"
    ),
    "aluminium": vocabulary("alumin* alu allumin* hlinik* алюмин*"),
    "steel": vocabulary(
        "steel *stahl stahl* acier acciaio acero aco *staal stal stalow* ocel* acel* teras "
        "inox стал* *鋼* *钢*"
    ),
    "metal": vocabulary(
        "metal* *metall metaal iron *eisen fonte ghisa copper kupfer zinc *zink *blech fem метал*"
    ),
    "other": vocabulary(
        "composite ffu frp gfrp cfrp grp plastic* polymer* polycarbonat* *kunststoff* pvc "
        "etfe ptfe glass glas verre vetro vidrio uveg muanyag"
    ),
}
_GRADES = {
    "steel": re.compile(r"\b(S\s?(235|275|355|420|460)|ASTM\s?A\s?\d|S[NSM]4[09]0)"),
    "timber": re.compile(r"\bGL\s?[23]\d"),
}
_LIGHTWEIGHT = vocabulary(
    "leicht* light* lc leger allegger* liger* licht* lekk* könnyű* керамзит* foam* schaum*"
)
_PLACEHOLDER = vocabulary(
    "default* generic* unnamed undefined unknown standard* none material mat solid empty by layer roof floor"
)


def is_lightweight(text: str) -> bool:
    return _LIGHTWEIGHT.search(plain_words(text)) is not None


def is_placeholder(text: str) -> bool:
    """Whether a material's name says nothing, like 'Default' or 'Material 1'."""
    return not re.search(r"[^\W\d]", _PLACEHOLDER.sub("", plain_words(text)))


def concrete_strength(text: str) -> float | None:
    """fck in Pa from a strength class such as C50/60."""
    for match in _CONCRETE_CLASS.finditer(text):
        cylinder, cube = int(match[1]), int(match[2])
        if cylinder >= 8 and 1.05 <= cube / cylinder <= 1.35:
            return cylinder * 1e6
    return None


@lru_cache(maxsize=4096)
def family_of(text: str) -> str | None:
    """None for an unknown material, and for insulation and finishes."""
    words = plain_words(text)
    if concrete_strength(text):
        return "concrete"
    if _NOT_STRUCTURAL.search(words):
        return None
    named = next((family for family, pattern in _FAMILIES.items() if pattern.search(words)), None)
    return named or next((family for family, pattern in _GRADES.items() if pattern.search(text)), None)
