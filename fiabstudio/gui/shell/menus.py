"""The menus and the toolbar. An entry is enabled when the window or its page answers its name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar, QToolButton, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.state.wording import caption, say, tooltip, tr
from fiabstudio.project.drawn import DRAWN_MODELS
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.support.language import Message, Text, msg


@dataclass(frozen=True)
class Command:
    """A fixed entry of a menu. `short` is its text on the toolbar, where it has one."""

    name: str
    text: Message
    keys: str = ""
    icon: str = ""
    short: Message | None = None


@dataclass(frozen=True)
class Submenu:
    """A submenu that the window fills each time it opens."""

    name: str
    text: Message


@dataclass(frozen=True)
class Choice:
    """An entry of a submenu. `about` is its tooltip; `checked` is None if it takes no tick."""

    name: str
    text: Text
    action: Callable[[], object]
    about: Text = ""
    checked: bool | None = None


_SEPARATOR = None


def _drawing_commands(drawn: DrawnModel[Any]) -> tuple[Command | None, ...]:
    return (
        Command(f"new-{drawn.id}", drawn.new_text, drawn.keys, drawn.icon, drawn.short),
        Command(f"import-{drawn.id}", drawn.import_text),
        Command(f"export-{drawn.id}", drawn.export_text),
        _SEPARATOR,
    )


MENUS: dict[Message, tuple[Command | Submenu | None, ...]] = {
    msg("&File"): (
        Command("new", msg("New project"), "Ctrl+N", "file-outline"),
        Command("open", msg("Open…"), "Ctrl+O", "folder-open-outline"),
        Submenu("recent", msg("Recent projects")),
        Submenu("examples", msg("Examples")),
        Command("save", msg("Save"), "Ctrl+S", "content-save-outline"),
        Command("save-as", msg("Save as…"), "Ctrl+Shift+S"),
        _SEPARATOR,
        Command("import", msg("Import data…"), "Ctrl+I", "table-arrow-left", msg("Import")),
        Command("pdf", msg("Export as PDF…"), "Ctrl+E", "file-pdf-box", msg("PDF")),
        Command("word", msg("Export to Word…"), icon="microsoft-word", short=msg("Word")),
        Command(
            "spreadsheet",
            msg("Export to Excel or CSV…"),
            "Ctrl+Shift+E",
            "microsoft-excel",
            msg("Excel"),
        ),
        Command("preview", msg("Print preview…")),
        Command("print", msg("Print…"), "Ctrl+P", "printer-outline"),
        _SEPARATOR,
        Command("close-tab", msg("Close the tab"), "Ctrl+W"),
        Command("quit", msg("Quit"), "Ctrl+Q"),
    ),
    msg("&Edit"): (
        Command("undo", msg("Undo"), "Ctrl+Z", "undo"),
        Command("redo", msg("Redo"), "Ctrl+Y; Ctrl+Shift+Z", "redo"),
        _SEPARATOR,
        Command("cut", msg("Cut"), "Ctrl+X"),
        Command("copy", msg("Copy"), "Ctrl+C"),
        Command("paste", msg("Paste"), "Ctrl+V"),
        Command("clear", msg("Delete")),
        Command("fill-down", msg("Fill down"), "Ctrl+D"),
        _SEPARATOR,
        Command("find", msg("Find and replace…"), "Ctrl+F; Ctrl+H"),
    ),
    msg("&Data"): (
        Command("new-life-sheet", msg("New sheet of times to failure")),
        Command("new-log-sheet", msg("New intervention log")),
        Command("paste-sheet", msg("Paste as a new sheet…"), "Ctrl+Shift+V"),
        Command("reading", msg("Roles and meanings…")),
        Command("reload", msg("Reload from file"), "F5"),
        Command("intervals", msg("Intervals from this log")),
        _SEPARATOR,
        Command("insert-rows", msg("Insert rows"), "Ctrl++"),
        Command("delete-rows", msg("Delete rows"), "Ctrl+-"),
        Command("exclude", msg("Exclude or include rows"), "Ctrl+K"),
        _SEPARATOR,
        Command("insert-column", msg("Insert a column")),
        Command("computed-column", msg("Add a computed column…")),
        Command("rename-column", msg("Rename the column")),
        Command("delete-columns", msg("Delete columns")),
        Command("stack", msg("Stack the selected columns")),
        Command("split-groups", msg("Split the column by groups…")),
        Command("split-text", msg("Split the column's text…")),
        _SEPARATOR,
        Command("sort-up", msg("Sort ascending")),
        Command("sort-down", msg("Sort descending")),
        Command("filter", msg("Filter…"), "Ctrl+Shift+L"),
    ),
    msg("&Analysis"): (),  # filled as it opens, since listing the analyses imports them all
    msg("&System"): (
        Command("to-tree", msg("Turn this diagram into its fault tree")),
        Command("library", msg("Component library…")),
        _SEPARATOR,
        Command("link", msg("Link the selected blocks"), "Ctrl+L"),
        Command("two-way", msg("Two-way link"), "Ctrl+T"),
        Command("draw-again", msg("Mirrored block")),
        Command("group", msg("Group into a sub-diagram"), "Ctrl+G", "group"),
        Command("ungroup", msg("Ungroup"), "Ctrl+Shift+G", "ungroup"),
        _SEPARATOR,
        Command("align-row", msg("Align in a row"), icon="align-vertical-center"),
        Command("align-column", msg("Align in a column"), icon="align-horizontal-center"),
        Command("spread", msg("Spread evenly")),
        Command("lay-out", msg("Automatic layout"), "Ctrl+Shift+A", "auto-fix"),
        _SEPARATOR,
        Command("zoom-in", msg("Zoom in"), icon="magnify-plus-outline"),
        Command("zoom-out", msg("Zoom out"), icon="magnify-minus-outline"),
        Command("show-all", msg("Show the whole drawing"), "Ctrl+0", "fit-to-screen-outline"),
    ),
    msg("Fault &tree"): (
        Command("to-diagram", msg("Turn this tree into its diagram")),
        _SEPARATOR,
        Command("add-event", msg("Add an event beside\tEnter")),
        Command("add-cause", msg("Add a cause under\tInsert"), icon="plus-circle-outline"),
        Command("gate-above", msg("Insert a gate above")),
        Command("paste-repeated", msg("Paste as the same event")),
        _SEPARATOR,
        Command("indent", msg("Move under the previous event\tTab")),
        Command("outdent", msg("Move up a level\tShift+Tab")),
        Command("move-left", msg("Move to the left\tCtrl+←")),
        Command("move-right", msg("Move to the right\tCtrl+→")),
        _SEPARATOR,
        Command("fold", msg("Fold or unfold the gate\tSpace")),
        Command("fold-all", msg("Fold all"), icon="unfold-less-horizontal"),
        Command("unfold-all", msg("Unfold all"), icon="unfold-more-horizontal"),
    ),
    msg("&Report"): (
        Command(
            "add-to-report",
            msg("Add to the report"),
            "Ctrl+R",
            "text-box-plus-outline",
            msg("Add to the report"),
        ),
        Command("report", msg("Show the report"), "Ctrl+Shift+R"),
        Command("copy-command", msg("Copy the command for this result")),
        _SEPARATOR,
        Submenu("papers", msg("Blank paper")),
    ),
    msg("&View"): (Submenu("language", msg("Language")), Submenu("scheme", msg("Colours"))),
    msg("&Help"): (
        Command("help", msg("Help on this page"), "F1"),
        Command("questions", msg("Which analysis do I need?")),
        _SEPARATOR,
        Command("about", msg("About Fiab Studio")),
    ),
}
for _drawn in reversed(DRAWN_MODELS):
    MENUS[_drawn.menu] = (*_drawing_commands(_drawn), *MENUS.get(_drawn.menu, ()))
COMMANDS = {
    entry.name: entry for menu in MENUS.values() for entry in menu if isinstance(entry, Command)
}
_TOOLBAR = (
    "new",
    "open",
    "save",
    _SEPARATOR,
    "undo",
    "redo",
    _SEPARATOR,
    "import",
    "analyses",
    *(f"new-{drawn.id}" for drawn in DRAWN_MODELS),
    _SEPARATOR,
    "add-to-report",
    "pdf",
    "word",
    "spreadsheet",
    "print",
)


class Menus(QObject):
    """The menu bar and the toolbar of a window.

    `run` runs a command by name, `choices` gives the entries of a submenu, and `before_choice` is
    called before the action of any of those.
    """

    def __init__(
        self,
        window: QMainWindow,
        run: Callable[[str], None],
        choices: Callable[[str], Sequence[Choice | None]],
        before_choice: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self.window = window
        self.actions: dict[str, QAction] = {}
        self.submenus: dict[str, QMenu] = {}
        self._menus: list[QMenu] = []
        self._choices, self._before_choice = choices, before_choice

        for title, entries in MENUS.items():
            menu = window.menuBar().addMenu(say(title))
            self._menus.append(menu)
            if not entries:
                self._fill_on_opening("analyses", menu)
            for entry in entries:
                if isinstance(entry, Command):
                    menu.addAction(self._action(entry, run))
                elif entry:
                    self._fill_on_opening(entry.name, menu.addMenu(say(entry.text)))
                else:
                    menu.addSeparator()
        self.toolbar = self._make_toolbar()

    def _action(self, command: Command, run: Callable[[str], None]) -> QAction:
        action = self.actions[command.name] = QAction(say(command.text), self)
        action.setObjectName(command.name)
        action.setShortcuts(QKeySequence.listFromString(command.keys) if command.keys else [])
        action.setIconText(say(command.short) if command.short else "")
        action.setToolTip(say(command.text).rstrip("…"))
        action.triggered.connect(lambda: run(command.name))
        return action

    def _fill_on_opening(self, name: str, menu: QMenu) -> None:
        self.submenus[name] = menu
        menu.setToolTipsVisible(True)
        menu.aboutToShow.connect(partial(self.refill, name))

    def refill(self, name: str) -> QMenu:
        """Fill a submenu with its entries as they are now."""
        menu = self.submenus[name]
        menu.clear()
        for choice in self._choices(name):
            if choice is None:
                menu.addSeparator()
                continue
            entry = menu.addAction(caption(choice.text))
            entry.setObjectName(choice.name)
            entry.setToolTip(tooltip(choice.about))
            entry.setCheckable(choice.checked is not None)
            entry.setChecked(bool(choice.checked))
            entry.triggered.connect(partial(self._run_choice, choice))

        if menu.isEmpty():
            menu.addAction(tr("None")).setEnabled(False)
        return menu

    def _run_choice(self, choice: Choice, checked: bool = False) -> None:
        self._before_choice()
        choice.action()

    def _make_toolbar(self) -> QToolBar:
        toolbar = self.window.addToolBar(tr("Toolbar"))
        toolbar.setMovable(False)
        toolbar.setIconSize(QSize(20, 20))
        toolbar.toggleViewAction().setVisible(False)

        self._analyses = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._analyses.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # as the other buttons
        self._analyses.setText(tr("Analyse"))
        self._analyses.setMenu(self.submenus["analyses"])
        self._analyses.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

        for name in _TOOLBAR:
            if name is None:
                toolbar.addSeparator()
            elif name == "analyses":
                toolbar.addWidget(self._analyses)
            else:
                toolbar.addAction(self.actions[name])
                button = toolbar.widgetForAction(self.actions[name])
                if COMMANDS[name].short and isinstance(button, QToolButton):
                    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return toolbar

    def show_icons(self) -> None:
        """Add the icons. They come after the first paint, because their font is slow to load."""
        self._analyses.setIcon(widgets.icon("chart-bell-curve-cumulative"))
        for name, command in COMMANDS.items():
            if command.icon:
                self.actions[name].setIcon(widgets.icon(command.icon))

    def remove(self) -> None:
        """Take the menus, the toolbar and their shortcuts off the window."""
        self.window.menuBar().clear()
        self.window.removeToolBar(self.toolbar)
        for action in self.actions.values():
            action.setShortcuts([])
        for part in (self.toolbar, *self._menus, self):
            part.deleteLater()


def context_menu(widget: QWidget, names: tuple[str | None, ...]) -> QMenu:
    """A menu of some of the window's commands, for a right click. None is a separator."""
    menu = QMenu(widget)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    actions = widget.window().findChildren(Menus)[-1].actions
    for name in names:
        if name:
            menu.addAction(actions[name])
        else:
            menu.addSeparator()
    return menu
