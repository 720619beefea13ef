"""Which code page a text without a mark is in: the one that makes it the likeliest writing.

Stock QGIS has no detector, and the usual ones need far more text than a table's few names. Every
cost here is a rough negative log of a probability.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from .vocabulary import entries

# Chinese and western European come first, as the likeliest.
_UNUSUAL = 2.5
_DOUBT = 2.0  # a rival within this of the best is named
_NONSENSE = 8.5  # for each byte beyond ASCII
_ASCII, _RUN, _RARE = 3.5, 3.0, 13.0
_SAMPLE_BYTES, _SAMPLE_WORDS = 400_000, 400

_SIGNS = "°±²³µ·×Øø–—‘’“”„«»€£‰½¼¾©®…\xa0ºª§№"
_WESTERN = ("äöüß", "éèêëàâçîïôûùœ", "áéíóúñü", "ãõáéíóúâêôçà", "àèéìòù", "åäöé", "æøåé", "éëï")
_CENTRAL = ("áčďéěíňóřšťúůýž", "ąćęłńóśźż", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_VOWELS = "aeiouyäöüéèêëàâîïôûùœáíóúãõìòåæøěůýąęőűă"
_COMMON_RUSSIAN = "оеаинтсрвлкмдпуяыг"
_COMMON_HANGUL = (
    "가각간감갑강개객거건검게격결경계고곡골공과관광괴교구국군굴권규균그극근금급기길김끝나난남내널네"
    "년노녹논농높느는늘능니다단달담당대더덕도독동되두드들등디따또라락란람랑래량러레려력련렬령로록론"
    "료루류률르른를름리린림립마막만말망매맥맨머메면명모목몰못무문물미민밀및바박반발방배백번벽변별병"
    "보복본부북분불비빗빙사산삼상새색생서석선설성세센소속손송쇄수순스습승시식신실심아악안않암압앙애"
    "야약양어언얼업없었에여역연열염영예오옥온와완왕외요용우운울원월위유육율으은을음응의이익인일임입"
    "있자작잔잡장재저적전절점접정제조존종좌주준중즈증지직진질집차착찰참창채처천철청체초촌총최추축출"
    "충취측층치침카코콘크탁탄탐태택터테토통퇴투트특파판팔편평폐포폭표풍프피필하학한할함합항해했행향"
    "허험현혈협형호혼홀홍화확환활황회후흑흙히갈깊께둥뚝래립뻘"
)


@dataclass(frozen=True)
class Guess:
    """The names serve Python, GDAL and Qt alike."""

    encoding: str
    rival: str | None = None


@cache
def _trade_signs() -> frozenset[str]:
    return frozenset("".join(word for word, _ in entries()) + "站路街河桥砂粘黏泥石岩粉填卵砾淤质")


def _unspaced(encoding: str, costs: tuple[tuple[int, int, float], ...], word: str) -> float:
    """`costs` are for ranges of codes: a code page puts its commonest signs together."""
    frequent = _COMMON_HANGUL if encoding == "CP949" else _trade_signs()
    total = 0.0
    for run in re.finditer("[^\0-\x7f]+", word):
        around = word[max(run.start() - 1, 0) : run.start()] + word[run.end() : run.end() + 1]
        total += _RUN + sum(4 if sign.islower() else 1 for sign in around if sign.isalpha())
        for sign in run[0]:
            code = sign.encode(encoding, "replace")
            number = int.from_bytes(code)
            cost = next((cost for low, high, cost in costs if low <= number <= high), _RARE)
            if encoding in ("GB18030", "CP949") and code[-1] < 0xA1:
                cost = _RARE
            total += min(cost, 5.8) if sign in frequent and cost < _RARE else cost
    return total


def _latin(alphabet: str, word: str) -> float:
    total = 0.0
    for index, sign in enumerate(word):
        before, after = word[max(index - 1, 0) : index], word[index + 1 : index + 2]
        if sign.isascii():
            continue
        inside = before.isalpha() and after.isalpha()
        if sign.lower() in alphabet and len(word) > 1:
            # Three vowels in a row are unusual, and so are three consonants.
            alike = inside and len({s.lower() in _VOWELS for s in (before, sign, after)}) == 1
            odd_case = (sign.isupper() and before.islower()) or not (before + after).isalpha()
            stray = sign == "õ" and after != "e"  # in Portuguese; it is the code of Hungarian ő
            total += 5.0 + 2.5 * alike + 4 * odd_case + 5 * stray
        else:
            total += 6.0 if sign in _SIGNS and not inside else _RARE + 2
    return total


def _russian(word: str) -> float:
    letters = [sign for sign in word if not sign.isascii()]
    cost = sum(
        2.9 if sign.lower() in _COMMON_RUSSIAN else 4.8 if "а" <= sign.lower() <= "ё" else _RARE
        for sign in letters
    )
    mixed = len(re.findall("[A-Za-z]+", word)) or not (
        word.islower() or word.istitle() or word.isupper()
    )
    return _RUN + cost + 10 * mixed + 3 * word.isupper()


def _by_codes(encoding: str, *costs: tuple[int, int, float]) -> list[Callable[[str], float]]:
    return [partial(_unspaced, encoding, costs)]


# Each code page with the cost of a word in each of its languages.
_PAGES: dict[str, list[Callable[[str], float]]] = {
    "GB18030": _by_codes(
        "GB18030", (0xA1A1, 0xA3FE, 7), (0xA6A1, 0xA6D8, 9), (0xB0A1, 0xD7FE, 7.7)
    ),
    "windows-1252": [partial(_latin, alphabet) for alphabet in _WESTERN],
    "CP932": _by_codes("CP932", (0x829F, 0x8396, 5), (0x8140, 0x829A, 7), (0x889F, 0x9872, 7.7)),
    "CP949": _by_codes("CP949", (0xA1A1, 0xA3FE, 7), (0xB0A1, 0xC8FE, 10.5)),
    "Big5": _by_codes("Big5", (0xA140, 0xA3BF, 8), (0xA440, 0xC67E, 8)),
    "EUC-JP": _by_codes("EUC-JP", (0xA4A1, 0xA5F6, 5), (0xA1A1, 0xA3FE, 7), (0xB0A1, 0xCFD3, 8.2)),
    "windows-1250": [partial(_latin, alphabet) for alphabet in _CENTRAL],
    "windows-1251": [_russian],
}


def guess(data: bytes, may_be_cut: bool = False) -> Guess | None:
    """None if it is writing in no code page. With `may_be_cut`, words may end inside a sign."""
    pieces = re.findall(rb"[^\0-\x2f\x3a-\x3f]*[\x80-\xff][^\0-\x2f\x3a-\x3f]*", _sample(data))
    pieces = list(dict.fromkeys(pieces))[:_SAMPLE_WORDS]
    found = []
    for place, (encoding, languages) in enumerate(_PAGES.items()):
        words = [piece.decode(encoding, "replace") for piece in pieces]
        whole = [word.rstrip("\ufffd") for word in words] if may_be_cut else words
        if any("\ufffd" in word for word in whole):
            continue
        cost = min(sum(map(language, words)) for language in languages)
        cost += _ASCII * sum(sign.isascii() for word in words for sign in word)
        found.append((cost + _UNUSUAL * (place > 1), encoding, words))
    if not found:
        return None
    (least, encoding, words), *others = sorted(found)
    signs = [sign for word in words for sign in word if not sign.isascii()]
    plain = sum(map(len, words)) - len(signs)
    size = sum(byte > 0x7F for piece in pieces for byte in piece)
    # Names from several western languages fit no one alphabet.
    western = encoding == "windows-1252" and all(s.lower() in "".join(_WESTERN) for s in signs)
    if least - _ASCII * plain > _NONSENSE * size + 2 * _RUN and not (western and size < plain):
        return None
    rivals = [other for cost, other, read in others if cost < least + _DOUBT and read != words]
    if encoding == "GB18030" and _may_be_korean(signs):
        rivals.append("CP949")
    return Guess(encoding, next(iter(rivals), None))


def _may_be_korean(signs: list[str]) -> bool:
    """Hangul has the codes of the first two thirds of the common Chinese signs."""
    in_range = all(0xB0 <= sign.encode("gb18030")[0] <= 0xC8 for sign in signs)
    return in_range and len(set(signs)) > 3 and 2 * len(_trade_signs() & {*signs}) < len(set(signs))


def _sample(data: bytes) -> bytes:
    """The lines that are not plain ASCII, cut so that no word is too long to search."""
    text = b"\n".join(line for line in data.split(b"\n") if not line.isascii())
    text = text if len(text) <= _SAMPLE_BYTES else text[:_SAMPLE_BYTES].rpartition(b"\n")[0] or text
    return re.sub(rb"[\x30-\x39\x40-\x7f]{40,}", lambda run: run[0][:9] + b" " + run[0][-9:], text)
