"""Linear expressions and rows, written with Python's operators."""

import math
import numbers
from fractions import Fraction
from typing import TypeAlias

from ._errors import InputError
from ._jvm import Java, java, translated

Number: TypeAlias = int | float | Fraction

_LARGEST = 2**53


class Expression:
    """An immutable linear expression. Combine with +, -, * and /, and compare to make a `Row`."""

    __slots__ = ("_java", "_scale")
    __array_ufunc__ = None  # NumPy's numbers then leave the arithmetic to this class.

    def __init__(self, expression: Java, scale: int = 1) -> None:
        """For Stallion's own use. Java's coefficients are integers, so it is `scale` times this."""
        self._java = expression
        self._scale = scale

    @translated
    def __add__(self, other: "Expression | Number") -> "Expression":
        other = expression(other)
        scale = math.lcm(self._scale, other._scale)
        return Expression(self._at(scale).plus(other._at(scale)), scale)

    __radd__ = __add__

    def __sub__(self, other: "Expression | Number") -> "Expression":
        return self + -expression(other)

    def __rsub__(self, other: Number) -> "Expression":
        return -self + other

    def __neg__(self) -> "Expression":
        return self * -1

    @translated
    def __mul__(self, factor: Number) -> "Expression":
        ratio = exact(factor) / self._scale
        return Expression(self._java.times(_checked(ratio.numerator)), ratio.denominator)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> "Expression":
        return self * (1 / exact(divisor))

    def __le__(self, other: "Expression | Number") -> "Row":
        return (self - other)._against_zero("atMost")

    def __ge__(self, other: "Expression | Number") -> "Row":
        return (self - other)._against_zero("atLeast")

    def __eq__(self, other: "Expression | Number") -> "Row":  # type: ignore[override]
        return (self - other)._against_zero("equalTo")

    def __hash__(self) -> int:
        return id(self)

    @property
    @translated
    def terms(self) -> dict[str, Fraction]:
        """The coefficient of each variable, by its name."""
        return {
            str(variable.name()): Fraction(int(coefficient), self._scale)
            for variable, coefficient in self._java.terms().items()
        }

    @translated
    def __repr__(self) -> str:
        written = str(self._java.toString())
        return written if self._scale == 1 else f"({written}) / {self._scale}"

    def _against_zero(self, relation: str) -> "Row":
        return Row(getattr(self._java, relation)(0), self._scale)

    def _at(self, scale: int) -> Java:
        return (
            self._java if scale == self._scale else self._java.times(_checked(scale // self._scale))
        )


class Row:
    """An immutable linear inequality or equation, such as `lp.stall(0) + lp.stall(1) >= 2`."""

    __slots__ = ("_java", "_scale")

    def __init__(self, row: Java, scale: int = 1) -> None:
        """For Stallion's own use. Java's row is `scale` times this one."""
        self._java = row
        self._scale = scale

    @translated
    def named(self, name: str) -> "Row":
        """Returns a copy in a family of this name, which files and messages show."""
        return Row(self._java.named(name), self._scale)

    def __bool__(self) -> bool:
        raise TypeError("a row is neither true nor false; write a <= x <= b as two rows")

    @translated
    def __repr__(self) -> str:
        return str(self._java.toString())


def expression(value: Expression | Number) -> Expression:
    """Returns an expression, or a number as one."""
    if isinstance(value, Expression):
        return value
    ratio = exact(value)
    return Expression(java("lp.Expression").constant(_checked(ratio.numerator)), ratio.denominator)


def exact(number: object) -> Fraction:
    """Returns a number as a fraction. A float stands for the decimal that it prints as."""
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if isinstance(number, numbers.Real) and math.isfinite(number):
        decimal = Fraction(str(number))
        if decimal.denominator > 10**9:
            raise InputError(f"{number} is not exact; write it as a Fraction, or divide the term")
        return decimal
    raise TypeError(f"{number!r} is not a finite number, and a program must be linear")


def _checked(integer: int) -> int:
    if abs(integer) > _LARGEST:
        raise InputError(f"{integer} is too large for a solver; keep all numbers within 2**53")
    return integer
