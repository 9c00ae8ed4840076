"""The view of one design: its form, and what follows from each edit."""

from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath

from nicegui import background_tasks, events, ui

from gearcad.errors import DesignError
from gearcad.page import jobs, lanes, outline
from gearcad.page.form import Form, note
from gearcad.page.jobs import Refusal
from gearcad.page.results import Results
from gearcad.page.saving import download
from gearcad.page.values import Change, Values, address, changed, opened
from gearcad.report.design_text import keys_file_text
from gearcad.spec.design_file import LARGEST_MB
from gearcad.spec.keys import PATHS


class Designer:
    def __init__(self, values: Values) -> None:
        self.starters = outline.starters()
        self.values = values or dict(self.starters[outline.FIRST_KIND])
        with ui.element("main").classes("split") as self.root:
            with ui.element("section").classes("side").props('aria-label="Keys"'):
                self._file_buttons()
                self.form_box = ui.element("div")
            with ui.element("section").classes("results").props('aria-label="Results"'):
                self.banner = ui.element("div")
                self.results = Results(self.take)
        self._make_form()
        self.root.client.on_delete(lambda: lanes.MODEL.drop(self))
        background_tasks.create(self._update(), name="first model")

    def _file_buttons(self) -> None:
        too_large = f"A design file has at most {LARGEST_MB} MB."
        self.upload = ui.upload(
            auto_upload=True,
            max_file_size=LARGEST_MB * 2**20,
            on_upload=self._open,
            on_rejected=lambda: self._tell(Refusal(None, too_large)),
        ).classes("hidden")
        with ui.element("div").classes("bar"):
            pick = f"() => getElement({self.upload.id}).$refs.qRef.pickFiles()"
            ui.button("Open design").props("dense no-caps outline").on("click", js_handler=pick)
            ui.button("Save design", on_click=self._save).props("dense no-caps outline")
            ui.label(f"TOML, up to {LARGEST_MB} MB").classes("quiet")

    def _make_form(self) -> None:
        like = outline.starter_like(self.values, self.starters)
        with self.form_box.clear():
            with ui.element("div").classes("bar"):
                kinds = ui.select(list(self.starters), label="kind", value=like)
                kinds.props("dense outlined options-dense name=kind").classes("kind")
                kinds.on_value_change(lambda event: self._replace(self.starters[event.value]))
                if outline.has_both_forms(self.values):
                    mate = ui.checkbox("with its mate", value=outline.is_set(self.values))
                    mate.on_value_change(lambda: self._replace(outline.other_form(self.values)))
            topics = outline.topics(self.values, self.starters[like])
            self.form = Form(PATHS, topics, self.values, self._edit)

    async def _edit(self, change: Change) -> None:
        self.values = self.form.values = changed(self.values, change)
        await self._go()

    async def take(self, change: Change) -> None:
        await self._replace(changed(self.values, change))

    async def _replace(self, values: Values) -> None:
        self.values = dict(values)
        self._make_form()
        await self._go()

    async def _go(self) -> None:
        with self.root:
            ui.navigate.history.push(address(self.values))
        await self._update()

    def _tell(self, refusal: Refusal | None) -> None:
        at_field = self.form.show(refusal, self.take)
        with self.banner.clear():
            if refusal and not at_field:
                note(refusal.message, "refusal", self.take)
            if refusal and self.results.values:
                why = f"{refusal.key} is refused" if at_field else "That was not taken"
                note(f"{why}, so this is the last good design.", "stale", None)

    async def _update(self) -> None:
        values = self.values
        self.results.busy.set_visibility(True)
        with suppress(lanes.Replaced):
            model = await lanes.MODEL.run(self, partial(jobs.model, values))
            await self.root.client.connected()
            self._tell(model if isinstance(model, Refusal) else None)
            if not isinstance(model, Refusal):
                self.results.show_model(values, model)
            if self.results.values != self.results.reported:
                report = await lanes.MODEL.run(self, partial(jobs.report, self.results.values))
                self._tell(report) if isinstance(report, Refusal) else self.results.show(report)
            self.results.busy.set_visibility(False)

    async def _open(self, event: events.UploadEventArguments) -> None:
        name, data = PurePosixPath(event.file.name.replace("\\", "/")).name, await event.file.read()
        self.upload.reset()
        try:
            values, doubts = jobs.warned(partial(opened, Path(name or "gear"), data))
        except DesignError as error:
            self._tell(Refusal(None, str(error)))
        else:
            await self._replace(values)
            with self.banner:
                for doubt in doubts:
                    note(doubt, "remark", None)

    def _save(self) -> None:
        """A design that is refused is saved too, as it was typed."""
        report = self.results.report if self.results.reported == self.values else None
        text = keys_file_text(report.keys if report else self.values)
        download(text.encode(), f"{report.name if report else 'gear'}.toml")
