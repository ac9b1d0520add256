"""The library's help: where failure rates come from, and how to choose among the sources."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.state.wording import say
from fiabstudio.support.language import msg

QUESTION = msg("Where do failure rates come from?")
_SECTIONS = (
    (
        msg("How to choose"),
        msg(
            "Prefer your own failures, then the maker’s field data, then a collection of field "
            "data from service like yours, and last a prediction. Sources often differ tenfold: "
            "take redundant blocks and rival designs from the same one, try the diagram with a "
            "rate three times higher, and note the source and its edition with each component. "
            "Fiab Studio ships no handbook data."
        ),
    ),
    (
        msg("Your own fits"),
        msg(
            "A law fitted to your log reflects your machines, duty and maintenance. It can show "
            "wear, which the constant rates of the handbooks do not, and its bounds pass to the "
            "diagram if the block is linked to the fit. Count the units that have not failed. "
            "With no failure yet, the zero-failure analysis gives an upper bound on the rate."
        ),
    ),
    (
        "OREDA",
        msg(
            "Field data from oil and gas operators, offshore and onshore: pumps, compressors, "
            "turbines, motors, valves, detectors and subsea equipment. It gives rates by failure "
            "mode and severity, their spread between sites, and repair times. It suits process "
            "plant. Take only the modes that stop your function, and check whether the rate is "
            "per hour of running or of calendar time."
        ),
    ),
    (
        "NPRD",
        msg(
            "Nonelectronic Parts Reliability Data: field rates of mechanical and electromechanical "
            "parts, such as bearings, seals, actuators and switches, by environment. Much of it "
            "is from military service. Use it for a part that no other source covers, and look at "
            "how many failures and hours lie behind the figure."
        ),
    ),
    (
        "FIDES",
        msg(
            "A prediction method for electronic parts and boards, from French aerospace and "
            "defence firms. The rate follows from the life profile (temperature, thermal cycles, "
            "humidity, vibration) and from the quality of manufacture and of the process. It suits "
            "recent electronics whose conditions of use you know."
        ),
    ),
    (
        "MIL-HDBK-217",
        msg(
            "The American military handbook for predicting the rates of electronic parts, by "
            "parts count or by part stress. It was last revised in 1995, and is often pessimistic "
            "for today’s parts. Use it when a contract asks for it, or to compare designs, rather "
            "than to forecast failures."
        ),
    ),
    (
        msg("Units"),
        msg(
            "Handbooks give failures per million hours, or FIT: failures per thousand million "
            "hours. So 5 per million hours is 5,000 FIT, or an MTBF of 200,000 hours. For a "
            "proof-tested block, take only the rate of dangerous undetected failures."
        ),
    ),
)


def show_rate_sources(parent: QWidget) -> None:
    content = widgets.column(spacing=2)
    for title, text in _SECTIONS:
        heading = widgets.heading(title, 1.1)
        heading.setContentsMargins(0, 8, 0, 2)
        content.addWidget(heading)
        content.addWidget(widgets.label(text))

    dialog = QDialog(parent)
    dialog.setObjectName("rate-sources")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(say(QUESTION))
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    close.rejected.connect(dialog.reject)
    dialog.setLayout(widgets.column(widgets.scrolling(widgets.holder(content)), close, margin=14))
    dialog.resize(760, 620)
    dialog.open()
