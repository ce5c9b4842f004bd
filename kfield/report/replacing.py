"""Replaces a set of files all together, or leaves them all as they were."""

import errno
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from kfield.notes import InputError, Place, refusal

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def replace_all(contents: Mapping[Path, bytes]) -> None:
    """Give every path its new bytes. After any failure or interrupt, each holds its old ones.

    The old files are copied aside, not moved, so that no name is ever missing or half written,
    even if the power fails.
    """
    new = {path: scratch_beside(path) for path in contents}
    old = {path: scratch_beside(path) for path in contents}
    begun: list[Path] = []
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            _write(new[path], content)
            if os.path.lexists(path):
                shutil.copy2(path, old[path], follow_symlinks=False)
        for path in contents:
            begun.append(path)
            new[path].replace(path)
    except BaseException as failure:
        replaced = [done for done in begun if not new[done].exists()]
        stuck = {done: old.pop(done) for done in replaced if not _restored(done, old[done])}
        if stuck:
            raise _mixed(stuck) from failure
        if isinstance(failure, OSError):
            raise cannot_write(path, failure) from failure
        raise
    finally:
        for scratch in (*new.values(), *old.values()):
            with suppress(OSError):
                scratch.unlink()


def scratch_beside(path: Path) -> Path:
    """An unused name in the same folder, from which a rename is atomic."""
    return path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")


def cannot_write(path: Path, failure: OSError) -> InputError:
    """The refusal for a file or folder that the system would not let us write."""
    if failure.errno in _FULL:
        cause = "The disk is full. Free some space, or choose another folder with --output."
    elif isinstance(failure, PermissionError) and os.path.isfile(path):  # noqa: PTH113 never raises
        cause = (
            "This file is open in another program, such as Excel, or is read-only. "
            "Close it and run again, or choose another folder with --output."
        )
    else:
        cause = (
            f"This cannot be written: {failure.strerror or failure}. "
            "Choose another folder with --output."
        )
    message = f"{cause} No report was written, and any previous one is unchanged."
    return refusal("cannot-write", message, Place(str(path)))


def _write(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _restored(path: Path, backup: Path) -> bool:
    try:
        if os.path.lexists(backup):
            backup.replace(path)
        else:
            path.unlink()
    except OSError:
        return False
    return True


def _mixed(stuck: Mapping[Path, Path]) -> InputError:
    kept = "".join(
        f' The previous {path.name} is kept as "{backup.name}".'
        for path, backup in stuck.items()
        if backup.exists()
    )
    return refusal(
        "report-mixed",
        f"Writing failed, and {', '.join(path.name for path in stuck)} could not be put back, so "
        f"the folder holds files of two runs.{kept} Close any program that has them open, and "
        "run again.",
        Place(str(next(iter(stuck)).parent)),
    )
