"""The store of learned clauses, which is kept small because most clauses are of use only briefly."""

from __future__ import annotations

from csp.learning.engine.analysis import Lesson
from csp.learning.engine.literals import Literal, negation
from csp.learning.engine.origins import Implicit, LearnedClause
from csp.learning.engine.propagation import Engine, Nogood


class LearnedClauses:
    """The clauses that the search has learned from its conflicts. The least useful are forgotten now and then."""

    capacity = 2000  # a larger store prunes more, but each change then takes longer to pass on

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self.next_number = 1  # clauses are numbered as they are learned
        self._kept: list[tuple[int, Nogood]] = []  # oldest first, each with the number of levels that it spans

    def __len__(self) -> int:
        return len(self._kept)

    def learn(self, lesson: Lesson) -> None:
        """Store the clause learned from a conflict, after undoing assumptions back to `lesson.level`.

        The deduction that the clause then forces is made at once.
        """
        nogood = lesson.nogood[:]
        self._engine.jump_back(lesson.level)
        self._forget_if_full()
        origin = LearnedClause(self.next_number)
        self.next_number += 1
        if len(nogood) > 1:
            self._engine.origin = origin
            self._engine.watch(nogood)
            self._engine.origin = Implicit.ADDED
        if len(nogood) > 2:
            self._kept.append((lesson.levels_spanned, nogood))
        self._engine.trail.make_true(*negation(nogood[0]), (origin, nogood[1:]))

    def _forget_if_full(self) -> None:
        """Drop the least useful learned clauses, if the store holds more than its capacity.

        The newest clauses are kept, and those that span the fewest levels. A dropped clause that is the reason for a
        change stays on the trail as that reason.
        """
        if len(self._kept) <= self.capacity:
            return
        older = len(self._kept) - self.capacity // 6
        newest_first = self._kept[:older][::-1]
        ranked = sorted(newest_first, key=lambda each: each[0])
        dropped = {id(nogood): nogood for _, nogood in ranked[self.capacity // 2 :]}
        self._kept = [each for each in self._kept if id(each[1]) not in dropped]
        watched: set[Literal] = {literal for nogood in dropped.values() for literal in nogood[:2]}
        for literal in watched:
            nogoods = self._engine.watchers(literal).nogoods
            nogoods[:] = [nogood for nogood in nogoods if id(nogood) not in dropped]
