"""Matching and showing the names that people give to elements and materials."""

import re
import unicodedata

_UNDECOMPOSED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "ı": "i"})
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_DIGITS = re.compile(r"[0-9]+")


def plain_words(text: str) -> str:
    """Lower case without accents, words parted by single spaces: 'Podkład_Süd' is 'podklad sud'."""
    text = _CAMEL_CASE.sub(" ", text).casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.translate(_UNDECOMPOSED))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", text))


def vocabulary(words: str) -> re.Pattern[str]:
    """A pattern for whole words, in which * stands for the rest of a compound or inflected word."""
    patterns = (r"[^\W\d]*".join(map(plain_words, word.split("*"))) for word in words.split())
    return re.compile(rf"(?<![^\W\d])(?:{'|'.join(patterns)})(?![^\W\d])")


def without_digits(text: str) -> str:
    """Makes the numbered names of thousands of elements one, so that it is looked up once."""
    return _DIGITS.sub(" ", text)


def printable(text: str) -> str:
    """One line, with control and direction characters spelt out."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or unicodedata.category(c) == "Zs" else ascii(c)[1:-1] for c in text)
