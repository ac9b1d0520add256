"""The main window: it joins the menus, the workspace and the project's file."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QPaintEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QMessageBox, QStackedWidget

from fiabstudio.analyses import load_analysis
from fiabstudio.gui import widgets
from fiabstudio.gui.files import preferences
from fiabstudio.gui.files.file_dialogs import DATA_FILES, DATA_SUFFIXES, FILE_TYPES, file_to_open
from fiabstudio.gui.files.project_files import ProjectFiles
from fiabstudio.gui.files.recovery import abandoned_copies, delete_copy
from fiabstudio.gui.shell import adding, submenus
from fiabstudio.gui.shell.appearance import SCHEMES, apply_palette, apply_scheme, style_sheet
from fiabstudio.gui.shell.help import show_help, show_questions
from fiabstudio.gui.shell.menus import Choice, Menus
from fiabstudio.gui.shell.status_bar import StatusBar
from fiabstudio.gui.shell.welcome import welcome_page
from fiabstudio.gui.shell.workspace import Workspace
from fiabstudio.gui.state.document import REPORT_ID, Document
from fiabstudio.gui.state.wording import language, set_language, tr
from fiabstudio.gui.widgets.banner import Banners, Level, Offer
from fiabstudio.project.document import View
from fiabstudio.project.drawn import DRAWN_MODELS, drawn_model_of_file
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.support.language import LANGUAGES, Text, msg
from fiabstudio.version import __version__


class MainWindow(QMainWindow):
    """The program's window: the start page while the project is empty, else the workspace."""

    def __init__(self) -> None:
        super().__init__()
        self.document = Document(self)
        self.files = ProjectFiles(self, self.document)
        self.setAcceptDrops(True)
        # Without this, a style sheet stops widgets from inheriting fonts and colours.
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
        self._recovery_offer = QTimer(self, singleShot=True, interval=0)
        self._recovery_offer.timeout.connect(self._offer_recovery)
        self._restore_geometry()
        self._build()

        self.document.changed.connect(self._on_change)
        self.document.replaced.connect(self._on_replacement)
        self.document.reveal.connect(self._reveal)
        self.document.announce.connect(self.announce)
        self.document.offer.connect(lambda text, offer: self.announce("info", text, (offer,)))
        self.document.history.indexChanged.connect(self._update_state)

    def _restore_geometry(self) -> None:
        """Take the size and place of the last run; on a first run, fill a small screen."""
        self.resize(self.screen().availableSize().boundedTo(QSize(1440, 900)))
        if geometry := preferences.recall("geometry", QByteArray()):
            self.restoreGeometry(geometry)
        elif self.height() > self.screen().availableSize().height() - 40:
            self.resize(self.size() * 0.9)
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _build(self) -> None:
        """Make everything that shows text or colours. It is made again when they change."""
        if (rules := style_sheet()) != self.styleSheet():
            self.setStyleSheet(rules)
        self.menus = Menus(self, self.run_command, self._submenu_choices, self._commit_typing)
        self.workspace = Workspace(self.document)
        self.workspace.state_changed.connect(self._update_state)

        self._stack = QStackedWidget()
        self._stack.addWidget(
            welcome_page(
                self.run_command,
                self.open_path,
                self.files.open_example,
                self.menus.submenus["examples"],
            )
        )
        self._stack.addWidget(self.workspace)
        self._banners = Banners()
        self._recovery_offer.start()  # anew each time, since opening a project clears the banners
        central = widgets.column(self._banners, self._stack, spacing=0)
        central.setStretch(1, 1)
        self.setCentralWidget(widgets.holder(central))

        self.status = StatusBar(self.document.results)
        self.setStatusBar(self.status)
        self._lacks_icons = True
        self._update_state()

    def rebuild(self, view: View | None = None) -> None:
        """Make the window's contents afresh, with the tabs of this view or else the same ones."""
        view = view or self.document.view
        self.document.results.abandon()
        self.workspace.retire()
        self.menus.remove()
        self._build()
        self.workspace.restore(view)

    def _on_replacement(self) -> None:
        """Open the project's saved tabs, or else its first sheet and first diagram or analysis."""
        project = self.document.project
        view = project.view
        if not any(map(self.document.holds, view.tabs)):
            drawn = [key for key, study in project.studies.items() if study.diagram is not None]
            first = (*list(project.sheets)[:1], *list(drawn or project.studies)[:1])
            view = View(first, first[-1] if first else None)
        self.rebuild(view)

    def _on_change(self) -> None:
        self._banners.dismiss()
        self.workspace.refresh()

    def _reveal(self, item_id: int, row_id: int | None) -> None:
        self.workspace.reveal(item_id, row_id)

    def _available_commands(self) -> dict[str, Callable[[], object]]:
        """The commands that can be run now, by name. The page's own override the window's."""
        commands, history = self._permanent_commands(), self.document.history
        if self.document.holds(REPORT_ID):
            commands["report"] = partial(self._reveal, REPORT_ID, None)
        if history.canUndo():
            commands["undo"] = history.undo
        if history.canRedo():
            commands["redo"] = history.redo
        if page := self.workspace.current:
            workspace = self.workspace
            commands["close-tab"] = lambda: workspace.close_tab(workspace.tabs.currentIndex())
            commands |= page.commands
        return commands

    def _permanent_commands(self) -> dict[str, Callable[[], object]]:
        document = self.document
        commands: dict[str, Callable[[], object]] = {}
        for drawn in DRAWN_MODELS:
            commands[f"new-{drawn.id}"] = partial(adding.add_drawing, document, drawn)
            commands[f"import-{drawn.id}"] = partial(self._ask_for_drawing, drawn)
        return commands | {
            "new": self.files.new,
            "open": self._ask_to_open,
            "save": self.files.save,
            "save-as": self.files.save_as,
            "import": self._ask_to_import,
            "quit": self.close,
            "new-life-sheet": partial(adding.add_blank_sheet, document, log=False),
            "new-log-sheet": partial(adding.add_blank_sheet, document, log=True),
            "paste-sheet": partial(adding.import_pasted, self, document),
            "paste": partial(adding.import_pasted, self, document),
            "library": self._show_library,
            "help": self._show_help,
            "questions": self._show_questions,
            "about": self._show_about,
        }

    def run_command(self, name: str) -> None:
        """Run the command of this name, if it is available."""
        self._commit_typing()
        with self.document.attempt():
            if command := self._available_commands().get(name):
                command()

    def _commit_typing(self) -> None:
        """Take in what is being typed: a toolbar button or a shortcut does not move the focus."""
        if isinstance(field := self.focusWidget(), widgets.Entry):
            field.commit()
        if page := self.workspace.current:
            page.commit()

    def _update_state(self) -> None:
        """Bring the menus, the title and the status bar up to date."""
        document, page = self.document, self.workspace.current
        available = self._available_commands()
        for name, action in self.menus.actions.items():
            action.setEnabled(name in available)
        for name, verb, step in (
            ("undo", tr("Undo"), document.history.undoText()),
            ("redo", tr("Redo"), document.history.redoText()),
        ):
            self.menus.actions[name].setText(
                tr("{name}: {text}", name=verb, text=step) if step else verb
            )

        self.setWindowTitle(f"{document.title}[*] – Fiab Studio")
        self.setWindowModified(document.modified)
        self._stack.setCurrentIndex(0 if document.project.is_empty else 1)
        self.status.text.setText(page.status if page else "")

    def _submenu_choices(self, submenu: str) -> Sequence[Choice | None]:
        match submenu:
            case "analyses":
                return submenus.analyses(self.add_analysis, self._show_questions)
            case "examples":
                return submenus.example_projects(self.files.open_example)
            case "recent":
                return submenus.recent_projects(self.open_path)
            case "papers":
                return submenus.blank_papers(self, self.document.project.report.paper)
            case "language":
                return submenus.one_of(LANGUAGES, language(), self.change_language)
        return submenus.one_of(SCHEMES, preferences.recall("scheme", "system"), self.change_scheme)

    def _show_questions(self) -> None:
        show_questions(self, self.add_analysis)

    def _show_help(self) -> None:
        page = self.workspace.current
        if page is None:
            self._show_questions()
        elif study := self.document.project.studies.get(page.item_id):
            show_help(self, study.analysis, load_analysis(study.analysis).title)
        elif page.item_id == REPORT_ID:
            show_help(self, "report", msg("Report"))
        else:
            show_help(self, "sheet", msg("Sheet"))

    def add_analysis(self, analysis_id: str) -> None:
        """Add an analysis of the data in view."""
        page = self.workspace.current
        adding.add_study(self.document, analysis_id, page.item_id if page else None)

    def change_language(self, code: str) -> None:
        preferences.remember("language", code)
        set_language(code)
        self.rebuild()

    def change_scheme(self, scheme: str) -> None:
        preferences.remember("scheme", scheme)
        apply_scheme(scheme)
        self.rebuild()

    def follow_scheme(self) -> None:
        """Rebuild the window after the system has switched between light and dark."""
        apply_palette(preferences.recall("scheme", "system"))
        QTimer.singleShot(0, self, self.rebuild)  # once the palette has changed too

    def _ask_to_open(self) -> None:
        drawings = " ".join(drawn.suffix for drawn in DRAWN_MODELS)
        kinds = {
            f"fiab {drawings} {DATA_SUFFIXES}": msg("Projects and data"),
            "fiab": FILE_TYPES["fiab"],
            **DATA_FILES,
        }
        if path := file_to_open(self, msg("Open"), kinds):
            self.open_path(path)

    def _ask_to_import(self) -> None:
        if path := file_to_open(self, msg("Import"), DATA_FILES):
            self.open_path(path)

    def _ask_for_drawing(self, drawn: DrawnModel[Any]) -> None:
        if path := file_to_open(self, msg("Import"), {drawn.suffix: drawn.file_type}):
            adding.add_drawing(self.document, drawn, path)

    def _show_library(self) -> None:
        from fiabstudio.gui.diagram.library_dialog import LibraryDialog

        dialog = LibraryDialog(self, self.document)
        dialog.exec()
        dialog.deleteLater()
        self.workspace.refresh()

    def open_path(self, path: Path) -> None:
        """Open a project, or add a drawing or a sheet to this one, by the file's suffix."""
        preferences.remember("folder", str(path.absolute().parent))
        if path.suffix.lower() == ".fiab":
            self.files.open(path)
        elif drawn := drawn_model_of_file(path):
            adding.add_drawing(self.document, drawn, path)
        else:
            adding.import_path(self, self.document, path)

    def announce(self, level: Level, text: Text, offers: tuple[Offer, ...] = ()) -> None:
        """Show a banner at the top of the window."""
        self._banners.add(level, text, offers)

    def _offer_recovery(self) -> None:
        """Show a banner for each recovery copy that a crash has left."""
        for copy in abandoned_copies():
            text = msg(
                "Fiab Studio did not close normally. Unsaved work on “{name}” was kept ({date}).",
                name=copy.original.stem if copy.original else msg("Untitled"),
                date=copy.saved,
            )
            if copy.is_outdated:
                text = msg("{first} That project has been saved since.", first=text)
            recover, discard = partial(self.files.recover, copy), partial(delete_copy, copy.path)
            self.announce("warning", text, ((msg("Recover"), recover), (msg("Discard"), discard)))

    def _show_about(self) -> None:
        text = tr(
            "Fiab Studio {version}\nReliability analysis for maintenance engineers.",
            version=__version__,
        )
        QMessageBox.about(self, tr("About Fiab Studio"), text)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._lacks_icons:
            self._lacks_icons = False
            QTimer.singleShot(0, self.menus, self.menus.show_icons)
        super().paintEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        dropped = event.mimeData()
        paths = [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]
        tasks = [partial(self.open_path, path) for path in paths]
        if not tasks:
            tasks = [partial(adding.import_pasted, self, self.document, dropped.text())]
        event.acceptProposedAction()

        # Later, so that the program the file came from is not kept waiting.
        for task in tasks:
            QTimer.singleShot(0, self, task)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._commit_typing()
        if QApplication.activeModalWidget() or not self.files.may_leave():
            event.ignore()
            return

        preferences.remember("geometry", self.saveGeometry())
        self.workspace.retire()
        self.document.history.blockSignals(True)
        self.document.results.finish()
        self.files.autosave.forget()
        event.accept()
