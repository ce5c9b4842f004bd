"""`python -m kfield`."""

from kfield.cli.app import main

main()
