"""The fields that tie blocks together: a common cause, a shared load, and the diagram's crews."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QWidget

from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.diagram_schema import HIGHEST_BETA, LOAD_FACTORS, MOST_CREWS
from fiabstudio.core.systems.groups import CommonCause, SharedLoad
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text, typed_number
from fiabstudio.gui.diagram.upkeep_form import read_share, share_text
from fiabstudio.project import group_edits
from fiabstudio.support.language import Message, first_few, msg

_MOST_FACTORS = 6  # the last holds for any greater number of failures
_FACTOR = Number(*LOAD_FACTORS, inclusive=True)
_CREWS = Number(1, MOST_CREWS, inclusive=True, whole=True)


class TiesForm(QWidget):
    """The groups of the selected blocks, and the crews of the whole diagram.

    `changed` carries the name of an edit, a function that gives the new diagram or raises
    `InputError`, and the field that was typed in.
    """

    changed = Signal(object, object, object)

    def __init__(self) -> None:
        super().__init__()
        self._diagram = Diagram()
        self._names: list[str] = []
        self._beta = widgets.Entry("block-beta", msg("β, such as 10 %"))
        self._factors = [
            widgets.Entry(f"block-load-{down}", msg("factor, such as 2") if down == 1 else "")
            for down in range(1, _MOST_FACTORS + 1)
        ]
        self._with_cause, self._with_load = (widgets.label(faint=True) for _ in range(2))
        self._crews = widgets.Entry("diagram-crews", msg("one per block"))

        self._form = widgets.form()
        about = msg("The share β of their failures that strikes all these blocks at once")
        widgets.add_field(self._form, msg("Common cause"), self._beta, about)
        self._form.addRow(self._with_cause)
        about = msg("Multiplies the failure rate of the others while so many of them are down")
        for down, entry in enumerate(self._factors, 1):
            label = (
                msg("Shared load: rate ×") if down == 1 else msg("with {count} down", count=down)
            )
            widgets.add_field(self._form, label, entry, about)
            entry.entered.connect(
                partial(self._take, entry, msg("Shared load"), partial(self._with_factor, down))
            )
        self._form.addRow(self._with_load)
        about = msg("How many repairs can go on at once in the whole diagram")
        widgets.add_field(self._form, msg("Repair crews"), self._crews, about)
        self.setLayout(widgets.column(self._form))

        self._beta.entered.connect(
            partial(self._take, self._beta, msg("Common cause"), self._with_beta)
        )
        self._crews.entered.connect(
            partial(self._take, self._crews, msg("Repair crews"), self._with_crews)
        )

    def show_ties(self, diagram: Diagram, selected: Sequence[str]) -> bool:
        """Show the fields that apply to this selection, and say whether there are any."""
        by_id = diagram.by_id
        originals = dict.fromkeys(by_id[name].original_id for name in selected if name in by_id)
        names = [name for name in originals if name in by_id and by_id[name].life]
        self._diagram, self._names = diagram, names

        cause = group_edits.group_holding(diagram.common_causes, names)
        self._beta.show_value(share_text(cause.beta) if cause else "")
        has_units = len(names) > 1 or any(by_id[name].spares for name in names)
        self._form.setRowVisible(self._beta, has_units or cause is not None)
        self._show_others(self._with_cause, cause)

        load = group_edits.group_holding(diagram.shared_loads, names)
        count = max(len(load.blocks) - 1, 1) if load else int(len(names) > 1)
        for down, entry in enumerate(self._factors, 1):
            factor = load.factors[min(down, len(load.factors) - 1)] if load else None
            entry.show_value(number_text(factor))
            self._form.setRowVisible(entry, down <= count)
        self._show_others(self._with_load, load)

        has_repairs = any(block.repair or block.diagram is not None for block in diagram.blocks)
        self._crews.show_value(number_text(diagram.crews or None))
        self._form.setRowVisible(self._crews, has_repairs or diagram.crews > 0)
        return any(map(self._form.isRowVisible, range(self._form.rowCount())))

    def _show_others(self, label: QLabel, group: CommonCause | SharedLoad | None) -> None:
        others = [name for name in group.blocks if name not in self._names] if group else []
        if others:
            widgets.show_text(label, msg("Shared with {names}", names=first_few(others)))
        self._form.setRowVisible(label, bool(others))

    def _take(
        self, field: QWidget, action: Message, change: Callable[[str], Diagram], text: str
    ) -> None:
        self.changed.emit(action, partial(change, text.strip()), field)

    def _with_beta(self, text: str) -> Diagram:
        beta = read_share(text, HIGHEST_BETA) if text else None
        return group_edits.with_common_cause(self._diagram, self._names, beta)

    def _with_factor(self, down: int, text: str) -> Diagram:
        """Erasing a factor drops it and those after it. Erasing the first ends the sharing."""
        load = group_edits.group_holding(self._diagram.shared_loads, self._names)
        factors = list(load.factors) if load else [1.0]
        if text and (factor := _FACTOR.check(typed_number(text))):
            factors += factors[-1:] * (down + 1 - len(factors))
            factors[down] = factor
        else:
            factors = factors[:down] if down > 1 else []
        return group_edits.with_shared_load(self._diagram, self._names, factors)

    def _with_crews(self, text: str) -> Diagram:
        crews = _CREWS.check(typed_number(text)) if text else None
        return replace(self._diagram, crews=int(crews or 0))
