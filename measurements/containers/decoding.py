"""Bytes to text. An old code page carries no mark, so it is told by which one makes words of the bytes."""

import codecs
import re
from dataclasses import dataclass
from itertools import islice

from measurements.errors import InputError
from measurements.phrases import Phrase
from measurements.vocabulary.units import find_unit
from measurements.vocabulary.words import every_word

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF8, "utf-8-sig", "UTF-8"),
)
# Of two that fit equally well, the earlier is taken.
_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "mac_roman": "Mac Roman",
    "gbk": "GBK",
    "cp932": "Shift-JIS",
}
# A word takes its accents from one language: German, Spanish, French, Portuguese and Italian, Nordic, Polish, Czech.
_ALPHABETS = ("äöüß", "áéíóúüñºª", "àâçéèêëîïôû", "ãõáéíóúâêôçàòù", "åäöø", "ąćęłńóśźż", "áčďéěíňóřšťúůýž")
_RUSSIAN = re.compile("[а-яёіїє]+")
_SIGNS = "°±·×−–—…€’‘“”„≤≥²Øø™®©№\u00a0\u3000－＋、。，：；（）・"
_WORD = re.compile(rf"[^\x00-\x40\x5b-\x60\x7b-\x7f{_SIGNS}]+")
_SIGN_IN_A_WORD = re.compile(r"[^\W\d][°±·×…€‘“”„≤≥²™®©№][^\W\d]|[a-z]Ø")
# The everyday characters of each language are the first level of its national standard.
_EVERYDAY = {"gbk": ("gb2312", b"\xb0\xa1", b"\xd7\xf9"), "cp932": ("shift_jis", b"\x88\x9f", b"\x98\x72")}
_KANA = re.compile("[ぁ-ヾ]")


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    # Another code page may fit as well, and give other letters.
    doubtful: bool = False

    def notes(self, file: str) -> list[str]:
        doubt = Phrase(
            "{} does not state its encoding and was read as {}: check the spelling of names.", file, self.encoding
        )
        return [doubt] if self.doubtful else []


def decode(content: bytes, file: str) -> Decoded:
    codec, name = next(((codec, name) for mark, codec, name in _MARKS if content.startswith(mark)), ("", ""))
    if not codec and (codec := _unmarked_utf16(content)):
        name = "UTF-16"
    try:
        return Decoded(content.decode(codec or "utf-8"), name or "UTF-8")
    except UnicodeDecodeError as error:
        if not codec and not _is_mostly_utf8(content) and (decoded := _by_code_page(content)):
            return decoded
        line = content[: error.start].decode(codec or "utf-8", "ignore").count("\n") + 1
        raise InputError(
            f"{file}, line {line}: the text is damaged, or in an encoding that is not read. Save it again as UTF-8."
        ) from None


def _is_mostly_utf8(content: bytes) -> bool:
    """Then the rest is damage, and a code page would garble every accent without a word."""
    foreign = re.sub(r"[\x00-\x7f]+", "", content[:1_000_000].decode(errors="replace"))
    broken = foreign.count("\ufffd")
    return len(foreign) - broken >= max(2 * broken, 2)


def _unmarked_utf16(content: bytes) -> str:
    start = content[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) / 4 or min(even, odd) > len(start) / 20:
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _by_code_page(content: bytes) -> Decoded | None:
    places = (match.start() for match in islice(re.finditer(rb"[\x80-\xff]+", content), 2000))
    sample = b"\n".join(dict.fromkeys(_line_at(content, place) for place in places))
    fits = []
    for codec in _CODE_PAGES:
        try:
            text = sample.decode(codec)
        except UnicodeDecodeError:
            continue
        fits.append((_text_oddness(text, codec), codec, text))
    fits.sort(key=lambda fit: fit[0])
    for oddness, codec, text in fits:
        try:
            # Korean and traditional Chinese, which are not read, look like likely GBK too.
            doubtful = (
                oddness > 0 or codec in _EVERYDAY or any(other <= oddness and rival != text for other, _, rival in fits)
            )
            return Decoded(content.decode(codec), _CODE_PAGES[codec], doubtful)
        except UnicodeDecodeError:
            continue
    return None


def _line_at(content: bytes, place: int) -> bytes:
    """The text around a place, cut at bytes that are no part of a two-byte character."""
    before = re.split(rb"[\r\n]", content[max(place - 300, 0) : place])[-1]
    after = re.split(rb"[\r\n]", content[place : place + 300])[0]
    if len(before) == 300:
        before = re.sub(rb"^[^\x00-\x2f]*", b"", before)
    if len(after) == 300:
        after = re.sub(rb"[^\x00-\x2f]*$", b"", after)
    return before + after


def _text_oddness(text: str, codec: str) -> int:
    # Polish and Czech letters in one file are more likely German ones in the wrong code page.
    accents = set(text.lower()) & set("".join(_ALPHABETS))
    oddness = int(not any(accents <= set(alphabet) for alphabet in _ALPHABETS))
    for piece in {piece for piece in re.findall(r"""[^\x00-\x20\d,;:|"'\[\]()/_]+""", text) if not piece.isascii()}:
        if find_unit(piece) and re.search("[µμ·°⋅・]|мкм", piece.casefold()):
            oddness -= 3
        else:
            oddness += sum(_word_oddness(word, codec) for word in _WORD.findall(piece) if not word.isascii())
            oddness += 2 * len(_SIGN_IN_A_WORD.findall(piece))
    return oddness


def _word_oddness(word: str, codec: str) -> int:
    """Below zero for a word of our vocabulary, zero for a likely word, and else more for each unlikely character."""
    foreign = [letter for letter in word if not letter.isascii()]
    lower = word.lower()
    if word.isalpha() and (word[1:] == lower[1:] or word.replace("ß", "").isupper()):
        accents = {letter.lower() for letter in foreign}
        if len(foreign) <= (len(word) + 3) // 2 and any(accents <= set(alphabet) for alphabet in _ALPHABETS):
            return -3 if lower in every_word() else int(len(word) == 1)
        if _RUSSIAN.fullmatch(lower):
            return int(len(word) == 1)
    if codec in _EVERYDAY:
        return 2 * sum(not _is_everyday(letter, codec) for letter in foreign)
    return len(foreign) + 1


def _is_everyday(letter: str, codec: str) -> bool:
    standard, first, last = _EVERYDAY[codec]
    return first <= letter.encode(standard, "ignore") <= last or (codec == "cp932" and bool(_KANA.match(letter)))
