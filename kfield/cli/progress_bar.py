"""A progress bar on standard error, for a terminal and a run that turns out to be long."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from kfield.display import printable
from kfield.progress import listening

_PATIENCE_SECONDS = 1.5


@contextmanager
def progress_bar() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
    )
    task = bar.add_task("Starting", total=1)

    def update(stage: str, done: int, total: int) -> None:
        # rich stops the clock of a task that reaches its total.
        bar.update(task, description=printable(stage), completed=min(done, total), total=total + 1)

    delay = threading.Timer(_PATIENCE_SECONDS, bar.start)
    delay.start()
    try:
        with listening(update):
            yield
    finally:
        delay.cancel()
        delay.join()
        if bar.live.is_started:
            bar.stop()
