"""Finding which blocks of a system depend on each other."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.derived import Rescaled
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.common_causes import SplitBlock
from fiabstudio.core.systems.dependence.units import Cause, Cluster, Load, Units
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.support.language import msg


class Ties:
    """The common causes, loads and teams of a system, with blocks named by their variables."""

    def __init__(self, flat: Diagram, blocks: Sequence[Block], components: Components) -> None:
        self.components = list(components)
        self.units = {index: each.units for index, each in enumerate(components) if each.units}
        numbers = {block.id: index for index, block in enumerate(blocks)}

        def known(names: Iterable[str]) -> tuple[int, ...]:
            return tuple(numbers[name] for name in names if name in numbers)

        self.causes, self._betas = [], {}
        for index, (block, component) in enumerate(zip(blocks, components, strict=True)):
            if isinstance(block, SplitBlock) and block.members and component.life:
                members = known(member.id for member in block.members)
                self.causes.append(Cause(tuple(sorted(members)), component.life, index))
                self._betas[index] = block.share

        loads = (Load(known(names), factors) for names, factors in flat.shared_loads)
        self.loads = [load for load in loads if load.members]
        loaded: set[int] = set()
        for load in self.loads:
            for member in loaded.intersection(load.members):
                raise in_block(blocks[member].id, msg("it can share only one load."))
            loaded.update(load.members)

        self._teams = [(known(team.blocks), team.crews) for team in flat.teams]
        self._team_of = {
            block: team for team, (some, _) in enumerate(self._teams) for block in some
        }

    def without_repair(self) -> list[Cluster]:
        """The clusters whose lives have no law of their own, block by block."""
        needy = {member for load in self.loads for member in load.members}
        needy |= {index for index, each in enumerate(self.components) if not each.is_exact}
        if not needy:
            return []
        groups = self._connected([each.members for each in (*self.causes, *self.loads)])
        return [self._cluster(group, False) for group in groups if needy.intersection(group)]

    def with_repair(self, also_tied: Sequence[int] = ()) -> list[Cluster]:
        """The clusters that cannot be taken as blocks that fail and come back independently."""
        ties = [cause.members for cause in self.causes if not self.stands_apart(cause)]
        ties += [load.members for load in self.loads]
        ties += [
            members
            for members, crews in self._teams
            if crews < sum(self.units[member].most_repairs for member in members)
        ]
        needy = {member for members in ties for member in members}.union(also_tied)
        for index, units in self.units.items():
            if units.most_repairs > 1 or (units.test and units.repair):
                needy.add(index)
            if not self.components[index].is_exact:
                needy.add(index)
        if not needy:
            return []

        groups = self._connected([*ties, also_tied, *(cause.members for cause in self.causes)])
        return [self._cluster(group, True) for group in groups if needy.intersection(group)]

    def stands_apart(self, cause: Cause) -> bool:
        """Whether its blocks are all renewed at the same tests or never, as it then is itself."""
        members = [self.units[member] for member in cause.members]
        return len({units.test for units in members}) == 1 and not any(u.repair for u in members)

    def _connected(self, ties: Iterable[Sequence[int]]) -> list[tuple[int, ...]]:
        group_of = {index: {index} for index in self.units}
        for members in ties:
            merged = set().union(*(group_of[member] for member in members))
            group_of |= dict.fromkeys(merged, merged)
        distinct = {id(group): group for group in group_of.values()}
        return [tuple(sorted(group)) for group in distinct.values()]

    def _cluster(self, variables: tuple[int, ...], is_maintained: bool) -> Cluster:
        ranks = {variable: rank for rank, variable in enumerate(variables)}

        def ranked(members: Sequence[int]) -> tuple[int, ...]:
            return tuple(ranks[member] for member in members)

        # A block in no team has one crew to itself.
        keys = [self._team_of.get(variable, -1 - variable) for variable in variables]
        teams = list(dict.fromkeys(keys))
        own = _own_in_long_run if is_maintained else Units.alone
        return Cluster(
            variables=variables,
            blocks=tuple(own(self.units[variable]) for variable in variables),
            teams=tuple(map(teams.index, keys)),
            crews=tuple(self._teams[team][1] if team >= 0 else 1 for team in teams),
            causes=tuple(
                Cause(ranked(c.members), self._steady(c) if is_maintained else c.law, c.variable)
                for c in self.causes
                if c.members[0] in ranks
            ),
            loads=tuple(
                Load(ranked(members), factors)
                for members, factors in self.loads
                if members[0] in ranks
            ),
        )

    def _steady(self, cause: Cause) -> Law:
        """A common cause among blocks of all ages: β times their mean rate of failure."""
        rates = [_long_run_rate(self.units[member]) for member in cause.members]
        return Exponential(self._betas[cause.variable] * sum(rates) / len(rates))


def _long_run_rate(units: Units) -> float:
    if units.test:
        return float(units.life.cumulative_hazard(units.test)) / units.test
    return 1 / units.life.mean_in_service()


def _own_in_long_run(units: Units) -> Units:
    """The units less their common causes, so that their own failures are 1 − β of them all.

    A factor on the failure rate would not do that to a unit that is run until it wears out.
    """
    if units.own_share == 1 or units.test:
        return units.own()

    def stretched(law: Law) -> Law:
        if isinstance(law, Exponential):
            return Exponential(law.rate * units.own_share)
        return Rescaled(law, 1 / units.own_share)

    spare_life = units.spare_life and stretched(units.spare_life)
    return replace(units, life=stretched(units.life), spare_life=spare_life, own_share=1.0)
