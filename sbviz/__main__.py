"""`python -m sbviz` is the same as `sbviz`."""

import sys

from sbviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
