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

#: One operation on floats, with the conversion of its operands, is off by less than this share of its size.
_ROUNDING = 2.0**-51
#: Near zero, where floats have fewer digits, one operation is off by less than this amount.
_UNDERFLOW = 1e-300
_EXACT_UP_TO = 2**53  # a float holds every whole number up to here
_LARGEST = 2**1000  # a whole number much larger than this cannot be added to an infinite bound


class NotArithmetic(Exception):
    """Raised when a value is not a finite number, or is too large for exact arithmetic to handle."""


def exact(number: Any) -> Exact:
    """Return the number exactly: as an int if it is whole, and otherwise as a Fraction."""
    if isinstance(number, (int, Integral)):
        return int(number)
    try:
        numerator, denominator = number.as_integer_ratio()
    except (AttributeError, OverflowError, ValueError):
        raise NotArithmetic from None
    return int(numerator) if denominator == 1 else Fraction(numerator, denominator)


def is_rounded(number: Any) -> bool:
    """Return whether arithmetic on a number of this type can round, as it can on floats and Decimals."""
    return not isinstance(number, (int, Integral, Fraction))


def is_stored_inexactly(number: Any) -> bool:
    """Return whether the number is a float, such as 1.10, that differs from the decimal it was written as."""
    return isinstance(number, float) and abs(number) < _EXACT_UP_TO and Decimal(float.__repr__(number)) != number


def magnitude(number: Exact) -> Exact:
    """Return the absolute value of an int or a Fraction."""
    return -number if number < 0 else number


class Combination(Generic[Atom]):
    """A linear combination of whole-number unknowns, such as 2x + 3y + 1.

    The coefficients are kept exactly, along with a bound on the rounding error. Its value is `constant + Σ coefficient
    × atom`, where an *atom* is any object that stands for a whole number. `scale` times the value is always whole, and
    `size` is at least its absolute value. Python's evaluation of the original expression differs from the value by at
    most `error`.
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
        self.rounds = rounds  # whether Python computes the value with floats or Decimals
        self.error = error

    @classmethod
    def of_number(cls, number: Any) -> Combination[Atom]:
        """Return a constant as a linear combination that has no unknowns."""
        value = exact(number)
        return cls([], value, value.denominator, magnitude(value), is_rounded(number))

    @classmethod
    def of_atom(
        cls, atom: Atom, size: Exact, scale: int = 1, rounds: bool = False, error: float = 0
    ) -> Combination[Atom]:
        """Return a linear combination of a single unknown.

        Its value is the unknown `atom` divided by `scale`.
        """
        coefficient = 1 if scale == 1 else Fraction(1, scale)
        return cls([(coefficient, atom)], 0, scale, size, rounds, error)

    @classmethod
    def one_of(cls, atom: Atom, choices: Sequence[Combination[Atom]]) -> Combination[Atom]:
        """Return a new unknown that stands for one of several linear combinations, such as the largest.

        The result is itself a combination, of that single unknown. The unknown `atom` must equal the chosen value times
        the `common_scale` of the choices.
        """
        size = max(choice.size for choice in choices)
        rounds = any(choice.rounds for choice in choices)
        error = max(choice.error for choice in choices)
        return cls.of_atom(atom, size, common_scale(choices), rounds, error)

    @classmethod
    def product(cls, atom: Atom, left: Combination[Atom], right: Combination[Atom]) -> Combination[Atom]:
        """Return a new unknown that stands for the product of two linear combinations.

        The result is itself a combination, whose only unknown is `atom`. `atom` must equal the product of the two
        values, each multiplied by its own scale.
        """
        error = left.error * right.size + right.error * left.size + left.error * right.error
        rounds = left.rounds or right.rounds
        return cls.of_atom(atom, left.size * right.size, left.scale * right.scale, rounds, error)._add_rounding_error()

    def plus(self, other: Combination[Atom]) -> Combination[Atom]:
        return self._added(other)._add_rounding_error()

    def compared_with(self, other: Combination[Atom]) -> Combination[Atom]:
        """Return this linear combination minus `other`, so that the sign of the result tells which is larger.

        Python compares without subtracting, so this difference adds no rounding error.
        """
        return self._added(other.negated())

    def negated(self) -> Combination[Atom]:
        return self._multiplied(-1, rounds=False)

    def times(self, number: Any) -> Combination[Atom]:
        return self._multiplied(exact(number), is_rounded(number))._add_rounding_error()

    def divided_by(self, number: Any) -> Combination[Atom]:
        if not number:
            raise NotArithmetic
        return self._multiplied(exact(1 / Fraction(exact(number))), rounds=True)._add_rounding_error()

    def whole(self, scale: int) -> tuple[list[tuple[int, Atom]], int]:
        """Return the combination multiplied by the number `scale`, so that no fractions are left.

        The result is the unknowns with their coefficients, and the constant. `scale` must be a multiple of the
        combination's own scale.
        """
        return [(int(coefficient * scale), atom) for coefficient, atom in self.addends], int(self.constant * scale)

    def margin(self) -> int:
        """Return an upper bound on this linear combination's rounding error, in units of 1 / `scale`.

        The number is `error` times `scale`, rounded up.
        """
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

    def _add_rounding_error(self) -> Combination[Atom]:
        """Add the latest operation's floating-point rounding to this weighted sum's `error`, and return the sum.

        Halves, quarters and the like of modest size fit a float exactly, and so add no error.
        """
        is_binary = not self.scale & (self.scale - 1)
        fits_a_float = is_binary and self.size * self.scale <= _EXACT_UP_TO and not self.error
        if self.rounds and not fits_a_float:
            self.error += (self.size + self.error) * _ROUNDING + _UNDERFLOW
        return self


def common_scale(combinations: Sequence[Combination[Atom]]) -> int:
    """Return a common denominator for the values of all the linear combinations.

    It is the least common multiple of their scales.
    """
    scale = lcm(*(each.scale for each in combinations))
    if any(each.size * scale > _LARGEST for each in combinations):
        raise NotArithmetic
    return scale


def scaled(numbers: Sequence[Any]) -> tuple[Sequence[Any], Combination[Any]]:
    """Return the numbers scaled up to whole numbers, as 0.5 and 1.5 become 1 and 3, and a way to scale back.

    The numbers are multiplied by a common denominator.

    The way back is a combination that divides such a whole number by the denominator. A None among the numbers stays
    None. The combination's only unknown is the placeholder None, which `with_atom` replaces.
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
    """Return a copy of the linear combination `shape` in which `atom` is the only unknown.

    `shape` is a combination as made by `scaled`, whose unknown is a placeholder.
    """
    return Combination.of_atom(atom, shape.size, shape.scale, shape.rounds)


def total(combinations: Sequence[Combination[Atom]]) -> Combination[Atom]:
    """Return the sum of the combinations, added from the left, in time linear in their number."""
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
    """Return an expression's syntax tree as a weighted sum, by expanding sums and products with constants.

    `constant_of` gives the value of a tree without variables, and None for any other tree. `atom_of` gives the
    combination for a subtree that is not linear, or is a single variable.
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
