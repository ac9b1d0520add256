"""Turning a diagram into its tree, and a tree into its diagram. Each makes a new item."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from fiabstudio.gui.analysis.page import StudyPage
from fiabstudio.gui.shell.adding import new_study
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.wording import language, say
from fiabstudio.project.drawn import BLOCK_DIAGRAM, FAULT_TREE
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note


def add_tree_of_diagram(page: StudyPage) -> None:
    from fiabstudio.core.trees.from_diagram import tree_of_diagram

    diagram = BLOCK_DIAGRAM.whole(page.document.project, page.item_id)
    tree, notes = wait_for(page, msg("Computing…"), partial(tree_of_diagram, diagram, language()))
    _add(page, FAULT_TREE, tree, notes)


def add_diagram_of_tree(page: StudyPage) -> None:
    from fiabstudio.charts.diagram.layout import with_positions
    from fiabstudio.core.trees.to_diagram import diagram_of_tree

    diagram, notes = diagram_of_tree(FAULT_TREE.whole(page.document.project, page.item_id))
    placed = wait_for(page, msg("Computing…"), lambda context: with_positions(diagram))
    _add(page, BLOCK_DIAGRAM, placed, notes)


def _add(page: StudyPage, drawn: DrawnModel[Any], drawing: Any, notes: Iterable[Note]) -> None:
    """Add the drawing under the name of its source, with the same times to look at."""
    document = page.document
    source = document.project.studies[page.item_id]
    values = {"unit": source.options.unit, "at": source.options.at}
    if values["at"] and page.view.result:  # the other might choose another unit for those times
        values["unit"] = values["unit"] or page.view.result.unit
    name = say(msg("{subject} · {analysis}", subject=source.name, analysis=drawn.short))
    study = new_study(drawn.analysis, None, values)
    document.add(drawn.new_text, replace(study, diagram=drawing, name=name, has_own_name=True))
    for note in notes:
        document.announce.emit(note.level, note.message)
