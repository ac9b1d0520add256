"""Factorisation as it is done by hand: pivots, reduced diagrams and formulas.

This only explains. The numbers shown beside it come from the decision diagram.
"""

from collections import Counter, deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram

MOST_BLOCKS = 40
MOST_STEPS = 15


@dataclass(frozen=True)
class Branch:
    """What remains once the blocks in `known` have worked or failed.

    It has either a `formula`, being series and parallel, or a `pivot`, or it was left at that.
    """

    known: Mapping[str, bool]
    diagram: Diagram
    formula: str = ""
    pivot: str = ""


def factorise(flat: Diagram, pivots: Sequence[str]) -> list[Branch]:
    """Breadth first, from the whole. The user's `pivots` come first, one for each depth."""
    small = len(flat.blocks) <= MOST_BLOCKS
    branches: list[Branch] = []
    waiting, steps = deque([Branch({}, _tidied(flat))]), 0
    while waiting:
        branch = waiting.popleft()
        present = _components(branch.diagram)
        formula = _Reduction(branch.diagram).formula() if small else ""
        pivot = next((name for name in pivots if name in present), "")
        if not (pivot or formula) and small:
            pivot = _best_pivot(branch.diagram)
        if not pivot or steps == MOST_STEPS:
            branches.append(replace(branch, formula=formula))
            continue
        steps += 1
        branches.append(replace(branch, pivot=pivot))
        waiting += (
            Branch({**branch.known, pivot: works}, _given(branch.diagram, pivot, works))
            for works in (True, False)
        )
    return branches


def whole_formula(branches: Sequence[Branch]) -> str:
    """Empty unless every branch came down to series and parallel."""
    by_known = {tuple(branch.known.items()): branch for branch in branches}

    def formula(known: tuple[tuple[str, bool], ...]) -> str:
        branch = by_known[known]
        if not branch.pivot:
            return branch.formula
        works, fails = (formula((*known, (branch.pivot, state))) for state in (True, False))
        symbol = _symbol(branch.pivot)
        terms = [
            _product([factor, rest])
            for factor, rest in ((symbol, works), (f"(1 − {symbol})", fails))
            if rest != "0"
        ]
        return " + ".join(terms) or "0" if works and fails else ""

    return formula(())


def _components(diagram: Diagram) -> Counter[str]:
    return Counter(block.same_as or block.id for block in diagram.blocks if not block.is_node)


def _best_pivot(diagram: Diagram) -> str:
    """The one that leaves least to do; among equals, the most connected, as in a bridge."""
    links = Counter(end for link in diagram.links for end in link)

    def work_left(name: str) -> tuple[int, int]:
        return sum(
            _Reduction(_given(diagram, name, works)).left() for works in (True, False)
        ), -links[name]

    return min(_components(diagram), key=work_left, default="")


def _given(diagram: Diagram, name: str, works: bool) -> Diagram:
    """A block that works becomes a junction; one that has failed goes, with its links."""
    drawn = {
        block.id
        for block in diagram.blocks
        if (block.same_as or block.id) == name and not block.is_node
    }
    if not works:
        blocks = tuple(block for block in diagram.blocks if block.id not in drawn)
        return _tidied(
            Diagram(blocks, tuple(link for link in diagram.links if not drawn & set(link)))
        )
    blocks = tuple(
        Block(block.id, needs=block.needs) if block.id in drawn else block
        for block in diagram.blocks
    )
    votes, links = {block.id for block in blocks if block.needs > 1}, list(diagram.links)
    for junction in drawn - votes:  # a link that the junction now duplicates adds nothing
        before, after = (
            {a for a, b in links if b == junction},
            {b for a, b in links if a == junction},
        )
        links = [(a, b) for a, b in links if not (a in before and b in after and b not in votes)]
    return _tidied(Diagram(blocks, tuple(links)))


def _tidied(diagram: Diagram) -> Diagram:
    """Without what can no longer matter."""
    while True:
        inputs = Counter(target for _, target in diagram.links)
        kept = diagram.connected - {
            block.id for block in diagram.blocks if block.needs > inputs[block.id]
        }
        needless = _needless_links(diagram)
        links = tuple(link for link in diagram.links if set(link) <= kept and link not in needless)
        fresh = Diagram(tuple(block for block in diagram.blocks if block.id in kept), links)
        if len(links) == len(diagram.links):
            return fresh
        diagram = fresh


def _needless_links(diagram: Diagram) -> set[tuple[str, str]]:
    """Into a block that Entry feeds anyway, out of one that reaches Exit, or straight back."""
    links, votes = set(diagram.links), {block.id for block in diagram.blocks if block.needs > 1}
    inputs = Counter(target for _, target in links)
    return {
        (source, target)
        for source, target in links
        if (source != ENTRY and (ENTRY, target) in links and target not in votes)
        or (target != EXIT and (source, EXIT) in links)
        or ((target, source) in links and inputs[source] == 1)
    }


def _symbol(name: str) -> str:
    return f"R({name})"


def _product(factors: Sequence[str]) -> str:
    kept = [factor for factor in factors if factor != "1"]
    if len(kept) < 2:
        return next(iter(kept), "1")
    return "·".join(f"[{factor}]" if _is_sum(factor) else factor for factor in kept)


def _is_sum(formula: str) -> bool:
    depth = 0
    for character in formula:
        depth += (character in "([") - (character in ")]")
        if not depth and character in "+−":
            return True
    return False


class _Reduction:
    """Merges blocks in series, in parallel and under a vote, for as long as it can."""

    def __init__(self, diagram: Diagram) -> None:
        drawn = _components(diagram)
        self.broken = EXIT not in diagram.connected
        self.value = {
            b.id: "1" if b.is_node else _symbol(b.same_as or b.id) for b in diagram.blocks
        }
        self.needs = {ENTRY: 1, EXIT: 1, **{block.id: block.needs for block in diagram.blocks}}
        # A block drawn twice is not independent of itself: only a pivot on it will do.
        self.shared = {
            b.id for b in diagram.blocks if not b.is_node and drawn[b.same_as or b.id] > 1
        }
        self.before: dict[str, set[str]] = {name: set() for name in self.needs}
        self.after: dict[str, set[str]] = {name: set() for name in self.needs}
        for source, target in diagram.links:
            self._join(source, target)
        while any(name in self.value and self._reduce(name) for name in list(self.value)):
            pass

    def left(self) -> int:
        return 0 if self.formula() else len(self.value)

    def formula(self) -> str:
        if self.broken or EXIT in self.after[ENTRY]:
            return "0" if self.broken else "1"
        return next(iter(self.value.values())) if len(self.value) == 1 else ""

    def _join(self, source: str, target: str) -> None:
        if source != target:
            self.after[source].add(target)
            self.before[target].add(source)

    def _remove(self, name: str) -> str:
        for source in self.before.pop(name):
            self.after[source].discard(name)
        for target in self.after.pop(name):
            self.before[target].discard(name)
        return self.value.pop(name)

    def _plain(self, name: str) -> bool:
        return name in self.value and name not in self.shared and self.needs[name] == 1

    def _reduce(self, name: str) -> bool:
        before, after = set(self.before[name]), set(self.after[name])
        if name in self.shared:
            return False
        if self.needs[name] > 1:
            return self._vote(name, sorted(before))
        counted = any(self.needs[target] > 1 for target in after)
        if self.value[name] == "1" and not counted:
            self._remove(name)
            for source, target in product(before, after):
                self._join(source, target)
            return True
        if (
            len(after) == 1
            and self._plain(following := next(iter(after)))
            and self.before[following] == {name}
        ):
            for target in self.after[following]:
                self._join(name, target)
            self.value[name] = _product([self.value[name], self._remove(following)])
            return True
        twins = [
            n
            for n in self.value
            if self._plain(n) and self.before[n] == before and self.after[n] == after
        ]
        if len(twins) < 2 or counted:
            return False
        values = [self.value[n] if n == name else self._remove(n) for n in twins]
        self.value[name] = "1 − " + "·".join(
            f"(1 − {f'[{v}]' if _is_sum(v) else v})" for v in values
        )
        return True

    def _vote(self, name: str, voters: list[str]) -> bool:
        feeders = set(self.before[voters[0]]) if voters else set()
        if not voters or not all(
            self._plain(v) and self.before[v] == feeders and self.after[v] == {name} for v in voters
        ):
            return False
        vote = f"[{self.needs[name]}/{len(voters)}: {'; '.join(map(self._remove, voters))}]"
        self.value[name], self.needs[name] = _product([vote, self.value[name]]), 1
        for source in feeders:
            self._join(source, name)
        return True
