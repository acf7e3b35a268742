"""The library behind the aktuarlib workbook. Import the module that you need: ``from aktuarlib import life``."""

import sys

from aktuarlib import old_paths

sys.meta_path.insert(0, old_paths.Finder())
