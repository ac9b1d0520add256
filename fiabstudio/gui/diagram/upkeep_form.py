"""The rarer settings of a block, behind a fold: its spares, parts, replacement and tests."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from fiabstudio.analyses.declaration.law_choice import LawKind
from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.core.systems.diagram import Block
from fiabstudio.core.systems.diagram_schema import ALL_USED, EACH_UNIT, NEEDED_KEYS
from fiabstudio.core.systems.groups import Duration
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text, typed_number
from fiabstudio.gui.analysis.law_editor import LawForm
from fiabstudio.gui.diagram.mean_times import read_time
from fiabstudio.gui.state.wording import say
from fiabstudio.project.document import Project
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import UNITS, symbol_after

_POLICIES = {EACH_UNIT: msg("At each failure"), ALL_USED: msg("Once all are used")}
_TIMES = {
    "parts_delay": (
        msg("Wait for parts"),
        msg("The time from a failure until its repair can start, such as 3 days"),
    ),
    "replace_every": (
        msg("Preventive replacement at"),
        msg("The running time after which a unit is replaced, if it has not failed"),
    ),
    "proof_test": (
        msg("Proof test every"),
        msg("Its failures stay hidden until the next test, such as 1 year. This gives the PFDavg"),
    ),
}
_SHORTEST, _LONGEST = 1e-9, 1e15


def read_share(text: str, highest: float = 1.0) -> float:
    """A share typed as "0.1" or as "10 %"."""
    number = text.strip().removesuffix("%")
    share = Number(-math.inf).check(typed_number(number.strip())) or 0.0
    if number != text.strip():
        share /= 100
    if not 0 <= share <= highest:
        raise InputError(
            msg("Type a share such as 0.1 or 10 %, of at most {highest:%}.", highest=highest)
        )
    return share


def _read_switch(text: str) -> float:
    """The chance that switching works. Above 1, a bare number can only be a percentage."""
    if not text.strip():
        return 1.0
    is_percent = "%" not in text and (Number(-math.inf).check(typed_number(text)) or 0) > 1
    return read_share(f"{text} %" if is_percent else text)


def share_text(share: float) -> str:
    return f"{number_text(float(f'{100 * share:.10g}'))} %"


class UpkeepForm(QWidget):
    """A fold with the settings that apply to one block.

    `changed` carries a function that gives the new values by name, or raises `InputError`;
    then the field that was typed in, if any.
    """

    changed = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._block = Block("")
        self._unit = ""
        self._fold = widgets.Fold(msg("Spares and upkeep"))
        self._fold.setObjectName("block-upkeep")

        policy = widgets.Picker(_POLICIES.items(), "block-repair_policy")
        switch = widgets.Entry("block-switch", msg("never fails"))
        self._policy, self._switch = policy, switch
        self._laws = {
            "dormant": LawForm(
                "block-dormant", msg("Spare waiting"), LawKind(), msg("Does not age")
            ),
            "spare_life": LawForm(
                "block-spare_life", msg("Spare at work"), LawKind(), msg("As the main unit")
            ),
        }
        self._times = {key: widgets.Entry(f"block-{key}") for key in _TIMES}

        self._form = widgets.form()
        about = msg("Whether a failed unit is repaired while its spare runs")
        widgets.add_field(self._form, msg("Repair of units"), policy, about)
        about = msg("The chance that switching to a spare works, such as 0.98 or 98 %")
        widgets.add_field(self._form, msg("Switch works"), switch, about)
        for key, law in self._laws.items():
            self._form.addRow(law)
            law.edited.connect(partial(self._take_law, key))
        for key, (label, about) in _TIMES.items():
            widgets.add_field(self._form, label, self._times[key], about)
            self._times[key].entered.connect(partial(self._take, key, self._read_time))

        content = widgets.holder(self._form)
        content.hide()
        self._fold.toggled.connect(content.setVisible)
        self.setLayout(widgets.column(widgets.row(self._fold, None), content, spacing=4))
        policy.picked.connect(partial(self._take, "repair_policy", str))
        switch.entered.connect(partial(self._take, "switch", _read_switch))

    def show_block(self, block: Block, usual_unit: str, project: Project, study_id: int) -> None:
        """Show a block's settings, and unfold them if it is a new block that has some."""
        plain = Block("")
        if block.id != self._block.id and any(
            getattr(block, key) != getattr(plain, key) for key in NEEDED_KEYS
        ):
            self._fold.setChecked(True)
        self._block = block
        self._unit = (
            block.life.unit if isinstance(block.life, TypedLaw) else "hours"
        ) or usual_unit

        self._policy.select(block.repair_policy)
        self._switch.show_value("" if block.switch == 1 else share_text(block.switch))
        for key, law in self._laws.items():
            law.show_law(getattr(block, key), project, study_id)
        for key, entry in self._times.items():
            entry.show_value(_time_text(getattr(block, key)))
            entry.setPlaceholderText(say(UNITS[self._unit].name) if self._unit else "")

        rows = {"repair_policy": self._policy, "switch": self._switch, **self._laws, **self._times}
        for key, row in rows.items():
            self._form.setRowVisible(row, all(getattr(block, each) for each in NEEDED_KEYS[key]))

    def _read_time(self, text: str) -> Duration | None:
        if text.strip() in ("", "0"):
            return None
        time = Duration(*read_time(text, self._unit))
        if not _SHORTEST <= time.value <= _LONGEST:
            raise InputError(msg("This time is too short or too long."))
        return time

    def _take(self, key: str, read: Callable[[str], Any], text: str) -> None:
        self.changed.emit(
            lambda: {key: read(text)}, {"switch": self._switch, **self._times}.get(key)
        )

    def _take_law(self, key: str, law: LawChoice | None) -> None:
        if isinstance(law, TypedLaw) and not isinstance(getattr(self._block, key), TypedLaw):
            law = replace(law, unit=self._unit)
        self.changed.emit(lambda: {key: law}, None)


def _time_text(time: Duration | None) -> str:
    if time is None:
        return ""
    return f"{number_text(time.value)} {say(symbol_after(time.value, time.unit))}".strip()
