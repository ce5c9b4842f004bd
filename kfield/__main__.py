"""The process of `kfield` and of `python -m kfield`."""

import gc
import io
import logging
import os
import sys
import warnings
from typing import NoReturn


def main() -> NoReturn:
    # The matrices are tiny, and each BLAS thread reserves memory and time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and readers make millions of objects that are not garbage: look for it seldom.
    gc.set_threshold(200_000, 20, 20)
    if not os.environ.get("KFIELD_DEBUG"):
        warnings.simplefilter("ignore")
        logging.disable(logging.WARNING)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe a code page that lacks ′, λ and most names.
            encoding = None if stream.isatty() or "PYTHONIOENCODING" in os.environ else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        from kfield.cli.app import run
    except KeyboardInterrupt:
        sys.exit(130)
    status = run(sys.argv[1:])
    gc.freeze()  # spares the interpreter a last search through them all
    sys.exit(status)


if __name__ == "__main__":
    main()
