"""The question on which columns make a job's cost."""

from fiabstudio.sheets.answers import Answer
from fiabstudio.sheets.extract.costs import ADDED_COSTS, PARTIAL_COSTS, may_overlap, possible_costs
from fiabstudio.sheets.questions.question import Choice, Question
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import msg

_MOST_OFFERED = 4


def cost_questions(sheet: Sheet) -> list[Question]:
    """Whether to take one column of costs alone, or to add one that was not recognised."""
    columns = sheet.columns_for("cost")
    if may_overlap(sheet):
        code, others = ADDED_COSTS, [[column] for column in columns]
    else:
        code, others = PARTIAL_COSTS, [[*columns, other] for other in possible_costs(sheet)]
    if not others:
        return []

    sets = [columns, *others[:_MOST_OFFERED]]
    choices = tuple(
        Choice(
            " + ".join(column.name for column in chosen),
            Answer(roles={"cost": tuple(column.id for column in chosen)}),
        )
        for chosen in sets
    )
    return [Question(code, msg("Which columns make the cost of a job?"), choices)]
