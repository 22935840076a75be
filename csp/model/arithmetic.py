"""Exact arithmetic on an expression, and how far Python's own floating point can stray from it.

A filter must not compute with floats: `1e18 + 5` is `1e18`, so a huge term would swallow the small ones. It computes
with whole numbers instead, and leaves a margin for the rounding in the constraint's own evaluation.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import ceil, lcm
from numbers import Integral
from typing import Any, Generic, TypeVar, Union

Atom = TypeVar("Atom")
Exact = Union[int, Fraction]

#: One operation on floats, with the conversion of its operands, is off by less than this share of its size,
_ROUNDING = 2.0**-51
#: or near zero, where floats have fewer digits, by less than this much.
_UNDERFLOW = 1e-300
_EXACT_UP_TO = 2**53  # a float holds every whole number up to here
_LARGEST = 2**1000  # a whole number much larger than this cannot be added to an infinite bound


class NotArithmetic(Exception):
    """Something is no finite number, or is too large to reason about."""


def exact(number: Any) -> Exact:
    """The same number, as an int if it is whole and otherwise as a Fraction."""
    if isinstance(number, (int, Integral)):
        return int(number)
    try:
        numerator, denominator = number.as_integer_ratio()
    except (AttributeError, OverflowError, ValueError):
        raise NotArithmetic from None
    return int(numerator) if denominator == 1 else Fraction(numerator, denominator)


def is_rounded(number: Any) -> bool:
    """Whether arithmetic on a number of this type can round."""
    return not isinstance(number, (int, Integral, Fraction))


def is_stored_inexactly(number: Any) -> bool:
    """Whether it is a float, such as 1.10, that is not quite the decimal fraction that it was written as."""
    return isinstance(number, float) and abs(number) < _EXACT_UP_TO and Decimal(float.__repr__(number)) != number


def magnitude(number: Exact) -> Exact:
    return -number if number < 0 else number


class Combination(Generic[Atom]):
    """The exact value `constant + Σ coefficient × atom`. An *atom* is whatever stands for a whole number.

    `scale` times the value is always whole, and `size` is at least its absolute value. Python's evaluation of the
    expression that it came from differs from it by at most `error`.
    """

    __slots__ = ("addends", "constant", "error", "rounds", "scale", "size")

    def __init__(
        self,
        addends: list[tuple[Exact, Atom]],
        constant: Exact,
        scale: int,
        size: Exact,
        rounds: bool,
        error: float = 0,
    ) -> None:
        if scale > _LARGEST or size * scale > _LARGEST or error > _LARGEST:
            raise NotArithmetic
        self.addends = addends
        self.constant = constant
        self.scale = scale
        self.size = size
        self.rounds = rounds  # whether Python computes it with floats or Decimals
        self.error = error

    @classmethod
    def of_number(cls, number: Any) -> Combination[Atom]:
        value = exact(number)
        return cls([], value, value.denominator, magnitude(value), is_rounded(number))

    @classmethod
    def of_atom(
        cls, atom: Atom, size: Exact, scale: int = 1, rounds: bool = False, error: float = 0
    ) -> Combination[Atom]:
        """The value `atom / scale`."""
        coefficient = 1 if scale == 1 else Fraction(1, scale)
        return cls([(coefficient, atom)], 0, scale, size, rounds, error)

    @classmethod
    def one_of(cls, atom: Atom, choices: Sequence[Combination[Atom]]) -> Combination[Atom]:
        """For an atom that equals one of the choices, times their `common_scale`."""
        size = max(choice.size for choice in choices)
        rounds = any(choice.rounds for choice in choices)
        error = max(choice.error for choice in choices)
        return cls.of_atom(atom, size, common_scale(choices), rounds, error)

    @classmethod
    def product(cls, atom: Atom, left: Combination[Atom], right: Combination[Atom]) -> Combination[Atom]:
        """For an atom that is the product of the two, each times its own scale."""
        error = left.error * right.size + right.error * left.size + left.error * right.error
        rounds = left.rounds or right.rounds
        return cls.of_atom(atom, left.size * right.size, left.scale * right.scale, rounds, error)._rounded()

    def plus(self, other: Combination[Atom]) -> Combination[Atom]:
        return self._added(other)._rounded()

    def compared_with(self, other: Combination[Atom]) -> Combination[Atom]:
        """The difference. Python compares without subtracting, so this adds no error."""
        return self._added(other.negated())

    def negated(self) -> Combination[Atom]:
        return self._multiplied(-1, rounds=False)

    def times(self, number: Any) -> Combination[Atom]:
        return self._multiplied(exact(number), is_rounded(number))._rounded()

    def divided_by(self, number: Any) -> Combination[Atom]:
        if not number:
            raise NotArithmetic
        return self._multiplied(exact(1 / Fraction(exact(number))), rounds=True)._rounded()

    def whole(self, scale: int) -> tuple[list[tuple[int, Atom]], int]:
        """The addends and the constant, times a multiple of its own scale."""
        return [(int(coefficient * scale), atom) for coefficient, atom in self.addends], int(self.constant * scale)

    def margin(self) -> int:
        """The error, times the scale and rounded up."""
        return ceil(Fraction(self.error) * self.scale) if self.error else 0

    def _added(self, other: Combination[Atom]) -> Combination[Atom]:
        return Combination(
            self.addends + other.addends,
            self.constant + other.constant,
            lcm(self.scale, other.scale),
            self.size + other.size,
            self.rounds or other.rounds,
            self.error + other.error,
        )

    def _multiplied(self, factor: Exact, rounds: bool) -> Combination[Atom]:
        if magnitude(factor) > _LARGEST:
            raise NotArithmetic
        return Combination(
            [(coefficient * factor, atom) for coefficient, atom in self.addends],
            self.constant * factor,
            self.scale * factor.denominator,
            self.size * magnitude(factor),
            self.rounds or rounds,
            self.error * magnitude(factor) + (_UNDERFLOW if self.error else 0),
        )

    def _rounded(self) -> Combination[Atom]:
        """Allow for the operation that has just made it. Halves and quarters of modest size suffer no rounding."""
        is_binary = not self.scale & (self.scale - 1)
        fits_a_float = is_binary and self.size * self.scale <= _EXACT_UP_TO and not self.error
        if self.rounds and not fits_a_float:
            self.error += (self.size + self.error) * _ROUNDING + _UNDERFLOW
        return self


def common_scale(combinations: Sequence[Combination[Atom]]) -> int:
    scale = lcm(*(each.scale for each in combinations))
    if any(each.size * scale > _LARGEST for each in combinations):
        raise NotArithmetic
    return scale


def scaled(numbers: Sequence[Any]) -> tuple[Sequence[Any], Combination[Any]]:
    """Whole numbers in proportion to these, of which some may be None, and the combination for an atom of them.

    Its one atom is None, and `with_atom` replaces that.
    """
    if isinstance(numbers, range):
        return numbers, Combination.of_atom(None, max(abs(numbers[0]), abs(numbers[-1])) if numbers else 0)
    known = [number for number in numbers if number is not None]
    if all(type(number) is int for number in known):
        return numbers, Combination.of_atom(None, max(map(abs, known), default=0))
    values = [None if number is None else exact(number) for number in numbers]
    scale = lcm(*(value.denominator for value in values if value is not None))
    size = max(magnitude(value) for value in values if value is not None)
    shape = Combination.of_atom(None, size, scale, any(map(is_rounded, known)))
    return [None if value is None else int(value * scale) for value in values], shape


def with_atom(shape: Combination[Any], atom: Atom) -> Combination[Atom]:
    return Combination.of_atom(atom, shape.size, shape.scale, shape.rounds)


def total(combinations: Sequence[Combination[Atom]]) -> Combination[Atom]:
    """Their sum, from the left, in time linear in their number."""
    running: Combination[Atom] = Combination.of_number(0)
    addends = []
    for each in combinations:
        running = running.plus(each)
        addends += running.addends
        running.addends = []
    running.addends = addends
    return running


def linearize(
    tree: ast.expr, constant_of: Callable[[ast.expr], Any], atom_of: Callable[[ast.expr], Combination[Atom]]
) -> Combination[Atom]:
    """Take apart the sums of a tree, and its products with constants.

    `constant_of` gives the value of a tree without variables, and None for any other. `atom_of` gets what is left.
    """

    def walk(tree: ast.expr) -> Combination[Atom]:
        if (number := constant_of(tree)) is not None:
            return Combination.of_number(number)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.UAdd):
            return walk(tree.operand)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.USub):
            return walk(tree.operand).negated()
        if not isinstance(tree, ast.BinOp):
            return atom_of(tree)
        if isinstance(tree.op, ast.Add):
            return walk(tree.left).plus(walk(tree.right))
        if isinstance(tree.op, ast.Sub):
            return walk(tree.left).plus(walk(tree.right).negated())
        if isinstance(tree.op, ast.Mult) and (number := constant_of(tree.left)) is not None:
            return walk(tree.right).times(number)
        if isinstance(tree.op, ast.Mult) and (number := constant_of(tree.right)) is not None:
            return walk(tree.left).times(number)
        if isinstance(tree.op, ast.Div) and (number := constant_of(tree.right)) is not None:
            return walk(tree.left).divided_by(number)
        return atom_of(tree)

    return walk(tree)
